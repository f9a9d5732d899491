using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Imports the workspaces that the paper's MATLAB code saves: complex coefficients of x, y and z in its own normalisation.</summary>
internal sealed class Workspace
{
    private readonly string path;
    private readonly Dictionary<string, MatArray> variables;
    private readonly List<Diagnostic> diagnostics = [];

    private Workspace(string path) => (this.path, variables) = (path, MatFile.Read(path, ["qm_k", "theta_c", "eigen_table", "thetas"]));

    public static Coefficients Import(string path, Basis? basis, LengthUnit? unit) => new Workspace(path).Import(basis, unit);

    private Coefficients Import(Basis? asked, LengthUnit? unit)
    {
        MatArray q = CheckedCoefficients();
        int top = Modes.IndexOf(q.Rows - 1);
        Basis kind = Kind(asked);
        double halfAngle = kind == Basis.Cap ? HalfAngle() : 90;
        int[][] indices =
            kind == Basis.Cap
                ? TrueIndices(double.DegreesToRadians(halfAngle), top)
                : [.. Enumerable.Range(0, top + 1).Select(m => Enumerable.Range(m, top + 1 - m).ToArray())];
        var basis = HarmonicBasis.Of(kind, halfAngle, indices.Max(order => order.Max()));

        var modes = new Vector3d[Modes.Count(basis.MaxIndex)];
        Vector3d Row(double[]? part, int row) => part is null ? default : new(part[row], part[q.Rows + row], part[2 * q.Rows + row]);
        for (int m = 0; m <= top; m++)
        {
            for (int k = m; k <= top; k++)
            {
                int index = indices[m][k - m],
                    plus = Modes.Entry(k, m),
                    minus = Modes.Entry(k, -m);
                double scale = basis.PaperScale(index, m) / (m == 0 ? 2 : Math.Sqrt(2)),
                    phase = m % 2 == 0 ? 1 : -1;
                modes[Modes.Entry(index, m)] += scale * (Row(q.Real, plus) + phase * Row(q.Real, minus));

                // Row +m goes with exp(imφ) on a cap, and with exp(−imφ) in the other two bases.
                if (m > 0)
                    modes[Modes.Entry(index, -m)] +=
                        (kind == Basis.Cap ? -scale : scale) * (Row(q.Imaginary, plus) - phase * Row(q.Imaginary, minus));
            }
        }
        return InOwnFrame(basis, halfAngle, modes, unit, top);
    }

    /// <summary>Expresses the modes in the plane that the first index spans, with x along φ = 0.</summary>
    private Coefficients InOwnFrame(HarmonicBasis basis, double halfAngle, Vector3d[] modes, LengthUnit? unit, int top)
    {
        Vector3d cosine = modes[Modes.Entry(1, 1)],
            normal = cosine.Cross(modes[Modes.Entry(1, -1)]).Unit();
        if (normal == default)
            throw Fault("its first-degree coefficients span no plane, so it describes no patch.");
        bool mirrored = normal.Dot(basis.Kind == Basis.Sphere ? modes[Modes.Entry(1, 0)] : Vector3d.UnitZ) < 0;
        if (mirrored)
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, "The workspace's map is mirrored, so φ was turned into −φ."));
        Frame frame = Frame.Along(modes[0], mirrored ? -normal : normal, cosine);
        Vector3d[] local =
        [
            .. modes.Select(
                (mode, entry) => entry == 0 ? default : (mirrored && Modes.OrderOf(entry) < 0 ? -1 : 1) * frame.DirectionToLocal(mode)
            ),
        ];
        double[] Channel(int axis) => Array.ConvertAll(local, mode => mode[axis]);
        return new Coefficients(basis.Kind, halfAngle, Fdec.Of(basis, local).Radius, unit, Channel(2))
        {
            InPlane = (Channel(0), Channel(1)),
            Frame = frame,
            Diagnostics = diagnostics,
            FilledIndex = top < basis.MaxIndex ? top : null,
            Path = path,
            Extras = new JsonObject
            {
                ["source"] = new JsonObject
                {
                    ["kind"] = "workspace",
                    ["file"] = Path.GetFileName(path),
                    ["mirrored"] = mirrored,
                },
            },
        };
    }

    private MatArray CheckedCoefficients()
    {
        if (!variables.TryGetValue("qm_k", out MatArray? q))
        {
            throw Fault(
                variables.ContainsKey("eigen_table")
                    ? "it is only a table of eigenvalues, which SchaMeshing computes itself. Give the workspace saved after an analysis, which has qm_k."
                    : "it has no variable qm_k. Give the workspace that the paper's code saves after an analysis."
            );
        }
        if (q.IsCell)
            throw Fault(
                "its qm_k is a cell array, as disc harmonics are saved. That is another basis: run \"scha analyze\" on the scan instead."
            );
        int top = Modes.IndexOf(Math.Max(q.Rows - 1, 0));
        if (q.Columns != 3 || q.Rows != Modes.Count(top) || top is < 1 or > Modes.MaxIndex)
            throw Fault(
                Phrase.Of($"qm_k must have (K+1)² rows, for K from 1 to {Modes.MaxIndex}, and 3 columns, but is {q.Rows} by {q.Columns}.")
            );
        return q.Real.Concat(q.Imaginary ?? []).All(v => Math.Abs(v) < 1e30) ? q : throw Fault("qm_k holds values that are not finite.");
    }

    private Basis Kind(Basis? asked)
    {
        bool isCap = variables.ContainsKey("eigen_table");
        if (asked is { } stated && isCap != (stated == Basis.Cap))
            throw Fault(
                $"--basis {stated.Name()} does not fit it, since it has {(isCap ? "the" : "no")} eigen_table that a cap workspace has."
            );
        if (isCap || asked is not null)
            return asked ?? Basis.Cap;
        if (variables.GetValueOrDefault("thetas") is not { Real.Length: > 10 } thetas)
            throw Fault(
                "it does not show whether it holds a sphere or a hemisphere. Convert it with --basis sphere or --basis hemisphere."
            );
        Basis kind = thetas.Real.Max() > 1.01 * Math.PI / 2 ? Basis.Sphere : Basis.Hemisphere;
        diagnostics.Add(
            Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"Read as a {kind.Name()}, from how far its thetas reach; {Option.Basis} overrides that."
            )
        );
        return kind;
    }

    private double HalfAngle()
    {
        if (variables.GetValueOrDefault("theta_c") is not { Real: [var radians] })
            throw Fault("it has an eigen_table but no theta_c.");
        double degrees = Math.Round(double.RadiansToDegrees(radians), 12);
        Require.Between(degrees, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, $"{path}: theta_c, in degrees,");
        return degrees;
    }

    /// <summary>The authors' root search skips some roots. Each degree of their table is still a true one, of a higher index.</summary>
    private int[][] TrueIndices(double halfAngle, int top)
    {
        MatArray table = variables["eigen_table"];
        if (Math.Min(table.Rows, table.Columns) <= top)
            throw Fault(Phrase.Of($"its eigen_table does not reach index {top}, as qm_k does."));
        int[][] indices = Batches.Map(
            top + 1,
            m =>
            {
                double[] degrees =
                [
                    .. new CapEigenproblem(halfAngle, m)
                        .Eigenvalues(Math.Min(2 * top + 20, Modes.MaxIndex) + 1 - m)
                        .Select(CapEigenproblem.Degree),
                ];
                return Enumerable
                    .Range(m, top + 1 - m)
                    .Select(k =>
                    {
                        double stated = table.Real[m * table.Rows + k];
                        int n = Enumerable.Range(0, degrees.Length).MinBy(i => Math.Abs(degrees[i] - stated));
                        return Math.Abs(degrees[n] - stated) * halfAngle < 0.01
                            ? m + n
                            : throw Fault(
                                Phrase.Of(
                                    $"its eigen_table gives the degree {stated:G8} for k = {k}, m = {m}, which no mode that is level at the rim of this cap has. "
                                        + $"Only the even basis, with the table for its own theta_c, can be imported."
                                )
                            );
                    })
                    .ToArray();
            },
            4
        );
        int moved = indices.Select((order, m) => order.Where((k, n) => k != m + n).Count()).Sum();
        if (moved > 0)
        {
            diagnostics.Add(
                Diagnostic.Note(
                    DiagnosticCode.Converted,
                    $"{moved} entries of the workspace's eigen_table lie on later roots. Their coefficients were moved to the "
                        + $"indices that they really have, up to {indices.Max(order => order.Max())}."
                )
            );
        }
        return indices;
    }

    private InputException Fault(string cause) => new($"{path}: {cause}");
}
