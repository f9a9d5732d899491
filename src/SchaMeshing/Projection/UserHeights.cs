using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Heights that the user's own code gives. None is used unchecked.</summary>
internal abstract class UserHeights(Interval wavelengths)
{
    public Interval Wavelengths => wavelengths;

    /// <summary>What the files' headers say of it. Code cannot be hashed, so it does not tell all functions apart.</summary>
    public abstract string Description { get; }

    /// <summary>Refuses the options that could not act on such heights, so that none is ignored.</summary>
    public virtual void Check(Roughness roughness)
    {
        wavelengths.CheckWavelengths($"the {Option.Wavelengths} of a height function");
        Require.Finite(wavelengths.Max, $"The longest of the {Option.Wavelengths} of a height function");
        const string reason = "needs the modes of coefficients, and a height function has none";
        Refuse(roughness.Wavelengths is not null, Option.Wavelengths, reason);
        Refuse(roughness.Indices is not null, Option.Indices, reason);
        Refuse(roughness.Seed is not null, Option.Seed, reason);
        Refuse(roughness.Hurst is not null, Option.Hurst, reason);
        Refuse(roughness.RollOff is not null, Option.RollOff, reason);
        Refuse(roughness.AllChannels, Option.Channels, reason);
        Refuse(roughness.Lay != Lay.Straight, Option.Lay, reason);
    }

    protected static void Refuse(bool isGiven, OptionName option, string reason)
    {
        if (isGiven)
            throw new InputException(DiagnosticCode.ConflictingOptions, $"{option} {reason}. Leave it out.");
    }

    protected static InputException Threw(Exception error, string place) =>
        new(DiagnosticCode.InvalidValue, $"Your height function threw {error.GetType().Name} at {place}: {error.Message}", error);

    protected static InputException NotFinite(double height, string place) =>
        new(
            DiagnosticCode.InvalidValue,
            $"The height function gives {height} at {place}. It must give a finite number all over the faces, and just beyond their edges."
        );
}

/// <summary>A user's field over the patch's plane. It is never asked beyond its rim.</summary>
internal sealed class UserHeightField(IHeightField inner) : UserHeights(inner.Wavelengths), IHeightField
{
    public double Radius { get; } = inner.Radius;

    /// <summary>The unit of the field, where it is known: that of coefficients.</summary>
    public LengthUnit? Unit => (inner as HarmonicField)?.Source.Unit;

    public override string Description =>
        Phrase.Of($"height field of radius {Radius:R}, wavelengths {Wavelengths.Min:R} to {Wavelengths.Max:R}");

    public double HeightAt(double x, double y)
    {
        double distance = double.Hypot(x, y);
        double inwards = distance > Radius ? Math.BitDecrement(Radius / distance) : 1;
        double height;
        try
        {
            height = inner.HeightAt(inwards * x, inwards * y);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw Threw(error, Phrase.Of($"x = {inwards * x}, y = {inwards * y}"));
        }
        return double.IsFinite(height) ? height : throw NotFinite(height, Phrase.Of($"x = {x}, y = {y}"));
    }

    public override void Check(Roughness roughness)
    {
        base.Check(roughness);
        if (!(Radius > 0))
            throw new InputException(DiagnosticCode.InvalidValue, $"The radius of a height field must be above zero, but is {Radius}.");
    }
}

/// <summary>A user's function of the points of the smooth faces, which needs no placing.</summary>
internal sealed class UserHeightsInSpace(Func<Vector3d, double> function, Interval wavelengths) : UserHeights(wavelengths), ISurfaceHeights
{
    public override string Description => Phrase.Of($"function of position, wavelengths {Wavelengths.Min:R} to {Wavelengths.Max:R}");

    public double HeightAt(SurfacePoint point)
    {
        double height;
        try
        {
            height = function(point.Position);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw Threw(error, point.Position.ToString());
        }
        return double.IsFinite(height) ? height : throw NotFinite(height, point.Position.ToString());
    }

    public override void Check(Roughness roughness)
    {
        base.Check(roughness);
        const string reason = "places a patch, and a function of position is in its place already";
        Refuse(roughness.Mapping != Mapping.TrueScale, Option.Mapping, reason);
        Refuse(roughness.Origin is not null, Option.Origin, reason);
        Refuse(roughness.RotateDegrees != 0, Option.Rotate, reason);
        Refuse(roughness.KeepDirection, Option.KeepDirection, reason);
    }
}
