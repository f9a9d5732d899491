using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

public sealed partial class Coefficients
{
    /// <summary>The heights of an open patch as a field, to evaluate point by point or to build another field on.</summary>
    /// <param name="unit">The unit of the field's lengths, and of the window's.</param>
    /// <param name="window">The modes to sum; by default every index from 2 up.</param>
    /// <exception cref="InputException">The window is empty, or the surface is closed.</exception>
    public IHeightField ToHeightField(LengthUnit unit, Window? window = null)
    {
        if (Basis == Basis.Sphere)
            throw new InputException(DiagnosticCode.UnsuitableMapping, "A whole sphere has no flat disc to take heights on.");
        Coefficients converted = In(unit);
        return new HarmonicField(converted, converted.Windowed(converted.Heights, window));
    }
}
