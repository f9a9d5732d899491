using System.Numerics;
using FftFlat;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The Gaussian filter of ISO 16610-21 and -61, which passes half of a wave as long as its cut-off. Each height becomes that of the
/// straight line which fits the measured heights around it under Gaussian weights, along the rows and then along the columns. Away from
/// edges and gaps that is the plain convolution; at them, it neither sags nor bends a slope.
/// </summary>
internal sealed class GaussianFilter
{
    /// <summary>The weights are cut at one cut-off from their middle, where they are down to 7e-7.</summary>
    private const double ReachInCutoffs = 1;

    /// <summary>Where the variance of the weighted places is below this, in nodes², they are one point and give no slope.</summary>
    private const double LeastVariance = 1e-4;

    private const int LinesPerBatch = 64;

    /// <summary>The standard's α.</summary>
    private static readonly double Alpha = Math.Sqrt(Math.Log(2) / Math.PI);

    private readonly int length;
    private readonly int paddedLength;

    /// <summary>The transforms of the weights times the distance to the powers 0, 1 and 2.</summary>
    private readonly Complex[][] kernels;

    /// <summary>For lines of <paramref name="length"/> nodes, with the cut-off in nodes.</summary>
    private GaussianFilter(int length, double cutoff)
    {
        this.length = length;
        int reach = (int)Math.Min(length - 1, Math.Ceiling(ReachInCutoffs * cutoff));
        paddedLength = Lattice.PowerOfTwo(length + reach);
        Complex[] Kernel(int power)
        {
            var kernel = new Complex[paddedLength];
            for (int distance = -reach; distance <= reach; distance++)
            {
                double weight = Math.Exp(-Math.PI * Math.Pow(distance / (Alpha * cutoff), 2));
                kernel[distance & (paddedLength - 1)] = weight * Math.Pow(distance, power);
            }
            new FastFourierTransform(paddedLength).Forward(kernel);
            return kernel;
        }
        kernels = [Kernel(0), Kernel(1), Kernel(2)];
    }

    /// <summary>Keeps the waves that are longer than the cut-off, in place. Missing heights stay so.</summary>
    public static void Smooth(HeightMap map, double cutoff, CancellationToken cancellation)
    {
        var alongRows = new GaussianFilter(map.Columns, cutoff / map.SpacingX);
        alongRows.SmoothLines(map.Heights, map.Rows, lineStep: map.Columns, nodeStep: 1, cancellation);
        if (map.Rows == 1)
            return;
        var alongColumns = new GaussianFilter(map.Rows, cutoff / map.SpacingY);
        alongColumns.SmoothLines(map.Heights, map.Columns, lineStep: 1, nodeStep: map.Columns, cancellation);
    }

    /// <summary>The fitted height at distance 0. Each sum has that of the weights as its real part, and that of the heights as the other.</summary>
    private static double Fitted(Complex plain, Complex byDistance, Complex bySquare)
    {
        double meanHeight = plain.Imaginary / plain.Real;
        double meanDistance = byDistance.Real / plain.Real;
        double variance = bySquare.Real / plain.Real - meanDistance * meanDistance;
        double covariance = byDistance.Imaginary / plain.Real - meanDistance * meanHeight;
        return variance > LeastVariance ? meanHeight - meanDistance * covariance / variance : meanHeight;
    }

    private void SmoothLines(double[] heights, int lines, int lineStep, int nodeStep, CancellationToken cancellation)
    {
        void SmoothBatch(int start, int end)
        {
            var transform = new FastFourierTransform(paddedLength);
            Complex[][] sums = Array.ConvertAll(kernels, _ => new Complex[paddedLength]);
            var line = new double[length];
            for (int first = start * lineStep; first < end * lineStep; first += lineStep)
            {
                for (int node = 0; node < length; node++)
                    line[node] = heights[first + node * nodeStep];
                SmoothLine(line, transform, sums);
                for (int node = 0; node < length; node++)
                    heights[first + node * nodeStep] = line[node];
            }
        }

        Batches.Run(lines, LinesPerBatch, SmoothBatch, cancellation);
    }

    private void SmoothLine(double[] line, FastFourierTransform transform, Complex[][] sums)
    {
        // The weights and the heights share one transform, so they must be of one size.
        double scale = 0;
        foreach (double height in line)
            scale = double.MaxNumber(scale, Math.Abs(height));
        if (scale == 0)
            return;
        Complex[] spectrum = sums[0];
        Array.Clear(spectrum);
        for (int node = 0; node < length; node++)
        {
            if (double.IsFinite(line[node]))
                spectrum[node] = new Complex(1, line[node] / scale);
        }
        transform.Forward(spectrum);

        // The last product takes the spectrum's own place.
        for (int power = kernels.Length - 1; power >= 0; power--)
        {
            for (int entry = 0; entry < paddedLength; entry++)
                sums[power][entry] = spectrum[entry] * kernels[power][entry];
            transform.Inverse(sums[power]);
        }
        for (int node = 0; node < length; node++)
        {
            if (double.IsFinite(line[node]))
                line[node] = scale * Fitted(sums[0][node], sums[1][node], sums[2][node]);
        }
    }
}
