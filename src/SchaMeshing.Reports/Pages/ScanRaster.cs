namespace SchaMeshing.Reports;

/// <summary>Makes pictures of a scan in which each pixel has the value of the nearest point: from above, or by longitude and latitude.</summary>
internal sealed class ScanRaster
{
    private const int PixelsPerSide = 220;

    /// <summary>Of a larger scan, about this many points are picked at random.</summary>
    private const int MaxPoints = 200_000;

    /// <summary>A pixel that is more than this many spacings from every point lies outside the scan or in a hole, and stays blank.</summary>
    private const double MaxSpacings = 1.5;

    private const int Blank = -1;

    private readonly bool isClosed;
    private readonly DisplayUnit lengthUnit;
    private readonly double[] xs;
    private readonly double[] ys;

    /// <summary>The number in the scan of each pixel's point, row by row.</summary>
    private readonly int[] pointOfPixel;

    public ScanRaster(PreparedScan scan, DisplayUnit lengthUnit)
    {
        isClosed = scan.Basis == Basis.Sphere;
        this.lengthUnit = lengthUnit;

        // Put the points in the plane, or on the unit sphere.
        bool IsPicked(int point) => new KeyedRandom(point).Uniform() * scan.Points.Length < MaxPoints;
        int[] picked = [.. Enumerable.Range(0, scan.Points.Length).Where(IsPicked)];
        Vector3d[] locations = Array.ConvertAll(picked, i => isClosed ? scan.Points[i].Unit() : scan.Points[i] with { Z = 0 });
        Bounds frame = isClosed ? new(new(-180, -90, 0), new(180, 90, 0)) : Bounds.Of(locations);
        xs = PixelCentres(frame, axis: 0);
        ys = PixelCentres(frame, axis: 1);

        // Find the point of each pixel.
        var tree = new TriangleTree(Array.ConvertAll(locations, p => new Triangle(p, p, p)));
        double pointsPerPicked = scan.Points.Length / (double)picked.Length;
        double meanArea = scan.Areas.Average();
        int NearestPoint(int pixel)
        {
            Vector3d location = LocationOf(pixel);
            int nearest = tree.Closest(location).Triangle;
            if (isClosed)
                return picked[nearest];
            double spacing = Math.Sqrt(pointsPerPicked * Math.Max(meanArea, scan.Areas[picked[nearest]]));
            return locations[nearest].DistanceTo(location) < MaxSpacings * spacing ? picked[nearest] : Blank;
        }

        pointOfPixel = Batches.Map(PixelsPerSide * PixelsPerSide, NearestPoint);
    }

    /// <summary>The content of a map card. <paramref name="valueOf"/> is given the number of a point in the scan.</summary>
    public JsonObject Draw(Func<int, double> valueOf, string valueUnit) =>
        new()
        {
            ["x"] = isClosed ? "longitude (°)" : $"x ({lengthUnit.Symbol})",
            ["y"] = isClosed ? "latitude (°)" : $"y ({lengthUnit.Symbol})",
            ["xs"] = Json.Numbers(isClosed ? xs : xs.Select(x => lengthUnit.Of(x))),
            ["ys"] = Json.Numbers(isClosed ? ys : ys.Select(y => lengthUnit.Of(y))),
            ["values"] = Json.Numbers(pointOfPixel.Select(point => point == Blank ? double.NaN : valueOf(point))),
            ["unit"] = valueUnit,
        };

    private static double[] PixelCentres(Bounds frame, int axis) =>
        [.. Enumerable.Range(0, PixelsPerSide).Select(i => frame.Min[axis] + frame.Size[axis] * (i + 0.5) / PixelsPerSide)];

    private Vector3d LocationOf(int pixel)
    {
        double x = xs[pixel % PixelsPerSide];
        double y = ys[pixel / PixelsPerSide];
        if (!isClosed)
            return new Vector3d(x, y, 0);
        double longitude = x / 180;
        double latitude = y / 180;
        return double.CosPi(latitude) * new Vector3d(double.CosPi(longitude), double.SinPi(longitude), double.TanPi(latitude));
    }
}
