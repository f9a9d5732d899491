using System.Numerics;

namespace SchaMeshing.Harmonics;

/// <summary>Looks for the way to lay a map to the disc on a cap that has the least area distortion.</summary>
/// <param name="map">The map to the unit disc.</param>
/// <param name="model">What judges it.</param>
/// <param name="cancellation">Is checked before each trial.</param>
internal sealed class PlacementSearch(Complex[] map, AreaModel model, CancellationToken cancellation)
{
    /// <summary>As in the paper, the automatic half-angle is no smaller: a flat patch gains nothing below it.</summary>
    private const double LeastAutomatic = 10;

    /// <summary>The first step of a search from afar, in each of its unknowns.</summary>
    private const double WideStep = 0.1;

    /// <summary>The first step of a search that starts near its end.</summary>
    private const double NarrowStep = 0.01;

    /// <summary>The unit of the half-angle as an unknown, which makes it of a size with the other two.</summary>
    private const double DegreesPerUnknown = 100;

    /// <summary>The vertices that are tried as centres, since a patch of several lobes has a local minimum in each.</summary>
    private const int TrialCentres = 24;

    /// <summary>A centre is tried only within this radius, since at the rim there is no Möbius transformation.</summary>
    private const double MostTrialRadius = 0.999;

    /// <summary>A share of d_area that is not worth another minimisation of the angles.</summary>
    private const double SmallGain = 0.005;

    /// <summary>A gain in d_area that counts as none, for a map whose least d_area is zero.</summary>
    private const double NegligibleGain = 1e-4;

    /// <summary>The half-angles that the search for the best one may start from.</summary>
    private static readonly double[] TrialHalfAngles = [LeastAutomatic, 50, 90, 130];

    /// <summary>Whether every search for a centre so far has met its tolerance.</summary>
    public bool IsConverged { get; private set; } = true;

    /// <summary>The best centre in the whole disc for one half-angle, sought from the middle and from the best of some vertices.</summary>
    public CapPlacement BestAt(double degrees)
    {
        IEnumerable<Complex> spread = Enumerable.Range(0, TrialCentres).Select(i => map[(2L * i + 1) * map.Length / (2 * TrialCentres)]);
        IEnumerable<CapPlacement> trials = spread.Where(w => w.Magnitude < MostTrialRadius).Select(w => new CapPlacement(degrees, w));
        CapPlacement fromMiddle = BestCentreFrom(new CapPlacement(degrees, 0), WideStep);
        CapPlacement start = trials.DefaultIfEmpty(fromMiddle).MinBy(Cost);
        return new[] { fromMiddle, BestCentreFrom(start, WideStep) }.MinBy(Cost);
    }

    /// <summary>The best of all half-angles, to a tenth of a degree.</summary>
    public double BestHalfAngle() => BestFrom(Array.ConvertAll(TrialHalfAngles, BestAt).MinBy(Cost), WideStep).Degrees;

    /// <summary>The best centre, for a map that is nearly centred.</summary>
    public CapPlacement Recentred(double degrees) => BestCentreFrom(new CapPlacement(degrees, 0), NarrowStep);

    /// <summary>The best centre and half-angle near these, or the same if that would gain next to nothing.</summary>
    public CapPlacement Refined(CapPlacement start)
    {
        CapPlacement best = BestFrom(start, NarrowStep);
        return GainsMuch(start, best) ? best : start;
    }

    /// <summary>Whether the other placement is so much better that the angles are worth minimising again.</summary>
    public bool GainsMuch(CapPlacement present, CapPlacement other) => Cost(other) < (1 - SmallGain) * Cost(present) - NegligibleGain;

    /// <summary>The d_area of a placement.</summary>
    private double Cost(CapPlacement placement)
    {
        cancellation.ThrowIfCancellationRequested();
        return model.At(placement);
    }

    /// <summary>
    /// The centre that the first two unknowns stand for. All of their plane stands for the disc, so a search needs no bounds,
    /// and 0 for the start, so its steps are of one size wherever that is.
    /// </summary>
    private static Complex CentreOf(double[] unknowns, CapPlacement start)
    {
        var unbounded = new Complex(unknowns[0], unknowns[1]);
        return DiscMap.Moebius(unbounded / double.Hypot(1, unbounded.Magnitude), -start.Centre);
    }

    private CapPlacement BestCentreFrom(CapPlacement start, double step)
    {
        CapPlacement PlacementOf(double[] unknowns) => start with { Centre = CentreOf(unknowns, start) };
        Distortion.Minimum minimum = Distortion.Minimise(unknowns => Cost(PlacementOf(unknowns)), [0, 0], step);
        IsConverged &= minimum.IsConverged;
        return PlacementOf(minimum.Unknowns);
    }

    private CapPlacement BestFrom(CapPlacement start, double step)
    {
        CapPlacement PlacementOf(double[] unknowns)
        {
            double degrees = start.Degrees + DegreesPerUnknown * unknowns[2];
            return new CapPlacement(Math.Clamp(degrees, LeastAutomatic, HarmonicBasis.MostHalfAngle), CentreOf(unknowns, start));
        }

        CapPlacement best = PlacementOf(Distortion.Minimise(unknowns => Cost(PlacementOf(unknowns)), [0, 0, 0], step).Unknowns);
        return best with { Degrees = Math.Round(best.Degrees, 1) };
    }
}
