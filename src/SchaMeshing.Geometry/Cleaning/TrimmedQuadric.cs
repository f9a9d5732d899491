namespace SchaMeshing.Geometry;

/// <summary>A quadric z(x, y) through most of some points within the unit circle, by least trimmed squares.</summary>
/// <param name="Factors">Of 1, x and y, and unless it is a plane, of x², xy and y².</param>
internal sealed record TrimmedQuadric(double[] Factors)
{
    /// <summary>A plane comes first, since a quadric would bend towards a wide group of outliers.</summary>
    private static readonly int[] TermsOfRounds = [3, 3, 6, 6];

    /// <summary>About how far it leaves its tangent plane within the circle.</summary>
    public double Bend => Factors.Skip(3).Sum(Math.Abs);

    /// <summary>Each round fits the share of the points that the last one came nearest to.</summary>
    public static TrimmedQuadric Of(Vector3d[] points, double keptShare)
    {
        Vector3d[] kept = points;
        var quadric = new TrimmedQuadric([]);
        foreach (int terms in TermsOfRounds)
        {
            var fit = new LeastSquares(terms);
            foreach (Vector3d p in kept)
                fit.Add(Terms(p), p.Z);
            quadric = new TrimmedQuadric(fit.Solve());
            kept = [.. points.OrderBy(p => Math.Abs(quadric.HeightOf(p))).Take((int)(keptShare * points.Length))];
        }
        return quadric;
    }

    /// <summary>The height of a point over it.</summary>
    public double HeightOf(Vector3d p) => p.Z - Factors.Zip(Terms(p), (factor, term) => factor * term).Sum();

    private static double[] Terms(Vector3d p) => [1, p.X, p.Y, p.X * p.X, p.X * p.Y, p.Y * p.Y];
}
