using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Normal contact of rough half-spaces without friction or adhesion, by boundary elements on a Fourier grid. It needs no Gmsh.</summary>
public static class HalfSpace
{
    /// <summary>The share of the progress bar that making the surface gets.</summary>
    private const double ShareOfSurface = 0.1;

    /// <summary>So many maps are kept at most, each with up to that many cells across.</summary>
    private const int MostMaps = 6;
    private const int MostCellsAcrossMap = 512;

    /// <summary>A pressure under this share of E* times the RMS slope is lost in single precision.</summary>
    private const double LeastLoad = 1e-12;

    /// <summary>Presses a rough surface on a flat, or on a second one, at each of the pressures.</summary>
    /// <param name="roughness">The surface. The options that place it on a face have no effect.</param>
    /// <param name="options">The materials, the pressures and the grid.</param>
    /// <param name="progress">Is told of each pressure.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The roughness or an option is at fault.</exception>
    /// <exception cref="SchaMeshingException">The solution did not converge.</exception>
    public static HalfSpaceResult Solve(
        Roughness roughness,
        HalfSpaceOptions options,
        IProgress<Stage>? progress = null,
        CancellationToken cancellation = default
    ) => Solve(roughness, options, withMaps: true, progress, cancellation);

    /// <summary>Only a report needs the maps of the pressure, which take megabytes.</summary>
    internal static HalfSpaceResult Solve(
        Roughness roughness,
        HalfSpaceOptions options,
        bool withMaps,
        IProgress<Stage>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(roughness);
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        using var watch = new Watch(progress, cancellation);
        watch.Begin("Making the surface", 0, ShareOfSurface);
        List<Diagnostic> diagnostics = [];
        var surface = CombinedSurface.Of(roughness, options, diagnostics);
        double[] pressures = [.. options.Pressures.Distinct().Order()];
        CheckLoad(pressures[0], options.ContactModulus * surface.Statistics.Sdq);

        // Each pressure starts from the one below it.
        var contact = new RoughContact(surface.Heights, surface.Statistics, options.ContactModulus, options.Hardness);
        (int columns, int rows) = surface.Grid.OwnCells;
        HashSet<int> mapped = [.. Enumerable.Range(0, MostMaps).Select(map => map * (pressures.Length - 1) / (MostMaps - 1))];
        List<HalfSpacePoint> points = [];
        List<(HalfSpacePoint, HeightMap)> maps = [];
        double Done(int count) => double.Lerp(ShareOfSurface, 1, (double)count / pressures.Length);
        for (int i = 0; i < pressures.Length; i++)
        {
            watch.Begin(Phrase.Of($"Pressing at {pressures[i]}"), Done(i), Done(i + 1));
            points.Add(PointOf(pressures[i], contact.Press(pressures[i]), surface.Grid));
            if (withMaps && mapped.Contains(i))
                maps.Add((points[i], contact.Pressures(columns, rows, MostCellsAcrossMap)));
        }

        // A grid that has lost waves is too coarse at every pressure.
        bool lacksWaves = diagnostics.Exists(diagnostic => diagnostic.Code == DiagnosticCode.CoarseGrid);
        diagnostics.AddRange(HalfSpaceWarnings.Of(points, surface, options));
        if (lacksWaves)
            points = points.ConvertAll(point => point with { IsGridCoarse = true });
        return new HalfSpaceResult
        {
            Curve = [.. options.Pressures.Select(pressure => points[Array.BinarySearch(pressures, pressure)])],
            Sq = surface.Statistics.Sq,
            Sdq = surface.Statistics.Sdq,
            InitialGap = contact.InitialGap,
            Wavelengths = surface.Wavelengths,
            ContactModulus = options.ContactModulus,
            Grid = (columns, rows),
            Size = (columns * surface.Grid.Period.StepX, rows * surface.Grid.Period.StepY),
            IsMirrored = surface.Grid.IsMirrored,
            Unit = options.Unit,
            Diagnostics = [.. diagnostics.DistinctBy(diagnostic => diagnostic.Message)],
            Name = surface.Name,
            Hardness = options.Hardness,
            Maps = maps,
        };
    }

    private static void CheckLoad(double lowest, double flattening)
    {
        if (lowest >= LeastLoad * flattening)
            return;
        throw new InputException(
            DiagnosticCode.InvalidValue,
            $"{Option.Pressures} goes down to {lowest}, which is as good as none for a surface that takes about {flattening:G2} to flatten. "
                + $"Check that the moduli and the pressures are in one unit."
        );
    }

    private static HalfSpacePoint PointOf(double pressure, PressedState state, HalfSpaceGrid grid) =>
        new()
        {
            Pressure = pressure,
            AreaFraction = state.Spots.AreaFraction,
            MeanGap = state.MeanGap,
            Stiffness = state.Stiffness,
            Spots = state.Spots.Count,
            IsGridCoarse = HalfSpaceWarnings.IsCoarse(state.Spots),
            HasFewSpots = HalfSpaceWarnings.AreFew(state.Spots, grid),
            Iterations = state.Iterations,
        };
}
