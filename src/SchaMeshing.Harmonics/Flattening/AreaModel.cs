using System.Numerics;
using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The d_area of a map to the disc, for any way to lay it on a cap. The triangles are measured once, on one cap about the
/// disc's own centre. For any other placement each is scaled by the change in the conformal factor, which takes a few operations.
/// </summary>
internal sealed class AreaModel
{
    // For each triangle, the means of x, y and x² + y² over its corners in the disc.
    private readonly double[] xs;
    private readonly double[] ys;
    private readonly double[] squares;

    /// <summary>For each triangle, the area of its image over the square of the conformal factor.</summary>
    private readonly double[] flatAreas;

    /// <summary>For each triangle, its share of the surface's area.</summary>
    private readonly double[] shares;

    /// <summary>Room for the images' areas under one placement.</summary>
    private readonly double[] images;

    /// <param name="mesh">The surface.</param>
    /// <param name="map">Its map to the unit disc.</param>
    /// <param name="degrees">The half-angle at which the model is exact.</param>
    /// <param name="mostTriangles">A larger mesh is judged by a sample.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AreaModel(TriangleMesh mesh, Complex[] map, double degrees, int mostTriangles)
    {
        int[] triangles = Sample(mesh, mostTriangles);
        xs = new double[triangles.Length];
        ys = new double[triangles.Length];
        squares = new double[triangles.Length];
        flatAreas = new double[triangles.Length];
        images = new double[triangles.Length];
        var areas = new double[triangles.Length];

        double radius = Cap.FlatRadius(degrees);
        for (int i = 0; i < triangles.Length; i++)
        {
            int t = triangles[i];
            Complex a = map[mesh.Corners[3 * t]];
            Complex b = map[mesh.Corners[3 * t + 1]];
            Complex c = map[mesh.Corners[3 * t + 2]];
            xs[i] = (a.Real + b.Real + c.Real) / 3;
            ys[i] = (a.Imaginary + b.Imaginary + c.Imaginary) / 3;
            squares[i] = (SquaredMagnitude(a) + SquaredMagnitude(b) + SquaredMagnitude(c)) / 3;
            double shrinkage = 1 + radius * radius * squares[i];
            var image = new Triangle(Cap.Lift(radius * a), Cap.Lift(radius * b), Cap.Lift(radius * c));
            flatAreas[i] = Math.Max(image.Area, Distortion.LeastArea) * shrinkage * shrinkage;
            areas[i] = mesh[t].Area;
        }

        double total = areas.Sum();
        shares = Array.ConvertAll(areas, area => area / total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(CapPlacement placement)
    {
        // The conformal factor is in inverse proportion to |1 − c̄ w|² + R² |w − c|², which is linear in x, y and x² + y².
        Complex centre = placement.Centre;
        double squaredRadius = Math.Pow(Cap.FlatRadius(placement.Degrees), 2);
        double constant = 1 + squaredRadius * SquaredMagnitude(centre);
        Complex linear = -2 * (1 + squaredRadius) * centre;
        double quadratic = squaredRadius + SquaredMagnitude(centre);
        double total = 0;
        for (int i = 0; i < images.Length; i++)
        {
            double shrinkage = constant + linear.Real * xs[i] + linear.Imaginary * ys[i] + quadratic * squares[i];
            images[i] = flatAreas[i] / (shrinkage * shrinkage);
            total += images[i];
        }

        var changes = new LogSizes();
        for (int i = 0; i < images.Length; i++)
            changes.Add(images[i] / (total * shares[i]));
        return changes.Sum / images.Length;
    }

    private static double SquaredMagnitude(Complex w) => w.Real * w.Real + w.Imaginary * w.Imaginary;

    /// <summary>One triangle at random from each of so many equal runs, but none without area.</summary>
    private static int[] Sample(TriangleMesh mesh, int mostTriangles)
    {
        int count = Math.Min(mesh.TriangleCount, mostTriangles);
        int Start(int run) => (int)((long)run * mesh.TriangleCount / count);
        int Pick(int run) => Start(run) + (int)(new KeyedRandom(run).Uniform() * (Start(run + 1) - Start(run)));
        return [.. Enumerable.Range(0, count).Select(Pick).Where(t => Distortion.HasArea(mesh[t]))];
    }
}
