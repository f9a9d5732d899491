namespace SchaMeshing;

/// <summary>The mean ratio of the elements' corners: 1 for a regular tetrahedron and 0 for a flat one.</summary>
/// <param name="Min">That of the worst element.</param>
/// <param name="FirstPercentile">The one that 99% of the elements reach.</param>
/// <param name="Median">The one that half of them reach.</param>
public readonly record struct MeshQuality(double Min, double FirstPercentile, double Median)
{
    /// <summary>The mean ratio under which an element's stresses are not to be trusted, and solvers start to complain.</summary>
    internal const double Poor = 0.1;
}
