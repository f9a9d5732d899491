namespace SchaMeshing;

/// <summary>A contact's law, worked out.</summary>
/// <param name="Curve">From the half-space.</param>
/// <param name="Fit">What CalculiX is given for it.</param>
internal sealed record SolvedLaw(ContactCurve Curve, LawFit Fit);

/// <summary>Works out the law of a contact from the roughness that is not meshed: its own, and the short waves of faces that are split.</summary>
internal sealed class Laws(
    SmoothModel smooth,
    RestraintCheck check,
    PositionedMesh positioned,
    SolvedHalfSpaces halfSpaces,
    List<Diagnostic> diagnostics
)
{
    /// <summary>A fully plastic asperity bears this many times its yield stress.</summary>
    private const double HardnessPerYield = 2.8;

    /// <summary>The curve has so many points in each of so many decades, up to this many times the most that is expected.</summary>
    private const int PointsPerDecade = 4;
    private const int Decades = 6;
    private const double Headroom = 30;

    /// <summary>It ends at this share of the hardness, beyond which nothing bears.</summary>
    private const double ShareOfHardness = 0.95;

    private const double NotableClosureError = 0.1;
    private const double NotableStiffnessError = 0.25;

    /// <summary>Null for a contact without such roughness.</summary>
    /// <param name="rigid">The contact.</param>
    /// <param name="penalty">The one that it would have without a law.</param>
    public SolvedLaw? Of(RigidContact rigid, double penalty)
    {
        Contact contact = rigid.Contact;
        Roughness[] surfaces = ContactRoughness.Unmeshed(contact, smooth);
        return surfaces.Length == 0 ? null : Faults.Within($"contact.{contact.Name}", () => Solve(rigid, surfaces, penalty));
    }

    private SolvedLaw Solve(RigidContact rigid, Roughness[] surfaces, double penalty)
    {
        Contact contact = rigid.Contact;
        Material[] materials = Interactions.DeformableMaterials(contact, smooth);
        double modulus = Interactions.ContactModulus(contact, smooth);
        BearingCurve bearing = positioned.Bearings[smooth.Plan.Model.IndexOf(contact)];
        var estimate = new LawPressures(rigid, check.Steps, bearing, modulus, materials.Min(material => material.Young));
        double greatest = new[] { contact.Pressures?.Max, estimate.UpperBound }.Max() ?? throw NoPressures(contact);

        double? hardness = HardnessOf(contact, materials);
        double top = Math.Min(Headroom * greatest, ShareOfHardness * hardness ?? double.PositiveInfinity);
        HalfSpaceResult solved = SolveHalfSpace(contact, surfaces, materials, hardness, top);
        ContactCurve curve = CurveOf(solved);

        LawRange range = estimate.For(curve, contact.Pressures);
        LawFit fit = ExponentialFit.Of(curve, range, penalty, rigid.Compliance.PerPressure);
        diagnostics.AddRange(Describe(contact, solved, curve, fit, range.Expected));
        if (hardness is null)
            diagnostics.AddRange(
                Interactions.YieldWarnings(contact, materials, double.Hypot(solved.Sdq, ContactRoughness.MeshedSlope(contact, smooth)))
            );
        return new SolvedLaw(curve, fit);
    }

    private static InputException NoPressures(Contact contact) =>
        new(
            DiagnosticCode.MissingOption,
            $"No step is known to press contact {contact.Name}, so its law has no pressures to be fitted over. Give it {Option.LawPressures.Is(1, 100)}, or others."
        );

    private static ContactCurve CurveOf(HalfSpaceResult solved)
    {
        // A grid's area can come out at nothing where a point or two touch.
        const double leastArea = 1e-12;
        IEnumerable<HalfSpacePoint> points = solved.Curve.OrderBy(point => point.Pressure);
        return new ContactCurve(
            [.. points.Select(point => new CurvePoint(point.Pressure, Math.Max(leastArea, point.AreaFraction), point.MeanGap))],
            solved.InitialGap
        );
    }

    private double? HardnessOf(Contact contact, Material[] materials)
    {
        double? yieldStress = materials
            .Where(material => material.HardeningCurve.Count > 0)
            .Min(material => (double?)material.HardeningCurve[0].Stress);
        if (contact.Law?.Hardness is not null || yieldStress is null)
            return contact.Law?.Hardness;
        diagnostics.Add(
            Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"The asperities in the law of contact {contact.Name} bear at most {HardnessPerYield * yieldStress:G4}, which is {HardnessPerYield} times "
                    + $"the yield stress. The law is that of first loading, and holds in unloading too."
            )
        );
        return HardnessPerYield * yieldStress;
    }

    private HalfSpaceResult SolveHalfSpace(Contact contact, Roughness[] surfaces, Material[] materials, double? hardness, double top)
    {
        const int count = PointsPerDecade * Decades + 1;
        var options = new HalfSpaceOptions
        {
            Young = materials[0].Young,
            Poisson = materials[0].Poisson,
            SecondYoung = materials.ElementAtOrDefault(1)?.Young,
            SecondPoisson = materials.ElementAtOrDefault(1)?.Poisson,
            SecondRoughness = surfaces.ElementAtOrDefault(1),
            Hardness = hardness,
            Periodic = ContactRoughness.Repeats(contact, smooth),
            Pressures = [.. Enumerable.Range(1 - count, count).Select(i => top * Math.Pow(10, i / (double)PointsPerDecade))],
            Unit = smooth.Plan.Parts[0].Donor.Unit,
        };
        return halfSpaces.Of(surfaces[0], options);
    }

    private IEnumerable<Diagnostic> Describe(Contact contact, HalfSpaceResult solved, ContactCurve curve, LawFit fit, double expected)
    {
        string unit = smooth.Plan.Parts[0].Donor.Unit.Symbol();
        yield return Diagnostic.Note(
            DiagnosticCode.Converted,
            $"The law of contact {contact.Name} stands for waves of {solved.Wavelengths.Min:G3} to {solved.Wavelengths.Max:G3} {unit}, with an Sq of "
                + $"{solved.Sq:G3} {unit}. At a pressure of {expected:G3}, {100 * curve.AreaFractionAt(expected):G2}% of them touch."
        );
        if (contact.Interference is not null)
            yield return Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"The {Option.Interference} of contact {contact.Name} is taken over the highest peaks of its law's roughness, as a gauge measures it. "
                    + $"The mean surfaces overlap by {curve.GapAtTouch:G3} {unit} less."
            );

        // The curve reaches far beyond the pressures that matter, so only these decide whether it is in doubt.
        foreach (
            Diagnostic said in solved.Diagnostics.Where(said =>
                said.Code is not (DiagnosticCode.CoarseGrid or DiagnosticCode.FewSpots or DiagnosticCode.FullContact)
            )
        )
            yield return said;
        HalfSpacePoint nearest = solved.Curve.MinBy(point => Math.Abs(Math.Log(point.Pressure / expected)))!;
        if (nearest.HasFewSpots)
            yield return Diagnostic.Warning(
                DiagnosticCode.FewSpots,
                $"At a pressure of {expected:G3}, the roughness in the law of contact {contact.Name} touches in only {Phrase.Count(nearest.Spots, "spot")}, "
                    + $"so another piece of it would give another law. Compare some values of {Option.Seed}, or leave out the longest {Option.Wavelengths}."
            );
        if (nearest.IsGridCoarse)
            yield return Diagnostic.Warning(
                DiagnosticCode.CoarseGrid,
                $"At a pressure of {expected:G3}, the spots in the law of contact {contact.Name} are only a few cells of its grid wide, so their area is a "
                    + $"rough estimate. The gap depends on that far less."
            );
        if (fit.ClosureError > NotableClosureError || Math.Abs(fit.StiffnessError) > NotableStiffnessError)
            yield return Diagnostic.Warning(
                DiagnosticCode.DoubtfulFit,
                $"CalculiX's exponential law fits the curve of contact {contact.Name} poorly at pressures of {fit.Pressures.Min:G3} to {fit.Pressures.Max:G3}: "
                    + $"it misses the closure by up to {100 * fit.ClosureError:F0}%, and the stiffness at {expected:G3} by {100 * Math.Abs(fit.StiffnessError):F0}%. "
                    + $"Give the contact narrower {Option.LawPressures}."
            );
    }
}
