using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The least-squares polynomial z(x, y) of a total degree, in Legendre's polynomials over the box around the points.</summary>
internal sealed class PolynomialForm
{
    /// <summary>Above degree 2, the fit takes a sample of this many points. That misses the best one by under 0.1% of the variance.</summary>
    private const int MostPoints = 100_000;

    private readonly int degree;
    private readonly Bounds box;
    private readonly double[] factors;

    public PolynomialForm(int degree, Vector3d[] points, double[] weights)
    {
        this.degree = degree;
        box = Bounds.Of(points);
        var fit = new LeastSquares(TermCount);
        Span<double> terms = stackalloc double[TermCount];
        foreach (int i in Sampling.Indices(points.Length, degree > 2 ? MostPoints : int.MaxValue))
        {
            Terms(points[i], terms);
            fit.Add(terms, points[i].Z, weights[i]);
        }
        factors = fit.Solve();
    }

    private int TermCount => (degree + 1) * (degree + 2) / 2;

    /// <summary>The height of a point over the form.</summary>
    public double HeightOf(Vector3d point)
    {
        Span<double> terms = stackalloc double[TermCount];
        Terms(point, terms);
        return point.Z - Dense.Dot(terms, factors);
    }

    private void Terms(Vector3d point, Span<double> terms)
    {
        Span<double> alongX = stackalloc double[degree + 1];
        Span<double> alongY = stackalloc double[degree + 1];
        Legendre(point, 0, alongX);
        Legendre(point, 1, alongY);
        int next = 0;
        for (int i = 0; i <= degree; i++)
        {
            for (int j = 0; i + j <= degree; j++)
                terms[next++] = alongX[i] * alongY[j];
        }
    }

    /// <summary>By Bonnet's recurrence. A profile has no width, and lies at 0.</summary>
    private void Legendre(Vector3d point, int axis, Span<double> values)
    {
        double t = box.Size[axis] > 0 ? 2 * (point[axis] - box.Centre[axis]) / box.Size[axis] : 0;
        values[0] = 1;
        values[1] = t;
        for (int n = 2; n < values.Length; n++)
            values[n] = ((2 * n - 1) * t * values[n - 1] - (n - 1) * values[n - 2]) / n;
    }
}
