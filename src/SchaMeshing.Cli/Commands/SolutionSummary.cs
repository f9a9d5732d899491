namespace SchaMeshing.Cli;

/// <summary>What is said of a job's solutions.</summary>
internal static class SolutionSummary
{
    /// <summary>The solver's numbers have no more digits than this share of the largest.</summary>
    private const double Negligible = 1e-6;

    /// <summary>For a job without a sweep: each contact and each face at the last increment.</summary>
    public static IEnumerable<string> Lines(MemberResult member)
    {
        if (member.Solution is not { Increments: [.., IncrementResult last] increments } solution)
            yield break;
        string count = Phrase.Count(increments.Count, "increment");
        string solved = member.IsNewlySolved ? "solved in" : "solved before, in";
        yield return solution.Status == SolutionStatus.Solved
            ? $"{solved} {count}; at the end of step {last.Step}:"
            : $"stopped after {count}; at the last of them, within step {last.Step}:";
        foreach ((string name, ContactResult contact) in last.Contacts)
            yield return $"  contact {name}: {Describe(contact)}";
        foreach ((string name, FaceResult face) in last.Faces)
            yield return $"  face {name}: force {Describe(face.Force)}, displacement {Describe(face.Displacement)}";
        yield return (member.IsNewlySolved ? "wrote " : "kept ") + string.Join(", ", solution.Files);
    }

    /// <summary>For a family.</summary>
    public static string Line(SolutionCounts counts)
    {
        string line = Phrase.Of($"results: {counts.Solved} solved, {counts.SolvedBefore} up to date, {counts.Unsolved} stopped or failed");
        return counts.Missing > 0 ? line + Phrase.Of($", {counts.Missing} without any") : line;
    }

    private static string Describe(ContactResult contact)
    {
        string share = contact.NominalArea > 0 ? Phrase.Of($" ({100 * contact.Area / contact.NominalArea:G3}% of the face)") : "";
        string doubt = contact.IsResolved ? "" : ", both from spots too small for the mesh";
        double shear = contact.Shear < Negligible * Math.Abs(contact.Force) ? 0 : contact.Shear;
        return Phrase.Of(
            $"force {contact.Force:G5}, shear {shear:G5}, area {contact.Area:G4}{share}, peak pressure {contact.PeakPressure:G4}{doubt}"
        );
    }

    /// <summary>Components that are only rounding are shown as 0.</summary>
    private static string Describe(Vector3d vector)
    {
        double Shown(double component) => Math.Abs(component) <= Negligible * vector.Length ? 0 : component;
        return Phrase.Of($"({Shown(vector.X):G5}, {Shown(vector.Y):G5}, {Shown(vector.Z):G5})");
    }
}

/// <summary>How many members of a family have which kind of solution.</summary>
/// <param name="Solved">To the end, in this run.</param>
/// <param name="SolvedBefore">To the end, in an earlier one.</param>
/// <param name="Unsolved">Those that stopped or failed.</param>
/// <param name="Missing">Those without any.</param>
internal sealed record SolutionCounts(int Solved, int SolvedBefore, int Unsolved, int Missing)
{
    public static SolutionCounts Of(IReadOnlyList<MemberResult> members)
    {
        MemberResult[] whole = [.. members.Where(member => member.Solution?.Status == SolutionStatus.Solved)];
        int solved = whole.Count(member => member.IsNewlySolved);
        int missing = members.Count(member => member.Solution is null);
        return new SolutionCounts(solved, whole.Length - solved, members.Count - whole.Length - missing, missing);
    }
}
