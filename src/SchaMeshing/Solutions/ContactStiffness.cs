namespace SchaMeshing;

/// <summary>A point of a contact's curve of force against mean gap.</summary>
internal readonly record struct LoadPoint(double Force, double Gap);

/// <summary>A stiffness, and whether only one other point was there to take it from.</summary>
internal readonly record struct CurveSlope(double? Value, bool IsSecant);

/// <summary>The slope of a contact's curve at one of its points.</summary>
internal static class ContactStiffness
{
    /// <summary>Forces and gaps that differ by less than this share stand still.</summary>
    private const double LeastChange = 1e-3;

    /// <summary>
    /// From a parabola through the point and two others. It is that of the gap's root against the force's, which waves and
    /// rough faces follow so nearly that few increments will do.
    /// </summary>
    /// <param name="path">The points of one step, in order; null where there is no gap.</param>
    /// <param name="index">The one to take the slope at.</param>
    public static CurveSlope At(LoadPoint?[] path, int index)
    {
        if (path[index] is not { Force: > 0, Gap: > 0 } here)
            return default;
        LoadPoint[] before = Branch(here, path[..index].Reverse());
        LoadPoint[] after = Branch(here, path[(index + 1)..]);
        bool turns = before.Length > 0 && after.Length > 0 && (before[0].Force < here.Force) == (after[0].Force < here.Force);

        // The two nearest points, on both sides if there are such. That of first touch lies far off the parabola.
        LoadPoint[] near = turns ? before : [.. before.Take(1), .. after.Take(1), .. before.Skip(1), .. after.Skip(1)];
        LoadPoint[] others = [.. near.OrderBy(point => point.Force == 0)];
        if (others.Length == 0)
            return default;
        double slope = Chord(here, others[0]);
        if (others.Length > 1)
        {
            double bend = (Chord(here, others[1]) - slope) / (Abscissa(others[1]) - Abscissa(others[0]));
            double ofParabola = slope + bend * (Abscissa(here) - Abscissa(others[0]));
            slope = ofParabola < 0 ? ofParabola : slope;
        }
        return new CurveSlope(-Abscissa(here) / (Math.Sqrt(here.Gap) * slope), IsSecant: others.Length == 1);
    }

    private static double Abscissa(LoadPoint point) => Math.Sqrt(point.Force);

    private static double Chord(LoadPoint from, LoadPoint to) =>
        (Math.Sqrt(to.Gap) - Math.Sqrt(from.Gap)) / (Abscissa(to) - Abscissa(from));

    /// <summary>Up to two points that lead away from one, as long as the force keeps going one way and the gap the other.</summary>
    private static LoadPoint[] Branch(LoadPoint start, IEnumerable<LoadPoint?> onwards)
    {
        var branch = new List<LoadPoint>();
        LoadPoint last = start;
        foreach (LoadPoint? candidate in onwards.Take(2))
        {
            if (candidate is not { Gap: > 0 } next || !Follows(last, next))
                break;
            if (branch.Count > 0 && (next.Force > last.Force) != (last.Force > start.Force))
                break;
            branch.Add(next);
            last = next;
        }
        return [.. branch];
    }

    private static bool Follows(LoadPoint from, LoadPoint to)
    {
        double gain = (to.Force - from.Force) / Math.Max(from.Force, to.Force);
        double closure = (from.Gap - to.Gap) / Math.Max(from.Gap, to.Gap);
        return Math.Abs(gain) > LeastChange && Math.Abs(closure) > LeastChange * LeastChange && gain * closure > 0;
    }
}
