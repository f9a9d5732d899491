namespace SchaMeshing.Reports;

/// <summary>The results of one contact through the increments of one solution.</summary>
internal sealed class LoadPath
{
    /// <summary>Shear, or a change of the normal force, counts if it is more than this share of the greatest normal force.</summary>
    private const double NotableShare = 0.05;

    public LoadPath(Solution solution, string contact)
    {
        IncrementResult[] increments = [.. solution.Increments.Where(increment => increment.Contacts.ContainsKey(contact))];
        IsWhole = solution.Status == SolutionStatus.Solved;
        Results = Array.ConvertAll(increments, increment => increment.Contacts[contact]);

        var steps = new OrderedDictionary<string, ContactResult[]>();
        ContactResult[] before = [];
        foreach (IGrouping<string, IncrementResult> step in increments.GroupBy(increment => increment.Step))
        {
            before = [.. before.TakeLast(1), .. step.Select(increment => increment.Contacts[contact])];
            steps[step.Key] = before;
        }
        Steps = steps;
    }

    /// <summary>Whether the solver reached the end of the last step.</summary>
    public bool IsWhole { get; }

    public ContactResult[] Results { get; }

    /// <summary>In order. Each begins with the last result of the one before.</summary>
    public IReadOnlyDictionary<string, ContactResult[]> Steps { get; }

    public bool IsSheared => Results.Max(result => result.Shear) > NotableForce;

    /// <summary>Whether its load is the shear, since the normal force stands still.</summary>
    public bool IsOnlySheared => IsSheared && Results.Max(result => result.Force) - Results.Min(result => result.Force) < NotableForce;

    private double NotableForce => NotableShare * Results.Max(result => Math.Abs(result.Force));

    public static IEnumerable<(double X, double Y)> Points(IEnumerable<ContactResult> results, Quantity x, Quantity y) =>
        results.Select(result => (x.Of(result), y.Of(result)));

    /// <summary>Rings on the points that the mesh does not resolve, and a cross where a solver stopped.</summary>
    public static IEnumerable<Curve> Cautions(IReadOnlyList<LoadPath> paths, Quantity x, Quantity y)
    {
        ContactResult[] doubtful = [.. paths.SelectMany(path => path.Results).Where(y.IsDoubtfulIn)];
        if (doubtful.Length > 0)
            yield return new Curve("spots too small for the mesh", CurveStyle.Rings, Points(doubtful, x, y));
        ContactResult[] stops = [.. paths.Where(path => !path.IsWhole).SelectMany(path => path.Results.TakeLast(1))];
        if (stops.Length > 0)
            yield return new Curve("solver stopped", CurveStyle.Cross, Points(stops, x, y));
    }
}
