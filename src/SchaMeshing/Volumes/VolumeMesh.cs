using System.Runtime.InteropServices;

namespace SchaMeshing;

/// <summary>A checked mesh of tetrahedra with named faces and bodies. Immutable.</summary>
public sealed class VolumeMesh
{
    internal VolumeMesh(int order, LengthUnit unit, Vector3d[] points, int[] table)
    {
        (Order, Unit, Points, Table) = (order, unit, points, table);
        var shapes = new ElementShapes(points, table, order);
        if (!(shapes.LeastJacobianShare > 0))
            throw new SchaMeshingException(
                $"An element at {points[Element(shapes.Worst)[0]]} is inverted and could not be mended. Try a smaller --size or --max-size."
            );
        (Volume, Qualities, Quality) = (shapes.Volume, shapes.Qualities, shapes.Quality);
    }

    /// <summary>1 for four-node tetrahedra, 2 for ten-node ones.</summary>
    public int Order { get; }

    /// <summary>The unit of the coordinates.</summary>
    public LengthUnit Unit { get; }

    /// <summary>The nodes. Files number them from 1, in this order.</summary>
    public IReadOnlyList<Vector3d> Nodes => ImmutableCollectionsMarshal.AsImmutableArray(Points);

    /// <summary>The number of tetrahedra.</summary>
    public int ElementCount => Table.Length / NodesPerElement;

    /// <summary>The volume of the elements, with their curved edges.</summary>
    public double Volume { get; }

    /// <summary>The volume of the smooth bodies that were meshed.</summary>
    public double DonorVolume { get; internal init; }

    /// <summary>How well shaped the elements are.</summary>
    public MeshQuality Quality { get; }

    /// <summary>The named faces: the selections first, then <c>face_ID</c>, or in a model <c>BODY_face_ID</c>, for every other.</summary>
    public IReadOnlyList<MeshFace> Faces { get; internal init; } = [];

    /// <summary>The gap of each contact.</summary>
    public IReadOnlyList<ContactGap> Contacts { get; internal init; } = [];

    /// <summary>What had to be mended or assumed in reading the inputs.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>How many nodes had to leave the true surface to keep their elements valid.</summary>
    public int NodesOffSurface { get; internal init; }

    /// <summary>How many slivers of the donor, each under 3% of the local edge length wide, were merged into their neighbours.</summary>
    public int MergedSlivers { get; internal init; }

    /// <summary>What a user should know before trusting the mesh.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal int NodesPerElement => Tetrahedra.NodeCount(Order);

    internal int NodesPerSide => 3 * Order;

    internal Vector3d[] Points { get; }

    internal int[] Table { get; }

    internal float[] Qualities { get; }

    /// <summary>The roughness height at each node; zero off the rough faces.</summary>
    internal double[] Heights { get; init; } = [];

    /// <summary>The gap at each node of a contact face, and NaN elsewhere; empty without contacts.</summary>
    internal double[] Gaps { get; init; } = [];

    internal Model? Model { get; init; }

    /// <summary>Set once, as the mesh is finished, since they are worked out from it.</summary>
    internal IReadOnlyList<DeckStep> Steps { get; set; } = [];

    internal IReadOnlyList<MeshBody> Bodies { get; init; } = [];

    /// <summary>An element's indices into <see cref="Nodes"/>: four corners, then for order 2 the middles of the edges 01, 12, 20, 03, 13 and 23.</summary>
    public ReadOnlySpan<int> Element(int index) => Table.AsSpan(index * NodesPerElement, NodesPerElement);

    /// <summary>
    /// Writes the mesh in the format that each path's ending names: <c>.inp</c>, <c>.msh</c>, <c>.vtu</c>, <c>.bdf</c> or <c>.stl</c>.
    /// No file is replaced unless all could be written.
    /// </summary>
    /// <exception cref="InputException">An ending is unknown.</exception>
    /// <exception cref="SchaMeshingException">A file could not be written.</exception>
    public void Save(IEnumerable<string> paths, SaveOptions? options = null, CancellationToken cancellation = default) =>
        MeshFormats.Save(this, paths, options ?? new SaveOptions(), cancellation);

    /// <inheritdoc cref="Save(IEnumerable{string}, SaveOptions?, CancellationToken)"/>
    public void Save(string path) => Save([path]);

    /// <inheritdoc cref="Tetrahedra.Facets"/>
    internal int[] Facets(int[] sides) => Tetrahedra.Facets(Table, Order, sides);
}

/// <summary>The mean ratio of the elements' corners: 1 for a regular tetrahedron and 0 for a flat one.</summary>
/// <param name="Min">That of the worst element.</param>
/// <param name="FirstPercentile">The one that 99% of the elements reach.</param>
/// <param name="Median">The one that half of them reach.</param>
public readonly record struct MeshQuality(double Min, double FirstPercentile, double Median);

/// <summary>A named run of elements.</summary>
internal sealed record MeshBody(string Name, int First, int Count, Material? Material);
