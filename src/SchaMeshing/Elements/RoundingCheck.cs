namespace SchaMeshing;

/// <summary>Judges what the rounding of coordinates does to a piece of a mesh, and words the refusal.</summary>
/// <param name="subject">What the piece is called in a message.</param>
/// <param name="box">Where it lies.</param>
/// <param name="unit">That of its coordinates.</param>
internal sealed class RoundingCheck(string subject, Bounds box, LengthUnit unit)
{
    /// <summary>The RMS error of the heights may be this share of their RMS, which is under what a default mesh may deviate by.</summary>
    private const double ShareOfHeight = 0.03;

    /// <summary>An error that is even over a step has a variance of this share of the step's square.</summary>
    private const double VarianceOfStep = 1.0 / 12;

    /// <exception cref="InputException">A format's steps are too long for an edge of this length.</exception>
    public void CheckEdge(double edge, IEnumerable<CoordinateFormat> formats)
    {
        if (FirstFailing(formats, format => format.LargestStepIn(box) > format.ShareOfEdge * edge) is { } failing)
            throw Refusal(failing, $"edges of {edge} {unit.Symbol()}");
    }

    /// <param name="sq">The RMS height.</param>
    /// <param name="sdq">The RMS slope, by which an error along the surface is one of height too.</param>
    /// <param name="normals">Those of the smooth surface.</param>
    /// <param name="formats">Those to judge.</param>
    /// <exception cref="InputException">A format's steps would show in the heights.</exception>
    public void CheckHeights(double sq, double sdq, IReadOnlyCollection<Vector3d> normals, IEnumerable<CoordinateFormat> formats)
    {
        if (!(sq > 0) || normals.Count == 0)
            return;
        double Weight(int axis)
        {
            double across = normals.Average(normal => normal[axis] * normal[axis]);
            return across + (1 - across) * sdq * sdq / 2;
        }

        var weights = new Vector3d(Weight(0), Weight(1), Weight(2));
        double Noise(CoordinateFormat format)
        {
            Vector3d steps = format.StepsIn(box);
            var squares = new Vector3d(steps.X * steps.X, steps.Y * steps.Y, steps.Z * steps.Z);
            return Math.Sqrt(VarianceOfStep * squares.Dot(weights));
        }

        if (FirstFailing(formats, format => Noise(format) > ShareOfHeight * sq) is { } failing)
            throw Refusal(failing, $"an RMS height of {sq} {unit.Symbol()}");
    }

    /// <param name="format">The one at fault.</param>
    /// <param name="lost">What it cannot hold.</param>
    public InputException Refusal(CoordinateFormat format, Phrase lost)
    {
        Vector3d corner = Vector3d.Max(box.Max, -box.Min);
        double reach = Math.Max(corner.X, Math.Max(corner.Y, corner.Z));
        string wayOut =
            format == CoordinateFormat.Double
                ? "No format has more digits, so move the part nearer to the origin."
                : "Move the part nearer to the origin, or write .msh or .vtu, which keep all digits.";
        return new InputException(
            DiagnosticCode.LowPrecision,
            $"The coordinates of {subject} reach {reach} {unit.Symbol()}, where the digits of {format.Name} move in steps of "
                + $"{format.LargestStepIn(box)} {unit.Symbol()}. That precision is too low for {lost}. {wayOut}"
        );
    }

    /// <summary>The numbers that the mesh is made in come first, since no other format helps where they fail.</summary>
    private static CoordinateFormat? FirstFailing(IEnumerable<CoordinateFormat> formats, Func<CoordinateFormat, bool> fails) =>
        formats.Prepend(CoordinateFormat.Double).FirstOrDefault(fails);
}
