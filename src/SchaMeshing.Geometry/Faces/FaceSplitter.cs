namespace SchaMeshing.Geometry;

/// <summary>Finds the faces of a closed mesh: between sharp edges, and flat areas that run smoothly into fillets.</summary>
internal sealed class FaceSplitter
{
    private const double Degree = Math.PI / 180;

    /// <summary>Facets that bend more than this meet at an edge. A circle of 12 facets is round, and one of 10 a polygon.</summary>
    public const double SharpAngle = 35 * Degree;

    /// <summary>A bend above this is an edge where it runs on as a line, as around a 30° chamfer.</summary>
    private const double ChamferAngle = 25 * Degree;

    /// <summary>Such a line has at least this many edges.</summary>
    private const int ChamferEdges = 8;

    /// <summary>From one of them to the next, the bend changes by less than this.</summary>
    private const double ChamferEvenness = 2 * Degree;

    /// <summary>No more than this many half-edges at a vertex are tried as continuations, which bounds the work at the hub of a fan.</summary>
    private const int MaxContinuations = 16;

    /// <summary>Below this, a short crease or a speck of a face is taken for a scanner's noise.</summary>
    private const double NoiseAngle = 70 * Degree;

    /// <summary>A crease is short up to this share of the diagonal.</summary>
    private const double ShortCrease = 0.05;

    // A speck has no more facets than this, and no more area than this share of the squared diagonal.
    private const int SpeckFacets = 8;
    private const double SpeckArea = 1e-3;

    /// <summary>A face with more inner half-edges than this that bend by over a degree is taken for a scan.</summary>
    private const int ScanBends = 3000;

    /// <summary>How far a vertex may lie off its face, in multiples of <see cref="Slivers.Rounding"/>.</summary>
    private const double Roundings = 10;

    /// <summary>Fitting a shape is slow, so few faces make a batch.</summary>
    private const int FaceBatch = 16;

    private readonly TriangleMesh mesh;
    private readonly Triangle[] facets;
    private readonly int[] twins;

    /// <summary>The angle between the two facets of each half-edge.</summary>
    private readonly double[] bends;
    private readonly double rounding;
    private readonly double diagonal;

    private FaceSplitter(TriangleMesh mesh)
    {
        this.mesh = mesh;
        facets = mesh.Triangles();
        twins = new HalfEdges(mesh).Twins();
        bends = Batches.Map(twins.Length, h => facets[h / 3].AreaVector.AngleTo(facets[twins[h] / 3].AreaVector));
        Bounds bounds = mesh.Bounds;
        rounding = Roundings * Slivers.Rounding(bounds);
        diagonal = bounds.Diagonal;
    }

    public static SplitMesh Split(TriangleMesh mesh) => new FaceSplitter(mesh).Run();

    private SplitMesh Run()
    {
        // Cut along sharp edges and around planes.
        bool[] sharp = SharpEdges();
        int[] planeOf = new FlatAreas(mesh, facets, twins, sharp, rounding).Planes();
        int[] pieceOf = HalfEdges.Pieces(twins, out int pieceCount, h => !sharp[h] && !Separates(h, planeOf));

        // Take back what a scanner's noise has cut.
        int[] faceOf = AbsorbSpecks(pieceOf, pieceCount, out int faceCount);
        bool[] isFeature = [.. sharp.Select((isSharp, h) => isSharp || Separates(h, faceOf))];
        ForgetNoiseCreases(isFeature, faceOf);

        // Describe each face.
        var faces = new Groups(faceOf, faceCount);
        FaceType[] types = Batches.Map(faceCount, face => FaceShape.Of(Soup(faces[face]), rounding), FaceBatch);
        Vector3d[] normals = SmoothNormals(isFeature, faceOf, faces, types);
        return new SplitMesh(new Tessellation(mesh, faceOf, normals), twins, isFeature, types);
    }

    /// <summary>Whether the triangles on the two sides of a half-edge have different labels.</summary>
    private bool Separates(int h, int[] labelOf) => labelOf[h / 3] != labelOf[twins[h] / 3];

    /// <summary>Like <see cref="TriangleMesh.Part(IEnumerable{int})"/>, but with no vertex shared and at a cost that follows the part alone.</summary>
    private TriangleMesh Soup(ArraySegment<int> triangles)
    {
        Vector3d[] points = [.. triangles.SelectMany(t => new[] { facets[t].A, facets[t].B, facets[t].C })];
        return TriangleMesh.Own(points, [.. Enumerable.Range(0, points.Length)]);
    }

    private Vector3d Along(int h) => mesh.Points[mesh.Corners[twins[h]]] - mesh.Points[mesh.Corners[h]];

    /// <summary>Whether two half-edges that leave one vertex make a line without a sharp turn.</summary>
    private bool RunsOn(int a, int b) => Along(a).AngleTo(-Along(b)) < SharpAngle;

    private bool[] SharpEdges()
    {
        bool MayBeChamfer(int h) => bends[h] > ChamferAngle;
        bool Continues(int a, int b) => RunsOn(a, b) && Math.Abs(bends[a] - bends[b]) < ChamferEvenness;
        (int[] lineOf, Groups lines) = Chains(MayBeChamfer, Continues);

        bool IsChamfer(int h) => MayBeChamfer(h) && lines[lineOf[h]].Count >= 2 * ChamferEdges;
        return [.. bends.Select((bend, h) => bend > SharpAngle || IsChamfer(h))];
    }

    /// <summary>
    /// Joins the chosen half-edges with their twins, and with those that leave the same vertex and <paramref name="continues"/>
    /// them. Every other half-edge is a chain by itself.
    /// </summary>
    private (int[] ChainOf, Groups Chains) Chains(Func<int, bool> chosen, Func<int, int, bool> continues)
    {
        int[] chosenStarts = [.. mesh.Corners.Select((v, h) => chosen(h) ? v : -1)];
        var leaving = new Groups(chosenStarts, mesh.Points.Length);
        var sets = new DisjointSets(twins.Length);
        for (int v = 0; v < leaving.Count; v++)
        {
            Watch.Advance(v, leaving.Count);
            foreach (int a in leaving[v])
            {
                sets.Join(a, twins[a]);
                foreach (int b in leaving[v].Take(MaxContinuations))
                    if (b < a && continues(a, b))
                        sets.Join(a, b);
            }
        }
        int[] chainOf = sets.Labels(out int count);
        return (chainOf, new Groups(chainOf, count));
    }

    /// <summary>Gives pieces of a few facets to a curved neighbour of thousands, as on a scan. Returns the face of each triangle.</summary>
    private int[] AbsorbSpecks(int[] pieceOf, int pieceCount, out int faceCount)
    {
        var bendCounts = new int[pieceCount];
        for (int h = 0; h < twins.Length; h++)
            if (bends[h] > Degree && !Separates(h, pieceOf))
                bendCounts[pieceOf[h / 3]]++;
        bool LeadsToScan(int h) => bendCounts[pieceOf[twins[h] / 3]] > ScanBends && bends[h] < NoiseAngle;

        // Each speck crosses its gentlest border with a scan.
        var pieces = new Groups(pieceOf, pieceCount);
        var merged = new DisjointSets(pieceCount);
        for (int piece = 0; piece < pieceCount; piece++)
        {
            ArraySegment<int> triangles = pieces[piece];
            if (triangles.Count > SpeckFacets || triangles.Sum(t => facets[t].Area) > SpeckArea * diagonal * diagonal)
                continue;
            IEnumerable<int> borders = triangles.SelectMany(HalfEdges.Sides).Where(LeadsToScan);
            int gentlest = borders.OrderBy(h => bends[h]).FirstOrDefault(-1);
            if (gentlest >= 0)
                merged.Join(piece, pieceOf[twins[gentlest] / 3]);
        }
        int[] faceOfPiece = merged.Labels(out faceCount);
        return Array.ConvertAll(pieceOf, piece => faceOfPiece[piece]);
    }

    /// <summary>Unmarks the creases inside a face that are short and shallow.</summary>
    private void ForgetNoiseCreases(bool[] isFeature, int[] faceOf)
    {
        Groups creases = Chains(h => isFeature[h] && !Separates(h, faceOf), RunsOn).Chains;
        for (int i = 0; i < creases.Count; i++)
        {
            // A crease holds both half-edges of each of its edges.
            ArraySegment<int> crease = creases[i];
            if (crease.Count < 2)
                continue;
            double length = crease.Sum(h => Along(h).Length) / 2;
            if (length > ShortCrease * diagonal || crease.Any(h => bends[h] > NoiseAngle))
                continue;
            foreach (int h in crease)
                isFeature[h] = false;
        }
    }

    /// <summary>The angle-weighted mean of the facets around each corner, up to the nearest features. A plane has one normal.</summary>
    private Vector3d[] SmoothNormals(bool[] isFeature, int[] faceOf, Groups faces, FaceType[] types)
    {
        // The corners at a vertex with no feature between them make a wedge.
        var wedges = new DisjointSets(twins.Length);
        for (int h = 0; h < twins.Length; h++)
            if (!isFeature[h])
                wedges.Join(h, HalfEdges.Next(twins[h]));
        int[] wedgeOf = wedges.Labels(out int count);

        var wedgeSums = new Vector3d[count];
        for (int h = 0; h < twins.Length; h++)
            wedgeSums[wedgeOf[h]] += facets[h / 3].Angle(h % 3) * facets[h / 3].Normal;
        Vector3d SumOver(int face) => faces[face].Aggregate(default(Vector3d), (sum, t) => sum + facets[t].AreaVector);
        Vector3d[] faceSums = Batches.Map(faces.Count, SumOver);

        Vector3d NormalAt(int h)
        {
            int face = faceOf[h / 3];
            Vector3d sum = types[face] == FaceType.Plane ? faceSums[face] : wedgeSums[wedgeOf[h]];
            return sum.Unit();
        }

        return Batches.Map(twins.Length, NormalAt);
    }
}
