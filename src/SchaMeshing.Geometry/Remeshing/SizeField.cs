using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>A location that needs a fine mesh.</summary>
/// <param name="Shape">A triangle, a segment or a point.</param>
/// <param name="Size">The edge length there.</param>
/// <param name="Reach">How far from the shape that length holds before it starts to grow.</param>
internal readonly record struct SizeSource(Triangle Shape, double Size, double Reach = 0);

/// <summary>The wanted edge length at each point: the least that any source allows, each growing linearly with distance.</summary>
internal sealed record SizeField(double MaxSize, IReadOnlyList<SizeField.Layer> Layers)
{
    /// <summary>Sizes within this share of each other count as the same.</summary>
    private const double SameSize = 0.03;

    /// <summary>Skipping what could gain under 2% prunes most of the tree, and no mesher keeps sizes that closely.</summary>
    private const double PruningFactor = 1.02;

    /// <summary>Faces that are to be left coarse in part, because that part will be replaced. Only <see cref="On"/> knows of them.</summary>
    public IReadOnlyList<Hollow> Hollows { get; init; } = [];

    public static bool AreSame(double size, double usual) => Math.Abs(size / usual - 1) < SameSize;

    /// <summary>With one more layer. Its size rises by <paramref name="growth"/> for each unit of distance.</summary>
    public SizeField With(IEnumerable<SizeSource> sources, double growth)
    {
        SizeSource[] finer = [.. sources.Where(source => source.Size < MaxSize)];
        return this with { Layers = [.. Layers, new Layer(finer, growth)] };
    }

    public double At(Vector3d p)
    {
        double size = MaxSize;
        for (int i = 0; i < Layers.Count; i++)
            Layers[i].Lower(p, ref size);
        return size;
    }

    /// <summary>The size for the mesher of a face. In a hollow, and beyond its band, the band's size takes over.</summary>
    public double On(int face, Vector3d p)
    {
        for (int i = 0; i < Hollows.Count; i++)
        {
            Hollow hollow = Hollows[i];
            if (hollow.Face != face)
                continue;
            double coarse = MaxSize;
            hollow.Band.Lower(p, ref coarse);
            if (!AreSame(coarse, hollow.Size) && (!hollow.IsPartial || AreSame(At(p), hollow.Size)))
                return coarse;
        }
        return At(p);
    }

    /// <summary>False only if <see cref="At"/> is no less than the limit. That is far quicker to tell, since the limit prunes the search.</summary>
    public bool MayBeUnder(Vector3d p, double limit)
    {
        double ceiling = PruningFactor * limit;
        double size = Math.Min(MaxSize, ceiling);
        for (int i = 0; i < Layers.Count && size == ceiling; i++)
            Layers[i].Lower(p, ref size);
        return size < ceiling;
    }

    /// <summary>The least size within a ball.</summary>
    public double LeastWithin(Vector3d centre, double radius)
    {
        double size = MaxSize;
        for (int i = 0; i < Layers.Count; i++)
            Layers[i].LowerWithin(centre, radius, ref size);
        return size;
    }

    /// <summary>The same field in the coordinates of a frame.</summary>
    public SizeField In(Frame frame) =>
        new(MaxSize, [.. Layers.Select(layer => layer.In(frame))])
        {
            Hollows = [.. Hollows.Select(hollow => hollow with { Band = hollow.Band.In(frame) })],
        };

    /// <summary>A face that keeps its <paramref name="Size"/> only within the <paramref name="Band"/>.</summary>
    /// <param name="Face">Its index in the donor.</param>
    /// <param name="Size">What the field asks for on it.</param>
    /// <param name="Band">What holds instead.</param>
    /// <param name="IsPartial">Whether the field asks for other sizes on parts of the face. Those hold.</param>
    internal sealed record Hollow(int Face, double Size, Layer Band, bool IsPartial);

    /// <summary>Sources that share a growth rate.</summary>
    internal sealed class Layer
    {
        private readonly BoxTree tree;

        // For each node of the tree: the least size under it, and the least that a source's slope gives at distance zero.
        private readonly double[] leastSize;
        private readonly double[] leastOffset;

        public Layer(SizeSource[] sources, double growth)
        {
            Sources = sources;
            Growth = growth;
            tree = new BoxTree(Array.ConvertAll(sources, source => source.Shape.Bounds));
            leastSize = tree.LeastUnderNodes(i => sources[i].Size);
            leastOffset = tree.LeastUnderNodes(i => sources[i].Size - growth * sources[i].Reach);
        }

        public SizeSource[] Sources { get; }

        public double Growth { get; }

        /// <summary>The same layer in the coordinates of a frame.</summary>
        public Layer In(Frame frame)
        {
            Triangle Local(Triangle shape) => new(frame.ToLocal(shape.A), frame.ToLocal(shape.B), frame.ToLocal(shape.C));
            return new Layer(Array.ConvertAll(Sources, source => source with { Shape = Local(source.Shape) }), Growth);
        }

        /// <summary>Lowers <paramref name="size"/> to what the sources allow at a point.</summary>
        public void Lower(Vector3d p, ref double size) => tree.Least(new Search(this, p), ref size);

        /// <summary>Lowers <paramref name="size"/> to what the sources allow anywhere in a ball.</summary>
        public void LowerWithin(Vector3d centre, double radius, ref double size) =>
            tree.Least(new BallSearch(this, centre, radius), ref size);

        private readonly struct BallSearch(Layer layer, Vector3d centre, double radius) : ILeastSearch
        {
            public double Bound(int node, in Bounds box)
            {
                double grown = layer.leastOffset[node] + layer.Growth * (Math.Sqrt(box.DistanceSquared(centre)) - radius);
                return PruningFactor * Quick.Max(layer.leastSize[node], grown);
            }

            public double Cost(int item, double toBeat)
            {
                ref readonly SizeSource source = ref layer.Sources[item];
                double distance = Math.Sqrt(source.Shape.DistanceSquared(centre));
                return source.Size + layer.Growth * Quick.Max(0, distance - radius - source.Reach);
            }
        }

        private readonly struct Search(Layer layer, Vector3d p) : ILeastSearch
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public double Bound(int node, in Bounds box)
            {
                double grown = layer.leastOffset[node] + layer.Growth * Math.Sqrt(box.DistanceSquared(p));
                return PruningFactor * Quick.Max(layer.leastSize[node], grown);
            }

            public double Cost(int item, double toBeat)
            {
                ref readonly SizeSource source = ref layer.Sources[item];
                if (source.Size >= toBeat)
                    return double.PositiveInfinity;
                double toBox = Math.Sqrt(source.Shape.BoxDistanceSquared(p));
                if (source.Size + layer.Growth * (toBox - source.Reach) > BoxTree.Clearly * toBeat)
                    return double.PositiveInfinity;
                double distance = Math.Sqrt(source.Shape.DistanceSquared(p));
                return source.Size + layer.Growth * Quick.Max(0, distance - source.Reach);
            }
        }
    }
}
