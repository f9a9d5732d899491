using MathNet.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Fits the one curved law that CalculiX has for surface-to-surface contact: a pressure that grows exponentially with the overlap.</summary>
internal static class ExponentialFit
{
    private const int Samples = 33;

    /// <summary>A law that is stiffer than this many times the usual penalty would change nothing, but converge worse.</summary>
    private const double MostPerPenalty = 5;

    /// <summary>
    /// In CalculiX the pressure jumps from nothing to the law's when faces touch, and no load below that has an equilibrium. So it
    /// is at most these shares of the lightest and the greatest pressure, and of one that strains the bodies by the decay length.
    /// </summary>
    private const double JumpPerLightest = 0.1;
    private const double JumpPerGreatest = 0.01;
    private const double JumpPerBulk = 0.2;

    /// <param name="curve">What to fit.</param>
    /// <param name="range">Over which pressures.</param>
    /// <param name="penalty">The one that the contact would have without a law.</param>
    /// <param name="compliance">The bodies' approach per unit of pressure.</param>
    public static LawFit Of(ContactCurve curve, LawRange range, double penalty, double compliance)
    {
        (Interval pressures, double expected, double lightest) = range;
        double[] logs = Generate.LinearSpaced(Samples, Math.Log(pressures.Min), Math.Log(pressures.Max));
        double[] overlaps = Array.ConvertAll(logs, log => curve.OverlapAt(Math.Exp(log)));
        double leastDecay = pressures.Max / (MostPerPenalty * penalty);
        double decay = Math.Max(leastDecay, Fit.Line(logs, overlaps).B);

        // The line gives the overlap since the first touch too, unless the jump forbids.
        double ofLine = Math.Exp(logs.Average() - overlaps.Average() / decay);
        double mostJump = Math.Min(
            Math.Min(JumpPerLightest * Math.Min(lightest, pressures.Min), JumpPerGreatest * pressures.Max),
            JumpPerBulk * decay / compliance
        );
        double leastJump = 1e-6 * mostJump;

        double[] misses = [.. logs.Zip(overlaps, (log, overlap) => decay * log - overlap)];
        double closure = Math.Max(overlaps[^1] - overlaps[0], decay * (logs[^1] - logs[0]));
        double closureError =
            Math.Max(misses.Max(miss => Math.Abs(miss - misses[0])), misses.Max(miss => Math.Abs(miss - misses[^1]))) / closure;
        double stiffnessError = Math.Max(leastDecay, curve.DecayLengthAt(expected)) / decay - 1;
        return new LawFit(pressures, Math.Clamp(ofLine, leastJump, mostJump), decay, closureError, stiffnessError);
    }
}
