using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// A surface as a sum of harmonics. Entry k² + k + m of a channel multiplies the radial function of index k and order |m|
/// times 1 (m = 0), √2 cos mφ (m &gt; 0) or √2 sin |m|φ (m &lt; 0). Every mode has mean square 1. Immutable.
/// </summary>
public sealed partial class Coefficients
{
    /// <summary>A point may lie this far beyond the rim, relative to the radius, to allow for rounding.</summary>
    private const double RimTolerance = 1e-9;

    private readonly Once<double[]> relief;

    internal Coefficients(Basis basis, double halfAngleDegrees, double radius, LengthUnit? unit, double[] z)
    {
        Basis = basis;
        HalfAngleDegrees = HarmonicBasis.HalfAngleOf(basis, halfAngleDegrees);
        Radius = radius;
        Unit = unit;
        Heights = z;
        Functions = HarmonicBasis.Of(basis, halfAngleDegrees, MaxIndex);
        relief = new(() => Basis == Basis.Sphere ? RadialRelief.Of(this) : Heights);
    }

    /// <summary>The family of functions.</summary>
    public Basis Basis { get; }

    /// <summary>The half-angle of the domain: 90 for a hemisphere and 180 for a sphere.</summary>
    public double HalfAngleDegrees { get; }

    /// <summary>The highest index, K. A channel holds (K + 1)² numbers.</summary>
    public int MaxIndex => Modes.IndexOf(Heights.Length - 1);

    /// <summary>The radius of the flat disc that an open patch stands for, or of the sphere that a closed surface does.</summary>
    public double Radius { get; }

    /// <summary>The unit of all lengths; without one they are in the unit of the model that they are used in.</summary>
    public LengthUnit? Unit { get; }

    /// <summary>Where the channels' axes lie in the scan, if that is known.</summary>
    public Frame? Frame { get; internal init; }

    /// <summary>
    /// For all of a scan on the disc around it, the corners of its edge in the patch's x and y. What lies outside was not measured.
    /// </summary>
    public IReadOnlyList<(double X, double Y)>? Outline => Edge?.Corners.Select(corner => (corner.Real, corner.Imaginary)).ToArray();

    /// <summary>The first coordinate in the patch's plane, if it was kept.</summary>
    public IReadOnlyList<double>? X => InPlane?.X.AsReadOnly();

    /// <summary>The second coordinate in the patch's plane, if it was kept.</summary>
    public IReadOnlyList<double>? Y => InPlane?.Y.AsReadOnly();

    /// <summary>The height above the patch's plane.</summary>
    public IReadOnlyList<double> Z => Heights.AsReadOnly();

    /// <summary>What an import had to change or assume.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Messages(Severity.Note);

    /// <summary>The <see cref="Notes"/>, and what a generator could not meet, each with its code.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>The area of the flat disc, or of the sphere, that the surface stands for.</summary>
    internal double Area => (Basis == Basis.Sphere ? 4 : 1) * Math.PI * Radius * Radius;

    /// <summary>The array behind <see cref="Z"/>, which nobody may change.</summary>
    internal double[] Heights { get; }

    /// <summary>What counts as roughness: the height, or for a closed surface the distance from its centre.</summary>
    internal double[] Relief => relief.Value;

    /// <summary>The arrays behind <see cref="X"/> and <see cref="Y"/>, if those were kept.</summary>
    internal (double[] X, double[] Y)? InPlane { get; init; }

    /// <summary>The polygon behind <see cref="Outline"/>.</summary>
    internal ScanOutline? Edge { get; init; }

    /// <summary>What the file says that it was made from: <c>scan</c>, <c>self-affine</c>, or anything else.</summary>
    internal string? SourceKind => (Extras["source"] as JsonObject)?["kind"]?.ToString();

    /// <summary>The file's further keys, which are written back as they are.</summary>
    internal JsonObject Extras { get; init; } = [];

    /// <summary>The file that these came from, if any.</summary>
    internal string? Path { get; init; }

    /// <summary>The hash of the file that these came from, if any.</summary>
    internal string? FileHash { get; init; }

    /// <summary>Text that is equal for two sets of coefficients only if they are the same surface.</summary>
    internal string Identity =>
        FileHash is null ? $"values sha256:{HashOfValues()}" : $"{System.IO.Path.GetFileName(Path)} sha256:{FileHash}";

    /// <summary>The functions that the coefficients multiply.</summary>
    internal HarmonicBasis Functions { get; }

    /// <summary>Where only stray modes stand at the highest indices, as after an import, the last index that is filled.</summary>
    internal int? FilledIndex { get; init; }

    /// <summary>Down to this wavelength the file holds every mode; shorter ones are there in part.</summary>
    internal double CompleteDownTo => Wavelength(FilledIndex ?? MaxIndex, FilledIndex ?? MaxIndex);

    /// <summary>The wavelength of the mode with index <paramref name="k"/> and order <paramref name="m"/>; infinite for k = 0.</summary>
    public double Wavelength(int k, int m)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(k, MaxIndex);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs(m), k);
        return Radius * Functions.Wavelength(k, m);
    }

    /// <summary>The heights at points of an open patch's disc, measured from its centre.</summary>
    /// <param name="points">Points within <see cref="Radius"/> of the centre.</param>
    /// <param name="window">The modes to sum; by default every index from 2 up.</param>
    /// <exception cref="InputException">A point is off the disc, the window is empty, or the surface is closed.</exception>
    public double[] HeightsAt(IReadOnlyList<(double X, double Y)> points, Window? window = null)
    {
        if (Basis == Basis.Sphere)
            throw new InputException(DiagnosticCode.UnsuitableMapping, "A whole sphere has no flat disc to take heights on.");
        if (!points.All(p => double.Hypot(p.X, p.Y) <= Radius * (1 + RimTolerance)))
            throw new InputException(DiagnosticCode.InvalidValue, $"A point lies outside the patch, whose radius is {Radius}.");

        var series = new Series(Functions, Windowed(Heights, window));
        return Batches.Map(points.Count, i => series.OnDisc(points[i].X / Radius, points[i].Y / Radius));
    }

    internal double WavelengthOf(int entry) => Wavelength(Modes.IndexOf(entry), Modes.OrderOf(entry));

    /// <summary>A channel with zeros outside the window, which is in this file's unit.</summary>
    internal double[] Windowed(double[] channel, Window? window)
    {
        // Inside an outline the disc's lowest modes are no tilt or bowl of the scan, but part of its long waves.
        if (window is null || window.IsOpen)
            window = Edge is null ? Window.Roughness : new Window();
        window.Check();

        bool[] isHeld = [.. channel.Select((_, entry) => window.Holds(this, entry))];
        if (!isHeld.Contains(true))
            throw EmptyWindow();
        return [.. channel.Select((value, entry) => isHeld[entry] ? value : 0)];
    }

    /// <summary>The same surface with its lengths in another unit.</summary>
    internal Coefficients In(LengthUnit unit)
    {
        double factor = (Unit ?? unit).In(unit);
        double[] Scaled(double[] channel) => Array.ConvertAll(channel, value => factor * value);
        return new Coefficients(Basis, HalfAngleDegrees, factor * Radius, unit, Scaled(Heights))
        {
            InPlane = InPlane is var (x, y) ? (Scaled(x), Scaled(y)) : null,
            Frame = Frame is { } frame ? frame with { Origin = factor * frame.Origin } : null,
            Edge = Edge?.Mapped(corner => factor * corner),
            Diagnostics = Diagnostics,
            FilledIndex = FilledIndex,
            Path = Path,
        };
    }

    private string HashOfValues()
    {
        double[] header = [(int)Basis, HalfAngleDegrees, Radius, (int?)Unit ?? -1];
        IEnumerable<double> corners = Outline?.SelectMany(corner => new[] { corner.X, corner.Y }) ?? [];
        double[] values = [.. header, .. Heights, .. InPlane?.X ?? [], .. InPlane?.Y ?? [], .. corners];
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes<double>(values)));
    }

    private InputException EmptyWindow()
    {
        string wavelengths = "";
        if (MaxIndex > 0)
        {
            double shortest = Enumerable.Range(1, Heights.Length - 1).Min(WavelengthOf);
            wavelengths = Phrase.Of($" and wavelengths {shortest} to {Wavelength(1, 1)} {Unit?.Symbol()}").TrimEnd();
        }
        return new InputException(
            DiagnosticCode.EmptyWindow,
            $"The window holds none of the modes of {Path ?? "the coefficients"}, which has indices 0 to {MaxIndex}{wavelengths}. "
                + $"Change {Option.Wavelengths} or {Option.Indices}."
        );
    }
}
