using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>The step of the <see cref="Remesher"/> that moves vertices along the donor, to even out their edges.</summary>
internal sealed class VertexRelaxer(WorkingSurface work)
{
    private const int RelaxSweeps = 2;

    /// <summary>Relaxing may lower the least quality around a vertex, as long as it stays above this.</summary>
    private const double RelaxQuality = 0.6;

    /// <summary>A vertex inside a face moves this many times the way to the centre of its triangles.</summary>
    private const double OverRelaxation = 1.3;

    /// <summary>Fewer are moved in the time that it takes to wake another thread.</summary>
    private const int VerticesPerBatch = 64;

    private readonly EditableSurface surface = work.Surface;
    private readonly List<double> sizes = work.Sizes;

    /// <summary>The shares of its step that a vertex tries in turn.</summary>
    private static ReadOnlySpan<double> StepShares => [1, 0.4];

    private List<Vector3d> Points => surface.Points;

    public void Relax()
    {
        Groups waves = Waves();
        for (int sweep = 0; sweep < RelaxSweeps; sweep++)
        {
            for (int wave = 1; wave < waves.Count; wave++)
                RelaxTogether(waves[wave]);
        }
        Batches.Run(Points.Count, Batches.Usual, UpdateSizes);
    }

    /// <summary>
    /// Each vertex comes in a later wave than its neighbours of lower number. So those of one wave can move at once, and end up
    /// where they would one by one. Wave 0 has the vertices that stay.
    /// </summary>
    private Groups Waves()
    {
        var waveOf = new int[Points.Count];
        for (int v = 0; v < waveOf.Length; v++)
        {
            if (surface.Leaving(v) < 0 || work.IsFixed(v))
                continue;
            int latest = 0;
            foreach (int spoke in surface.Around(v))
                latest = Math.Max(latest, waveOf[surface.To(spoke)]);
            waveOf[v] = latest + 1;
        }
        return new Groups(waveOf, waveOf.Max() + 1);
    }

    private void RelaxTogether(ArraySegment<int> wave) => Batches.RunWithinPass(wave.Count, VerticesPerBatch, (start, end) =>
        {
            foreach (int v in wave.AsSpan(start..end))
                RelaxVertex(v);
        });

    private void RelaxVertex(int v)
    {
        Vector3d step = Centre(v) - Points[v];
        foreach (double share in StepShares)
        {
            Vector3d aim = Points[v] + share * step;
            Vector3d target = work.Project(v, aim);
            bool jumps = target.DistanceTo(aim) > WorkingSurface.LongestMove * Math.Max(sizes[v], step.Length);
            if (jumps)
                continue;
            double quality = work.LeastQuality(v, target);
            if (quality <= RelaxQuality && quality <= work.LeastQuality(v, Points[v]))
                continue;
            double misfit = work.WorstMisfit(v, target);
            if (misfit > 1 && misfit > work.WorstMisfit(v, Points[v]))
                continue;
            Points[v] = target;
            return;
        }
    }

    private void UpdateSizes(int start, int end)
    {
        for (int v = start; v < end; v++)
            if (surface.Leaving(v) >= 0)
                sizes[v] = work.SizeAt(v);
    }

    /// <summary>Where a vertex would even out its edges: between its two neighbours on a curve, or else amid its triangles.</summary>
    private Vector3d Centre(int v)
    {
        Vector3d normal = default;
        Vector3d facePull = default;
        Vector3d curvePull = default;
        double faceWeight = 0;
        double curveWeight = 0;
        foreach (int spoke in surface.Around(v))
        {
            // A triangle pulls by its area over the area that is wanted there.
            Triangle triangle = surface.Triangle(spoke / 3);
            double edgeSize = sizes[v] + sizes[surface.To(spoke)];
            double weight = triangle.Area / Math.Pow(edgeSize + sizes[surface.To(Next(spoke))], 2);
            facePull += weight * (triangle.Centroid - Points[v]);
            faceWeight += weight;
            normal += triangle.AreaVector;

            // An edge on a curve pulls by its stretch.
            if (surface.Curve(spoke) < 0)
                continue;
            curvePull += (Points[surface.To(spoke)] - Points[v]) / edgeSize;
            curveWeight += 1 / edgeSize;
        }

        Vector3d step = default;
        if (curveWeight > 0)
            step = curvePull / curveWeight;
        else if (faceWeight > 0)
            step = OverRelaxation * (facePull / faceWeight).Across(normal.Unit());
        return Points[v] + step;
    }
}
