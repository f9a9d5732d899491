using System.Text;
using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>
/// The names of a STEP file's faces, which Gmsh does not pass on. A solid keeps the order of its shell's faces, so names
/// are given by that order, and only where the faces' vertices confirm it.
/// </summary>
internal static class StepFaceNames
{
    /// <summary>A face with more vertices is not measured, since that compares every pair of them.</summary>
    private const int MostVertices = 2000;

    /// <summary>The diameters of matching faces may differ by this share of the largest.</summary>
    private const double DiameterTolerance = 1e-3;

    /// <summary>A face is in its place if so many of its vertices are, each to this share of its distance from the origin.</summary>
    private const int VerticesToPlace = 3;
    private const double PlaceTolerance = 1e-4;

    /// <summary>A name or null for each face of the model. Adds a note if some names could not be placed.</summary>
    public static string?[] Of(CadSource source, CadModel model, List<Diagnostic> notes)
    {
        var names = new string?[model.Faces.Length];
        if (source.Kind != CadKind.Step)
            return names;
        string text = Encoding.UTF8.GetString(source.Content);
        if (!StepFile.NamesAFace(text))
            return names;

        // Give each solid the names of its shell.
        List<StepFace[]> shells = new StepFile(text).Shells();
        var used = new HashSet<StepFace[]>();
        foreach (CadSolid solid in model.Solids)
        {
            int[] faces = [.. solid.Faces.Order()];
            StepFace[]? shell = BestShell(shells, [.. faces.Select(face => model.Faces[face])], used);
            if (shell is null)
                continue;
            used.Add(shell);
            for (int i = 0; i < faces.Length; i++)
                names[faces[i]] = shell[i].Name;
        }

        bool namesAreLeft = shells.Except(used).Any(shell => shell.Any(face => face.Name is not null));
        if (namesAreLeft || shells.Count == 0)
            notes.Add(
                Diagnostic.Note(
                    DiagnosticCode.Converted,
                    "Some face names of the file could not be matched to its faces, and were left out."
                )
            );
        return names;
    }

    /// <summary>Of shells with the faces' shape, the one in the same place; in an assembly, which moves its parts, the next in turn.</summary>
    private static StepFace[]? BestShell(List<StepFace[]> shells, CadFace[] faces, HashSet<StepFace[]> used)
    {
        var matches = new List<(StepFace[] Shell, bool IsMoved)>();
        foreach (StepFace[] shell in shells)
        {
            if (ScaleBetween(shell, faces) is { } scale)
                matches.Add((shell, !IsInPlace(shell, faces, scale)));
        }
        return matches.OrderBy(match => match.IsMoved).ThenBy(match => used.Contains(match.Shell)).FirstOrDefault().Shell;
    }

    /// <summary>The factor from the shell's lengths to the faces', if the two are the same shape in the same order.</summary>
    private static double? ScaleBetween(StepFace[] shell, CadFace[] faces)
    {
        if (!shell.Select(face => face.IsPlane).SequenceEqual(faces.Select(face => face.Surface == "Plane")))
            return null;

        // OpenCASCADE adds vertices where it cuts a seam, and such faces cannot be compared.
        var diameters = new List<(double Stated, double Found)>();
        for (int i = 0; i < shell.Length; i++)
        {
            if (shell[i].Vertices.Length == faces[i].Vertices.Length)
                diameters.Add((Diameter(shell[i].Vertices), Diameter(faces[i].Vertices)));
        }

        // The largest face gives the scale, and all must agree with it.
        (double stated, double found) = diameters.Append((Stated: 0, Found: 0)).MaxBy(pair => pair.Stated);
        double scale = stated > 0 ? found / stated : 1;
        return diameters.All(pair => Math.Abs(scale * pair.Stated - pair.Found) <= DiameterTolerance * found) ? scale : null;
    }

    private static double Diameter(Vector3d[] points) =>
        points.Length is 0 or > MostVertices ? 0 : points.Max(point => points.Max(point.DistanceTo));

    private static bool IsInPlace(StepFace[] shell, CadFace[] faces, double scale)
    {
        bool HasVertex(CadFace face, Vector3d stated) =>
            face.Vertices.Any(vertex => vertex.DistanceTo(scale * stated) <= PlaceTolerance * vertex.Length);
        bool IsAt(StepFace stated, CadFace face) => stated.Vertices.Take(VerticesToPlace).All(vertex => HasVertex(face, vertex));
        return Enumerable.Range(0, shell.Length).All(i => IsAt(shell[i], faces[i]));
    }
}
