namespace SchaMeshing;

/// <summary>
/// Roughly how many tetrahedra lie under a flat fine area, in closed form. It needs no size field, so it serves before a
/// roughness is laid out, and can be solved for the area or the size that would fit.
/// </summary>
internal static class SlabEstimate
{
    /// <summary>A regular tetrahedron has the volume h³ / 8.5; Gmsh's are somewhat larger than asked for.</summary>
    private const double ElementsPerCube = 4.5;

    public static double ElementsIn(double volume, double size) => ElementsPerCube * volume / Math.Pow(size, 3);

    /// <summary>One for each facet of a fine area, and those of the graded layer below, as far as the body is deep.</summary>
    public static double ElementsUnder(double area, double size, double growth, double volume)
    {
        double gradedLayer = Math.Min(area / (2 * growth), volume / size);
        return (SkinPiece.FacetsPerSquare * area + ElementsPerCube * gradedLayer) / (size * size);
    }
}
