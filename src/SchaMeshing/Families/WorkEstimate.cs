namespace SchaMeshing;

/// <summary>Estimates a job's elements and memory without meshing it.</summary>
internal static class WorkEstimate
{
    /// <summary>Measured, for this process and its Gmsh together.</summary>
    private const long BaseBytes = 250 << 20;
    private const long BytesPerElement = 1800;

    /// <summary>The share of the machine's memory that the workers may take.</summary>
    private const double MemoryShare = 0.7;

    /// <summary>Of members that differ in size, only so many are planned.</summary>
    private const int MostPlanned = 20;

    /// <exception cref="InputException">A member is at fault.</exception>
    public static JobEstimate Of(Member[] members, FrontEnd frontEnd, CancellationToken cancellation)
    {
        if (members.FirstOrDefault(member => member.Fault is not null) is { Fault: { } fault } faulty)
            throw new InputException(fault.Diagnostic.Code, $"{faulty.Name}: {fault.Text}", fault);
        double mostElements = 0;
        var diagnostics = new List<Diagnostic>();
        IEnumerable<Member> differing = members.DistinctBy(member => ModelDescription.Of(SharedMesh.ForSizing(member.Model!)));
        foreach (Member member in differing.Take(MostPlanned))
        {
            JobNode? file = member.Variant.Values;
            (double elements, IReadOnlyList<Diagnostic> found) = JobErrors.Explain(file, () =>
                Pipeline.Estimate(member.Model!, cancellation)
            );
            mostElements = Math.Max(mostElements, elements);
            diagnostics.AddRange(file is null ? found : found.Select(diagnostic => diagnostic.InJobFileWords()));
        }
        return new JobEstimate(
            members.Length,
            (long)mostElements,
            BytesFor(mostElements),
            [.. diagnostics.Messages(Severity.Warning, frontEnd).Distinct()]
        );
    }

    /// <summary>As many workers as there are cores, or as the memory holds members like the first.</summary>
    public static int AffordableWorkers(Member[] due, CancellationToken cancellation)
    {
        Member? first = Array.Find(due, member => member.Model is not null);
        if (due.Length == 1 || Environment.ProcessorCount == 1 || first is null)
            return 1;
        try
        {
            double elements = Pipeline.Estimate(first.Group?.Sizers[0] ?? first.Model!, cancellation).Elements;
            double fitting = MemoryShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesFor(elements);
            return (int)Math.Clamp(fitting, 1, Environment.ProcessorCount);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // That member will fail again, and be reported, in its turn.
            return 1;
        }
    }

    private static long BytesFor(double elements) => long.CreateSaturating(BaseBytes + Math.Floor(BytesPerElement * elements));
}
