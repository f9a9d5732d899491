using System.Runtime.InteropServices;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A named face of a mesh, and the roughness that it was given. With a region, the roughness is measured inside it.</summary>
public sealed record MeshFace
{
    private readonly ElementSide[] sides;
    private readonly int[] nodes;

    internal MeshFace(string name, ElementSide[] sides, ElementList elements)
    {
        Name = name;
        this.sides = sides;
        Facets = elements.Facets(sides);
        nodes = Facets.UsedNodes();
    }

    /// <summary>The name of its surface and its node set.</summary>
    public string Name { get; }

    /// <summary>Its number in formats that number their sets. Those of the faces follow those of the bodies.</summary>
    public int Tag { get; internal init; }

    /// <summary>The faces of the donor that its selector picked; none for a face that the model does not name.</summary>
    public IReadOnlyList<DonorFace> DonorFaces { get; internal init; } = [];

    /// <summary>The number of element sides on it.</summary>
    public int FacetCount => sides.Length;

    /// <summary>The element sides on it, by element and then by side.</summary>
    public IReadOnlyList<ElementSide> Sides => ImmutableCollectionsMarshal.AsImmutableArray(sides);

    /// <summary>The nodes of each of those sides, counter-clockwise from outside.</summary>
    public ElementBlock Facets { get; }

    /// <summary>The indices of its nodes, mid-side nodes too, in rising order.</summary>
    public IReadOnlyList<int> Nodes => ImmutableCollectionsMarshal.AsImmutableArray(nodes);

    /// <summary>The exact surface that its nodes lie on, if it is rough.</summary>
    public RoughSurface? Surface { get; internal init; }

    /// <summary>The area of its facets, roughness included.</summary>
    public double Area { get; internal init; }

    /// <summary>The area of the smooth donor's faces, or of the part of them that it is confined to.</summary>
    public double NominalArea { get; internal init; }

    /// <summary>The RMS height of the exact surface about its mean, faded edge included.</summary>
    public double Sq { get; internal init; }

    /// <summary>The RMS height that it would have without the fade: the level in the middle of the face.</summary>
    public double SqUnfaded { get; internal init; }

    /// <summary>The RMS slope of the exact surface.</summary>
    public double Sdq { get; internal init; }

    /// <summary>All figures of the exact surface along the face's own normal, faded edge included, if it is rough.</summary>
    public SurfaceStatistics? Statistics { get; internal init; }

    /// <summary>The same as if nothing faded: those of the middle of the face.</summary>
    public SurfaceStatistics? UnfadedStatistics { get; internal init; }

    /// <summary>The same of its facets, which have less of the waves that they are too coarse for.</summary>
    public SurfaceStatistics? MeshedStatistics { get; internal init; }

    /// <summary>
    /// The same of its source: the window of a file or a scan as it was measured, or a spectrum at the level that was asked for,
    /// whose Sz is 0. Null for a function, and for a mate.
    /// </summary>
    public SurfaceStatistics? SourceStatistics { get; internal init; }

    /// <summary>The RMS distance of the facets from the exact surface, over <see cref="Sq"/>.</summary>
    public double Deviation { get; internal init; }

    /// <summary>The edge length that it was meshed for, if it was refined.</summary>
    public double? Size { get; internal init; }

    /// <summary>The shortest and the longest wavelength on it, if it is rough.</summary>
    public Interval? Wavelengths { get; internal init; }

    /// <summary>The width of its faded edge, if it is rough.</summary>
    public double? Fade { get; internal init; }

    /// <summary>The factor that was put on the source's heights, if it is rough.</summary>
    public double? Scale { get; internal init; }

    /// <summary>How its roughness was laid on it, if it is rough.</summary>
    public Placement? Placement { get; internal init; }

    /// <summary>The factor that gives a pressure its exact total on a confined set, whose facets only come near its outline.</summary>
    internal double PressureFactor { get; init; } = 1;

    /// <summary>The index of the model's body that it is on.</summary>
    internal int Part { get; init; }

    /// <summary>That of all its facets.</summary>
    internal FacetShape Shape => Facets.Type.FacetShape;

    internal bool Has(int node) => nodes.AsSpan().BinarySearch(node) >= 0;

    /// <summary>The area of its facets through the given nodes.</summary>
    internal double AreaThrough(Vector3d[] points) => Batches.Map(FacetCount, facet => new Facet(Facets, facet, points).Area).Sum();

    /// <summary>The area vector of each facet through the given nodes, if its edges were straight.</summary>
    internal Vector3d[] FlatAreaVectors(Vector3d[] points) => FromFlatAreaVectors(points, area => area);

    /// <summary>What each of those gives, which on a large face takes less memory than they would.</summary>
    internal T[] FromFlatAreaVectors<T>(Vector3d[] points, Func<Vector3d, T> select) =>
        Batches.Map(FacetCount, facet => select(new Facet(Facets, facet, points).FlatAreaVector), Batches.Light);
}
