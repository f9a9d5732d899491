namespace SchaMeshing.Reports;

/// <summary>A figure of a contact, as it is shown.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Unit">The symbol of its unit.</param>
/// <param name="Of">Its value in that unit; NaN where it has none.</param>
internal sealed record Quantity(string Name, string Unit, Func<ContactResult, double> Of)
{
    /// <summary>Whether it holds only where the mesh resolves the spots of contact.</summary>
    public bool NeedsResolvedSpots { get; init; }

    public string Title => $"{Name} ({Unit})";

    public bool IsDoubtfulIn(ContactResult result) => NeedsResolvedSpots && !result.IsResolved;

    public string Text(ContactResult result) => double.IsNaN(Of(result)) ? "none" : Phrase.Of($"{Of(result)} {Unit}");
}

/// <summary>The figures of one contact, in units that suit all of its results.</summary>
internal sealed class ContactQuantities
{
    public ContactQuantities(IReadOnlyList<ContactResult> results, LengthUnit? model)
    {
        var loads = LoadUnits.For(model);
        var side = DisplayUnit.For(results.Select(result => Math.Sqrt(result.NominalArea)), model);
        var gap = DisplayUnit.For(results.Select(result => result.MeanGap ?? 0), model);
        Force = new("normal force", loads.Force, result => result.Force);
        Shear = new("shear force", loads.Force, result => result.Shear);
        Area = new("contact area", side.Symbol + "²", result => side.Of(side.Of(result.Area))) { NeedsResolvedSpots = true };
        Gap = new("mean gap", gap.Symbol, result => gap.Of(result.MeanGap) ?? double.NaN);
        PeakPressure = new("peak pressure", loads.Pressure, result => result.PeakPressure) { NeedsResolvedSpots = true };
        Stiffness = new("stiffness", $"{loads.Force}/{gap.Symbol}", result => result.Stiffness / gap.Factor ?? double.NaN);
    }

    public Quantity Force { get; }

    public Quantity Shear { get; }

    public Quantity Area { get; }

    public Quantity Gap { get; }

    public Quantity PeakPressure { get; }

    public Quantity Stiffness { get; }
}
