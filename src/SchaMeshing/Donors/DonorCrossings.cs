namespace SchaMeshing;

/// <summary>
/// What became of the self-crossings of a mesh donor. Each body is searched by itself, so bodies may touch or overlap. The faces
/// are found before any repair, so that it changes no id.
/// </summary>
/// <param name="Split">The donor, with its small crossings repaired.</param>
/// <param name="Notes">What was repaired, and what is left.</param>
/// <param name="Gross">The deepest crossing of each body that no mesh could be made of, by the body's index.</param>
internal sealed record DonorCrossings(SplitMesh Split, IReadOnlyList<Diagnostic> Notes, IReadOnlyDictionary<int, Crossing> Gross)
{
    // Crossings are gross if they are deeper than this share of the body's diagonal, on more than this share of its area.
    // A mesh may well pass over lesser ones, so they are refused only once it has not.
    private const double GrossDepth = 1e-3;
    private const double GrossArea = 0.01;

    /// <summary>A repair may not bend a plane face with more than this share of its body's area. That is no scanner's noise.</summary>
    private const double NotablePlane = 1e-3;

    public static DonorCrossings Of(SplitMesh split, Groups trianglesOfBody, string path)
    {
        double rounding = Slivers.Rounding(split.Surface.Mesh.Bounds);
        var notes = new List<Diagnostic>();
        var gross = new Dictionary<int, Crossing>();
        for (int body = 0; body < trianglesOfBody.Count; body++)
        {
            TriangleMesh mesh = split.Surface.Mesh;
            int[] triangles = [.. trianglesOfBody[body]];
            Crossing[] crossings = SelfCrossings.Among(mesh, triangles, rounding);
            if (crossings.Length == 0)
                continue;

            string name = trianglesOfBody.Count == 1 ? path : $"Body {body + 1} of {path}";
            Phrase finding = $"{Phrase.Count(crossings.Length, "pair")} of facets, as at {crossings[0].At}";
            if (Repaired(split, triangles, crossings, rounding) is { } repaired)
            {
                double furthest = mesh.Points.Zip(repaired.Surface.Mesh.Points, (from, to) => from.DistanceTo(to)).Max();
                Phrase repair = $"It was repaired by smoothing, which moved its surface there by up to {furthest:G2}.";
                notes.Add(Diagnostic.Note(DiagnosticCode.Repaired, $"{name} crossed itself in {finding}. {repair}"));
                split = repaired;
                continue;
            }
            notes.Add(
                Diagnostic.Note(DiagnosticCode.InvalidGeometry, $"{name} crosses itself in {finding}, which smoothing cannot repair.")
            );
            if (AreGross(mesh, triangles, crossings))
                gross[body] = crossings[0];
        }
        return new DonorCrossings(split, notes, gross);
    }

    /// <summary>The error for a donor whose own facets cross.</summary>
    public static InputException Refusal(string name, Tessellation reference, Crossing crossing)
    {
        int face = reference.FaceOf[crossing.First] + 1;
        int other = reference.FaceOf[crossing.Second] + 1;
        Phrase faces = face == other ? (Phrase)$"within face {face}" : $"between faces {face} and {other}";
        return new InputException(
            DiagnosticCode.InvalidGeometry,
            $"{name} crosses itself at {crossing.At}, {faces}, by {crossing.Depth:G2}, so it cannot be filled. "
                + $"In the CAD program, leave a gap there or unite what overlaps; then export it as STEP, or with a finer tolerance."
        );
    }

    private static SplitMesh? Repaired(SplitMesh split, int[] body, Crossing[] crossings, double rounding)
    {
        TriangleMesh mesh = split.Surface.Mesh;
        if (CrossingRepair.Run(mesh, body, crossings, rounding) is not { } smoothed)
            return null;
        SplitMesh repaired = split.MovedTo(smoothed, rounding);

        double notableArea = NotablePlane * body.Sum(t => mesh[t].Area);
        IEnumerable<IGrouping<int, int>> bentPlanes = body.GroupBy(t => split.Surface.FaceOf[t])
            .Where(face => repaired.Types[face.Key] != split.Types[face.Key]);
        return bentPlanes.Any(face => face.Count() > 1 && face.Sum(t => mesh[t].Area) > notableArea) ? null : repaired;
    }

    private static bool AreGross(TriangleMesh mesh, int[] body, Crossing[] crossings)
    {
        double diagonal = body.Aggregate(Bounds.Empty, (box, t) => box.With(mesh[t].Bounds)).Diagonal;
        Crossing[] deep = [.. crossings.Where(crossing => crossing.Depth > GrossDepth * diagonal)];
        return SelfCrossings.Area(mesh, deep) > GrossArea * body.Sum(t => mesh[t].Area);
    }
}
