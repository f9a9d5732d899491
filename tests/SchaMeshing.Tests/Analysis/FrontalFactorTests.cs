using System.Numerics;

namespace SchaMeshing.Tests;

/// <summary>The multifrontal solver, against solutions that were chosen beforehand.</summary>
public class FrontalFactorTests
{
    private static readonly Dictionary<string, Func<TriangleMesh>> Meshes = new()
    {
        ["one triangle"] = () => new TriangleMesh([default, Vector3d.UnitX, Vector3d.UnitY], [0, 1, 2]),
        ["a grid that is shared among threads"] = () => Grid(150, 120),
        ["a strip"] = () => Grid(900, 2),
        ["a sphere"] = () => Welding.Weld(Shapes.Sphere(1, 60), []),
        ["a grid with all points in one place"] = () => Grid(40, 30).Moved(_ => new Vector3d(0.1, 0.1, 0.1)),
        ["a graded grid"] = () => Grid(60, 40).Moved(p => new Vector3d(Math.Exp(p.X / 2), p.Y, 0)),
        ["a scroll"] = Scroll,
        ["a fan"] = Fan,
    };

    private static IEnumerable<string> Names => Meshes.Keys;

    [TestCaseSource(nameof(Names))]
    public void The_flux_of_any_values_gives_them_back(string name)
    {
        TriangleMesh mesh = Meshes[name]();
        int[] ends = new HalfEdges(mesh).Edges.Ends();
        var factor = new FrontalFactor(mesh.Points, ends);
        var random = new Random(1);

        // The second round finds the first one's numbers in the factor's memory.
        foreach (double fixedShare in new[] { 0.3, 0.002 })
        {
            double[] weights = [.. Enumerable.Range(0, ends.Length / 2).Select(_ => 0.1 + random.NextDouble())];
            bool[] isFixed = [.. mesh.Points.Select((_, v) => v == 0 || random.NextDouble() < fixedShare)];
            Complex[] chosen = Array.ConvertAll(mesh.Points, _ => new Complex(random.NextDouble(), random.NextDouble()));
            Complex[] values = [.. chosen.Select((value, v) => isFixed[v] ? value : 0)];
            for (int end = 0; end < ends.Length; end++)
            {
                int neighbour = ends[end ^ 1];
                if (!isFixed[ends[end]])
                    values[ends[end]] += weights[end / 2] * (chosen[ends[end]] - (isFixed[neighbour] ? 0 : chosen[neighbour]));
            }

            factor.Factorise(weights, isFixed);
            factor.Solve(values);

            Assert.That(values.Zip(chosen, (found, exact) => (found - exact).Magnitude).Max(), Is.LessThan(1e-9));
        }
    }

    /// <summary>George's count for a square grid is 31/4 n log₂ √n.</summary>
    [TestCase("a scroll"), TestCase("a fan"), TestCase("a grid with all points in one place")]
    public void A_shape_that_planes_cut_badly_takes_no_more_than_twice_the_memory_of_a_square(string name)
    {
        TriangleMesh mesh = Meshes[name]();
        var factor = new FrontalFactor(mesh.Points, new HalfEdges(mesh).Edges.Ends());
        int count = mesh.Points.Length;
        Assert.That(factor.Size, Is.LessThan(2 * 31.0 / 4 * count * Math.Log2(Math.Sqrt(count))));
    }

    [Test]
    public void A_matrix_that_is_not_positive_definite_is_refused()
    {
        TriangleMesh mesh = Grid(10, 10);
        int[] ends = new HalfEdges(mesh).Edges.Ends();
        double[] weights = [.. Enumerable.Range(0, ends.Length / 2).Select(edge => edge == 100 ? -50.0 : 1)];
        bool[] isFixed = [.. mesh.Points.Select((_, v) => v == 0)];
        Assert.That(() => new FrontalFactor(mesh.Points, ends).Factorise(weights, isFixed), Throws.InvalidOperationException);
    }

    private static TriangleMesh Grid(int columns, int rows) =>
        new HeightMap(columns, rows, 1, 1, new double[columns * rows]).Triangulated();

    /// <summary>A sheet rolled up in twenty turns that nearly touch.</summary>
    private static TriangleMesh Scroll() =>
        Grid(400, 20).Moved(p => new Vector3d((3 + p.X / 1000) * Math.Cos(p.X / 3), (3 + p.X / 1000) * Math.Sin(p.X / 3), p.Y));

    private static TriangleMesh Fan()
    {
        const int Spokes = 3000;
        IEnumerable<Vector3d> rim = Enumerable.Range(0, Spokes).Select(i => Cap.AtHeight(0, Math.Tau * i / Spokes));
        return new TriangleMesh(
            [new(0.1, 0.1, 0), .. rim],
            Enumerable.Range(0, Spokes).SelectMany(i => new[] { 0, 1 + i, 1 + (i + 1) % Spokes })
        );
    }
}
