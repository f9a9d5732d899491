using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>How a roughness was laid on its faces.</summary>
public sealed record Placement
{
    internal Placement() { }

    /// <summary>How many copies of the patch cover the faces.</summary>
    public int Copies { get; internal init; } = 1;

    /// <summary>At true scale, the RMS relative change of lengths in the copies; 0 on a plane or a cylinder.</summary>
    public double LengthDistortion { get; internal init; }

    /// <summary>The mean factor on the wavelengths; 1 at true scale.</summary>
    public double Stretch { get; internal init; } = 1;

    /// <summary>When stretched, the paper's d_area of the map.</summary>
    public double? AreaDistortion { get; internal init; }

    /// <summary>When stretched, the paper's d_angle of the map.</summary>
    public double? AngleDistortion { get; internal init; }
}

/// <summary>The source's heights at each point of the selected faces, before they are faded and brought to their level.</summary>
/// <param name="Lay">Gives the heights for a set of the patch's coefficients, always laid out the same way.</param>
/// <param name="Placement">How that is.</param>
internal sealed record Pattern(Func<double[], Func<SurfacePoint, double>> Lay, Placement Placement)
{
    /// <summary>The part of the displacement that does not lie along the height's direction, if any.</summary>
    public Func<SurfacePoint, Vector3d>? Sideways { get; init; }

    /// <summary>The factor on the shortest waves, where the map squeezes them most.</summary>
    public double LeastStretch { get; init; } = 1;

    public static Pattern Of(
        SourcePatch patch,
        Footprint footprint,
        Roughness roughness,
        List<string> warnings,
        CancellationToken cancellation
    )
    {
        if (roughness.Mapping == Mapping.Stretch)
            return Stretching.Of(patch, footprint, roughness, warnings, cancellation);
        if (patch.Coefficients.Basis == Basis.Sphere)
            throw new InputException(
                $"{patch.Name} is a whole sphere, which has no true scale on a face. Use --mapping stretch on a closed part, or analyse a patch of the scan."
            );
        SurfacePoint centre = footprint.Anchor(roughness.Origin);
        Frame frame = Frame.OnSurface(centre.Position, centre.Normal).Rotated(double.DegreesToRadians(roughness.RotateDegrees));
        if (footprint.IsFlat && footprint.Hull.All(p => (p - frame.Origin).Across(frame.Z).Length <= patch.Radius * (1 + 1e-9)))
            return Plain(patch, point => frame.ToLocal(point.Position) is var local ? new Complex(local.X, local.Y) : 0, new Placement());
        return (footprint.IsFlat ? null : OneChart(patch, footprint, frame))
            ?? Tiling.Of(patch, footprint, roughness, frame, warnings, cancellation);
    }

    /// <summary>The patch as it is, on a curved selection that unrolls and fits inside it.</summary>
    private static Pattern? OneChart(SourcePatch patch, Footprint footprint, Frame frame)
    {
        double reach = footprint.Hull.Max(frame.Origin.DistanceTo);
        if (reach > patch.Radius)
            return null;
        var mesh = ChartMesh.Of(footprint, reach / 4, reach);
        var chart = new Chart(
            mesh,
            mesh.Locate(new(frame.Origin, frame.Z)),
            frame.X,
            Math.Min(patch.Radius, footprint.Region is null ? patch.Radius : 1.3 * reach)
        );
        Complex? At(SurfacePoint point) => chart.At(mesh.Locate(point));
        bool covers =
            (chart.IsWhole || footprint.Region is not null) && footprint.Probes(2000).All(point => At(point)?.Magnitude <= chart.Radius);
        return covers && Tiling.IsGood(chart)
            ? Plain(patch, point => At(point) ?? patch.Radius, new Placement { LengthDistortion = chart.Distortion })
            : null;
    }

    private static Pattern Plain(SourcePatch patch, Func<SurfacePoint, Complex> place, Placement placement) =>
        new(
            heights =>
            {
                Func<Complex, double> height = patch.OnDisc(heights);
                return point => height(place(point));
            },
            placement
        );
}
