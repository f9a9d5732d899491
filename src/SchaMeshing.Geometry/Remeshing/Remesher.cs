using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>
/// Isotropic remeshing after Botsch and Kobbelt (2004): split long edges, collapse short ones, flip and relax. Corners stay,
/// vertices on feature curves slide along them, and every vertex stays on its face of the donor.
/// </summary>
internal sealed class Remesher
{
    private const int Rounds = 6;
    private const double Long = 4.0 / 3,
        Short = 0.8;
    private readonly MeshGeometry geometry;
    private readonly EditableSurface surface;
    private readonly SizeField field;
    private readonly List<double> sizes;

    private Remesher(MeshGeometry geometry, SizeField field)
    {
        (this.geometry, this.field, surface) = (geometry, field, geometry.Editable());
        sizes = [.. Batches.Map(surface.Points.Count, v => field.At(surface.Points[v]))];
    }

    private List<Vector3d> Points => surface.Points;

    public static FacedSurface Run(MeshGeometry geometry, SizeField field, CancellationToken cancellation)
    {
        var remesher = new Remesher(geometry, field);
        remesher.FlipEdges();
        for (int round = 0; round < Rounds; round++)
        {
            for (int pass = 0; pass < 40 && remesher.SplitLongEdges(); pass++)
            {
                cancellation.ThrowIfCancellationRequested();
                remesher.FlipEdges();
            }
            for (int pass = 0; pass < 10 && remesher.CollapseShortEdges(); pass++)
            {
                cancellation.ThrowIfCancellationRequested();
                remesher.FlipEdges();
            }
            remesher.Relax();
            remesher.FlipEdges();
        }
        return remesher.WithMiddles();
    }

    private double Stretch(int a, int b) => 2 * Points[a].DistanceTo(Points[b]) / (sizes[a] + sizes[b]);

    private bool IsCorner(int v) => v < geometry.Features.IsCorner.Length && geometry.Features.IsCorner[v];

    /// <summary>One half-edge of each edge whose stretch is chosen, the longest or the shortest first.</summary>
    private int[] Edges(Func<double, bool> chosen, int sign)
    {
        var (edges, keys) = (new List<int>(), new List<double>());
        for (int h = 0; h < surface.HalfEdgeSlots; h++)
        {
            if (!surface.IsAlive(h) || surface.Twin(h) < h || !chosen(Stretch(surface.From(h), surface.To(h))))
                continue;
            edges.Add(h);
            keys.Add(sign * surface.Length(h));
        }
        int[] sorted = [.. edges];
        Array.Sort([.. keys], sorted);
        return sorted;
    }

    private Vector3d MiddleOnDonor(int h)
    {
        Vector3d middle = Vector3d.Midpoint(Points[surface.From(h)], Points[surface.To(h)]);
        if (surface.Curve(h) >= 0)
            return geometry.OnCurve(surface.Curve(h), middle);
        return geometry
            .OnFace(surface.Face(h), middle, surface.Triangle(h / 3).AreaVector + surface.Triangle(surface.Twin(h) / 3).AreaVector)
            .Position;
    }

    private bool SplitLongEdges()
    {
        // An edge between two coarse vertices can cross a fine region, so its middle is asked too.
        bool IsLong(int h) =>
            Stretch(surface.From(h), surface.To(h)) is var stretch
            && (
                stretch > Long
                || stretch > 0.9 && surface.Length(h) > 1.6 * field.At(Vector3d.Midpoint(Points[surface.From(h)], Points[surface.To(h)]))
            );
        bool any = false;
        foreach (int h in Edges(stretch => stretch > 0.9, -1))
        {
            if (!IsLong(h))
                continue;
            int v = surface.Split(h, Vector3d.Midpoint(Points[surface.From(h)], Points[surface.To(h)]));
            Vector3d target = Project(v, Points[v]);
            if (target != Points[v] && LeastQuality(v, target) > 0)
                Points[v] = target;
            sizes.Add(field.At(Points[v]));
            any = true;
        }
        return any;
    }

    private bool CollapseShortEdges()
    {
        int collapsed = 0;
        foreach (int h in Edges(stretch => stretch < Short, 1))
        {
            if (!surface.IsAlive(h) || Stretch(surface.From(h), surface.To(h)) >= Short)
                continue;
            if (TryCollapse(h) || TryCollapse(surface.Twin(h)))
                collapsed++;
        }
        return collapsed > 0.002 * Points.Count;
    }

    private bool TryCollapse(int h)
    {
        int a = surface.From(h),
            b = surface.To(h),
            other = surface.Twin(h) / 3;
        if (IsCorner(a))
            return false;
        double before = 1,
            after = 1;
        foreach (int spoke in surface.Around(a))
        {
            if (spoke != h && Stretch(b, surface.To(spoke)) > Long)
                return false;
            if (spoke != h && surface.Curve(spoke) >= 0 && (surface.Curve(h) < 0 || !FollowsCurve(surface.Curve(h), b, surface.To(spoke))))
                return false;
            before = Math.Min(before, surface.Triangle(spoke / 3).Quality);
            if (spoke == h || spoke / 3 == other)
                continue;
            Triangle moved = Moved(spoke, Points[b]);
            if (moved.AreaVector.Dot(surface.Triangle(spoke / 3).AreaVector) <= 0)
                return false;
            after = Math.Min(after, moved.Quality);
        }
        if (after < Math.Min(0.3, 0.7 * before) || !surface.CanCollapse(h))
            return false;
        double allowed = 1;
        foreach (int spoke in surface.Around(a))
        {
            if (spoke == h || spoke / 3 == other)
                continue;
            double misfit = geometry.Misfit(surface.Face(spoke), Moved(spoke, Points[b]));
            if (misfit > allowed && misfit > (allowed = Math.Max(1, WorstMisfit(a, Points[a]))))
                return false;
        }
        surface.Collapse(h);
        return true;
    }

    /// <summary>Whether a chord stays close to its curve: on a circle, up to about 45°.</summary>
    private bool FollowsCurve(int curve, int a, int b) =>
        Vector3d.Midpoint(Points[a], Points[b]) is var middle
        && geometry.OnCurve(curve, middle).DistanceTo(middle) < 0.1 * Points[a].DistanceTo(Points[b]);

    private void FlipEdges()
    {
        var pending = new Stack<int>();
        long budget = 20L * surface.HalfEdgeSlots;
        for (int start = 0; start < surface.HalfEdgeSlots; start++)
        {
            if (surface.IsAlive(start) && start < surface.Twin(start))
                pending.Push(start);
            while (pending.TryPop(out int h) && budget-- > 0)
            {
                if (!ShouldFlip(h))
                    continue;
                surface.Flip(h);
                foreach (int side in (ReadOnlySpan<int>)[Next(h), Previous(h), Next(surface.Twin(h)), Previous(surface.Twin(h))])
                    pending.Push(side);
            }
        }
    }

    /// <summary>Delaunay's rule, as long as the new triangles follow the donor as well as they must.</summary>
    private bool ShouldFlip(int h)
    {
        if (surface.Curve(h) >= 0)
            return false;
        Vector3d a = Points[surface.From(h)],
            b = Points[surface.To(h)],
            c = surface.Apex(h),
            d = surface.Apex(surface.Twin(h));
        double cosC = (a - c).Dot(b - c),
            cosD = (a - d).Dot(b - d);
        if (cosC >= 0 && cosD >= 0)
            return false;
        double sinC = (a - c).Cross(b - c).Length,
            sinD = (a - d).Cross(b - d).Length;
        if (cosC * sinD + cosD * sinC > -1e-6 * (sinC * sinD + Math.Abs(cosD * sinC)) || !surface.CanFlip(h))
            return false;
        (Triangle first, Triangle second) = surface.Flipped(h);
        if (first.AreaVector.Dot(second.AreaVector) <= 0)
            return false;
        int face = surface.Face(h);
        double misfit = Math.Max(geometry.Misfit(face, first), geometry.Misfit(face, second));
        return misfit <= 1 || misfit <= Math.Max(geometry.Misfit(face, new(a, b, c)), geometry.Misfit(face, new(b, a, d)));
    }

    private void Relax()
    {
        for (int sweep = 0; sweep < 2; sweep++)
        {
            for (int v = 0; v < Points.Count; v++)
            {
                if (surface.Leaving(v) < 0 || IsCorner(v))
                    continue;
                Vector3d step = Centre(v) - Points[v];
                double now = LeastQuality(v, Points[v]);
                foreach (double share in (ReadOnlySpan<double>)[1, 0.4])
                {
                    Vector3d target = Project(v, Points[v] + share * step);
                    if (LeastQuality(v, target) <= Math.Min(now, 0.6))
                        continue;
                    if (WorstMisfit(v, target) is var misfit and > 1 && misfit > WorstMisfit(v, Points[v]))
                        continue;
                    Points[v] = target;
                    break;
                }
            }
        }
        Batches.Run(Points.Count, 1024, (start, end) =>
        {
            for (int v = start; v < end; v++)
                if (surface.Leaving(v) >= 0)
                    sizes[v] = field.At(Points[v]);
        });
    }

    /// <summary>Where a vertex would even out its edges: between its two neighbours on a curve, or else amid its triangles.</summary>
    private Vector3d Centre(int v)
    {
        Vector3d sum = default,
            curveSum = default,
            normal = default;
        double total = 0,
            curveTotal = 0;
        foreach (int spoke in surface.Around(v))
        {
            Triangle triangle = surface.Triangle(spoke / 3);
            double size = sizes[v] + sizes[surface.To(spoke)],
                weight = triangle.Area / Math.Pow(size + sizes[surface.To(Next(spoke))], 2);
            (sum, total, normal) = (sum + weight * (triangle.Centroid - Points[v]), total + weight, normal + triangle.AreaVector);
            if (surface.Curve(spoke) >= 0)
                (curveSum, curveTotal) = (curveSum + (Points[surface.To(spoke)] - Points[v]) / size, curveTotal + 1 / size);
        }
        return Points[v]
            + (
                curveTotal > 0 ? curveSum / curveTotal
                : total > 0 ? 1.3 * (sum / total).Across(normal.Unit())
                : default
            );
    }

    private Vector3d Project(int v, Vector3d p)
    {
        Vector3d normal = default;
        foreach (int spoke in surface.Around(v))
        {
            if (surface.Curve(spoke) >= 0)
                return geometry.OnCurve(surface.Curve(spoke), p);
            normal += surface.Triangle(spoke / 3).AreaVector;
        }
        return geometry.OnFace(surface.Face(surface.Leaving(v)), p, normal).Position;
    }

    private Triangle Moved(int spoke, Vector3d to) => new(to, Points[surface.To(spoke)], surface.Apex(spoke));

    /// <summary>The worst triangle around the vertex if it moved there; negative if one would turn over.</summary>
    private double LeastQuality(int v, Vector3d at)
    {
        double least = 1;
        foreach (int spoke in surface.Around(v))
        {
            Triangle moved = Moved(spoke, at);
            least = Math.Min(least, moved.AreaVector.Dot(surface.Triangle(spoke / 3).AreaVector) < 0 ? -1 : moved.Quality);
        }
        return least;
    }

    private double WorstMisfit(int v, Vector3d at)
    {
        double worst = 0;
        foreach (int spoke in surface.Around(v))
            worst = Math.Max(worst, geometry.Misfit(surface.Face(spoke), Moved(spoke, at)));
        return worst;
    }

    private FacedSurface WithMiddles()
    {
        TriangleMesh mesh = surface.ToMesh(out int[] slots);
        var numbering = new MidSideNumbering(mesh.Points, mesh.Corners);
        Vector3d[] nodes = numbering.Nodes(h => MiddleOnDonor(3 * slots[h / 3] + h % 3));
        int[] faceOf = Array.ConvertAll(slots, slot => surface.Face(3 * slot));
        int[] facets = numbering.Facets;

        // Asking a hair inside the facet picks the right side of a crease.
        Vector3d[] normals = Batches.Map(facets.Length, i =>
            mesh[i / 6] is var facet
                ? geometry.OnFace(faceOf[i / 6], nodes[facets[i]] + 1e-6 * (facet.Centroid - nodes[facets[i]]), facet.AreaVector).Normal
                : default
        );
        return new FacedSurface(nodes, facets, faceOf, normals);
    }
}
