namespace SchaMeshing.Geometry;

/// <summary>A closed mesh cut into faces.</summary>
/// <param name="Surface">The triangles with their faces and smooth normals.</param>
/// <param name="Twins">The twin of each half-edge.</param>
/// <param name="IsFeature">For each half-edge, whether it borders a face or is a crease inside one.</param>
/// <param name="Types">The shape of each face.</param>
internal sealed record SplitMesh(Tessellation Surface, int[] Twins, bool[] IsFeature, FaceType[] Types);

/// <summary>Finds the faces of a closed mesh: between sharp edges, and flat areas that run smoothly into fillets.</summary>
internal sealed class FaceSplitter
{
    private const double Degree = Math.PI / 180;

    /// <summary>Facets that bend more than this meet at an edge. A circle of 12 facets is round, and one of 10 a polygon.</summary>
    public const double SharpAngle = 35 * Degree;

    /// <summary>A bend above this is an edge where it runs on as a line, as around a 30° chamfer.</summary>
    private const double ChamferAngle = 25 * Degree;

    /// <summary>Below this, a short crease or a speck of a face is taken for a scanner's noise.</summary>
    private const double NoiseAngle = 70 * Degree;

    private readonly TriangleMesh mesh;
    private readonly Triangle[] facets;
    private readonly int[] twins;
    private readonly double[] bends;
    private readonly double rounding,
        diagonal;

    private FaceSplitter(TriangleMesh mesh)
    {
        (this.mesh, facets, twins) = (mesh, mesh.Triangles(), new HalfEdges(mesh).Twins());
        bends = Batches.Map(twins.Length, h => facets[h / 3].AreaVector.AngleTo(facets[twins[h] / 3].AreaVector));
        (rounding, diagonal) = (10 * Slivers.Rounding(mesh.Bounds), mesh.Bounds.Diagonal);
    }

    public static SplitMesh Split(TriangleMesh mesh) => new FaceSplitter(mesh).Run();

    private SplitMesh Run()
    {
        bool[] sharp = SharpEdges();
        int[] planeOf = Planes(sharp);
        bool Smooth(int h) => !sharp[h] && planeOf[h / 3] == planeOf[twins[h] / 3];
        int[] faceOf = AbsorbSpecks(HalfEdges.Pieces(twins, out int count, Smooth), ref count);
        bool[] feature = [.. sharp.Select((flag, h) => flag || faceOf[h / 3] != faceOf[twins[h] / 3])];
        ForgetNoiseCreases(feature, faceOf);
        var faces = new Groups(faceOf, count);
        FaceType[] types = Batches.Map(count, face => FaceShape.Of(Compact(faces[face]), rounding), 16);
        return new SplitMesh(new Tessellation(mesh, faceOf, SmoothNormals(feature, faceOf, faces, types)), twins, feature, types);
    }

    /// <summary>Like <see cref="TriangleMesh.Part(IEnumerable{int})"/> but at a cost that follows the part alone.</summary>
    private TriangleMesh Compact(ArraySegment<int> triangles) =>
        TriangleMesh.Own(
            [.. triangles.SelectMany(t => new[] { facets[t].A, facets[t].B, facets[t].C })],
            [.. Enumerable.Range(0, 3 * triangles.Count)]
        );

    private Vector3d Along(int h) => mesh.Points[mesh.Corners[twins[h]]] - mesh.Points[mesh.Corners[h]];

    private bool[] SharpEdges()
    {
        int[] lineOf = Chains(
            h => bends[h] > ChamferAngle,
            (a, b) => Along(a).AngleTo(-Along(b)) < SharpAngle && Math.Abs(bends[a] - bends[b]) < 2 * Degree,
            out Groups lines
        );
        return [.. bends.Select((bend, h) => bend > SharpAngle || bend > ChamferAngle && lines[lineOf[h]].Count >= 2 * 8)];
    }

    /// <summary>Joins the chosen half-edges with their twins, and with those that leave the same vertex and <paramref name="continues"/> them.</summary>
    private int[] Chains(Func<int, bool> chosen, Func<int, int, bool> continues, out Groups chains)
    {
        var leaving = new Groups([.. mesh.Corners.Select((v, h) => chosen(h) ? v : -1)], mesh.Points.Length);
        var sets = new DisjointSets(twins.Length);
        for (int v = 0; v < leaving.Count; v++)
        {
            foreach (int a in leaving[v])
            {
                sets.Join(a, twins[a]);
                foreach (int b in leaving[v].Take(16).Where(b => b < a && continues(a, b)))
                    sets.Join(a, b);
            }
        }
        int[] chainOf = sets.Labels(out int count);
        chains = new Groups(chainOf, count);
        return chainOf;
    }

    /// <summary>
    /// For each triangle, its plane or −1. A flat cluster is a plane if it is far wider than the facets that it runs
    /// smoothly into, which tells it from one strip of a cylinder.
    /// </summary>
    private int[] Planes(bool[] sharp)
    {
        int[] clusterOf = FlatClusters(sharp, out int count);
        var (area, perimeter, size) = (new double[count], new double[count], new int[count]);
        for (int h = 0; h < twins.Length; h++)
        {
            int cluster = clusterOf[h / 3];
            if (h % 3 == 0)
                (area[cluster], size[cluster]) = (area[cluster] + facets[h / 3].Area, size[cluster] + 1);
            if (cluster != clusterOf[twins[h] / 3])
                perimeter[cluster] += Along(h).Length;
        }
        const int none = -1,
            several = -2;
        int[] peer = [.. Enumerable.Repeat(none, count)];
        for (int h = 0; h < twins.Length; h++)
        {
            int own = clusterOf[h / 3],
                other = clusterOf[twins[h] / 3];
            if (!sharp[h] && own != other && 3 * area[other] / perimeter[other] > area[own] / perimeter[own])
                peer[own] = peer[own] == none || peer[own] == other ? other : several;
        }
        double least = 1e-3 * area.Sum();
        bool IsPlane(int c) => size[c] >= 2 && area[c] >= least && (peer[c] == none || peer[c] >= 0 && peer[peer[c]] == c);
        return Array.ConvertAll(clusterOf, cluster => IsPlane(cluster) ? cluster : -1);
    }

    private int[] FlatClusters(bool[] sharp, out int count)
    {
        int[] clusterOf = [.. Enumerable.Repeat(-1, facets.Length)];
        var front = new Queue<int>();
        count = 0;
        foreach (int seed in Enumerable.Range(0, facets.Length).OrderByDescending(t => facets[t].Width))
        {
            if (clusterOf[seed] >= 0)
                continue;
            Vector3d origin = facets[seed].Centroid,
                sum = facets[seed].AreaVector;
            clusterOf[seed] = count;
            front.Enqueue(seed);
            while (front.TryDequeue(out int t))
            {
                for (int h = 3 * t; h < 3 * t + 3; h++)
                {
                    int next = twins[h] / 3;
                    if (sharp[h] || clusterOf[next] >= 0)
                        continue;
                    Vector3d apex = mesh.Points[mesh.Corners[HalfEdges.Previous(twins[h])]],
                        normal = sum.Unit();
                    double allowed = 0.1 * Degree + 0.2 * rounding / facets[next].Width;
                    if (Math.Abs((apex - origin).Dot(normal)) > rounding || facets[next].AreaVector.AngleTo(normal) > allowed)
                        continue;
                    (clusterOf[next], sum) = (count, sum + facets[next].AreaVector);
                    front.Enqueue(next);
                }
            }
            count++;
        }
        return clusterOf;
    }

    /// <summary>Gives faces of a few facets to a curved neighbour of thousands, as on a scan.</summary>
    private int[] AbsorbSpecks(int[] faceOf, ref int count)
    {
        var faces = new Groups(faceOf, count);
        var curved = new int[count];
        for (int h = 0; h < twins.Length; h++)
            if (bends[h] > Degree && faceOf[h / 3] == faceOf[twins[h] / 3])
                curved[faceOf[h / 3]]++;
        var merged = new DisjointSets(count);
        for (int face = 0; face < count; face++)
        {
            if (faces[face].Count > 8 || faces[face].Sum(t => facets[t].Area) > 1e-3 * diagonal * diagonal)
                continue;
            int border = faces[face]
                .SelectMany(t => Enumerable.Range(3 * t, 3))
                .Where(h => curved[faceOf[twins[h] / 3]] > 3000 && bends[h] < NoiseAngle)
                .OrderBy(h => bends[h])
                .FirstOrDefault(-1);
            if (border >= 0)
                merged.Join(face, faceOf[twins[border] / 3]);
        }
        int[] labels = merged.Labels(out count);
        return Array.ConvertAll(faceOf, face => labels[face]);
    }

    private void ForgetNoiseCreases(bool[] feature, int[] faceOf)
    {
        Chains(
            h => feature[h] && faceOf[h / 3] == faceOf[twins[h] / 3],
            (a, b) => Along(a).AngleTo(-Along(b)) < SharpAngle,
            out Groups creases
        );
        for (int c = 0; c < creases.Count; c++)
        {
            ArraySegment<int> crease = creases[c];
            if (crease.Count < 2 || crease.Sum(h => Along(h).Length) / 2 > 0.05 * diagonal || crease.Any(h => bends[h] > NoiseAngle))
                continue;
            foreach (int h in crease)
                feature[h] = false;
        }
    }

    /// <summary>The angle-weighted mean of the facets around each corner, up to the nearest features.</summary>
    private Vector3d[] SmoothNormals(bool[] feature, int[] faceOf, Groups faces, FaceType[] types)
    {
        var wedges = new DisjointSets(twins.Length);
        for (int h = 0; h < twins.Length; h++)
            if (!feature[h])
                wedges.Join(h, HalfEdges.Next(twins[h]));
        int[] wedgeOf = wedges.Labels(out int count);
        var sums = new Vector3d[count];
        for (int h = 0; h < twins.Length; h++)
            sums[wedgeOf[h]] += facets[h / 3].Angle(h % 3) * facets[h / 3].Normal;
        Vector3d[] flat = Batches.Map(faces.Count, face =>
            faces[face].Aggregate(default(Vector3d), (sum, t) => sum + facets[t].AreaVector)
        );
        return Batches.Map(twins.Length, h => (types[faceOf[h / 3]] == FaceType.Plane ? flat[faceOf[h / 3]] : sums[wedgeOf[h]]).Unit());
    }
}
