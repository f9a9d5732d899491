using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Imports the workspaces that the paper's MATLAB code saves: complex coefficients of x, y and z in its own normalisation.
/// </summary>
internal sealed class Workspace
{
    /// <summary>A coefficient of this size or more counts as not finite.</summary>
    private const double MostCoefficient = 1e30;

    /// <summary>This many thetas or fewer do not show how far the domain reaches.</summary>
    private const int TooFewThetas = 10;

    /// <summary>Thetas that pass the equator by more than this factor are a sphere's.</summary>
    private const double EquatorMargin = 1.01;

    /// <summary>The decimals that a half-angle keeps in degrees, which drops the rounding of its conversion from radians.</summary>
    private const int DegreeDecimals = 12;

    /// <summary>How far a stated degree may miss a true one, times the half-angle. By that measure, roots are about π apart.</summary>
    private const double DegreeTolerance = 0.01;

    /// <summary>Orders that one thread solves at a time.</summary>
    private const int OrdersPerBatch = 4;

    private readonly string path;
    private readonly Dictionary<string, MatArray> variables;
    private readonly List<Diagnostic> diagnostics = [];

    private Workspace(string path)
    {
        this.path = path;
        variables = MatFile.Read(path, ["qm_k", "theta_c", "eigen_table", "thetas"]);
    }

    public static Coefficients Import(string path, Basis? basis, LengthUnit? unit) => new Workspace(path).Import(basis, unit);

    /// <summary>For each order, the indices up to <paramref name="statedMaxIndex"/>.</summary>
    private static int[][] StatedIndices(int statedMaxIndex) =>
        [.. Enumerable.Range(0, statedMaxIndex + 1).Select(m => Enumerable.Range(m, statedMaxIndex + 1 - m).ToArray())];

    /// <summary>
    /// Our real coefficients of x, y and z from the complex ones. <paramref name="indices"/> is as from
    /// <see cref="TrueIndices"/>.
    /// </summary>
    private static Vector3d[] RealModes(MatArray stated, HarmonicBasis basis, int[][] indices)
    {
        Vector3d Row(double[]? part, int row) =>
            part is null ? default : new(part[row], part[stated.Rows + row], part[2 * stated.Rows + row]);

        var modes = new Vector3d[Modes.Count(basis.MaxIndex)];
        for (int m = 0; m < indices.Length; m++)
        {
            double phase = m % 2 == 0 ? 1 : -1;
            for (int k = m; k < indices.Length; k++)
            {
                // The rows of +m and −m together give a cosine mode and a sine mode.
                int index = indices[m][k - m];
                int plus = Modes.Entry(k, m);
                int minus = Modes.Entry(k, -m);
                double scale = basis.PaperScale(index, m) / (m == 0 ? 2 : Math.Sqrt(2));
                modes[Modes.Entry(index, m)] += scale * (Row(stated.Real, plus) + phase * Row(stated.Real, minus));
                if (m == 0)
                    continue;

                // Row +m goes with exp(imφ) on a cap, and with exp(−imφ) in the other two bases.
                double sineScale = basis.Kind == Basis.Cap ? -scale : scale;
                modes[Modes.Entry(index, -m)] += sineScale * (Row(stated.Imaginary, plus) - phase * Row(stated.Imaginary, minus));
            }
        }
        return modes;
    }

    private Coefficients Import(Basis? asked, LengthUnit? unit)
    {
        // Find the basis that the workspace's rows belong to.
        MatArray stated = CheckedCoefficients();
        int statedMaxIndex = Modes.IndexOf(stated.Rows - 1);
        Basis kind = Kind(asked);
        double halfAngle = kind == Basis.Cap ? HalfAngleDegrees() : 90;
        int[][] indices =
            kind == Basis.Cap ? TrueIndices(double.DegreesToRadians(halfAngle), statedMaxIndex) : StatedIndices(statedMaxIndex);
        var basis = HarmonicBasis.Of(kind, halfAngle, indices.Max(order => order.Max()));

        // Express its modes in their own frame. Mode 0 is the frame's origin, and mirroring φ flips the sine modes.
        Vector3d[] modes = RealModes(stated, basis, indices);
        (Frame frame, bool isMirrored) = OwnFrame(kind, modes);
        var local = new Vector3d[modes.Length];
        for (int entry = 1; entry < modes.Length; entry++)
        {
            int sign = isMirrored && Modes.OrderOf(entry) < 0 ? -1 : 1;
            local[entry] = sign * frame.DirectionToLocal(modes[entry]);
        }
        if (isMirrored)
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, "The workspace's map is mirrored, so φ was turned into −φ."));

        double[] Channel(int axis) => Array.ConvertAll(local, mode => mode[axis]);
        return new Coefficients(kind, halfAngle, Fdec.Of(basis, local).Radius, unit, Channel(2))
        {
            InPlane = (Channel(0), Channel(1)),
            Frame = frame,
            Diagnostics = diagnostics,
            FilledIndex = statedMaxIndex < basis.MaxIndex ? statedMaxIndex : null,
            Path = path,
            Extras = Describe(isMirrored),
        };
    }

    /// <summary>The plane that the first index spans, with x along φ = 0, and whether φ runs clockwise in it.</summary>
    private (Frame Frame, bool IsMirrored) OwnFrame(Basis kind, Vector3d[] modes)
    {
        Vector3d cosine = modes[Modes.Entry(1, 1)];
        Vector3d sine = modes[Modes.Entry(1, -1)];
        Vector3d normal = cosine.Cross(sine).Unit();
        if (normal == default)
            throw Fault(DiagnosticCode.InvalidGeometry, "its first-degree coefficients span no plane, so it describes no patch.");

        Vector3d up = kind == Basis.Sphere ? modes[Modes.Entry(1, 0)] : Vector3d.UnitZ;
        bool isMirrored = normal.Dot(up) < 0;
        return (Frame.Along(modes[0], isMirrored ? -normal : normal, cosine), isMirrored);
    }

    /// <summary>What a coefficient file records of where it came from.</summary>
    private JsonObject Describe(bool isMirrored) =>
        new()
        {
            ["source"] = new JsonObject
            {
                ["kind"] = "workspace",
                ["file"] = Path.GetFileName(path),
                ["mirrored"] = isMirrored,
            },
        };

    private MatArray CheckedCoefficients()
    {
        if (!variables.TryGetValue("qm_k", out MatArray? stated))
        {
            string cause = variables.ContainsKey("eigen_table")
                ? "it is only a table of eigenvalues, which SchaMeshing computes itself. Give the workspace saved after an analysis, which has qm_k."
                : "it has no variable qm_k. Give the workspace that the paper's code saves after an analysis.";
            throw Fault(DiagnosticCode.FileUnsupported, cause);
        }
        if (stated.IsCell)
        {
            var analyze = new Term(Library: "Analyzer.Analyze", CommandLine: "\"scha analyze\"");
            throw Fault(
                DiagnosticCode.FileUnsupported,
                $"its qm_k is a cell array, as disc harmonics are saved. That is another basis: run {analyze} on the scan instead."
            );
        }

        int maxIndex = Modes.IndexOf(Math.Max(stated.Rows - 1, 0));
        if (stated.Columns != 3 || stated.Rows != Modes.Count(maxIndex) || maxIndex is < 1 or > Modes.MaxIndex)
        {
            throw Fault(
                DiagnosticCode.FileMalformed,
                $"qm_k must have (K+1)² rows, for K from 1 to {Modes.MaxIndex}, and 3 columns, but is {stated.Rows} by {stated.Columns}."
            );
        }

        IEnumerable<double> values = stated.Real.Concat(stated.Imaginary ?? []);
        if (!values.All(value => Math.Abs(value) < MostCoefficient))
            throw Fault(DiagnosticCode.FileMalformed, "qm_k holds values that are not finite.");
        return stated;
    }

    private Basis Kind(Basis? asked)
    {
        // Only a cap's workspace has a table of eigenvalues.
        bool isCap = variables.ContainsKey("eigen_table");
        if (asked is { } given && isCap != (given == Basis.Cap))
        {
            throw Fault(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Basis.Is(given)} does not fit it, since it has {(isCap ? "the" : "no")} eigen_table that a cap workspace has."
            );
        }
        if (isCap)
            return Basis.Cap;
        return asked ?? KindFromThetas();
    }

    private Basis KindFromThetas()
    {
        double[] thetas = variables.GetValueOrDefault("thetas")?.Real ?? [];
        if (thetas.Length <= TooFewThetas)
        {
            throw Fault(
                DiagnosticCode.MissingOption,
                $"it does not show whether it holds a sphere or a hemisphere. "
                    + $"Convert it with {Option.Basis.Is(Basis.Sphere)} or {Option.Basis.Is(Basis.Hemisphere)}."
            );
        }
        Basis kind = thetas.Max() > EquatorMargin * Math.PI / 2 ? Basis.Sphere : Basis.Hemisphere;
        diagnostics.Add(
            Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"Read as a {kind.Name()}, from how far its thetas reach; {Option.Basis} overrides that."
            )
        );
        return kind;
    }

    private double HalfAngleDegrees()
    {
        double[] radians = variables.GetValueOrDefault("theta_c")?.Real ?? [];
        if (radians.Length != 1)
            throw Fault(DiagnosticCode.FileMalformed, "it has an eigen_table but no theta_c.");
        double degrees = Math.Round(double.RadiansToDegrees(radians[0]), DegreeDecimals);
        Require.Between(degrees, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, $"{path}: theta_c, in degrees,");
        return degrees;
    }

    /// <summary>
    /// The authors' root search skips some roots. Each degree of their table is still a true one, of a higher index.
    /// Entry [m][k − m] is the index that their mode (k, m) really has.
    /// </summary>
    private int[][] TrueIndices(double halfAngle, int statedMaxIndex)
    {
        MatArray table = variables["eigen_table"];
        if (Math.Min(table.Rows, table.Columns) <= statedMaxIndex)
            throw Fault(DiagnosticCode.FileMalformed, $"its eigen_table does not reach index {statedMaxIndex}, as qm_k does.");
        int[][] indices = Batches.Map(statedMaxIndex + 1, m => TrueIndicesOfOrder(table, halfAngle, m, statedMaxIndex), OrdersPerBatch);

        int moved = 0;
        for (int m = 0; m <= statedMaxIndex; m++)
            moved += indices[m].Where((index, n) => index != m + n).Count();
        if (moved > 0)
        {
            Phrase note =
                $"{moved} entries of the workspace's eigen_table lie on later roots. Their coefficients were moved to the "
                + $"indices that they really have, up to {indices.Max(order => order.Max())}.";
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, note));
        }
        return indices;
    }

    private int[] TrueIndicesOfOrder(MatArray table, double halfAngle, int m, int statedMaxIndex)
    {
        // The true degrees, far enough up for a search that skipped every other one.
        int highest = Math.Min(2 * statedMaxIndex + 20, Modes.MaxIndex);
        double[] eigenvalues = new CapEigenproblem(halfAngle, m).Eigenvalues(highest + 1 - m);
        double[] degrees = Array.ConvertAll(eigenvalues, CapEigenproblem.Degree);

        var indices = new int[statedMaxIndex + 1 - m];
        for (int k = m; k <= statedMaxIndex; k++)
        {
            double stated = table.Real[m * table.Rows + k];
            int nearest = Enumerable.Range(0, degrees.Length).MinBy(n => Math.Abs(degrees[n] - stated));
            if (!(Math.Abs(degrees[nearest] - stated) * halfAngle < DegreeTolerance))
            {
                throw Fault(
                    DiagnosticCode.FileUnsupported,
                    $"its eigen_table gives the degree {stated:G8} for k = {k}, m = {m}, which no mode that is level at the rim of "
                        + $"this cap has. Only the even basis, with the table for its own theta_c, can be imported."
                );
            }
            indices[k - m] = m + nearest;
        }
        return indices;
    }

    private InputException Fault(DiagnosticCode code, Phrase cause) => new(code, $"{path}: {cause}");
}
