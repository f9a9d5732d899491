using System.Numerics;

namespace SchaMeshing.Tests;

public class FlatteningTests
{
    private static Patch Repaired(TriangleMesh mesh, List<string>? notes = null)
    {
        notes ??= [];
        return PatchRepair.Run(PatchRepair.Clean(mesh, notes), notes, "patch");
    }

    [TestCase(35), TestCase(110)]
    public void A_cap_of_a_sphere_finds_its_own_half_angle_and_is_not_distorted(double degrees)
    {
        var map = CapMap.OfPatch(Repaired(Dome.Of(DomeGrid.Rosca, double.DegreesToRadians(degrees), degrees / 1200)), null, default);
        Assert.That(map.HalfAngleDegrees, Is.EqualTo(degrees).Within(1));
        Assert.That(map.Distortions().Area, Is.LessThan(0.01));
        Assert.That(map.OnCap.Zip(map.Mesh.Points, (a, b) => a.DistanceTo(b)).Max(), Is.LessThan(0.02));
    }

    [Test]
    public void A_square_is_mapped_as_Schwarz_and_Christoffel_have_it()
    {
        Patch square = Repaired(new HeightMap(81, 81, 0.025, 0.025, new double[81 * 81]).Triangulated().Shifted(-1, -1, 0));
        Complex[] disc = Array.ConvertAll(CapMap.OfPatch(square, 10, default).OnCap, p => Cap.Flatten(p) / Cap.FlatRadius(10));

        // The conformal radius of a square of side 2 is 1.0787.
        double Radius(double x) => disc[Array.FindIndex(square.Mesh.Points, p => p.DistanceTo(new(x, 0, 0)) < 1e-9)].Magnitude;
        Assert.That(Radius(0), Is.LessThan(1e-3));
        Assert.That(0.2 / Radius(0.2), Is.EqualTo(1.0787).Within(0.003));
    }

    [Test]
    public void Negative_weights_do_not_fold_the_map([Range(1, 4)] int seed)
    {
        var random = new KeyedRandom(seed);
        TriangleMesh grid = new HeightMap(40, 14, 1, 1, new double[40 * 14]).Triangulated();
        Patch crumpled = Repaired(
            grid.Moved(p => new(p.X + 2.5 * p.Y + 0.3 * random.Normal(), 3 * p.Y + 0.3 * random.Normal(), 3 * random.Normal()))
        );
        Assert.That(CapMap.OfPatch(crumpled, 10, default).FoldCount, Is.Zero);
    }

    [Test]
    public void A_sphere_maps_onto_itself_and_an_ellipsoid_keeps_its_angles()
    {
        TriangleMesh ball = Dome.Of(DomeGrid.Equilateral, Math.PI, 0.07);
        CapMap round = SphereMap.Of(Repaired(ball), default);
        CapMap oval = SphereMap.Of(Repaired(ball.Moved(p => new(1.6 * p.X, p.Y, 0.8 * p.Z))), default);
        Assert.That(round.OnCap.Zip(round.Mesh.Points, (a, b) => a.DistanceTo(b)).Max(), Is.LessThan(0.01));
        Assert.That((round.FoldCount, oval.FoldCount), Is.EqualTo((0, 0)));
        Assert.That(oval.Distortions().Angle, Is.LessThan(0.006));
    }

    [Test]
    public void A_patch_with_every_fault_is_repaired_and_says_how()
    {
        List<Triangle> facets = [.. new HeightMap(12, 12, 1, 1, new double[144]).Triangulated().Triangles()];
        facets.RemoveAll(t =>
            t.Centroid is { X: > 5 and < 6, Y: > 5 and < 6 } or { X: < 1, Y: > 2 and < 3 } or { X: > 1 and < 2, Y: > 3 and < 4 }
        );
        facets[60] = facets[60] with { A = facets[60].B, B = facets[60].A };
        facets[90] = facets[90] with { A = facets[90].A + new Vector3d(1e-6, 0, 0) };
        facets.AddRange(facets[7], facets[8] with { B = facets[8].A }, new(new(20, 0, 0), new(21, 0, 0), new(20, 1, 0)));
        var notes = new List<string>();
        Patch patch = Repaired(Shapes.Soup(facets), notes);
        Assert.That(
            string.Join("; ", notes),
            Does.Match("welded 1 vertex.*1 degenerate.*1 duplicate.*1 pinched.*turned 1 facet.*1 stray piece.*filled 1 hole")
        );
        Assert.That((patch.Handles, patch.IsClosed, CapMap.OfPatch(patch, 10, default).FoldCount), Is.EqualTo((0, false, 0)));
    }

    [Test]
    public void A_linear_function_is_harmonic_in_either_order_of_elimination([Values] bool dissects)
    {
        TriangleMesh disc = Shapes.Disc(1, 0.05, (_, _) => 0);
        var laplacian = new CotangentLaplacian(disc) { Dissects = dissects };
        laplacian.Fix(v => disc.Points[v].Length > 0.9);
        var linear = Array.ConvertAll(disc.Points, p => new Complex(p.X, 2 * p.Y));
        Assert.That(laplacian.Solve(linear).Zip(linear, (found, exact) => (found - exact).Magnitude).Max(), Is.LessThan(1e-6));
    }
}
