namespace SchaMeshing;

/// <summary>A point of a smooth face, and where the roughness takes it.</summary>
/// <param name="Smooth">The point of the smooth face.</param>
/// <param name="Normal">The outward unit normal of the smooth face there.</param>
/// <param name="Position">The point of the rough surface.</param>
public readonly record struct RoughPoint(Vector3d Smooth, Vector3d Normal, Vector3d Position)
{
    /// <summary>How far the rough surface lies above the smooth face, along the normal.</summary>
    public double Height => (Position - Smooth).Dot(Normal);
}

/// <summary>
/// The exact rough surface of a face, as it was placed, faded and brought to its level, between the nodes as well as at them.
/// It is in the coordinates of the mesh, after any move that set a gap or an interference. Immutable, and safe for any thread.
/// </summary>
public sealed class RoughSurface
{
    private readonly Once<FootFinder> feet;
    private readonly IReadOnlyList<Zone> zones;
    private readonly Vector3d shift;

    /// <param name="skin">The smooth skin of the face's part.</param>
    /// <param name="facets">Those of its facets that are on the face.</param>
    /// <param name="zones">All of the part's, since the heights of two that overlap add up.</param>
    internal RoughSurface(FacedSurface skin, int[] facets, IReadOnlyList<Zone> zones)
        : this(new Once<FootFinder>(() => new FootFinder(skin.Part(facets))), zones, default) { }

    private RoughSurface(Once<FootFinder> feet, IReadOnlyList<Zone> zones, Vector3d shift)
    {
        this.feet = feet;
        this.zones = zones;
        this.shift = shift;
    }

    private double Offset { get; init; }

    /// <summary>
    /// The surface at the point of the smooth face whose normal runs through the given one. For a point beside the face,
    /// at the nearest point of its edge.
    /// </summary>
    /// <exception cref="InputException">The point is not finite.</exception>
    public RoughPoint At(Vector3d point)
    {
        Require.Finite(point.Length, "A point of a rough surface");
        (SurfacePoint foot, int face) = feet.Value.FootOf(point - shift);
        Vector3d smooth = foot.Position + shift + Offset * foot.Normal;
        Vector3d position = smooth;
        foreach (Zone zone in zones.Where(zone => zone.Holds(face)))
            position += zone.Displacement(foot);
        return new RoughPoint(smooth, foot.Normal, position);
    }

    /// <summary>With its body shifted, and its face moved along its own normal.</summary>
    internal RoughSurface Moved(Vector3d by, double outwards) => new(feet, zones, shift + by) { Offset = Offset + outwards };
}
