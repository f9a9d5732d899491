using System.Numerics;
using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// How far from conformal a map to the disc is, once it is laid on a cap. A triangle's image has a Dirichlet energy D and a
/// signed area A, and D − A is its conformal energy. Here that is divided by D, so that a small triangle counts as much as a
/// large one, as in d_angle, and nothing is gained by shrinking. It is weighted by the sum of the squared sines of the
/// triangle's angles, which makes it nearly the sum of their squared changes.
/// </summary>
internal sealed class ConformalEnergy
{
    /// <summary>Keeps the Dirichlet energy, which is a divisor, above zero where a triangle's image is a point.</summary>
    private const double Tiny = 1e-100;

    /// <summary>
    /// A triangle far smaller than the <see cref="Grading"/> around it would be so stiff as to slow every step. Below this
    /// share of that size, it counts in proportion to its area.
    /// </summary>
    private const double LeastRelativeSize = 0.5;

    /// <summary>The triangles are summed in this many parts, side by side. Each takes room for a gradient of its own, so they are few.</summary>
    private const int Parts = 2;

    /// <summary>A part of fewer triangles is not worth a thread.</summary>
    private const int LeastPart = 16_384;

    private readonly Patch patch;
    private readonly Vector3d[] cotangents;
    private readonly double radius;

    /// <summary>What each triangle counts for.</summary>
    private readonly double[] importances;

    private readonly int trianglesPerPart;

    // Room for one evaluation: each vertex on the cap, and each part's gradient there.
    private readonly Vector3d[] lifted;
    private readonly Vector3d[][] forcesOfParts;

    /// <param name="patch">An open patch.</param>
    /// <param name="cotangents">The <see cref="CotangentLaplacian.Weights"/> of each triangle.</param>
    /// <param name="start">A map near those that will be judged.</param>
    /// <param name="radius">The <see cref="Cap.FlatRadius"/> of the cap.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ConformalEnergy(Patch patch, Vector3d[] cotangents, Complex[] start, double radius)
    {
        this.patch = patch;
        this.cotangents = cotangents;
        this.radius = radius;
        lifted = new Vector3d[start.Length];
        trianglesPerPart = Math.Max(LeastPart, cotangents.Length / Parts + 1);
        forcesOfParts = Batches.MapBatches(cotangents.Length, trianglesPerPart, (_, _) => new Vector3d[start.Length]);
        double[] ownSizes = LocalSizes(start);
        Sizes = Grading.Smoothed(start, ownSizes);

        int[] corners = patch.Mesh.Corners;
        importances = new double[cotangents.Length];
        Stiffness = new double[start.Length];
        double RelativeSize(int corner) => ownSizes[corners[corner]] / Sizes[corners[corner]];
        for (int t = 0; t < cotangents.Length; t++)
        {
            Vector3d weights = cotangents[t];
            double sines = SquaredSine(weights.X) + SquaredSine(weights.Y) + SquaredSine(weights.Z);
            double smallest = Math.Min(RelativeSize(3 * t), Math.Min(RelativeSize(3 * t + 1), RelativeSize(3 * t + 2)));
            double relief = Math.Min(1, smallest / LeastRelativeSize);
            importances[t] = sines * relief * relief;
            for (int i = 0; i < 3; i++)
            {
                double size = RelativeSize(3 * t + i);
                Stiffness[corners[3 * t + i]] += importances[t] * (weights[i] + weights[(i + 2) % 3]) / (size * size);
            }
        }
    }

    /// <summary>The <see cref="Grading"/> of the starting map, at each vertex.</summary>
    public double[] Sizes { get; }

    /// <summary>Roughly the second derivative by each vertex alone, when it moves in units of its entry in <see cref="Sizes"/>.</summary>
    public double[] Stiffness { get; }

    /// <summary>The value for one map.</summary>
    /// <param name="map">The map to the unit disc.</param>
    /// <param name="gradient">Receives the gradient. For a vertex of the rim it is real, and by the angle.</param>
    public Value At(Complex[] map, Complex[]? gradient = null)
    {
        Lift(map);
        (double Energy, double Roots)[] sums = Batches.MapBatches(cotangents.Length, trianglesPerPart, (start, end) =>
            SumOver(start, end, map, gradient is null ? null : forcesOfParts[start / trianglesPerPart])
        );
        if (gradient is not null)
            PullBack(map, gradient);
        return new Value(sums.Sum(part => part.Energy), sums.Sum(part => part.Roots) / cotangents.Length);
    }

    /// <summary>The sums of some triangles' energies, and of the roots of those. Any <paramref name="forces"/> receive their gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Energy, double Roots) SumOver(int start, int end, Complex[] map, Vector3d[]? forces)
    {
        if (forces is not null)
            Array.Clear(forces);

        int[] corners = patch.Mesh.Corners;
        double sum = 0;
        double sumOfRoots = 0;
        for (int t = start; t < end; t++)
        {
            int a = corners[3 * t];
            int b = corners[3 * t + 1];
            int c = corners[3 * t + 2];
            Vector3d ab = lifted[b] - lifted[a];
            Vector3d bc = lifted[c] - lifted[b];
            Vector3d ca = lifted[a] - lifted[c];
            Vector3d weights = cotangents[t];
            Vector3d normal = ab.Cross(bc);
            double area = Math.CopySign(normal.Length / 2 + Tiny, CotangentLaplacian.TwiceArea(map[a], map[b], map[c]));
            double perDirichlet = 1 / Dirichlet(weights, ab, bc, ca);
            double share = area * perDirichlet;
            double own = importances[t] * Math.Max(0, 1 - share);
            sum += own;
            sumOfRoots += Math.Sqrt(own);
            if (forces is null)
                continue;

            // The gradient of D pulls along each edge, and that of A pushes across the opposite one.
            double scale = importances[t] * perDirichlet;
            Vector3d alongAb = scale * share * weights.X * ab;
            Vector3d alongBc = scale * share * weights.Y * bc;
            Vector3d alongCa = scale * share * weights.Z * ca;
            Vector3d axis = scale / (4 * area) * normal;
            Vector3d atA = alongCa - alongAb - axis.Cross(bc);
            Vector3d atB = alongAb - alongBc - axis.Cross(ca);
            forces[a] += atA;
            forces[b] += atB;
            forces[c] -= atA + atB;
        }
        return (sum, sumOfRoots);
    }

    private static double SquaredSine(double halfCotangent) => 1 / (1 + 4 * halfCotangent * halfCotangent);

    private static double Dirichlet(Vector3d weights, Vector3d ab, Vector3d bc, Vector3d ca) =>
        Math.Abs(weights.X * ab.LengthSquared + weights.Y * bc.LengthSquared + weights.Z * ca.LengthSquared) / 2 + Tiny;

    /// <summary>For each vertex, the geometric mean of its triangles' sizes in the disc, as the roots of their Dirichlet energies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] LocalSizes(Complex[] map)
    {
        Lift(map);
        var logSums = new double[map.Length];
        var counts = new int[map.Length];
        for (int t = 0; t < cotangents.Length; t++)
        {
            ReadOnlySpan<int> corners = patch.Mesh.Corners.AsSpan(3 * t, 3);
            Vector3d a = lifted[corners[0]];
            Vector3d b = lifted[corners[1]];
            Vector3d c = lifted[corners[2]];
            double logSize = Math.Log(Dirichlet(cotangents[t], b - a, c - b, a - c)) / 2;
            foreach (int v in corners)
            {
                logSums[v] += logSize;
                counts[v]++;
            }
        }
        return Batches.Map(map.Length, v => Math.Exp(logSums[v] / counts[v]) / Stretch(v), Batches.Light);
    }

    /// <summary>What lengths near a vertex were multiplied by, from the disc to the cap.</summary>
    private double Stretch(int v) => radius * (1 + lifted[v].Z);

    private void Lift(Complex[] map)
    {
        for (int v = 0; v < map.Length; v++)
            lifted[v] = Cap.Lift(radius * map[v]);
    }

    /// <summary>Turns the gradient in space into that in the disc, by the chain rule.</summary>
    private void PullBack(Complex[] map, Complex[] gradient)
    {
        for (int v = 0; v < map.Length; v++)
        {
            Vector3d force = default;
            foreach (Vector3d[] forces in forcesOfParts)
                force += forces[v];
            double radial = radius * (force.Dot(lifted[v]) + force.Z);
            gradient[v] = Stretch(v) * (new Complex(force.X, force.Y) - radial * map[v]);
        }
        foreach (int v in patch.Rim)
            gradient[v] = (Complex.Conjugate(map[v]) * gradient[v]).Imaginary;
    }

    /// <param name="Energy">The sum over the triangles.</param>
    /// <param name="Distortion">The mean of their square roots, which is nearly in proportion to d_angle.</param>
    public readonly record struct Value(double Energy, double Distortion);
}
