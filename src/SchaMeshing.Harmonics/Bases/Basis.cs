namespace SchaMeshing.Harmonics;

/// <summary>The family of functions that coefficients multiply.</summary>
public enum Basis
{
    /// <summary>Spherical cap harmonics that are level at the rim, for open patches.</summary>
    Cap,

    /// <summary>Hemispherical harmonics, P(2 cos θ − 1). They differ from the cap's at 90°.</summary>
    Hemisphere,

    /// <summary>Ordinary spherical harmonics, for closed surfaces.</summary>
    Sphere,
}
