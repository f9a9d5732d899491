namespace Cake.SchaMeshing;

/// <summary>How a rough surface closes under pressure.</summary>
/// <param name="Curve">A point for each pressure, in the order that they were given.</param>
/// <param name="Sq">The RMS height.</param>
/// <param name="Sdq">The RMS slope.</param>
/// <param name="Wavelengths">The shortest and the longest wavelength.</param>
/// <param name="Warnings">What to know before trusting it.</param>
public sealed record SchaHalfSpace(
    IReadOnlyList<SchaHalfSpacePoint> Curve,
    double Sq,
    double Sdq,
    IReadOnlyList<double> Wavelengths,
    IReadOnlyList<string> Warnings
);

/// <summary>A rough contact at one mean pressure.</summary>
/// <param name="Pressure">The force over the whole area.</param>
/// <param name="AreaFraction">The share of the area that touches.</param>
/// <param name="MeanGap">The volume between the surfaces over the whole area.</param>
/// <param name="Stiffness">The tangent −dp/dg; null in full contact.</param>
/// <param name="Spots">The separate spots of contact.</param>
public sealed record SchaHalfSpacePoint(double Pressure, double AreaFraction, double MeanGap, double? Stiffness, int Spots);
