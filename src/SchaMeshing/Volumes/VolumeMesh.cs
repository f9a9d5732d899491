using System.Runtime.InteropServices;

namespace SchaMeshing;

/// <summary>A checked mesh of tetrahedra with named faces and bodies. Immutable.</summary>
public sealed class VolumeMesh
{
    internal VolumeMesh(int order, LengthUnit unit, Vector3d[] points, int[] table)
    {
        (Order, Unit, Points, Table) = (order, unit, points, table);
        (double Least, double Mean)[] jacobians = Batches.Map(ElementCount, JacobianBounds, 4096);
        if (Array.FindIndex(jacobians, j => !(j.Least > 0)) is var bad and >= 0)
            throw new SchaMeshingException($"An element at {Corner(bad, 0)} is inverted and could not be mended. Try a smaller --size or --max-size.");
        Volume = jacobians.Sum(j => j.Mean) / 6;
        Qualities = Batches.Map(ElementCount, e => (float)Tetrahedra.MeanRatio(Corner(e, 0), Corner(e, 1), Corner(e, 2), Corner(e, 3)), 4096);
        float[] sorted = [.. Qualities];
        Array.Sort(sorted);
        Quality = new MeshQuality(sorted[0], sorted[(sorted.Length - 1) / 100], sorted[sorted.Length / 2]);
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

    /// <summary>The named faces: the selections first, then <c>face_ID</c> for every other.</summary>
    public IReadOnlyList<MeshFace> Faces { get; internal init; } = [];

    /// <summary>How many nodes had to leave the true surface to keep their elements valid.</summary>
    public int NodesOffSurface { get; internal init; }

    /// <summary>How many slivers of the donor, each under 3% of the local edge length wide, were merged into their neighbours.</summary>
    public int MergedSlivers { get; internal init; }

    /// <summary>What a user should know before trusting the mesh.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal int NodesPerElement => Order == 2 ? 10 : 4;

    internal int NodesPerSide => 3 * Order;

    internal Vector3d[] Points { get; }

    internal int[] Table { get; }

    internal float[] Qualities { get; }

    /// <summary>The roughness height at each node; zero off the rough faces.</summary>
    internal double[] Heights { get; init; } = [];

    internal IReadOnlyList<MeshBody> Bodies { get; init; } = [];

    /// <summary>An element's indices into <see cref="Nodes"/>: four corners, then for order 2 the middles of the edges 01, 12, 20, 03, 13 and 23.</summary>
    public ReadOnlySpan<int> Element(int index) => Table.AsSpan(index * NodesPerElement, NodesPerElement);

    /// <summary>
    /// Writes the mesh in the format that each path's ending names: <c>.inp</c>, <c>.msh</c>, <c>.vtu</c> or <c>.stl</c>.
    /// No file is replaced unless all could be written.
    /// </summary>
    /// <exception cref="InputException">An ending is unknown.</exception>
    /// <exception cref="SchaMeshingException">A file could not be written.</exception>
    public void Save(IEnumerable<string> paths, SaveOptions? options = null, CancellationToken cancellation = default) =>
        MeshFormats.Save(this, paths, options ?? new SaveOptions(), cancellation);

    /// <inheritdoc cref="Save(IEnumerable{string}, SaveOptions?, CancellationToken)"/>
    public void Save(string path) => Save([path]);

    /// <summary>The nodes of the given sides (4 × element + side), <see cref="NodesPerSide"/> each, as facets that face outwards.</summary>
    internal int[] Facets(int[] sides) => Batches.Map(sides.Length * NodesPerSide,
        i => sides[i / NodesPerSide] is var side ? Element(side / 4)[Tetrahedra.Sides[6 * (side % 4) + i % NodesPerSide]] : 0, 65536);

    private Vector3d Corner(int element, int corner) => Points[Element(element)[corner]];

    private (double, double) JacobianBounds(int element)
    {
        if (Order == 1) return Tetrahedra.Jacobian(Corner(element, 0), Corner(element, 1), Corner(element, 2), Corner(element, 3)) is var j ? (j, j) : default;
        Span<Vector3d> nodes = stackalloc Vector3d[10];
        for (int i = 0; i < 10; i++) nodes[i] = Corner(element, i);
        return Tetrahedra.JacobianBounds(nodes);
    }
}

/// <summary>The mean ratio of the elements' corners: 1 for a regular tetrahedron and 0 for a flat one.</summary>
/// <param name="Min">That of the worst element.</param>
/// <param name="FirstPercentile">The one that 99% of the elements reach.</param>
/// <param name="Median">The one that half of them reach.</param>
public readonly record struct MeshQuality(double Min, double FirstPercentile, double Median);

/// <summary>A named run of elements.</summary>
internal sealed record MeshBody(string Name, int First, int Count);
