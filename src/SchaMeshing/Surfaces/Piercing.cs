namespace SchaMeshing;

/// <summary>Foresees, from samples of the exact surface, where a roughness would go through a wall of its body.</summary>
internal sealed class Piercing
{
    /// <summary>No height of any seed reaches this many times the RMS height.</summary>
    private const double FarthestReach = 8;

    /// <summary>Walls are sought from this many points, and peaks among that many.</summary>
    private const int WallSamples = 1000;
    private const int PeakSamples = 20_000;

    /// <summary>The corners of a mesh with this many edges to the shortest wave reach at least that share of a peak.</summary>
    private const double ResolvingEdges = 3;
    private const double MeshedShare = 0.75;

    /// <summary>A wall whose normal has a lower cosine with the rough face's lies opposite it, and follows no rough edge.</summary>
    private const double OppositeCosine = -0.7;

    /// <summary>Two outlines are the same if they lie within this share of the fade's width, where the heights are next to nothing.</summary>
    private const double SameOutline = 0.02;

    private readonly Part part;
    private readonly Zone zone;
    private readonly RoughnessField field;
    private readonly SkinPiece[] skin;
    private readonly TriangleTree tree;
    private readonly bool edgesMove;

    /// <summary>The smooth faces that meet an edge which moves. How they go with it depends on their mesh.</summary>
    private readonly HashSet<int> draggedFaces;

    private Piercing(Part part, Zone zone, RoughnessField field)
    {
        this.part = part;
        this.zone = zone;
        this.field = field;

        // Other solids may be touched or overlapped.
        int solid = part.Donor.Faces[zone.Footprint.Faces.First()].Body - 1;
        skin = [.. SkinPieces.Whole(part.Donor, solid)];
        tree = new TriangleTree(Array.ConvertAll(skin, piece => piece.Shape));
        HashSet<Vector3d> moving = [.. part.Zones.Where(MovesItsEdge).SelectMany(rough => rough.Footprint.Surface.Mesh.Points)];
        edgesMove = moving.Count > 0;
        bool Meets(SkinPiece piece) => moving.Overlaps([piece.Shape.A, piece.Shape.B, piece.Shape.C]);
        draggedFaces = [.. skin.Where(Meets).Select(piece => Reference.FaceOf[piece.Triangle]).Where(face => !RoughZonesOn(face).Any())];
    }

    private Tessellation Reference => part.Donor.Shape.Reference;

    /// <summary>One for each rough zone that has a wall within the reach of some seed.</summary>
    public static Piercing[] NearWalls(ModelPlan plan) =>
        [
            .. from part in plan.Parts
            from zone in part.Zones
            where zone.Field is { Sq: > 0 }
            let piercing = new Piercing(part, zone, zone.Field!)
            where piercing.HasWallInReach()
            select piercing,
        ];

    /// <summary>A warning where the exact surface goes through a wall, but a mesh of it might not.</summary>
    /// <exception cref="InputException">Any mesh of this size would.</exception>
    public IEnumerable<Diagnostic> Check()
    {
        SurfacePoint[] points = zone.Footprint.Sample(PeakSamples);
        if (Batches.Map(points.Length, i => BreachAt(points[i])).OfType<Breach>().MinBy(breach => breach.Share) is not { } worst)
            return [];

        bool isResolved = zone.FinestSize <= field.FinestDetail / ResolvingEdges;
        bool isCertain = isResolved && worst.Share < MeshedShare;
        Phrase text =
            $"The roughness of {zone.Name} {(isCertain ? "would" : "may")} pierce face {worst.Face + 1} of {part.Donor.Name} at {worst.At}. "
            + $"Its RMS height is {field.Sq} {part.Donor.Unit.Symbol()}; "
            + $"{Option.Rms.Is($"{SurfaceFaults.SafeShare * worst.Share * field.Sq:G2}")} would fit.";
        return isCertain ? throw new InputException(DiagnosticCode.TooRough, text) : [Diagnostic.Warning(DiagnosticCode.TooRough, text)];
    }

    /// <summary>A layer's bed fades as the face under it does, if it covers all of that.</summary>
    private static bool MovesItsEdge(Zone zone)
    {
        bool IsFadedOutline(Triangle segment) => zone.Field!.Footprint.OutlineDistance(segment.A) <= SameOutline * zone.Field.Fade;
        if (zone.Field is null || !zone.HasRoughEdge)
            return false;
        return zone.Field.Fade == 0 || zone.Relief is not { Rough.Count: 1 } || !zone.Footprint.Outline.All(IsFadedOutline);
    }

    private bool HasWallInReach()
    {
        double reach = FarthestReach * field.Unfaded.Sq + Math.Abs(field.Unfaded.Mean);
        bool HasWall(SurfacePoint point) =>
            WallFrom(point, -point.Normal, reach) is not null || WallFrom(point, point.Normal, reach) is not null;
        return zone.Footprint.Sample(WallSamples).Any(HasWall);
    }

    /// <summary>Null unless there is a wall whose place is known: one opposite the point, or one that nothing moves.</summary>
    private Hit? WallFrom(SurfacePoint point, Vector3d direction, double reach)
    {
        if (tree.Cast(point.Position, direction, part.Donor.Tolerance, reach) is not { } hit)
            return null;
        int face = Reference.FaceOf[skin[hit.Triangle].Triangle];
        bool isOpposite = tree.Triangles[hit.Triangle].Normal.Dot(point.Normal) < OppositeCosine;
        bool isKnown = isOpposite ? !draggedFaces.Contains(face) : !edgesMove && !RoughZonesOn(face).Any();
        return isKnown ? hit : null;
    }

    private IEnumerable<Zone> RoughZonesOn(int face) => part.Zones.Where(other => other.Field is not null && other.Holds(face));

    private Breach? BreachAt(SurfacePoint point)
    {
        Vector3d displacement = zone.Displacement(point);
        Vector3d direction = displacement.Unit();

        // A rough wall may come towards the point by as much again.
        if (direction == default || WallFrom(point, direction, 2 * displacement.Length) is not { } hit)
            return null;
        SkinPiece own = skin[tree.Closest(point.Position, point.Normal).Triangle];
        if (!zone.Holds(Reference.FaceOf[own.Triangle]))
            return null;

        // The wall's thickness is that between the true faces.
        int wall = skin[hit.Triangle].Triangle;
        int face = Reference.FaceOf[wall];
        DonorShape shape = part.Donor.Shape;
        Vector3d onWall = shape.OnTrueSurface(wall, hit.Point);
        double thickness = (onWall - shape.OnTrueSurface(own.Triangle, point.Position)).Dot(direction);
        var wallPoint = new SurfacePoint(onWall, tree.Triangles[hit.Triangle].Normal);
        double closing = displacement.Length - RoughZonesOn(face).Sum(other => other.Displacement(wallPoint).Dot(direction));
        return thickness > 0 && closing > thickness ? new Breach(thickness / closing, face, onWall) : null;
    }

    /// <param name="Share">The share of the roughness that just reaches the wall.</param>
    /// <param name="Face">The index of the wall's face.</param>
    /// <param name="At">The place on it.</param>
    private sealed record Breach(double Share, int Face, Vector3d At);
}
