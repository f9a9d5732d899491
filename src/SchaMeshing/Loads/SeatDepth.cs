namespace SchaMeshing;

/// <summary>Two depths to which a contact can be pressed, each sure to take less than its working force.</summary>
/// <param name="bearing">The shape of its gap.</param>
/// <param name="force">The working force.</param>
internal sealed class SeatDepth(BearingCurve bearing, double force)
{
    private const double PenaltyShare = 0.8;
    private const double MostElasticShare = 0.4;

    /// <summary>As if only the penalty gave. The bodies give too, so the true force is far less.</summary>
    public double ByPenalty(Interaction interaction) => bearing.IndentationFor(PenaltyShare * force, interaction.Penalty);

    /// <summary>
    /// Deeper, for the force of one increment, so that asperities are not crushed in the solver's first iteration. Spots on a
    /// half-space are at most as stiff as the contact's modulus times their perimeter over π. Summed over the depth, that is a
    /// pressure of the modulus times the slope over π. On a ball it is 1.4 times Hertz's force.
    /// </summary>
    public double ByElasticity(ContactCompliance compliance, double contactModulus, int increments) =>
        bearing.IndentationFor(Math.Min(MostElasticShare, 1.0 / increments) * force, 1 / compliance.PerPressure, contactModulus / Math.PI);
}
