using System.Text.RegularExpressions;
using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Words the refusal of a CAD file: the real cause, and advice that fits the cause and the file's format.</summary>
internal static partial class CadRefusal
{
    public static InputException Of(CadSource source, string path, GmshException error)
    {
        // OpenCASCADE reports a syntax error where it gives up, which can be the end of the file, and only to the terminal.
        StepSyntaxError? syntax = source.Kind == CadKind.Step ? StepSyntax.FirstError(source.Content) : null;
        if (syntax is not null && (syntax.IsInData || error.Fault.Kind == CadFaultKind.Unreadable))
            return new InputException(
                DiagnosticCode.FileMalformed,
                $"{path} has a syntax error in line {syntax.Line}: {syntax.Cause}. Correct that line, or export or copy the file again.",
                error
            );

        string cause = CopyName().Replace(error.Message, "the file").TrimEnd('.');
        return new InputException(
            DiagnosticCode.InvalidGeometry,
            $"{path} cannot be read as a solid: {cause}. {Advice(error.Fault.Kind, source.Kind)}",
            error
        );
    }

    private static string Advice(CadFaultKind fault, CadKind format) =>
        fault switch
        {
            CadFaultKind.Empty => "Export it again with its solid bodies: curves, sketches and links to other files are not read.",
            CadFaultKind.Open => "Close the surface there in the CAD program, or thicken it if it is a sheet, and export the solid.",
            CadFaultKind.Unmeshed or CadFaultKind.Diverged or CadFaultKind.Untessellated =>
                "Repair that place in the CAD program, or export the part as STL.",
            _ when format == CadKind.Step => "Export it again with other settings, such as AP214 with solids, or as STL.",
            _ => "Export it again as a STEP solid, or as STL.",
        };

    /// <summary>How Gmsh's errors name the worker's copy of the file.</summary>
    [GeneratedRegex(@"(file )?'[^']*donor\.\w+'")]
    private static partial Regex CopyName();
}
