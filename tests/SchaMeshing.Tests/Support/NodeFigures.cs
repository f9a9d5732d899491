namespace SchaMeshing.Tests;

/// <summary>The roughness of a face, from its nodes alone. It knows nothing of the exact surface.</summary>
/// <param name="Mean">The mean height.</param>
/// <param name="Sa">The mean distance from it.</param>
/// <param name="Sq">The RMS distance from it.</param>
/// <param name="Skewness">Ssk.</param>
/// <param name="Kurtosis">Sku.</param>
/// <param name="Xx">The mean square slope along x.</param>
/// <param name="Yy">The same along y.</param>
/// <param name="Xy">The mean product of the two.</param>
internal sealed record NodeFigures(double Mean, double Sa, double Sq, double Skewness, double Kurtosis, double Xx, double Yy, double Xy)
{
    public double Sdq => Math.Sqrt(Xx + Yy);

    public double Anisotropy => Math.Sqrt(Yy / Xx);

    /// <summary>Across the lay over along it.</summary>
    public double SlopeRatio => Math.Sqrt((Xx + Yy + double.Hypot(Xx - Yy, 2 * Xy)) / (Xx + Yy - double.Hypot(Xx - Yy, 2 * Xy)));

    /// <summary>Over the facets between the nodes, by area. Flat ones lean along a groove that they lie askew to, so use curved ones for a lay.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="unroll">Gives a node's two lengths along the smooth face, and its height.</param>
    /// <param name="counts">Picks facets by their unrolled centroid.</param>
    /// <param name="face">The face's name.</param>
    public static NodeFigures Of(
        VolumeMesh mesh,
        Func<Vector3d, Vector3d> unroll,
        Func<Vector3d, bool>? counts = null,
        string face = "rough"
    )
    {
        IEnumerable<Piece> PiecesOf(int[] nodes)
        {
            Vector3d[] places = Array.ConvertAll(nodes, node => unroll(mesh.Nodes[node]));
            var facet = CurvedFacet.Of(places, [.. Enumerable.Range(0, nodes.Length)]);

            // A facet that crosses the cut of an unrolled ring has become long.
            bool isWhole = places.All(place =>
                place.DistanceTo(places[0]) < 3 * CurvedFacet.Of([.. nodes.Select(node => mesh.Nodes[node])], [0, 1, 2]).Flat.LongestEdge
            );
            if (!isWhole || counts?.Invoke(facet.Flat.Centroid) == false)
                return [];
            return CurvedFacet.Rule.Select(point => new Piece(facet.At(point.At).Z, point.Weight * facet.AreaVector(point.At)));
        }
        return Of([.. mesh.Face(face).Facets.Connectivity.Chunk(3 * mesh.Order).SelectMany(PiecesOf)]);
    }

    /// <summary>Of a function, on a grid over a rectangle from (0, 0).</summary>
    public static NodeFigures Of(Func<double, double, double> height, double width, double length, double step)
    {
        int columns = (int)(width / step);
        double[] heights = Batches.Map(columns * (int)(length / step), i => height(i % columns * step, i / columns * step));
        Piece PieceAt(int i) =>
            new(heights[i], new(heights[i - 1] - heights[i + 1], heights[i - columns] - heights[i + columns], 2 * step));
        return Of([.. Enumerable.Range(columns, heights.Length - 2 * columns).Where(i => (i + 1) % columns > 1).Select(PieceAt)]);
    }

    /// <summary>For a cylinder about z: the length round it, z, and the height.</summary>
    public static Func<Vector3d, Vector3d> Cylinder(double radius) =>
        p => new(radius * Math.Atan2(p.Y, p.X), p.Z, double.Hypot(p.X, p.Y) - radius);

    public static double Correlation(IEnumerable<(double A, double B)> pairs)
    {
        (double A, double B)[] all = [.. pairs];
        return MathNet.Numerics.Statistics.Correlation.Pearson(all.Select(pair => pair.A), all.Select(pair => pair.B));
    }

    private static NodeFigures Of(Piece[] pieces)
    {
        double total = pieces.Sum(piece => Math.Abs(piece.AreaVector.Z));
        double Over(Func<Piece, double> term) => pieces.Sum(piece => Math.Abs(piece.AreaVector.Z) * term(piece)) / total;
        double AtNodes(Func<double, double> term) => Over(piece => term(piece.Height));
        double Slopes(int first, int second) =>
            Over(piece => piece.AreaVector[first] * piece.AreaVector[second] / Math.Pow(piece.AreaVector.Z, 2));

        double mean = AtNodes(z => z);
        double sq = Math.Sqrt(AtNodes(z => Math.Pow(z - mean, 2)));
        double Moment(int order) => AtNodes(z => Math.Pow((z - mean) / sq, order));
        return new NodeFigures(mean, AtNodes(z => Math.Abs(z - mean)), sq, Moment(3), Moment(4), Slopes(0, 0), Slopes(1, 1), Slopes(0, 1));
    }

    private readonly record struct Piece(double Height, Vector3d AreaVector);
}
