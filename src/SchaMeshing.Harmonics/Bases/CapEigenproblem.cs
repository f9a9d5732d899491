using System.Numerics;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The modes of one order on a cap that are level at its rim, by shooting. Mode n is the one whose Prüfer phase gains
/// nπ, so no root can be skipped or found twice. Shots meet at the rim, or at the equator of a larger cap, beyond which
/// a shot from the pole would be unstable. Valid from 1° to 160° and to order 300.
/// </summary>
internal sealed class CapEigenproblem(double halfAngle, int m)
{
    /// <summary>Steps of the search for an eigenvalue, after which it counts as failed.</summary>
    private const int MostIterations = 200;

    /// <summary>Bisections of the WKB condition. They narrow it to a millionth of its bracket, which is plenty for a guess.</summary>
    private const int GuessBisections = 20;

    private static readonly int Lanes = Vector<double>.Count;

    /// <summary>z = sin²(θ/2) at the rim.</summary>
    private readonly double rim = Math.Pow(Math.Sin(halfAngle / 2), 2);

    /// <summary>The z at which the shots from the pole and from the rim meet.</summary>
    private double Meeting => Math.Min(rim, 0.5);

    /// <summary>The first mode that needs a shot: mode 0 of order 0 is the constant, with eigenvalue 0.</summary>
    private int FirstShot => m == 0 ? 1 : 0;

    /// <summary>The l of an eigenvalue l(l + 1).</summary>
    public static double Degree(double eigenvalue) => Math.Sqrt(0.25 + eigenvalue) - 0.5;

    /// <summary>The lowest eigenvalues l(l + 1).</summary>
    public double[] Eigenvalues(int count)
    {
        var eigenvalues = new double[count];
        for (int n = FirstShot; n < count; n += Lanes)
            Solve(n, eigenvalues.AsSpan(n, Math.Min(Lanes, count - n)));
        return eigenvalues;
    }

    /// <summary>Each mode at the nodes, with mean square 1 and positive next to the pole.</summary>
    public RadialModes Functions(double[] eigenvalues, RadialGrid grid)
    {
        var modes = new RadialModes(eigenvalues.Length, grid.Count);
        if (m == 0)
            modes.Row(0).Fill(1);
        var values = new Vector<double>[grid.Count];
        Span<double> lambda = stackalloc double[Lanes];
        for (int n = FirstShot; n < eigenvalues.Length; n += Lanes)
        {
            // Trace a vector of modes at once. Spare lanes repeat the last one.
            for (int lane = 0; lane < Lanes; lane++)
                lambda[lane] = eigenvalues[Math.Min(n + lane, eigenvalues.Length - 1)];
            double logAtPole = Trace(new Vector<double>(lambda), grid.Nodes, values);

            // Normalise each.
            Vector<double> squares = default;
            for (int j = 0; j < values.Length; j++)
                squares += grid.Weights[j] * values[j] * values[j];
            for (int lane = 0; lane < Lanes && n + lane < eigenvalues.Length; lane++)
            {
                double norm = Math.Sqrt(squares[lane]);
                Span<double> row = modes.Row(n + lane);
                for (int j = 0; j < row.Length; j++)
                    row[j] = RadialModes.Flushed(values[j][lane] / norm);
                modes.LogAtPole[n + lane] = logAtPole - Math.Log(norm);
            }
        }
        return modes;
    }

    /// <summary>Fills in the modes at the nodes, not yet normalised, and returns their <see cref="LegendreShot.LogAtPole"/>.</summary>
    private double Trace(Vector<double> lambda, double[] nodes, Vector<double>[] values)
    {
        // From the pole to the meeting point.
        var outward = LegendreShot.FromPole(m, lambda, Meeting);
        int firstBeyond = 0;
        while (firstBeyond < nodes.Length && nodes[firstBeyond] <= Meeting)
        {
            double z = nodes[firstBeyond];
            if (z > outward.Z)
                outward.AdvanceTo(z);
            values[firstBeyond] = z < outward.Z ? outward.NearPole(z) : outward.Value;
            firstBeyond++;
        }
        outward.AdvanceTo(Meeting);

        // From the rim back to it.
        var inward = LegendreShot.FromRim(m, lambda, rim);
        for (int j = nodes.Length - 1; j >= firstBeyond; j--)
        {
            inward.AdvanceTo(nodes[j]);
            values[j] = inward.Value;
        }
        inward.AdvanceTo(Meeting);

        // Scale the outer piece to join the inner, by value and slope together, since either may be zero there.
        Vector<double> ratio =
            (lambda * outward.Value * inward.Value + outward.Slope * inward.Slope)
            / (lambda * inward.Value * inward.Value + inward.Slope * inward.Slope);
        for (int j = firstBeyond; j < nodes.Length; j++)
            values[j] *= ratio;
        return outward.LogAtPole;
    }

    /// <summary>
    /// Finds the eigenvalues from mode <paramref name="first"/> on, one in each lane, by secant steps in √λ from a WKB guess.
    /// </summary>
    private void Solve(int first, Span<double> eigenvalues)
    {
        Span<Search> searches = stackalloc Search[eigenvalues.Length];
        Span<double> lambda = stackalloc double[Lanes];
        for (int lane = 0; lane < searches.Length; lane++)
            searches[lane] = Guess(first + lane);

        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            // Shoot from both ends. Spare lanes repeat the last search.
            for (int lane = 0; lane < Lanes; lane++)
                lambda[lane] = Math.Pow(searches[Math.Min(lane, searches.Length - 1)].X, 2);
            var outward = LegendreShot.FromPole(m, new Vector<double>(lambda), Meeting);
            var inward = LegendreShot.FromRim(m, new Vector<double>(lambda), rim);
            outward.AdvanceTo(Meeting);
            inward.AdvanceTo(Meeting);

            // Step each search by how far its phase misses nπ.
            bool allConverged = true;
            for (int lane = 0; lane < searches.Length; lane++)
            {
                double scale = PhaseScale(lambda[lane]);
                double miss =
                    outward.Phase(lane, scale, direction: 1) - inward.Phase(lane, scale, direction: -1) - (first + lane) * Math.PI;
                searches[lane].Update(miss);
                allConverged &= searches[lane].HasConverged;
                eigenvalues[lane] = Math.Pow(searches[lane].X, 2);
            }
            if (allConverged)
                return;
        }
        throw new SchaMeshingException(
            DiagnosticCode.NotConverged,
            $"The cap modes of order {m} at {double.RadiansToDegrees(halfAngle)}° did not converge."
        );
    }

    /// <summary>
    /// The local wavenumber where the shots meet, kept above zero at a turning point. It makes the phase nearly linear in √λ.
    /// </summary>
    private double PhaseScale(double lambda)
    {
        double sine = LegendreShot.Sine(Meeting);
        double wavenumberSquared = Math.Max(lambda - m * m / (sine * sine), 0);
        double atTurningPoint = (Math.Pow(m, rim < 0.5 ? 4.0 / 3 : 1) + 1) / (2 * sine * sine);
        return Math.Sqrt(wavenumberSquared + atTurningPoint);
    }

    /// <summary>Starts the search for mode n at the x = l + ½ that meets the WKB condition.</summary>
    private Search Guess(int n)
    {
        // Keeps the root above zero at x = m.
        const double guard = 1e-9;
        // The least rate that a search starts with, as a share of the half-angle, so that its first step is bounded.
        const double leastRate = 0.1;

        double sine = Math.Sin(halfAngle);
        double cosine = Math.Cos(halfAngle);
        double Angle(double x, double numerator) => Math.Acos(Math.Clamp(numerator / Math.Sqrt(x * x - m * m + guard), -1, 1));

        double low = m / (cosine > 0 ? sine : 1);
        double high = low + Math.PI * (n + m / 2.0 + 2) / halfAngle;
        for (int i = 0; i < GuessBisections; i++)
        {
            double x = (low + high) / 2;
            double phase = x * Angle(x, x * cosine) - m * Angle(x, m * cosine / sine);
            bool turnsBeforeRim = cosine < 0 && x * sine < m;
            if (phase > Math.PI * (n + (turnsBeforeRim ? 0.5 : 0.25)))
                high = x;
            else
                low = x;
        }

        double rootOfLambda = Math.Sqrt(Math.Max(high * high - 0.25, high * high / 2));
        double rate = Math.Max(Angle(high, high * cosine), leastRate * halfAngle);
        return new Search(rootOfLambda, rate);
    }

    /// <summary>A secant search for the zero of a rising function, which bisects where a step would leave the bracket.</summary>
    /// <param name="x">The first trial.</param>
    /// <param name="rate">The function's slope, until two trials give one.</param>
    private struct Search(double x, double rate)
    {
        /// <summary>A miss of the phase, in radians, that counts as a hit.</summary>
        private const double PhaseTolerance = 1e-10;

        /// <summary>A bracket this narrow, relative to the trial, is down to rounding.</summary>
        private const double BracketTolerance = 1e-14;

        /// <summary>The most that one step may multiply the trial by, since the bracket starts with no upper end.</summary>
        private const double MostGrowth = 1.5;

        private double low;
        private double high = double.PositiveInfinity;
        private double lastX = double.NaN;
        private double lastMiss;

        public double X { get; private set; } = x;

        public bool HasConverged { get; private set; }

        /// <summary>Moves on to the next trial, given the function's value at this one.</summary>
        public void Update(double miss)
        {
            if (HasConverged)
                return;
            if (miss < 0)
                low = X;
            else
                high = X;

            double secant = (miss - lastMiss) / (X - lastX);
            if (secant > 0)
                rate = secant;
            lastX = X;
            lastMiss = miss;

            HasConverged = Math.Abs(miss) < PhaseTolerance || high - low < BracketTolerance * X;
            double next = Math.Min(X - miss / rate, MostGrowth * X);
            bool isInBracket = next >= low && next <= high && next > 0;
            X = isInBracket ? next : (low + high) / 2;
        }
    }
}
