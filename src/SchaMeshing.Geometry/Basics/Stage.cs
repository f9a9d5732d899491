namespace SchaMeshing;

/// <summary>Where a long call has got to.</summary>
/// <param name="Name">What is being done, for showing to a user. The wording may change between versions.</param>
/// <param name="Fraction">Roughly how much of the whole call is done, from 0 to 1.</param>
public readonly record struct Stage(string Name, double Fraction);
