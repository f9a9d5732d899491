using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>How to turn coefficients back into a surface. Lengths are in the coefficients' unit.</summary>
public sealed record ReconstructionOptions
{
    /// <summary>The modes of the height; by default all. The longer waves of x and y always stay, since they spread the patch out.</summary>
    public Window? Window { get; init; }

    /// <summary>The edge length; by default a quarter of the shortest wavelength, within half a million vertices.</summary>
    [Option(ValueForm.Length, "H", "The edge length. Default: a quarter of the shortest wavelength.")]
    public double? Size { get; init; }

    /// <summary>The layout of the vertices.</summary>
    [Option(ValueForm.Choice, "equilateral|rosca", "The layout of the dome. Default: equilateral.")]
    public DomeGrid Grid { get; init; }
}

/// <summary>Evaluates coefficients on a dome.</summary>
internal static class Reconstruction
{
    private const double UsualVertices = 5e5,
        MostVertices = 2e7;

    public static TriangleMesh Of(Coefficients c, ReconstructionOptions options)
    {
        Require.Positive(options.Size, "--size");
        if (c.Basis == Basis.Sphere && options.Grid == DomeGrid.Rosca)
            throw new InputException("--grid rosca is for open patches, and this is a whole sphere.");
        Window window = options.Window is { IsOpen: false } given ? given : new Window { Indices = new(0, c.MaxIndex) };
        double[] held = c.Windowed([.. c.Heights.Select(_ => 1.0)], window);
        double shortest = Enumerable
            .Range(0, held.Length)
            .Where(e => held[e] != 0 && (c.Heights[e] != 0 || c.InPlane is not null))
            .Select(c.WavelengthOf)
            .Append(c.Radius / 4)
            .Min();

        // The dome's edge, as an angle, for a mean edge length on the surface.
        double halfAngle = c.Functions.HalfAngle,
            area = c.Area;
        double size = Math.Min(options.Size ?? Math.Max(shortest / 4, Math.Sqrt(1.2 * area / UsualVertices)), c.Radius / 2);
        if (1.2 * area / (size * size) > MostVertices)
            throw new InputException($"--size {size} would give over {MostVertices} vertices. Raise it.");

        // On its rim a hemisphere's functions of every order but 0 vanish, so the dome stops half a wave short of it.
        double reach = c.Basis == Basis.Hemisphere ? Math.Acos(Math.Pow(Math.Sin(Math.PI / (2 * c.MaxIndex + 4)), 2)) : halfAngle;
        TriangleMesh dome = Dome.Of(options.Grid, reach, size * Math.Sqrt(Math.Tau * (1 - Math.Cos(halfAngle)) / area));

        var lowPass = new Window
        {
            Indices = window.Indices is { } k ? k with { Min = 0 } : null,
            Wavelengths = window.Wavelengths is { } w ? w with { Max = double.PositiveInfinity } : null,
        };
        var sampled = new SampledBasis(c.Functions, dome.Points);
        double[] Channel(double[] values, Window kept, bool withShape) =>
            sampled.Evaluate([.. values.Select((q, e) => withShape && Modes.IndexOf(e) <= 1 || kept.Holds(c, e) ? q : 0)]);
        double[] z = Channel(c.Heights, window, c.Basis == Basis.Sphere);
        double[][]? xy = c.InPlane is var (x, y)
            ? [.. new[] { x, y }.Select(values => Channel(values, c.Basis == Basis.Sphere ? window : lowPass, true))]
            : null;
        Frame frame = c.Frame ?? Frame.Identity;
        return TriangleMesh.Own(
            [
                .. dome.Points.Select(
                    (p, v) =>
                        frame.ToWorld(
                            xy is not null ? new(xy[0][v], xy[1][v], z[v])
                            : c.Radius / Math.Tan(halfAngle / 2) * Cap.Flatten(p) is var flat
                                ? new Vector3d(flat.Real, flat.Imaginary, z[v])
                            : default
                        )
                ),
            ],
            dome.Corners
        );
    }
}
