using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static SchaMeshing.Harmonics.ElasticCells;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Finds how fast the mean gap closes as the load grows. The cells in elastic contact act as one flat punch, whose pressures come
/// from conjugate gradients, preconditioned with the stiffness of the whole surface.
/// </summary>
/// <remarks>
/// The punch starts from a uniform pressure of 1, which would move the whole surface by its mean compliance. The residual is
/// what each cell lacks of that: zero under the punch in the end, and elsewhere the closing of the gap.
/// </remarks>
/// <param name="cells">The surface, in equilibrium.</param>
/// <param name="cap">The pressure at which a cell yields.</param>
internal sealed class TangentSearch(ElasticCells cells, float cap)
{
    /// <summary>The error's energy is brought under this share of the solution's.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>Once cells have yielded, the result's error goes as the root of that share.</summary>
    private const double ToleranceWithCap = 1e-8;

    private const int MostIterations = 1000;

    private readonly float[] residual = cells.NewField();

    /// <summary>The mean gap that a unit of mean pressure closes. Some cell must be elastic, and some other open.</summary>
    public double Compliance()
    {
        for (int cell = 0; cell < cells.Grid.Count; cell++)
            cells.Step[cell] = cells.Pressure[cell] > 0 && cells.Pressure[cell] < cap ? 0 : 1;
        cells.Displace(cells.Step, residual);

        double tolerance = cap < Unreached ? ToleranceWithCap : Tolerance;
        double wholeSurface = cells.MeanCompliance * cells.Grid.Count;
        double rate = 0;
        double lastEnergy = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Vector512<double> sums = cells.Sum((start, end) => Advance(start, end, (float)rate));
            (double besidePunch, double open) = (sums[0], sums[1]);
            cells.Press(cells.Response, cells.Response);
            double energy = cells.Sum((start, end) => ProductUnderPunch(start, end, residual))[0];
            double load = wholeSurface - besidePunch;
            if (energy <= tolerance * Math.Min(besidePunch, load))
                return cells.MeanCompliance * open / load;

            float kept = (float)(energy / lastEnergy);
            cells.Sum((start, end) => Turn(start, end, kept));
            cells.Displace(cells.Step, cells.Response);
            rate = energy / cells.Sum((start, end) => ProductUnderPunch(start, end, cells.Step))[0];
            lastEnergy = energy;
        }
        throw new SchaMeshingException(
            DiagnosticCode.NotConverged,
            $"The contact stiffness did not converge in {MostIterations} iterations. Try another {Option.Grid}."
        );
    }

    /// <summary>Leaves the punch's residual as the response. Gives the residual's sums beside the punch, and over the open cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> Advance(int start, int end, float rate)
    {
        Span<Floats> pressures = Vectors(cells.Pressure, start, end);
        Span<Floats> residuals = Vectors(residual, start, end);
        Span<Floats> responses = Vectors(cells.Response, start, end);
        Floats caps = Vector256.Create(cap);

        // Under a small punch the first sum is all but that of the whole surface, and their difference needs its digits.
        Vector256<double> besidePunch = default;
        Floats open = default;
        for (int i = 0; i < pressures.Length; i++)
        {
            Floats left = residuals[i] - rate * responses[i];
            Floats isElastic = IsElastic(pressures[i], caps);
            Floats beside = Vector256.AndNot(left, isElastic);
            residuals[i] = left;
            responses[i] = left & isElastic;
            besidePunch += Vector256.WidenLower(beside) + Vector256.WidenUpper(beside);
            open += left & Vector256.LessThanOrEqual(pressures[i], Floats.Zero);
        }
        return Totals(default, open).WithElement(0, Vector256.Sum(besidePunch));
    }

    /// <summary>That of a field and the response.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> ProductUnderPunch(int start, int end, float[] field)
    {
        Span<Floats> pressures = Vectors(cells.Pressure, start, end);
        Span<Floats> values = Vectors(field, start, end);
        Span<Floats> responses = Vectors(cells.Response, start, end);
        Floats caps = Vector256.Create(cap);
        Floats sum = default;
        for (int i = 0; i < pressures.Length; i++)
            sum += (values[i] * responses[i]) & IsElastic(pressures[i], caps);
        return Totals(sum);
    }

    /// <summary>Makes the next direction from the response, and a share of the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> Turn(int start, int end, float kept)
    {
        Span<Floats> pressures = Vectors(cells.Pressure, start, end);
        Span<Floats> steps = Vectors(cells.Step, start, end);
        Span<Floats> responses = Vectors(cells.Response, start, end);
        Floats caps = Vector256.Create(cap);
        for (int i = 0; i < pressures.Length; i++)
            steps[i] = (responses[i] + kept * steps[i]) & IsElastic(pressures[i], caps);
        return default;
    }
}
