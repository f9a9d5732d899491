namespace SchaMeshing;

/// <summary>CalculiX's curved law of pressure against overlap.</summary>
/// <param name="PressureAtTouch">It jumps to this from nothing as the faces touch.</param>
/// <param name="DecayLength">The overlap over which it grows by a factor of e.</param>
internal sealed record ExponentialLaw(double PressureAtTouch, double DecayLength)
{
    /// <summary>As a deck gives it: the clearance at which the pressure would be a hundredth.</summary>
    public double Clearance => Math.Log(100) * DecayLength;

    public static ExponentialLaw OfDeck(double clearance, double pressure) => new(pressure, clearance / Math.Log(100));

    public double PressureAt(double overlap) => overlap < 0 ? 0 : PressureAtTouch * Math.Exp(overlap / DecayLength);

    public double OverlapAt(double pressure) => DecayLength * Math.Log(Math.Max(1, pressure / PressureAtTouch));
}
