using System.Numerics.Tensors;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Heights above a form, in their own plane. Its arrays are its own, and the filters change them in place.</summary>
/// <param name="Grid">Missing wherever nothing was measured.</param>
/// <param name="Spacing">That of the measured points; of a grid, the wider one.</param>
/// <param name="PointCount">The number of measured points.</param>
internal sealed record EvaluatedSurface(HeightMap Grid, double Spacing, int PointCount)
{
    /// <summary>Where the grid is resampled, and so a little smoothed: the measured points, in its coordinates.</summary>
    public ScatteredPoints? Scattered { get; init; }

    /// <summary>Those of a mesh's own facets, where they can be had and no filter has changed them.</summary>
    public HybridParameters? OfFacets { get; init; }

    /// <summary>The measured area.</summary>
    public double Area { get; init; } = PointCount * Grid.SpacingX * Grid.SpacingY;

    /// <summary>The length of a profile, or the side of a square with the area of a surface.</summary>
    public double Width => Grid.Rows == 1 ? Grid.Columns * Grid.SpacingX : Math.Sqrt(Area);

    /// <summary>Of a grid whose nodes are the measured points.</summary>
    public static EvaluatedSurface OfNodes(HeightMap grid, int pointCount) =>
        new(grid, grid.Rows == 1 ? grid.SpacingX : Math.Max(grid.SpacingX, grid.SpacingY), pointCount);

    /// <summary>The heights that are closest to the measurement.</summary>
    public WeightedHeights Heights() =>
        Scattered is { } scattered
            ? new WeightedHeights(Array.ConvertAll(scattered.Points, point => point.Z), scattered.Areas)
            : new WeightedHeights(Grid.Heights, Areas: null);

    /// <summary>Without its short waves. Only the grid can lose them, so the heights are the grid's from then on.</summary>
    public EvaluatedSurface LowPassed(double cutoff, CancellationToken cancellation)
    {
        GaussianFilter.Smooth(Grid, cutoff, cancellation);
        return this with { Scattered = null, OfFacets = null };
    }

    /// <summary>Without its long waves.</summary>
    public EvaluatedSurface HighPassed(double cutoff, CancellationToken cancellation)
    {
        HeightMap waviness = Grid with { Heights = [.. Grid.Heights] };
        GaussianFilter.Smooth(waviness, cutoff, cancellation);
        TensorPrimitives.Subtract(Grid.Heights, waviness.Heights, Grid.Heights);
        Scattered?.Subtract(waviness);
        return this with { OfFacets = null };
    }
}
