namespace SchaMeshing;

/// <summary>Where a long call has got to.</summary>
/// <param name="Name">What is being done, for showing to a user. The wording may change between versions.</param>
/// <param name="Fraction">Roughly how much of the whole call is done, from 0 to 1.</param>
public readonly record struct Stage(string Name, double Fraction)
{
    /// <summary>The fraction at which the next stage begins, if that is known.</summary>
    internal double Until { get; init; }

    /// <summary>Whether it only tells that a stage which has begun has got further.</summary>
    internal bool IsUpdate { get; init; }
}
