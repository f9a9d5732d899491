using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Tells a donor file's kind, checks that it is whole, and hands it to the right reader.</summary>
internal static partial class DonorFile
{
    /// <summary>Reads the file's bytes at once; the donor makes its shape of them when it is opened.</summary>
    public static Donor Read(string path, DonorOptions options)
    {
        double unstated = (options.DonorUnit ?? options.Unit).In(options.Unit);
        Donor Of(byte[] bytes, Func<GmshSession, DonorShape> open) =>
            new(
                path,
                $"{Path.GetFileName(path)} sha256:{Convert.ToHexStringLower(SHA256.HashData(bytes))} {(options.DonorUnit ?? options.Unit).Symbol()} {options.Unit.Symbol()}",
                options.Unit,
                open
            )
            {
                Path = path,
            };
        if (MeshFile.Reads(path) && InputFile.Bytes(path, options.MaxFileSize) is var file)
            return Of(file, _ => new MeshShape(MeshFile.Read(file, path).Moved(p => unstated * p), path));
        CadKind kind = InputFile.Extension(path) switch
        {
            ".step" or ".stp" => CadKind.Step,
            ".iges" or ".igs" => CadKind.Iges,
            ".brep" or ".brp" => CadKind.Brep,
            _ => throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{path} has no ending of a donor. Use .step, .stp, .iges, .igs, .brep, .stl, .obj or .ply."
            ),
        };
        byte[] bytes = InputFile.Bytes(path, options.MaxFileSize),
            content = InputFile.AsUtf8(bytes).ToArray();
        CheckWhole(kind, content, path);

        // OpenCASCADE converts STEP and IGES to millimetres.
        var source = new CadSource(kind, content, default, kind == CadKind.Brep ? unstated : LengthUnit.Millimetre.In(options.Unit));
        List<Diagnostic> notes =
            kind != CadKind.Brep && options.DonorUnit is not null
                ? [Diagnostic.Note(DiagnosticCode.OptionIgnored, $"{path} states its own unit, so {Option.DonorUnit} was not used.")]
                : [];
        return Of(bytes, gmsh => Open(source, gmsh, [.. notes], path));
    }

    private static CadShape Open(CadSource source, GmshSession gmsh, List<Diagnostic> notes, string path)
    {
        try
        {
            return new CadShape(source, gmsh, notes);
        }
        catch (GmshException error)
        {
            string cause = CopyName().Replace(error.Message, "the file").TrimEnd('.');
            throw new InputException(
                DiagnosticCode.InvalidGeometry,
                $"{path} cannot be read as a solid: {cause}. Export it again as a STEP solid, or as STL.",
                error
            );
        }
    }

    /// <summary>OpenCASCADE reads what it can of a cut-off file, or hangs on it.</summary>
    private static void CheckWhole(CadKind kind, byte[] content, string path)
    {
        const int glance = 2048;
        string head = Encoding.Latin1.GetString(content.AsSpan(0, Math.Min(glance, content.Length))),
            name = kind.ToString().ToUpperInvariant();
        ReadOnlySpan<byte> trimmed = content.AsSpan().TrimEnd(" \t\r\n\0\u001a"u8);
        string tail = Encoding.Latin1.GetString(trimmed[^Math.Min(glance, trimmed.Length)..]);
        (bool begins, bool ends) = kind switch
        {
            CadKind.Step => (
                head.Contains("ISO-10303-21", StringComparison.OrdinalIgnoreCase),
                tail.Contains("END-ISO-10303-21", StringComparison.OrdinalIgnoreCase)
            ),
            CadKind.Iges => (IgesStart().IsMatch(head), IgesEnd().IsMatch(tail)),
            _ => (head.Contains("CASCADE Topology", StringComparison.Ordinal), BrepEnd().IsMatch(tail)),
        };
        if (!begins)
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{path} does not begin as a {name} file does. Check that its ending is right."
            );
        if (!ends)
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{path} is cut off: it lacks the last line of a {name} file. Export or copy it again."
            );
    }

    [GeneratedRegex(@"[SG][ 0]{6}1")]
    private static partial Regex IgesStart();

    [GeneratedRegex(@"T[ 0]{6}\d\z")]
    private static partial Regex IgesEnd();

    [GeneratedRegex(@"\*\s+[-+ie]\d+ \d+\s*\d*\z")]
    private static partial Regex BrepEnd();

    [GeneratedRegex(@"(file )?'[^']*donor\.\w+'")]
    private static partial Regex CopyName();
}
