namespace SchaMeshing;

/// <summary>Roughly how many tetrahedra lie under a fine area whose size is kept to a depth.</summary>
internal static class DepthEstimate
{
    /// <summary>The tetrahedra in a cube of their mean edge length, as counted in Gmsh's fills.</summary>
    private const double ElementsPerCube = 9;

    /// <summary>What the depth adds to <see cref="SlabEstimate.ElementsUnder(double, double, double, double)"/>; zero without one.</summary>
    /// <param name="area">The fine area.</param>
    /// <param name="isPatch">Whether it is a patch of a larger face, so that the size spreads sideways too.</param>
    /// <param name="size">The edge length on it.</param>
    /// <param name="depth">How deep that holds.</param>
    /// <param name="growth">Its gain below that.</param>
    /// <param name="volume">That of the body.</param>
    public static double ExtraElements(double area, bool isPatch, double size, double? depth, double growth, double volume)
    {
        if (depth is not { } kept)
            return 0;

        // A slab, and about a patch also a quarter of a tube along its rim, which closes to half a ball.
        double fineVolume = area * kept;
        double floorArea = area;
        if (isPatch)
        {
            double rim = 2 * Math.Sqrt(Math.PI * area);
            fineVolume += Math.PI / 4 * rim * kept * kept + Math.Tau / 3 * Math.Pow(kept, 3);
            floorArea += Math.PI / 2 * rim * kept + Math.Tau * kept * kept;
        }

        // The graded layer counts as the volume that its elements would fill at the fine size.
        double gradedVolume = floorArea * size / (2 * growth);
        double usualVolume = Math.Min(area * size / (2 * growth), volume);
        double withDepth = ElementsPerCube * Math.Min(fineVolume + gradedVolume, volume) / Math.Pow(size, 3);
        return withDepth - SlabEstimate.ElementsIn(usualVolume, size);
    }

    /// <summary>A sentence to follow a refusal; none without a depth.</summary>
    public static Phrase Advice(double? depth) =>
        depth > 0
            ? Phrase.Compose($" The estimate holds the fine size down to {Option.Depth.Is($"{depth}")}; less would help too.")
            : Phrase.Compose($"");
}
