using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using SchaMeshing.Geometry;
using Complex = System.Numerics.Complex;

namespace SchaMeshing.Harmonics;

/// <summary>How much a map changes a mesh's triangles, as the paper measures it.</summary>
internal sealed class Distortion
{
    /// <summary>A triangle of this quality or less counts as having no area.</summary>
    private const double DegenerateQuality = 1e-9;

    /// <summary>The least area of a triangle's image, so that its logarithm is finite.</summary>
    public const double LeastArea = 1e-300;

    /// <summary>The relative spread of the costs at which a search ends.</summary>
    private const double SearchTolerance = 1e-6;

    /// <summary>Added to each cost, so that the relative spread can be met where the least cost is zero.</summary>
    private const double CostOffset = 1e-3;

    /// <summary>What a search is told in place of a cost that is not finite.</summary>
    private const double ProhibitiveCost = 1e30;

    /// <summary>A search that has not ended by then gives the best point that it has seen.</summary>
    private const int MostSearchSteps = 300;

    /// <summary>The work that one thread takes at a time.</summary>
    private const int ItemsPerBatch = 2048;

    /// <summary>The triangles that are looked at.</summary>
    private readonly TriangleMesh mesh;

    /// <summary>For each vertex of <see cref="mesh"/>, its number in the whole mesh.</summary>
    private readonly int[] vertices;

    private readonly double[] areas;
    private readonly double area;

    /// <summary>With <paramref name="mostTriangles"/>, judges by a sample. Triangles without area are left out.</summary>
    public Distortion(TriangleMesh whole, int mostTriangles = int.MaxValue)
    {
        double share = mostTriangles / (double)whole.TriangleCount;
        bool IsSampled(int t) => (share >= 1 || new KeyedRandom(t).Uniform() < share) && HasArea(whole[t]);
        bool[] isSampled = Batches.Map(whole.TriangleCount, IsSampled, ItemsPerBatch);
        mesh = whole;
        vertices = [.. Enumerable.Range(0, whole.Points.Length)];
        if (isSampled.Contains(false))
            mesh = whole.Part(Enumerable.Range(0, whole.TriangleCount).Where(t => isSampled[t]), out vertices);

        areas = Batches.Map(mesh.TriangleCount, t => mesh[t].Area, ItemsPerBatch);
        area = areas.Sum();
    }

    public static bool HasArea(Triangle triangle) => triangle.Quality > DegenerateQuality;

    /// <summary>Nelder and Mead's search, which is deterministic and needs no slope.</summary>
    public static Minimum Minimise(Func<double[], double> cost, double[] start, double step)
    {
        double[] best = start;
        double least = cost(start);
        double Evaluate(Vector<double> trial)
        {
            double[] point = trial.ToArray();
            double value = cost(point);
            if (value < least)
            {
                best = point;
                least = value;
            }
            return double.IsFinite(value) ? value + CostOffset : ProhibitiveCost;
        }

        Vector<double> first = Vector<double>.Build.Dense(start);
        Vector<double> steps = Vector<double>.Build.Dense(start.Length, step);
        try
        {
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Evaluate), first, steps, SearchTolerance, MostSearchSteps);
        }
        catch (MaximumIterationsException)
        {
            // Any point is a valid map, so the best one seen will do.
            return new Minimum(best, IsConverged: false);
        }
        return new Minimum(best, IsConverged: true);
    }

    /// <summary>d_area: the mean size of the logarithm of each triangle's change in its share of the area.</summary>
    public double Area(Func<int, Vector3d> map)
    {
        TriangleMesh image = Image(map);
        double[] mapped = Batches.Map(areas.Length, t => Math.Max(image[t].Area, LeastArea), ItemsPerBatch);
        double scale = area / mapped.Sum();
        var changes = new LogSizes();
        for (int t = 0; t < mapped.Length; t++)
            changes.Add(scale * mapped[t] / areas[t]);
        return changes.Sum / mapped.Length;
    }

    /// <summary>d_angle: the mean change of the triangles' angles, over 180°.</summary>
    public double Angle(Func<int, Vector3d> map)
    {
        TriangleMesh image = Image(map);
        double[] changes = Batches.Map(mesh.TriangleCount, t => AngleChanges(mesh[t], image[t]), ItemsPerBatch);
        return changes.Sum() / changes.Length / (3 * Math.PI);
    }

    /// <summary>The sum of the sizes of the changes in a triangle's three angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AngleChanges(Triangle before, Triangle after)
    {
        // Each angle is the phase of a complex number, and the third makes up the sum of the other two.
        static Complex AtA(Triangle t) => new((t.B - t.A).Dot(t.C - t.A), 2 * t.Area);
        static Complex AtB(Triangle t) => new((t.A - t.B).Dot(t.C - t.B), 2 * t.Area);
        double first = (AtA(after) * Complex.Conjugate(AtA(before))).Phase;
        double second = (AtB(after) * Complex.Conjugate(AtB(before))).Phase;
        return Math.Abs(first) + Math.Abs(second) + Math.Abs(first + second);
    }

    private TriangleMesh Image(Func<int, Vector3d> map) =>
        TriangleMesh.Own(Batches.Map(vertices.Length, i => map(vertices[i]), ItemsPerBatch), mesh.Corners);

    /// <summary>The best unknowns that a search has seen, and whether it met its tolerance.</summary>
    public readonly record struct Minimum(double[] Unknowns, bool IsConverged);
}
