using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Measures a height field within an outline, or else on its disc.</summary>
internal sealed class FieldSurvey(IHeightField field, ScanOutline? outline)
{
    private const int Samples = 30_000;

    private const double MostNodes = 4e6;

    private readonly Complex low = outline?.Low ?? new(-field.Radius, -field.Radius);
    private readonly Complex size = outline is null ? new(2 * field.Radius, 2 * field.Radius) : outline.High - outline.Low;

    public SurfaceStatistics Statistics()
    {
        Complex[] points = Spread();
        return SurfaceStatistics.Of(Batches.Map(points.Length, i => HeightSample.Of(field, points[i].Real, points[i].Imaginary)));
    }

    /// <summary>Sorted heights. Those of a grid would not do, as its nodes can all fall on a few levels of a regular feed.</summary>
    public double[] Distribution()
    {
        Complex[] points = Spread();
        return [.. Batches.Map(points.Length, i => field.HeightAt(points[i].Real, points[i].Imaginary)).Order()];
    }

    /// <summary>Its heights at about the given step, which are missing outside.</summary>
    public HeightMap Map(double step)
    {
        step = Math.Max(step, Math.Sqrt(size.Real * size.Imaginary / MostNodes));
        int columns = Math.Max(2, (int)Math.Round(size.Real / step));
        int rows = Math.Max(2, (int)Math.Round(size.Imaginary / step));
        var map = new HeightMap(columns, rows, size.Real / columns, size.Imaginary / rows, []);
        double HeightIn(int cell)
        {
            Complex point = low + new Complex((cell % columns + 0.5) * map.SpacingX, (cell / columns + 0.5) * map.SpacingY);
            return Holds(point) ? field.HeightAt(point.Real, point.Imaginary) : double.NaN;
        }
        return map with { Heights = Batches.Map(columns * rows, HeightIn) };
    }

    private Complex[] Spread()
    {
        Complex PointAt(int i)
        {
            (double x, double y) = EvenPoints.InSquare(i);
            return low + new Complex(x * size.Real, y * size.Imaginary);
        }
        return [.. Enumerable.Range(0, Samples).Select(PointAt).Where(Holds)];
    }

    private bool Holds(Complex point) => outline?.Encloses(point) ?? point.Magnitude <= field.Radius;
}
