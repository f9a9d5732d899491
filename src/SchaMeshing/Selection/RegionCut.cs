namespace SchaMeshing;

/// <summary>The pieces of a surface's triangles that touch a region. They share no vertices, and do not know their faces.</summary>
/// <param name="Pieces">The pieces.</param>
/// <param name="Deviations">How far the true face may lie from each.</param>
internal sealed record RegionCut(Tessellation Pieces, double[] Deviations)
{
    /// <summary>The border is resolved to this part of the region's diagonal.</summary>
    private const double PiecesPerDiagonal = 60;

    /// <summary>A slender region counts as no longer than this many widths, so that it is resolved across too, up to a limit.</summary>
    private const double MostSlenderness = 4;
    private const double MostPiecesPerDiagonal = 2000;

    /// <summary>The room for rounding, as a share of the resolution.</summary>
    private const double Slack = 1e-3;

    /// <summary>No point of a triangle is further from its centroid than two thirds of its longest edge.</summary>
    private const double CentroidReach = 0.67;

    /// <summary>Halves the triangles that the region's border crosses until they are small, and keeps those that touch it.</summary>
    public static RegionCut Of(Tessellation surface, double[] deviations, Region region)
    {
        double resolution = Resolution(Vector3d.Min(region.Bounds.Size, surface.Mesh.Bounds.Size));
        double slack = Slack * resolution;
        var pending = new Stack<Piece>();
        for (int t = 0; t < surface.Mesh.TriangleCount; t++)
            pending.Push(new Piece(surface.Mesh[t], surface.NormalsOf(t), deviations[t]));

        var kept = new List<Piece>();
        while (pending.TryPop(out Piece piece))
        {
            if (Misses(piece, region, slack))
                continue;
            if (piece.Shape.LongestEdge <= resolution || IsInside(piece.Shape, region, slack))
            {
                kept.Add(piece);
                continue;
            }
            (Piece first, Piece second) = Halves(piece);
            pending.Push(first);
            pending.Push(second);
        }
        return Joined(kept);
    }

    /// <summary>The longest edge that a piece on the border may have.</summary>
    private static double Resolution(Vector3d extent)
    {
        double longest = Math.Max(extent.X, Math.Max(extent.Y, extent.Z));
        double shortest = Math.Min(extent.X, Math.Min(extent.Y, extent.Z));
        double width = extent.X + extent.Y + extent.Z - longest - shortest;
        double length = Math.Min(extent.Length, MostSlenderness * width);
        return Math.Max(length / PiecesPerDiagonal, extent.Length / MostPiecesPerDiagonal);
    }

    private static bool Misses(in Piece piece, Region region, double slack) =>
        !piece.Shape.Bounds.Grown(piece.Deviation + slack).Overlaps(region.Bounds)
        || region.Distance(piece.Shape.Centroid) > CentroidReach * piece.Shape.LongestEdge + piece.Deviation;

    /// <summary>A region is convex, so it holds a triangle whose corners it holds.</summary>
    private static bool IsInside(Triangle shape, Region region, double slack) =>
        region.Distance(shape.A) + region.Distance(shape.B) + region.Distance(shape.C) <= slack;

    /// <summary>Cuts a piece at the midpoint of its longest edge.</summary>
    private static (Piece First, Piece Second) Halves(in Piece piece)
    {
        (Triangle shape, Triangle normals, double deviation) = piece;
        int start = Enumerable.Range(0, 3).MaxBy(corner => shape[corner].DistanceTo(shape[(corner + 1) % 3]));
        int end = (start + 1) % 3;
        int apex = (start + 2) % 3;
        Triangle First(Triangle whole) => new(whole[start], Vector3d.Midpoint(whole[start], whole[end]), whole[apex]);
        Triangle Second(Triangle whole) => new(Vector3d.Midpoint(whole[start], whole[end]), whole[end], whole[apex]);
        return (new Piece(First(shape), First(normals), deviation), new Piece(Second(shape), Second(normals), deviation));
    }

    private static RegionCut Joined(List<Piece> pieces)
    {
        var points = new Vector3d[3 * pieces.Count];
        var normals = new Vector3d[points.Length];
        for (int h = 0; h < points.Length; h++)
        {
            points[h] = pieces[h / 3].Shape[h % 3];
            normals[h] = pieces[h / 3].Normals[h % 3];
        }
        TriangleMesh mesh = TriangleMesh.Own(points, [.. Enumerable.Range(0, points.Length)]);
        return new RegionCut(new Tessellation(mesh, new int[pieces.Count], normals), [.. pieces.Select(piece => piece.Deviation)]);
    }

    private readonly record struct Piece(Triangle Shape, Triangle Normals, double Deviation);
}
