namespace SchaMeshing;

/// <summary>Refuses a finished mesh whose edges, heights or elements would not survive the digits of a format.</summary>
internal static class StoredPrecision
{
    /// <summary>Rounding by less than this share of the shortest edge inverts no element that a solver could use.</summary>
    private const double HarmlessShare = 1e-6;

    /// <summary>Enough facets to tell which axes a face's heights go along.</summary>
    private const int NormalSamples = 200;

    /// <exception cref="InputException">A format has too few digits.</exception>
    public static void Check(VolumeMesh mesh, IReadOnlyCollection<CoordinateFormat> formats)
    {
        foreach (MeshFace face in mesh.Faces.Where(face => face.Sq > 0))
            CheckHeights(mesh, face, formats);
        var box = Bounds.Of(mesh.Points);
        double shortest = mesh.Blocks.Min(block => ShortestEdge(mesh.Points, block));

        // Elements that any format holds are held by the mesher's own numbers too.
        bool storesElements = formats.Any(format => format.HoldsElements);
        foreach (CoordinateFormat format in storesElements ? formats : formats.Prepend(CoordinateFormat.Double))
        {
            double step = format.LargestStepIn(box);
            IEnumerable<ElementBlock> blocks = format.HoldsElements ? mesh.Blocks : mesh.Faces.Select(face => face.Facets);
            double safeLength = step / format.ShareOfEdge;
            foreach (ElementBlock block in shortest < safeLength ? blocks : [])
                CheckEdges(mesh, block, format, safeLength);
            if (format.HoldsElements && step > HarmlessShare * shortest && !StaysValid(mesh, format))
                throw new RoundingCheck("the mesh", box, mesh.Unit).Refusal(format, "its flattest element, which would be inverted");
        }
    }

    private static void CheckHeights(VolumeMesh mesh, MeshFace face, IEnumerable<CoordinateFormat> formats)
    {
        Vector3d NormalOf(int facet)
        {
            ReadOnlySpan<int> nodes = face.Facets.Element(facet);
            return new Triangle(mesh.Points[nodes[0]], mesh.Points[nodes[1]], mesh.Points[nodes[2]]).Normal;
        }

        // These normals are those of the rough facets, so they hold the slopes already.
        Vector3d[] normals = Array.ConvertAll(Sampling.Indices(face.FacetCount, NormalSamples), NormalOf);
        Bounds box = face.Facets.BoundsThrough(mesh.Points);
        new RoundingCheck($"the face {face.Name}", box, mesh.Unit).CheckHeights(face.Sq, sdq: 0, normals, formats);
    }

    private static double ShortestEdge(Vector3d[] points, ElementBlock block)
    {
        (int From, int To)[] edges = [.. block.Type.Edges];
        double LeastSquare(int start, int end)
        {
            double least = double.PositiveInfinity;
            for (int element = start; element < end; element++)
            {
                ReadOnlySpan<int> nodes = block.Element(element);
                foreach ((int from, int to) in edges)
                    least = double.MinNative(least, (points[nodes[to]] - points[nodes[from]]).LengthSquared);
            }
            return least;
        }
        return Math.Sqrt(Batches.MapBatches(block.Count, Batches.Light, LeastSquare).Min());
    }

    /// <summary>Judges each edge where it lies, since a mesh may be fine near the origin and coarse far from it.</summary>
    private static void CheckEdges(VolumeMesh mesh, ElementBlock block, CoordinateFormat format, double safeLength)
    {
        (int From, int To)[] edges = [.. block.Type.Edges];
        for (int element = 0; element < block.Count; element++)
        {
            ReadOnlySpan<int> nodes = block.Element(element);
            foreach ((int from, int to) in edges)
            {
                Vector3d start = mesh.Points[nodes[from]];
                Vector3d end = mesh.Points[nodes[to]];
                double length = start.DistanceTo(end);
                if (length < safeLength)
                    new RoundingCheck("the mesh", Bounds.Of([start, end]), mesh.Unit).CheckEdge(length, [format]);
            }
        }
    }

    private static bool StaysValid(VolumeMesh mesh, CoordinateFormat format)
    {
        Vector3d Stored(Vector3d p) => new(format.Stored(p.X), format.Stored(p.Y), format.Stored(p.Z));
        Vector3d[] stored = Batches.Map(mesh.Points.Length, node => Stored(mesh.Points[node]));
        return new ElementMeasures(stored, mesh.Elements).LeastJacobianShare > 0;
    }
}
