using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>How well the exponential law that CalculiX is given fits a contact's curve from the half-space. Abaqus gets the curve itself.</summary>
/// <param name="Pressures">Those that it was fitted over.</param>
/// <param name="PressureAtTouch">Its pressure at no overlap.</param>
/// <param name="DecayLength">The overlap over which its pressure grows by a factor of e.</param>
/// <param name="ClosureError">The most by which it misses the closure from one end of those pressures to any other, over the whole closure.</param>
/// <param name="StiffnessError">The share by which its stiffness exceeds the curve's, at the pressure that is expected in the heaviest step.</param>
public sealed record LawFit(Interval Pressures, double PressureAtTouch, double DecayLength, double ClosureError, double StiffnessError)
{
    internal ExponentialLaw Law => new(PressureAtTouch, DecayLength);
}
