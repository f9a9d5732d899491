using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static SchaMeshing.Harmonics.ElasticCells;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Finds the pressures of least complementary energy that lie between zero and a cap and carry a load, by spectral projected
/// gradients (Birgin, Martínez and Raydan) with adaptive Barzilai–Borwein steps. The energy's gradient is the gap, and an
/// iteration takes one convolution. It starts from the pressures and gaps that the cells have.
/// </summary>
/// <param name="cells">The surface.</param>
/// <param name="cap">The pressure at which a cell yields.</param>
internal sealed class PressureSearch(ElasticCells cells, float cap)
{
    /// <summary>The gaps may be wrong by what this share of the contact's pressure would displace a wave of two cells, as RMS values.</summary>
    private const double Tolerance = 2e-4;

    private const double LoadTolerance = 1e-6;
    private const int MostIterations = 20_000;

    /// <summary>A step must end under the highest of so many energies before it, by that share of what its slope promises.</summary>
    private const int EnergiesKept = 20;
    private const double LeastDescent = 1e-4;

    /// <summary>Where the short step length is under this share of the long one, the least of the last few short ones is taken.</summary>
    private const double ShortStepShare = 0.6;
    private const int ShortStepsKept = 3;

    /// <summary>A step may miss the load by this share of all that it moves. The next makes up for it.</summary>
    private const double ShiftTolerance = 1e-3;
    private const int MostShifts = 200;

    /// <summary>Returns the number of iterations.</summary>
    /// <param name="load">The sum that the pressures are to have.</param>
    /// <param name="missing">How much of that they lack now.</param>
    /// <param name="rate">The first step's pressure for a unit of overlap.</param>
    public int Run(double load, double missing, double rate)
    {
        var energies = new double[EnergiesKept];
        var shortRates = new double[ShortStepsKept];
        Array.Fill(shortRates, double.PositiveInfinity);
        double energy = 0;
        for (int iteration = 1; iteration <= MostIterations; iteration++)
        {
            // Try a step against the gaps.
            (double shift, double added) = Project((float)rate, missing);
            cells.Displace(cells.Step, cells.Response);
            Trial trial = Trial.Of(cells.Sum(Measure));

            // Take all of it, unless that raises the energy too far. Energies at different loads do not compare.
            bool changesLoad = Math.Abs(missing) > ShiftTolerance * load;
            double allowed = energies.Max() - energy + LeastDescent * trial.Slope;
            bool isWhole = changesLoad || trial.Slope >= 0 || trial.Slope + trial.Curvature / 2 <= allowed;
            double share = isWhole ? 1 : Math.Min(1, -trial.Slope / trial.Curvature);
            double level = trial.Elastic > 0 ? (trial.GapSum + share * trial.ResponseSum) / trial.Elastic : shift / rate;
            Vector512<double> squares = cells.Sum((start, end) => Advance(start, end, (float)share, (float)level));
            missing -= share * added;
            energy += changesLoad ? 0 : share * (trial.Slope + share * trial.Curvature / 2);
            energies[iteration % EnergiesKept] = energy;
            if (squares[0] <= Tolerance * Tolerance * squares[1] && Math.Abs(missing) <= LoadTolerance * load)
                return iteration;

            // Choose the next step's length.
            if (changesLoad || !(trial.Curvature > 0))
                continue;
            double longRate = trial.StepSquares / trial.Curvature;
            double shortRate = trial.ResponseSpread > 0 ? trial.Curvature / trial.ResponseSpread : longRate;
            shortRates[iteration % ShortStepsKept] = shortRate;
            rate = shortRate < ShortStepShare * longRate ? shortRates.Min() : longRate;
        }
        throw new SchaMeshingException(
            DiagnosticCode.NotConverged,
            $"The contact pressures did not converge in {MostIterations} iterations. Try another {Option.Grid}."
        );
    }

    /// <summary>Sets the step, with the uniform shift at which it adds the missing load: Newton's method within a bracket.</summary>
    private (double Shift, double Added) Project(float rate, double missing)
    {
        float low = float.NegativeInfinity;
        float high = float.PositiveInfinity;
        float shift = 0;
        double reach = Math.Max(Math.Abs(missing) / cells.Grid.Count, float.Epsilon);
        for (int round = 1; ; round++)
        {
            float tried = shift;
            Vector512<double> sums = cells.Sum((start, end) => SetStep(start, end, rate, tried));
            (double added, double moved, double elastic) = (sums[0], sums[1], sums[2]);
            double excess = added - missing;
            if (Math.Abs(excess) <= ShiftTolerance * moved || round == MostShifts)
                return (shift, added);

            if (excess > 0)
                high = shift;
            else
                low = shift;
            reach = Math.Max(4 * reach, Math.Abs(excess) / cells.Grid.Count);
            float next = (float)(elastic > 0 ? shift - excess / elastic : shift - Math.Sign(excess) * reach);
            if (!(next > low && next < high))
                next = low / 2 + high / 2;
            if (!(next > low && next < high))
                return (shift, added);
            shift = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> SetStep(int start, int end, float rate, float shift)
    {
        Span<Floats> pressures = Vectors(cells.Pressure, start, end);
        Span<Floats> gaps = Vectors(cells.Gap, start, end);
        Span<Floats> steps = Vectors(cells.Step, start, end);
        Floats caps = Vector256.Create(cap);
        Floats shifts = Vector256.Create(shift);
        Floats added = default;
        Floats moved = default;
        Floats elastic = default;
        for (int i = 0; i < pressures.Length; i++)
        {
            Floats pressure = pressures[i];
            Floats step = Vector256.MinNative(Vector256.MaxNative(shifts - rate * gaps[i], -pressure), caps - pressure);
            steps[i] = step;
            added += step;
            moved += Vector256.Abs(step);
            elastic += IsElastic(pressure + step, caps) & Floats.One;
        }
        return Totals(added, moved, elastic);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> Measure(int start, int end)
    {
        Span<Floats> pressures = Vectors(cells.Pressure, start, end);
        Span<Floats> gaps = Vectors(cells.Gap, start, end);
        Span<Floats> steps = Vectors(cells.Step, start, end);
        Span<Floats> responses = Vectors(cells.Response, start, end);
        Floats caps = Vector256.Create(cap);
        Floats slope = default;
        Floats curvature = default;
        Floats stepSquares = default;
        Floats elastic = default;
        Floats gapSum = default;
        Floats responseSum = default;
        Floats responseSquares = default;
        for (int i = 0; i < pressures.Length; i++)
        {
            Floats step = steps[i];
            Floats isElastic = IsElastic(pressures[i] + step, caps);
            Floats response = responses[i] & isElastic;
            slope += step * gaps[i];
            curvature += step * responses[i];
            stepSquares += step * step;
            elastic += Floats.One & isElastic;
            gapSum += gaps[i] & isElastic;
            responseSum += response;
            responseSquares += response * response;
        }
        return Totals(slope, curvature, stepSquares, elastic, gapSum, responseSum, responseSquares);
    }

    /// <summary>Gives the sums of the squares of the gaps' errors, and of the pressures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> Advance(int start, int end, float share, float level)
    {
        Span<Floats> pressures = Vectors(cells.Pressure, start, end);
        Span<Floats> gaps = Vectors(cells.Gap, start, end);
        Span<Floats> steps = Vectors(cells.Step, start, end);
        Span<Floats> responses = Vectors(cells.Response, start, end);
        Floats caps = Vector256.Create(cap);
        Floats levels = Vector256.Create(level);
        Floats errorSquares = default;
        Floats pressureSquares = default;
        for (int i = 0; i < pressures.Length; i++)
        {
            Floats pressure = Vector256.MinNative(pressures[i] + share * steps[i], caps);
            Floats gap = gaps[i] - levels + share * responses[i];
            pressures[i] = pressure;
            gaps[i] = gap;

            // An open cell may have any gap, and one that has yielded any overlap.
            Floats error = Vector256.MaxNative(Vector256.MinNative(gap, pressure), pressure - caps);
            errorSquares += error * error;
            pressureSquares += pressure * pressure;
        }
        return Totals(errorSquares, pressureSquares);
    }

    /// <summary>The sums of <see cref="Measure"/>. The last four are over the cells that are elastic after the step.</summary>
    private readonly record struct Trial(
        double Slope,
        double Curvature,
        double StepSquares,
        double Elastic,
        double GapSum,
        double ResponseSum,
        double ResponseSquares
    )
    {
        /// <summary>The sum of the responses' squares about their mean.</summary>
        public double ResponseSpread => ResponseSquares - ResponseSum * ResponseSum / Math.Max(1, Elastic);

        public static Trial Of(Vector512<double> sums) => new(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6]);
    }
}
