using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// Notices when Gmsh's mesher runs away on a face, as it does on a thin ring, where it triples its edges in each round for
/// hours. It counts how often the size is asked for, and not the time, so a part is meshed alike on every machine.
/// </summary>
internal sealed class DivergenceGuard(GmshSizes sizes)
{
    /// <summary>
    /// Every face may ask this often, which takes a second or two, and that often for each facet that it should have. Where they
    /// converge, the usual mesher asks less than once a facet, and the careful one 25 to 90 times.
    /// </summary>
    private const long FreeQueries = 200_000;
    private const double QueriesPerFacet = 100;

    /// <summary>A face is judged once in so many queries.</summary>
    private const long QueriesPerCheck = 10_000;

    /// <summary>An equilateral triangle has the area h² / 2.3.</summary>
    private const double FacetsPerSquare = 2.3;

    /// <summary>The curvature is sampled on a grid of so many parameters each way.</summary>
    private const int GridSide = 24;

    private readonly Dictionary<int, Tally> tallies = [];

    /// <summary>Counts a query that got the given size, and tells whether the face has had too many.</summary>
    public bool HasDiverged(int faceTag, double size)
    {
        if (!tallies.TryGetValue(faceTag, out Tally? tally))
            tallies[faceTag] = tally = new Tally();
        tally.Queries++;
        tally.Densities += Density(size);
        if (tally.Queries <= FreeQueries || tally.Queries % QueriesPerCheck != 0)
            return false;

        // Queries crowd where the size is small, so their mean density errs on the side of patience.
        tally.Area ??= Math.Abs(Api.Mass(2, faceTag));
        tally.DensityByCurvature ??= DensityByCurvature(faceTag);
        double density = Math.Max(tally.Densities / tally.Queries, tally.DensityByCurvature.Value);
        double facets = FacetsPerSquare * tally.Area.Value * density;
        return tally.Queries > FreeQueries + QueriesPerFacet * facets;
    }

    private double Density(double size) => Math.Pow(Math.Clamp(size, sizes.MinSize, sizes.MaxSize), -2);

    /// <summary>The mean density that Gmsh's own sizing by curvature asks for, over the box of the face's parameters.</summary>
    private double DensityByCurvature(int faceTag)
    {
        if (sizes.EdgesPerCircle == 0)
            return 0;
        Bounds box = Api.ParameterBounds(2, faceTag);
        double At(int axis, int step) => box.Min[axis] + (step + 0.5) / GridSide * box.Size[axis];
        double[] grid = [.. Enumerable.Range(0, GridSide * GridSide).SelectMany(i => new[] { At(0, i / GridSide), At(1, i % GridSide) })];
        IEnumerable<double> curvatures = Api.Curvatures(faceTag, grid).Where(double.IsFinite).DefaultIfEmpty();
        return curvatures.Average(curvature => Density(Math.Tau / (sizes.EdgesPerCircle * Math.Abs(curvature))));
    }

    private sealed class Tally
    {
        public long Queries { get; set; }

        /// <summary>The sum of 1 / size² over the queries.</summary>
        public double Densities { get; set; }

        public double? Area { get; set; }

        public double? DensityByCurvature { get; set; }
    }
}
