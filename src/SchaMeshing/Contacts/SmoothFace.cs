namespace SchaMeshing;

/// <summary>A point of a smooth face.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Normal">The outward unit normal there.</param>
/// <param name="DonorFace">The index of the donor's face that it is on.</param>
/// <param name="Tolerance">How far the true face may be from it.</param>
internal readonly record struct FacePoint(Vector3d Position, Vector3d Normal, int DonorFace, double Tolerance);

/// <summary>A small piece of a smooth face, to integrate loads over.</summary>
internal readonly record struct FaceElement(FacePoint Centre, Vector3d AreaVector);

/// <summary>The smooth shape of a named face's set, known before there is a mesh.</summary>
internal sealed class SmoothFace
{
    private const int ConfinedSamples = 4000;

    private readonly Once<TriangleTree> tree;
    private readonly Once<FaceElement[]> elements;
    private readonly Once<FacePoint[]> corners;

    public SmoothFace(Zone zone, int part)
    {
        Zone = zone;
        Part = part;
        tree = new(() => new TriangleTree(Surface.Mesh.Triangles()));
        elements = new(FindElements);
        corners = new(FindCorners);
    }

    public Zone Zone { get; }

    /// <summary>The index of its part.</summary>
    public int Part { get; }

    public string Name => Zone.Name;

    public bool IsFlat => Zone.Footprint.IsFlat;

    /// <summary>Whether its donor has only flat facets for it.</summary>
    public bool IsFaceted => Zone.Footprint.Donor.Shape.IsFaceted;

    /// <summary>Meaningful only if it is flat.</summary>
    public Vector3d PlaneNormal => Zone.Footprint.Anchor(null).Normal;

    /// <summary>The reference triangles of its donor faces, whole.</summary>
    public Tessellation Surface => Zone.Footprint.Surface;

    public double Area => Zone.Within?.Area ?? Zone.Footprint.Faces.Sum(face => Zone.Footprint.Donor.Faces[face].Area);

    /// <summary>They tile the set.</summary>
    public FaceElement[] Elements => elements.Value;

    /// <summary>Points that reach to the set's outline.</summary>
    public FacePoint[] Corners => corners.Value;

    public FaceType TypeAt(FacePoint point) => Zone.Footprint.Donor.Faces[point.DonorFace].Type;

    /// <summary>Whether the set has a point of its donor faces.</summary>
    public bool Holds(FacePoint point) =>
        Zone.Within is not { } within || within.RegionDepth(new SurfacePoint(point.Position, point.Normal)) >= -point.Tolerance;

    /// <summary>Points of the set that each stand for the same area.</summary>
    public FacePoint[] Sample(int count) =>
        Zone.Within is { } within
            ? Array.ConvertAll(within.Sample(count), point => Nearest(point.Position, point.Normal))
            : [.. AreaSampling.Spread(Surface.Mesh, count).Select(sample => At(sample.Triangle, sample.Weights))];

    /// <summary>On the donor faces, inside the set or not. Those that look along <paramref name="facing"/> come first.</summary>
    public FacePoint Nearest(Vector3d point, Vector3d facing = default)
    {
        Hit hit = tree.Value.Closest(point, facing);
        return At(hit.Triangle, hit.Weights);
    }

    /// <summary>The point of the true face that one of <see cref="Surface"/> stands for.</summary>
    public Vector3d OnTrueSurface(FacePoint point) =>
        Zone.Footprint.OnTrueSurface(tree.Value.Closest(point.Position, point.Normal).Triangle, point.Position);

    public FacePoint At(int triangle, Vector3d weights)
    {
        SurfacePoint point = Surface.At(triangle, weights);
        return new FacePoint(point.Position, point.Normal, Surface.FaceOf[triangle], Zone.Footprint.Tolerance(triangle));
    }

    private FaceElement[] FindElements()
    {
        if (Zone.Within is not null)
        {
            FacePoint[] samples = Sample(ConfinedSamples);
            return Array.ConvertAll(samples, point => new FaceElement(point, Area / samples.Length * point.Normal));
        }
        Vector3d centre = new Vector3d(1, 1, 1) / 3;
        return Batches.Map(Surface.Mesh.TriangleCount, t => new FaceElement(At(t, centre), Surface.Mesh[t].AreaVector));
    }

    private FacePoint[] FindCorners()
    {
        IEnumerable<FacePoint> vertices = Enumerable
            .Range(0, Surface.Mesh.Corners.Length)
            .DistinctBy(h => (Surface.Mesh.Corners[h], Surface.FaceOf[h / 3]))
            .Select(h => At(h / 3, Vector3d.Axis(h % 3)));
        if (Zone.Within is not { } within)
            return [.. vertices];
        return [.. within.Probes(ConfinedSamples / 4).Select(point => Nearest(point.Position, point.Normal))];
    }
}

/// <summary>The smooth shapes of a plan's named faces, and of its contacts. Each is worked out when it is first needed.</summary>
internal sealed class SmoothModel(ModelPlan plan)
{
    private readonly Dictionary<string, SmoothFace> faces = [];
    private readonly Dictionary<(string, string), ContactPatch> patches = [];

    public ModelPlan Plan => plan;

    public SmoothFace this[string name]
    {
        get
        {
            if (!faces.TryGetValue(name, out SmoothFace? face))
                faces[name] = face = new SmoothFace(plan[name], plan.PartOf(name));
            return face;
        }
    }

    public Body BodyOf(string face) => plan.Parts[plan.PartOf(face)].Body;

    public ContactPatch PatchOf(Contact contact) => PatchOf(contact.Secondary, contact.Main);

    public ContactPatch PatchOf(string secondary, string main)
    {
        if (!patches.TryGetValue((secondary, main), out ContactPatch? patch))
            patches[(secondary, main)] = patch = new ContactPatch(this[secondary], this[main], AreMates(secondary, main));
        return patch;
    }

    public bool AreMates(string first, string second) =>
        plan.Model.Faces.Any(face => face.Name == first && face.Mate == second || face.Name == second && face.Mate == first);
}
