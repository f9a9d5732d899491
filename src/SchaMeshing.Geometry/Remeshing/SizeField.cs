using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>A place that needs a fine mesh.</summary>
/// <param name="Shape">A triangle, a segment or a point.</param>
/// <param name="Size">The edge length there.</param>
/// <param name="Reach">How far from the shape that length holds before it starts to grow.</param>
internal readonly record struct SizeSource(Triangle Shape, double Size, double Reach = 0);

/// <summary>The wanted edge length at each point: the least that any source allows, each growing linearly with distance.</summary>
internal sealed record SizeField(double MaxSize, IReadOnlyList<SizeField.Layer> Layers)
{
    /// <summary>Plane faces whose inside is to be left coarse, because it will be replaced.</summary>
    public IReadOnlyList<Hollow> Hollows { get; init; } = [];

    public SizeField With(IEnumerable<SizeSource> sources, double growth) =>
        this with
        {
            Layers = [.. Layers, new Layer([.. sources.Where(source => source.Size < MaxSize)], growth)],
        };

    public double At(Vector3d p)
    {
        double size = MaxSize;
        for (int i = 0; i < Layers.Count; i++)
            Layers[i].Lower(p, ref size);
        for (int i = 0; i < Hollows.Count; i++)
        {
            (SurfacePoint plane, double usual, Layer band) = Hollows[i];
            if (size > 1.03 * usual || Math.Abs((p - plane.Position).Dot(plane.Normal)) > 1e-3 * usual)
                continue;
            double coarse = MaxSize;
            band.Lower(p, ref coarse);
            if (coarse > 1.03 * usual)
                return coarse;
        }
        return size;
    }

    /// <summary>The same field in the coordinates of a frame.</summary>
    public SizeField In(Frame frame)
    {
        SizeSource Source(SizeSource s) =>
            s with
            {
                Shape = new(frame.ToLocal(s.Shape.A), frame.ToLocal(s.Shape.B), frame.ToLocal(s.Shape.C)),
            };
        Layer Local(Layer layer) => new(Array.ConvertAll(layer.Sources, Source), layer.Growth);
        return new SizeField(MaxSize, [.. Layers.Select(Local)])
        {
            Hollows =
            [
                .. Hollows.Select(h => new Hollow(
                    new(frame.ToLocal(h.Plane.Position), frame.DirectionToLocal(h.Plane.Normal)),
                    h.Size,
                    Local(h.Band)
                )),
            ],
        };
    }

    /// <summary>Where the field is <paramref name="Size"/> in the <paramref name="Plane"/>, it is only so within the <paramref name="Band"/>.</summary>
    internal sealed record Hollow(SurfacePoint Plane, double Size, Layer Band);

    /// <summary>Sources that share a growth rate.</summary>
    internal sealed class Layer
    {
        private readonly BoxTree tree;
        private readonly double[] leastSize,
            leastOffset;

        public Layer(SizeSource[] sources, double growth)
        {
            (Sources, Growth) = (sources, growth);
            tree = new BoxTree(Array.ConvertAll(sources, source => source.Shape.Bounds));
            leastSize = tree.LeastUnderNodes(i => sources[i].Size);
            leastOffset = tree.LeastUnderNodes(i => sources[i].Size - growth * sources[i].Reach);
        }

        public SizeSource[] Sources { get; }

        public double Growth { get; }

        public void Lower(Vector3d p, ref double size) => tree.Least(new Search(this, p), ref size);

        private readonly struct Search(Layer layer, Vector3d p) : ILeastSearch
        {
            // Skipping what could gain under 2% prunes most of the tree, and no mesher keeps sizes that closely.
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            public double Bound(int node, in Bounds box) =>
                1.02 * Math.Max(layer.leastSize[node], layer.leastOffset[node] + layer.Growth * Math.Sqrt(box.DistanceSquared(p)));

            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            public double Cost(int item)
            {
                ref readonly SizeSource source = ref layer.Sources[item];
                return source.Size + layer.Growth * Math.Max(0, Math.Sqrt(source.Shape.DistanceSquared(p)) - source.Reach);
            }
        }
    }
}
