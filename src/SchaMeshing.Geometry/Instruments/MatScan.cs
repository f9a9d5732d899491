namespace SchaMeshing.Geometry;

/// <summary>
/// A scan in a MAT v5 file: vertices and faces, matrices of x, y and z as for <c>surf</c>, or a matrix or a list alone.
/// They may be the fields of a structure, as for <c>patch</c>.
/// </summary>
internal sealed class MatScan(Dictionary<string, MatArray> variables, ScanReading reading)
{
    /// <summary>A smaller array is a setting, and no scan.</summary>
    private const int FewestValues = 9;

    /// <summary>What only a workspace of the paper's code holds.</summary>
    public static readonly string[] WorkspaceVariables = ["qm_k", "eigen_table"];

    private static readonly string[] VertexNames = ["v", "vertices", "vertex", "points", "nodes", "p"];

    public static Scan Read(Stream stream, ScanReading reading)
    {
        var variables = MatFile.Read(stream, reading.Path, _ => true, mostValues: 3L * reading.Options.MaxPoints);
        return new MatScan(variables, reading).Read();
    }

    /// <summary>A field of a structure goes by its own name.</summary>
    private static string OwnName(string name) => name[(name.LastIndexOf('.') + 1)..].ToLowerInvariant();

    /// <summary>MATLAB stores columns, which are the rows of the transpose.</summary>
    private static NumberTable AsTable(MatArray array)
    {
        var transpose = new NumberTable(array.Rows, array.Real);
        return array.Rows <= 3 && array.Columns > 3 ? transpose : MatrixScan.Transposed(transpose);
    }

    private static bool IsFaces(MatArray array) =>
        Math.Min(array.Rows, array.Columns) is 3 or 4 && array.Real.All(index => index >= 0 && double.IsInteger(index));

    private Scan Read()
    {
        Variable[] arrays =
        [
            .. variables
                .Where(variable => variable.Value is { Real.Length: >= FewestValues, Imaginary: null })
                .Select((variable, number) => new Variable(number, variable.Key, variable.Value, KindOf(variable.Key, variable.Value))),
        ];
        if (arrays.Length == 0)
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{reading.Path} holds no real array that could be a scan, or none within {Option.MaxPoints}. "
                    + $"Save vertices and faces, or a matrix of heights, as plain variables."
            );
        }

        Variable chosen = Channels.Choose(arrays, reading);
        if (FacesOf(chosen.Array) is { } faces)
            return AsMesh(AsTable(chosen.Array), faces);
        return TableScan.Read(WithAxes(chosen) ?? AsTable(chosen.Array), reading);
    }

    /// <summary>Vertices that have faces come first, then what is named as heights, and then the larger arrays.</summary>
    private ChannelKind KindOf(string name, MatArray array)
    {
        if (FacesOf(array) is not null)
            return VertexNames.Contains(OwnName(name)) || !IsFaces(array) ? ChannelKind.Heights : ChannelKind.NoLengths;
        Meaning? meaning = HeaderWords.Of(OwnName(name));
        if (meaning?.HasAny(Meaning.Z | Meaning.Height) == true)
            return ChannelKind.OtherLengths;
        bool isLargest = array.Real.Length == variables.Values.Max(other => other.Real.Length);
        return isLargest && meaning?.HasAny(Meaning.Lateral) != true ? ChannelKind.Unstated : ChannelKind.NoLengths;
    }

    /// <summary>The array of indices that uses the last of these vertices, counted from 1 or from 0; null if there is none.</summary>
    private MatArray? FacesOf(MatArray vertices)
    {
        if (Math.Min(vertices.Rows, vertices.Columns) != 3)
            return null;
        int count = vertices.Real.Length / 3;
        return variables
            .Values.Where(faces => faces != vertices && IsFaces(faces) && faces.Real.Max() <= count && faces.Real.Max() > count / 2)
            .MaxBy(faces => faces.Real.Length);
    }

    private Scan AsMesh(NumberTable vertices, MatArray faces)
    {
        reading.Options.CheckPoints(reading.Path, vertices.Rows);
        Vector3d[] points = Batches.Map(vertices.Rows, v => new Vector3d(vertices[v, 0], vertices[v, 1], vertices[v, 2]));
        int first = faces.Real.Min() == 0 ? 0 : 1;
        if (!points.All(point => point.IsFinite) || faces.Real.Max() - first >= points.Length)
            throw InputFile.Malformed($"{reading.Path}: a face names a vertex that is missing or is not a finite point.");

        var stored = new NumberTable(faces.Rows, faces.Real);
        NumberTable loops = faces.Columns <= 4 ? MatrixScan.Transposed(stored) : stored;
        var corners = new List<int>();
        foreach (double[] loop in loops.Cells.Chunk(loops.Columns))
            Polygons.Triangulate(points, Array.ConvertAll(loop, index => (int)index - first), corners);
        return MeshScan.Of(TriangleMesh.Own(points, [.. corners]), normals: [], reading);
    }

    /// <summary>A list of x, y and z, if the heights have an x and a y beside them: of their own shape, or along their sides.</summary>
    private NumberTable? WithAxes(Variable heights)
    {
        MatArray z = heights.Array;
        double[]? Axis(string name) =>
            variables.FirstOrDefault(variable => OwnName(variable.Key) == name && variable.Key != heights.Title).Value?.Real;
        if (Axis("x") is not { } x)
            return null;
        if (Axis("y") is not { } y)
            return x.Length == z.Real.Length && Math.Min(z.Rows, z.Columns) == 1
                ? MatrixScan.Transposed(new NumberTable(x.Length, [.. x, .. z.Real]))
                : null;

        bool areSides = x.Length == z.Columns && y.Length == z.Rows;
        if (!areSides && (x.Length != z.Real.Length || y.Length != z.Real.Length))
            return null;
        double[] PointAt(int cell) => [x[areSides ? cell / z.Rows : cell], y[areSides ? cell % z.Rows : cell], z.Real[cell]];
        return new NumberTable(3, [.. Enumerable.Range(0, z.Real.Length).SelectMany(PointAt)]);
    }

    private sealed record Variable(int Number, string Title, MatArray Array, ChannelKind Kind) : Channel(Number, Title, Kind);
}
