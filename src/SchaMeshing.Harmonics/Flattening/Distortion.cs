using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>How much a map changes a mesh's triangles, as the paper measures it.</summary>
internal sealed class Distortion
{
    private readonly TriangleMesh mesh;
    private readonly double[] logAreas;
    private readonly double area;

    /// <summary>With <paramref name="mostTriangles"/>, judges by a sample. Triangles without area are left out.</summary>
    public Distortion(TriangleMesh whole, int mostTriangles = int.MaxValue)
    {
        double share = Math.Min(1, mostTriangles / (double)whole.TriangleCount);
        mesh = whole.Part(
            Enumerable.Range(0, whole.TriangleCount).Where(t => new KeyedRandom(t).Uniform() < share && whole[t].Quality > 1e-9),
            out int[] vertices
        );
        Vertices = vertices;
        double[] areas = [.. mesh.Triangles().Select(t => t.Area)];
        (logAreas, area) = (Array.ConvertAll(areas, Math.Log), areas.Sum());
    }

    /// <summary>The vertices of the whole mesh that are looked at.</summary>
    public int[] Vertices { get; }

    /// <summary>Nelder and Mead's search, which is deterministic and needs no slope.</summary>
    public static double[] Minimise(Func<double[], double> cost, double[] start, double step)
    {
        (double[] best, double least) = (start, cost(start));
        IObjectiveFunction objective = ObjectiveFunction.Value(x =>
        {
            double value = cost(x.ToArray());
            if (value < least)
                (best, least) = (x.ToArray(), value);
            return double.IsFinite(value) ? value + 1e-3 : 1e30;
        });
        try
        {
            NelderMeadSimplex.Minimum(
                objective,
                Vector<double>.Build.Dense(start),
                Vector<double>.Build.Dense(start.Length, step),
                1e-6,
                300
            );
        }
        catch (MaximumIterationsException)
        {
            // Any point is a valid map, so the best one seen will do.
        }
        return best;
    }

    /// <summary>d_area: the mean size of the logarithm of each triangle's change in its share of the area.</summary>
    public double Area(Func<int, Vector3d> map)
    {
        TriangleMesh image = Image(map);
        double[] areas = Batches.Map(logAreas.Length, t => Math.Max(image[t].Area, 1e-300), 2048);
        double total = areas.Sum(),
            sum = 0;
        System.Numerics.Tensors.TensorPrimitives.Log(areas, areas);
        double offset = Math.Log(area / total);
        for (int t = 0; t < areas.Length; t++)
            sum += Math.Abs(areas[t] - logAreas[t] + offset);
        return sum / areas.Length;
    }

    /// <summary>d_angle: the mean change of the triangles' angles, over 180°.</summary>
    public double Angle(Func<int, Vector3d> map)
    {
        TriangleMesh image = Image(map);
        return Batches.Map(mesh.Corners.Length, h => Math.Abs(image[h / 3].Angle(h % 3) - mesh[h / 3].Angle(h % 3)), 8192).Average()
            / Math.PI;
    }

    private TriangleMesh Image(Func<int, Vector3d> map) =>
        TriangleMesh.Own(Batches.Map(Vertices.Length, i => map(Vertices[i]), 2048), mesh.Corners);
}
