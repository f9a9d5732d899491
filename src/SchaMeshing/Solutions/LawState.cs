namespace SchaMeshing;

/// <summary>A contact across both scales: that of its mesh, and that of its law.</summary>
/// <param name="Area">What touches of the law's roughness.</param>
/// <param name="MeanGap">With the gap that is left in that roughness.</param>
/// <param name="TypicalPressure">The mean pressure on the mesh, weighted by itself.</param>
internal readonly record struct LawState(double Area, double? MeanGap, double TypicalPressure)
{
    /// <summary>Between the solver's points an overlap may be deeper than at them, but its pressure no more than this times their peak.</summary>
    private const double MostOverPeak = 1.5;

    /// <summary>The pressures from the overlaps must add up to the force within this share.</summary>
    private const double Agreement = 0.25;

    /// <param name="state">The contact of the meshed faces.</param>
    /// <param name="contact">It has a law.</param>
    /// <param name="force">What the pressures are scaled to add up to.</param>
    public static LawState Of(ContactState state, DeckContact contact, double force)
    {
        ContactCurve curve = contact.Law!.Curve;
        PressedPlace[] places = WithBestPressures(state, contact.Exponential, force);
        double total = ForceOf(places);
        double PressureAt(PressedPlace place) => force > 0 && total > 0 ? place.Pressure * force / total : 0;
        double GapAt(PressedPlace place) =>
            PressureAt(place) > 0 ? curve.GapAt(PressureAt(place)) : curve.GapAtTouch + Math.Max(0, place.Gap);
        return new LawState(
            Area: places.Sum(place => place.Area * curve.AreaFractionAt(PressureAt(place))),
            MeanGap: places.Length == 0
                ? null
                : places.Sum(place => place.ProjectedArea * GapAt(place)) / places.Sum(place => place.ProjectedArea),
            TypicalPressure: force > 0 ? places.Sum(place => place.Area * Math.Pow(PressureAt(place), 2)) / force : 0
        );
    }

    private static double ForceOf(PressedPlace[] places) => places.Sum(place => place.Area * place.Pressure);

    /// <summary>
    /// An exponential pressure can fall by decades across a facet, which the values at its corners smear out. So it is taken from
    /// the overlaps, unless those are too uncertain for that.
    /// </summary>
    private static PressedPlace[] WithBestPressures(ContactState state, ExponentialLaw? law, double force)
    {
        PressedPlace[] smeared = [.. state.Places];
        if (law is null)
            return smeared;
        double most = MostOverPeak * state.PeakPressure;
        PressedPlace[] sharp = Array.ConvertAll(smeared, place => place with { Pressure = Math.Min(most, law.PressureAt(-place.Gap)) });
        return Math.Abs(ForceOf(sharp) - force) <= Agreement * force ? sharp : smeared;
    }
}
