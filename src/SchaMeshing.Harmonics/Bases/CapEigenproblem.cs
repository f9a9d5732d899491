using System.Numerics;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The modes of one order on a cap that are level at its rim, by shooting. Mode n is the one whose Prüfer phase gains
/// nπ, so no root can be skipped or found twice. Shots meet at the rim, or at the equator of a larger cap, beyond which
/// a shot from the pole would be unstable. Valid from 1° to 160° and to order 300.
/// </summary>
internal sealed class CapEigenproblem(double halfAngle, int m)
{
    private static readonly int Lanes = Vector<double>.Count;
    private readonly double rim = Math.Pow(Math.Sin(halfAngle / 2), 2);

    private double Meeting => Math.Min(rim, 0.5);

    public static double Degree(double eigenvalue) => Math.Sqrt(0.25 + eigenvalue) - 0.5;

    /// <summary>The lowest eigenvalues l(l + 1).</summary>
    public double[] Eigenvalues(int count)
    {
        var eigenvalues = new double[count];
        for (int n = m == 0 ? 1 : 0; n < count; n += Lanes)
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
        for (int n = m == 0 ? 1 : 0; n < eigenvalues.Length; n += Lanes)
        {
            for (int lane = 0; lane < Lanes; lane++)
                lambda[lane] = eigenvalues[Math.Min(n + lane, eigenvalues.Length - 1)];
            double logAtPole = Trace(new Vector<double>(lambda), grid.Nodes, values);
            Vector<double> squares = default;
            for (int j = 0; j < values.Length; j++)
                squares += grid.Weights[j] * values[j] * values[j];
            for (int lane = 0; lane < Lanes && n + lane < eigenvalues.Length; lane++)
            {
                double norm = Math.Sqrt(squares[lane]);
                Span<double> row = modes.Row(n + lane);
                for (int j = 0; j < row.Length; j++)
                    row[j] = values[j][lane] / norm is var y && Math.Abs(y) > 1e-30 ? y : 0;
                modes.LogAtPole[n + lane] = logAtPole - Math.Log(norm);
            }
        }
        return modes;
    }

    private double Trace(Vector<double> lambda, double[] nodes, Vector<double>[] values)
    {
        var outward = LegendreShot.FromPole(m, lambda, Meeting);
        int j = 0;
        for (; j < nodes.Length && nodes[j] <= Meeting; j++)
        {
            if (nodes[j] > outward.Z)
                outward.AdvanceTo(nodes[j]);
            values[j] = nodes[j] < outward.Z ? outward.NearPole(nodes[j]) : outward.Value;
        }
        outward.AdvanceTo(Meeting);
        var inward = LegendreShot.FromRim(m, lambda, rim);
        for (int i = nodes.Length - 1; i >= j; i--)
        {
            inward.AdvanceTo(nodes[i]);
            values[i] = inward.Value;
        }
        inward.AdvanceTo(Meeting);
        Vector<double> ratio =
            (lambda * outward.Value * inward.Value + outward.Slope * inward.Slope)
            / (lambda * inward.Value * inward.Value + inward.Slope * inward.Slope);
        for (; j < nodes.Length; j++)
            values[j] *= ratio;
        return outward.LogAtPole;
    }

    /// <summary>Secant steps in √λ from a WKB guess, inside a bracket.</summary>
    private void Solve(int first, Span<double> eigenvalues)
    {
        Span<Search> searches = stackalloc Search[eigenvalues.Length];
        Span<double> lambda = stackalloc double[Lanes];
        for (int lane = 0; lane < searches.Length; lane++)
            searches[lane] = Guess(first + lane);
        for (int iteration = 0; iteration < 200; iteration++)
        {
            for (int lane = 0; lane < Lanes; lane++)
                lambda[lane] = Math.Pow(searches[Math.Min(lane, searches.Length - 1)].X, 2);
            var outward = LegendreShot.FromPole(m, new Vector<double>(lambda), Meeting);
            var inward = LegendreShot.FromRim(m, new Vector<double>(lambda), rim);
            outward.AdvanceTo(Meeting);
            inward.AdvanceTo(Meeting);
            bool done = true;
            for (int lane = 0; lane < searches.Length; lane++)
            {
                // The local wavenumber, kept finite at a turning point, makes the phase nearly linear in √λ.
                double sine = LegendreShot.Sine(Meeting);
                double scale = Math.Sqrt(
                    Math.Max(lambda[lane] - m * m / (sine * sine), 0) + (Math.Pow(m, rim < 0.5 ? 4.0 / 3 : 1) + 1) / (2 * sine * sine)
                );
                done &= searches[lane].Update(outward.Phase(lane, scale, 1) - inward.Phase(lane, scale, -1) - (first + lane) * Math.PI);
                eigenvalues[lane] = Math.Pow(searches[lane].X, 2);
            }
            if (done)
                return;
        }
        throw new SchaMeshingException($"The cap modes of order {m} at {double.RadiansToDegrees(halfAngle)}° did not converge.");
    }

    private Search Guess(int n)
    {
        double sine = Math.Sin(halfAngle),
            cosine = Math.Cos(halfAngle);
        double Angle(double x, double numerator) => Math.Acos(Math.Clamp(numerator / Math.Sqrt(x * x - m * m + 1e-9), -1, 1));
        double low = m / (cosine > 0 ? sine : 1),
            high = low + Math.PI * (n + m / 2.0 + 2) / halfAngle;
        for (int i = 0; i < 20; i++)
        {
            double x = (low + high) / 2,
                phase = x * Angle(x, x * cosine) - m * Angle(x, m * cosine / sine);
            if (phase > Math.PI * (n + (cosine < 0 && x * sine < m ? 0.5 : 0.25)))
                high = x;
            else
                low = x;
        }
        return new Search(Math.Sqrt(Math.Max(high * high - 0.25, high * high / 2)), Math.Max(Angle(high, high * cosine), 0.1 * halfAngle));
    }

    private struct Search(double x, double rate)
    {
        private double low,
            high = double.PositiveInfinity,
            lastX = double.NaN,
            lastMiss;
        private bool done;

        public double X { get; private set; } = x;

        public bool Update(double miss)
        {
            if (done)
                return true;
            if (miss < 0)
                low = X;
            else
                high = X;
            if ((miss - lastMiss) / (X - lastX) is var secant and > 0)
                rate = secant;
            (lastX, lastMiss) = (X, miss);
            double next = Math.Min(X - miss / rate, 1.5 * X);
            done = Math.Abs(miss) < 1e-10 || high - low < 1e-14 * X;
            X = next >= low && next <= high && next > 0 ? next : (low + high) / 2;
            return done;
        }
    }
}
