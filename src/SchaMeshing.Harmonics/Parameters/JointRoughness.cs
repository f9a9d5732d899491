namespace SchaMeshing.Harmonics;

/// <summary>The roughness of a rock joint, by direction.</summary>
public sealed class JointRoughness
{
    internal JointRoughness(double step, IReadOnlyList<JointDirection> directions)
    {
        Step = step;
        Directions = directions;
    }

    /// <summary>The distance between the points that a slope is taken from.</summary>
    public double Step { get; }

    /// <summary>Every 15° from 0° to 165°. The opposite directions have the same figures.</summary>
    public IReadOnlyList<JointDirection> Directions { get; }

    /// <summary>The mean over the directions; null unless each has a Z2.</summary>
    public double? Z2 => Directions.All(direction => direction.Z2 is not null) ? Directions.Average(direction => direction.Z2) : null;

    /// <summary>That of the mean Z2; null outside the scale of 0 to 20.</summary>
    public double? Jrc => TseCruden.Jrc(Z2);
}
