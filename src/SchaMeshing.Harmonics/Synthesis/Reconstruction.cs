using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Evaluates coefficients on a dome.</summary>
internal static class Reconstruction
{
    /// <summary>The default edge length gives no more vertices than about this.</summary>
    private const double UsualVertices = 5e5;

    /// <summary>An edge length that would give more vertices is refused.</summary>
    private const double MostVertices = 2e7;

    /// <summary>The vertices in an area of one edge length squared: 2/√3 for equilateral triangles, rounded up.</summary>
    private const double VertexDensity = 1.2;

    /// <summary>The default edge length is the shortest wavelength over this.</summary>
    private const double EdgesPerWave = 4;

    public static TriangleMesh Of(Coefficients surface, ReconstructionOptions options)
    {
        Require.Positive(options.Size, Option.Size);
        if (surface.Basis == Basis.Sphere && options.Grid == DomeGrid.Rosca)
        {
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Grid.Is(DomeGrid.Rosca)} is for open patches, and this is a whole sphere."
            );
        }

        Window window = options.Window is { IsOpen: false } given ? given : new Window { Indices = new(0, surface.MaxIndex) };
        TriangleMesh dome = DomeFor(surface, options.Grid, EdgeLength(surface, window, options.Size));
        Vector3d[] local = Evaluate(surface, window, dome.Points);
        Frame frame = surface.Frame ?? Frame.Identity;
        var whole = TriangleMesh.Own(Array.ConvertAll(local, frame.ToWorld), dome.Corners);
        if (surface.Edge is not { } outline)
            return whole;

        // What lies outside the outline was never measured.
        bool[] isInside = Batches.Map(local.Length, v => outline.Holds(new Complex(local[v].X, local[v].Y)));
        bool IsKept(int t) => isInside[dome.Corners[3 * t]] && isInside[dome.Corners[3 * t + 1]] && isInside[dome.Corners[3 * t + 2]];
        int[] kept = [.. Enumerable.Range(0, whole.TriangleCount).Where(IsKept)];
        return kept.Length > 0
            ? whole.Part(kept)
            : throw new InputException(
                DiagnosticCode.InvalidValue,
                $"No facet of this size fits inside the scan's outline. Lower {Option.Size}."
            );
    }

    private static double EdgeLength(Coefficients surface, Window window, double? asked)
    {
        // The shortest wave that has any height. A surface with only long ones still needs its outline resolved.
        double[] held = surface.Windowed([.. surface.Heights.Select(_ => 1.0)], window);
        double shortest = surface.Radius / 4;
        for (int entry = 0; entry < held.Length; entry++)
        {
            bool mayHaveAmplitude = surface.Heights[entry] != 0 || surface.InPlane is not null;
            if (held[entry] != 0 && mayHaveAmplitude)
                shortest = Math.Min(shortest, surface.WavelengthOf(entry));
        }

        double usual = Math.Max(shortest / EdgesPerWave, Math.Sqrt(VertexDensity * surface.Area / UsualVertices));
        double size = Math.Min(asked ?? usual, surface.Radius / 2);
        if (VertexDensity * surface.Area / (size * size) > MostVertices)
        {
            throw new InputException(
                DiagnosticCode.LimitExceeded,
                $"{Option.Size.Is($"{size}")} would give over {MostVertices} vertices. Raise it."
            );
        }
        return size;
    }

    /// <summary>The dome whose edges have a mean length of <paramref name="size"/> on the surface.</summary>
    private static TriangleMesh DomeFor(Coefficients surface, DomeGrid grid, double size)
    {
        double halfAngle = surface.Functions.HalfAngle;
        double edgeAngle = size * Math.Sqrt(Math.Tau * (1 - Math.Cos(halfAngle)) / surface.Area);
        if (surface.Basis != Basis.Hemisphere)
            return Dome.Of(grid, halfAngle, edgeAngle);

        // On its rim a hemisphere's functions of every order but 0 vanish, so the dome stops half a wave short of it.
        double shortOfRim = Math.Acos(Math.Pow(Math.Sin(Math.PI / (2 * surface.MaxIndex + 4)), 2));
        return Dome.Of(grid, shortOfRim, edgeAngle);
    }

    /// <summary>The surface at points of the cap, in its own frame.</summary>
    private static Vector3d[] Evaluate(Coefficients surface, Window window, Vector3d[] onCap)
    {
        // Indices 0 and 1 are the shape, without which a channel that spreads the surface out would collapse.
        var sampled = new SampledBasis(surface.Functions, onCap);
        double[] Sum(double[] channel, Window kept, bool withShape)
        {
            bool IsKept(int entry) => (withShape && Modes.IndexOf(entry) <= 1) || kept.Holds(surface, entry);
            return sampled.Evaluate([.. channel.Select((value, entry) => IsKept(entry) ? value : 0)]);
        }

        bool isClosed = surface.Basis == Basis.Sphere;
        double[] z = Sum(surface.Heights, window, withShape: isClosed);
        if (surface.InPlane is not { } inPlane)
            return OverFlatDisc(surface, onCap, z);

        Window inPlaneWindow = isClosed ? window : WithAllLongerWaves(window);
        double[] x = Sum(inPlane.X, inPlaneWindow, withShape: true);
        double[] y = Sum(inPlane.Y, inPlaneWindow, withShape: true);
        return [.. z.Select((height, v) => new Vector3d(x[v], y[v], height))];
    }

    private static Vector3d[] OverFlatDisc(Coefficients surface, Vector3d[] onCap, double[] heights)
    {
        double scale = surface.Radius / Math.Tan(surface.Functions.HalfAngle / 2);
        var points = new Vector3d[onCap.Length];
        for (int v = 0; v < points.Length; v++)
        {
            Complex flat = scale * Cap.Flatten(onCap[v]);
            points[v] = new Vector3d(flat.Real, flat.Imaginary, heights[v]);
        }
        return points;
    }

    private static Window WithAllLongerWaves(Window window) =>
        new()
        {
            Indices = window.Indices is { } indices ? indices with { Min = 0 } : null,
            Wavelengths = window.Wavelengths is { } wavelengths ? wavelengths with { Max = double.PositiveInfinity } : null,
        };
}
