namespace SchaMeshing;

/// <summary>
/// A body that only contact holds would be free until it touches, and the solver would fail at once. So a step before the
/// user's own presses it lightly onto its support.
/// </summary>
internal static class Seating
{
    public const string StepName = "seat_loose_bodies";

    /// <summary>The strain to seat by where there is no pressure to go by.</summary>
    private const double LeastStrain = 1e-6;

    /// <summary>This share of the mean gap is closed, so that several asperities touch, but no more than that many times the elastic shortening.</summary>
    private const double GapShare = 0.3;
    private const double MostShortenings = 10;

    /// <summary>Null if the first step itself brings every loose body to its support.</summary>
    public static AnalysisStep? StepFor(
        IEnumerable<LooseBody> bodies,
        AnalysisStep[] history,
        JoinedMesh mesh,
        Restraint restraint,
        LoadedFaces faces
    )
    {
        AnalysisStep first = history[0];
        var travelOfGroup = new Dictionary<int, Vector3d>();
        List<Constraint> constraints = [.. first.Constraints.Select(constraint => constraint with { Value = 0 })];
        foreach (LooseBody body in bodies.Where(body => !restraint.IsHeld(first, body.Group, body.Axis)))
        {
            // It follows its support, closes its gap, and presses a little.
            double distance = Math.Max(body.Gap.Least, 0) + Indentation(body.Gap, history, mesh);
            Vector3d travel = travelOfGroup.GetValueOrDefault(body.Support) + distance * body.Approach;
            travelOfGroup[body.Group] = travel;
            string face = faces.Of(body).Name;
            constraints.AddRange(restraint.FreeAxes(first, body.Group).Select(axis => new FaceConstraint(face, axis, travel[axis])));
        }
        return travelOfGroup.Count == 0 ? null : new AnalysisStep(StepName, 1, [.. constraints], [], []);
    }

    /// <summary>About what the first pressure would compress the bodies by, and some of the mean gap.</summary>
    private static double Indentation(ContactGap gap, AnalysisStep[] history, JoinedMesh mesh)
    {
        double firstPressure = history
            .SelectMany(step => step.Pressures)
            .Select(pressure => Math.Abs(pressure.Value))
            .FirstOrDefault(value => value > 0);
        double strain = Math.Max(firstPressure / mesh.Bodies.Min(body => body.Material!.Young), LeastStrain);
        double extent = Bounds.Of(mesh.Points).Diagonal;
        return strain * extent / 2 + Math.Min(GapShare * (gap.Mean - gap.Least), MostShortenings * strain * extent);
    }
}
