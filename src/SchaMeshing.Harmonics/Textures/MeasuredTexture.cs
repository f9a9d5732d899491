using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// More of a measured surface. A collage of copies that all lie one way is given the measured spectrum, which joins the grooves
/// up from copy to copy, and the measured distribution of heights, which blending had made Gaussian.
/// </summary>
internal sealed class MeasuredTexture : ITexture
{
    /// <summary>Below these a surface counts as isotropic and Gaussian, however sure it is that it is not. The first is a slope ratio of 1.25.</summary>
    private const double LeastDirectionality = 0.22;
    private const double LeastSkewness = 0.15;
    private const double LeastExcess = 0.5;

    /// <summary>Over n independent waves, the skewness and the kurtosis of a Gaussian surface have about these variances over n.</summary>
    private const double SkewnessVariance = 3;
    private const double KurtosisVariance = 10;

    /// <summary>
    /// To meet the measured slopes, the spectrum is stretched along the lay within these factors, and tilted by up to that power of
    /// the wavenumber. Neither moves a peak across the lay, such as that of a lathe's feed.
    /// </summary>
    private const double LeastStretch = 1e-3;
    private const double MostStretch = 4;
    private const double MostStretchStep = 1.5;
    private const double MostTilt = 0.8;
    private const int StretchRounds = 4;

    /// <summary>Waves whose logarithms spread less than this are as good as one, and a tilt is taken to act as if they spread that much.</summary>
    private const double LeastTiltEffect = 0.1;

    /// <summary>Waves that hold less than this share of the mean square height are left out.</summary>
    private const double NegligibleShare = 1e-11;

    private readonly HeightMap map;
    private readonly Periodogram periodogram;
    private readonly double step;
    private readonly bool startsFromCopies;
    private readonly Once<double[]> distribution;
    private double[]? sharpened;

    /// <param name="survey">Of the measured heights.</param>
    /// <param name="spacing">One that suits a grid for them.</param>
    /// <param name="statistics">Theirs.</param>
    /// <param name="startsFromCopies">If not, the phases are random.</param>
    public MeasuredTexture(FieldSurvey survey, double spacing, SurfaceStatistics statistics, bool startsFromCopies)
    {
        HeightMap raw = survey.Map(spacing);
        map = raw with { Heights = Array.ConvertAll(raw.Heights, height => height - statistics.Mean) };
        this.startsFromCopies = startsFromCopies;
        Statistics = statistics;
        step = Math.Min(map.SpacingX, map.SpacingY);
        periodogram = new Periodogram(map);
        distribution = new(() => Array.ConvertAll(survey.Distribution(), height => height - statistics.Mean));
    }

    public SurfaceStatistics Statistics { get; }

    public double MeanWavelength => Math.Tau * Statistics.Sq / Statistics.Sdq;

    /// <summary>Sorted heights about their mean.</summary>
    public double[] Distribution => distribution.Value;

    private double Width => map.Columns * map.SpacingX;

    private double Height => map.Rows * map.SpacingY;

    /// <summary>Whether it has a lay, or heights that are not Gaussian, by more than so many standard errors.</summary>
    /// <param name="errors">How sure that must be.</param>
    /// <param name="margin">A factor on the least difference that counts.</param>
    public bool DiffersFromGaussian(double errors, double margin)
    {
        Lattice lattice = periodogram.Lattice;
        double[] powers = periodogram.Powers;
        double[] slopes = [.. powers.Select((power, entry) => power * Math.Pow(lattice.WaveOf(entry).Magnitude, 2))];

        // A periodogram's own scatter doubles the sum of its squares.
        double WavesIn(double[] shares) => 2 * Math.Pow(shares.Sum(), 2) / shares.Sum(share => share * share) / periodogram.EntriesPerWave;
        bool Exceeds(double value, double least, double variance) =>
            Math.Abs(value) > Math.Max(margin * least, errors * Math.Sqrt(variance));

        // One lay shows in the second harmonic of the slopes' directions, and crossed ones in the fourth or the sixth.
        double Directionality(int harmonic)
        {
            Complex sum = Complex.Zero;
            for (int entry = 0; entry < slopes.Length; entry++)
                sum += Complex.FromPolarCoordinates(slopes[entry], harmonic * lattice.WaveOf(entry).Phase);
            return sum.Magnitude / slopes.Sum();
        }

        double directionVariance = 2 / WavesIn(slopes);
        return Exceeds(Statistics.Skewness, LeastSkewness, SkewnessVariance / WavesIn(powers))
            || Exceeds(Statistics.Kurtosis - 3, LeastExcess, KurtosisVariance / WavesIn(powers))
            || Exceeds(Math.Log(Statistics.SlopeRatio), LeastDirectionality, directionVariance)
            || Exceeds(Directionality(4), LeastDirectionality, directionVariance)
            || Exceeds(Directionality(6), LeastDirectionality, directionVariance);
    }

    public Covering Cover(Sheet sheet, long seed, SlopeGains gains, CancellationToken cancellation)
    {
        double side = Math.Sqrt(Width * Height);
        var grid = new SheetGrid(sheet, step, side, periodogram.StrongestWave() * Complex.FromPolarCoordinates(1, sheet.Turn));
        sharpened ??= periodogram.Sharpened(cancellation);
        var matching = new RankMatching(grid.Lattice, PowersOn(grid.Lattice, sharpened, sheet.Turn, gains));
        double[] start = startsFromCopies ? Collage(grid.Lattice, sheet.Turn, seed) : grid.Lattice.Noise(seed);
        Complex[] spectrum = matching.WithDistribution(start, Distribution, side, seed, cancellation);

        double copies = Math.Ceiling(sheet.Width / CopyPitch) * Math.Ceiling(sheet.Height / CopyPitch);
        IRelief relief = grid.Spread(SplineRelief.Of(grid.Lattice, spectrum), seed);
        return new Covering(relief, startsFromCopies ? int.CreateSaturating(copies) : 1);
    }

    /// <summary>From one copy's centre to the next. Each reaches that far, and so is two thirds as wide as the scan.</summary>
    private double CopyPitch => Math.Min(Width, Height) / 3;

    /// <summary>The measured powers on another grid, changed until they have the measured slopes there.</summary>
    private double[] PowersOn(Lattice lattice, double[] source, double turn, SlopeGains gains)
    {
        // In the axes of the lay, which runs along the first.
        Complex lay = Complex.FromPolarCoordinates(1, double.DegreesToRadians(Statistics.LayDegrees));
        Complex layOnSheet = lay * Complex.FromPolarCoordinates(1, turn);
        double wantedRatio = gains.Lay * Statistics.SlopeRatio;
        double wantedSlopes = Math.Pow(gains.Slope * Statistics.Sdq / Statistics.Sq, 2);

        double stretch = 1;
        double tilt = 0;
        Complex OnSheet(Complex wave)
        {
            Complex inLay = wave * Complex.Conjugate(lay);
            return new Complex(stretch * inLay.Real, inLay.Imaginary) * layOnSheet;
        }

        double[] powers = Deposit(lattice, source, OnSheet, tilt);
        for (int round = 0; round < StretchRounds; round++)
        {
            (double along, double across, double tiltEffect) = SlopesOf(lattice, powers, layOnSheet);
            if (!(across > 0))
                break;

            // Below some stretch all waves fall on one line of the grid, and the ratio leaps. So it is raised only by steps.
            double ratio = Math.Min(SurfaceStatistics.MostRatio, Math.Sqrt(across / along));
            stretch = Math.Clamp(stretch * Math.Min(ratio / wantedRatio, MostStretchStep), LeastStretch, MostStretch);
            tilt = Math.Clamp(
                tilt + Math.Log(wantedSlopes / (along + across)) / Math.Max(tiltEffect, LeastTiltEffect),
                -MostTilt,
                MostTilt
            );
            powers = Deposit(lattice, source, OnSheet, tilt);
        }
        return Array.ConvertAll(powers, power => Statistics.Sq * Statistics.Sq * power);
    }

    /// <summary>The mean square slopes along a direction and across it, and how fast the logarithm of their sum grows with a tilt.</summary>
    private static (double Along, double Across, double TiltEffect) SlopesOf(Lattice lattice, double[] powers, Complex direction)
    {
        double along = 0;
        double across = 0;
        double logByHeight = 0;
        double logBySlope = 0;
        for (int entry = 0; entry < powers.Length; entry++)
        {
            if (powers[entry] == 0)
                continue;
            Complex wave = lattice.WaveOf(entry) * Complex.Conjugate(direction);
            double number = wave.Magnitude;
            along += powers[entry] * wave.Real * wave.Real;
            across += powers[entry] * wave.Imaginary * wave.Imaginary;
            logByHeight += powers[entry] * Math.Log(number);
            logBySlope += powers[entry] * number * number * Math.Log(number);
        }
        return (along, across, logBySlope / (along + across) - logByHeight);
    }

    /// <summary>Shares each entry of the periodogram among those of another grid that it is mapped on. The shares sum to 1.</summary>
    private double[] Deposit(Lattice lattice, double[] source, Func<Complex, Complex> map, double tilt)
    {
        Lattice own = periodogram.Lattice;
        double longestSide = Math.Max(lattice.Width, lattice.Height);
        int partsX = (int)Math.Ceiling(1.5 * longestSide / own.Width);
        int partsY = (int)Math.Ceiling(1.5 * longestSide / own.Height);
        Complex stepX = map(Math.Tau / own.Width) / partsX;
        Complex stepY = map(new Complex(0, Math.Tau / own.Height)) / partsY;
        var powers = new double[lattice.Count];
        for (int entry = 0; entry < source.Length; entry++)
        {
            if (source[entry] < NegligibleShare)
                continue;
            double tilted = source[entry] * Math.Pow(Math.Max(own.WaveOf(entry).Magnitude * Width, 1), tilt);
            Complex first = map(own.WaveOf(entry)) - (partsX - 1) / 2.0 * stepX - (partsY - 1) / 2.0 * stepY;
            for (int part = 0; part < partsX * partsY; part++)
            {
                int target = lattice.EntryOf(first + part % partsX * stepX + part / partsX * stepY);
                if (target > 0)
                    powers[target] += tilted;
            }
        }
        double total = powers.Sum();
        return Array.ConvertAll(powers, power => total > 0 ? power / total : 0);
    }

    /// <summary>Overlapping copies from random parts of the scan, with weights whose squares sum to 1.</summary>
    private double[] Collage(Lattice lattice, double turn, long seed)
    {
        int across = Math.Max(1, (int)Math.Round(lattice.Width / CopyPitch));
        int down = Math.Max(1, (int)Math.Round(lattice.Height / CopyPitch));
        Complex toPatch = Complex.FromPolarCoordinates(1, -turn);
        double HeightOf(int node)
        {
            double x = (double)(node % lattice.Columns) * across / lattice.Columns;
            double y = (double)(node / lattice.Columns) * down / lattice.Rows;
            double sum = 0;
            for (int corner = 0; corner < 4; corner++)
            {
                int column = (int)x + corner % 2;
                int row = (int)y + corner / 2;
                KeyedRandom random = RandomUse.Collage.Of(seed, (long)(row % down) * across + column % across);
                var centre = new Complex(
                    double.Lerp(CopyPitch, Width - CopyPitch, random.Uniform()),
                    double.Lerp(CopyPitch, Height - CopyPitch, random.Uniform())
                );
                Complex place = centre + toPatch * new Complex((x - column) * lattice.Width / across, (y - row) * lattice.Height / down);
                double height = map.Mirrored((int)(place.Real / map.SpacingX), (int)(place.Imaginary / map.SpacingY));
                if (double.IsFinite(height))
                    sum += Math.Cos(Math.PI / 2 * (x - column)) * Math.Cos(Math.PI / 2 * (y - row)) * height;
            }
            return sum;
        }
        return Batches.Map(lattice.Count, HeightOf, Batches.Light / 8);
    }
}
