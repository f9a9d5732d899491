using System.Numerics;

namespace SchaMeshing.Harmonics;

/// <summary>One way to lay the unit disc on a cap.</summary>
/// <param name="Degrees">The half-angle.</param>
/// <param name="Centre">The point of the disc that goes to the pole.</param>
internal readonly record struct CapPlacement(double Degrees, Complex Centre);
