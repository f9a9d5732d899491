using System.Numerics;
using SchaMeshing.Geometry;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A scan, coefficients or the user's field as a rectangle of heights with no gaps, for the half-space.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Map">The heights, without their form.</param>
/// <param name="Wavelengths">Those that are to be kept of them.</param>
internal sealed record SampledRoughness(string Name, HeightMap Map, Interval Wavelengths)
{
    /// <summary>An outline that holds this share of the rectangle round it is that rectangle.</summary>
    private const double RectangularShare = 0.98;

    /// <summary>A rectangle is tried at so many points on each side, and shrunk by that factor until all lie inside the outline.</summary>
    private const int PointsPerSide = 64;
    private const double Shrinking = 0.99;
    private const double LeastShareOfOutline = 0.05;

    /// <summary>A map that repeats rises as much across its edges as elsewhere. This many times as much is a step.</summary>
    private const double SeamRatio = 3;

    /// <summary>A window may reach this far beyond a scan's longest wave without a warning.</summary>
    private const double LongEndSlack = 1.5;

    /// <summary>The waves to keep, where the map holds others too.</summary>
    public Interval? Window { get; init; }

    public bool IsProfile => Map.Rows == 1;

    public double Width => Map.Columns * Map.SpacingX;

    public double Height => Map.Rows * Map.SpacingY;

    /// <summary>Null for a spectrum.</summary>
    public static SampledRoughness? Of(Roughness roughness, HalfSpaceOptions options, List<Diagnostic> diagnostics)
    {
        if (roughness.UserHeights is UserHeightsInSpace)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableMapping,
                "A function of position needs a face to lie on, and a half-space has none. Give a function of x and y."
            );
        }
        if (roughness.Scan is { } scan)
            return OfScan(scan, roughness, options, diagnostics);
        return RoughnessSources.OfGiven(roughness, options.Unit, diagnostics) is { } source ? OfField(source, options, diagnostics) : null;
    }

    /// <summary>The cells that a period wants, which is so many times as long as the map: its own, unless a window or a profile is given.</summary>
    public (double Columns, double Rows) DefaultCells(int factor)
    {
        if (Window is null && !IsProfile)
            return ((double)factor * Map.Columns, (double)factor * Map.Rows);
        double step = HalfSpaceGrid.StepFor(Wavelengths.Min, factor * Width, IsProfile ? null : factor * Height);
        double Along(int count, double spacing) =>
            step >= spacing && step < 2 * spacing ? factor * count : HalfSpaceGrid.Cells(factor * count * spacing / step, factor);
        return (Along(Map.Columns, Map.SpacingX), IsProfile ? 1 : Along(Map.Rows, Map.SpacingY));
    }

    /// <summary>Its middle, to the nearest cell. A profile keeps its one row.</summary>
    public SampledRoughness Cropped(double width, double height) => this with { Map = Crop(Map, Middle(Map), width, height) };

    private static SampledRoughness OfScan(Scan scan, Roughness roughness, HalfSpaceOptions options, List<Diagnostic> diagnostics)
    {
        diagnostics.AddRange(scan.Diagnostics);
        diagnostics.AddRange(ScanFaults.Of(scan));
        HeightMap map = options.Periodic
            ? Repeating(scan.In(options.Unit), roughness.Form, diagnostics)
            : Levelled(scan.In(options.Unit), roughness.Form, diagnostics);

        bool isProfile = map.Rows == 1;
        double spacing = isProfile ? map.SpacingX : Math.Min(map.SpacingX, map.SpacingY);
        var held = new Interval(2 * spacing, Math.Max(map.Columns * map.SpacingX, isProfile ? 0 : map.Rows * map.SpacingY));
        if (roughness.Wavelengths is not { } asked)
            return new SampledRoughness(scan.Name, map, held);

        Phrase holds = $"the waves of {scan.Name}, which are {held.Min} to {held.Max} {options.Unit.Symbol()} long";
        if (asked.Min > held.Max || asked.Max < held.Min)
        {
            throw new InputException(
                DiagnosticCode.EmptyWindow,
                $"The window holds none of {holds}. Change {Option.Wavelengths}, or check {Option.ScanUnit} and {Option.Spacing}."
            );
        }
        const double rounding = 1e-3;
        if (asked.Min < (1 - rounding) * held.Min || (asked.Max > LongEndSlack * held.Max && double.IsFinite(asked.Max)))
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.IncompleteBand, $"{Option.Wavelengths} reaches beyond {holds}."));

        // At the ends of what the scan holds there is nothing to cut off.
        return new SampledRoughness(scan.Name, map, new(Math.Max(asked.Min, held.Min), Math.Min(asked.Max, held.Max)))
        {
            Window = new(asked.Min > held.Min ? asked.Min : 0, asked.Max <= held.Max ? asked.Max : double.PositiveInfinity),
        };
    }

    private static HeightMap Levelled(Scan scan, Form form, List<Diagnostic> diagnostics)
    {
        var levelled = new LevelledScan(scan, form);
        diagnostics.AddRange(levelled.Diagnostics);
        HeightMap map = levelled.Map;
        diagnostics.Add(
            Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"{scan.Name} is mirrored at its edges, once its best-fit {form.Name()} is taken off. If it repeats as it is, give {Option.Periodic}."
            )
        );
        if (map.Rows == 1 || levelled.Outline.Area >= RectangularShare * map.Heights.Length * map.SpacingX * map.SpacingY)
            return map;
        Complex size = RectangleIn(levelled.Outline, scan.Name, scan.Unit, diagnostics);
        return Crop(map, Complex.Zero, size.Real, size.Imaginary);
    }

    /// <summary>No plane is taken off, since heights that repeat have no tilt, and a best-fit plane would put a step at their edges.</summary>
    private static HeightMap Repeating(Scan scan, Form form, List<Diagnostic> diagnostics)
    {
        if (form != Form.Plane)
        {
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Periodic} takes a scan as it is, so {Option.Form} cannot be taken off. Leave one of them out."
            );
        }
        HeightMap map = scan.Map
            ?? Gridding.OfRegular(scan.PointArray)
            ?? throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{Option.Periodic} needs heights on a regular grid, and the points of {scan.Name} lie on none. Leave it out."
            );
        if (scan.PointCount < map.Heights.Length)
        {
            double share = 1 - (double)scan.PointCount / map.Heights.Length;
            Phrase text = $"{100 * share:G2}% of {scan.Name} lies in gaps. They are filled smoothly, so they have less of the short waves.";
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.DoubtfulFit, text));
            map = map.Filled();
        }
        WarnOfSeam(map, scan.Name, diagnostics);
        return map;
    }

    private static void WarnOfSeam(HeightMap map, string name, List<Diagnostic> diagnostics)
    {
        // The rise across the edges is compared with those just inside them, for each of several lines.
        bool HasStep(int count, int stride, int lines, int lineStride)
        {
            double across = 0;
            double inside = 0;
            for (int first = 0; count > 2 && first < lines * lineStride; first += lineStride)
            {
                int last = first + (count - 1) * stride;
                across += Math.Abs(map.Heights[first] - map.Heights[last]);
                inside +=
                    (Math.Abs(map.Heights[first + stride] - map.Heights[first]) + Math.Abs(map.Heights[last] - map.Heights[last - stride]))
                    / 2;
            }
            return across > SeamRatio * inside;
        }

        if (!HasStep(map.Columns, 1, map.Rows, map.Columns) && !HasStep(map.Rows, map.Columns, map.Columns, 1))
            return;
        Phrase text = $"{Option.Periodic} is given, but opposite edges of {name} do not meet, and the step between them acts as roughness.";
        diagnostics.Add(Diagnostic.Warning(DiagnosticCode.SuspectData, text));
    }

    private static SampledRoughness OfField(RoughnessSource source, HalfSpaceOptions options, List<Diagnostic> diagnostics)
    {
        if (source.IsWholeSphere)
            throw new InputException(DiagnosticCode.UnsuitableMapping, $"{source.Name} is a whole sphere. Analyse a patch of the scan.");
        if (options.Periodic && source.Field is HarmonicField)
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Periodic} is for a scan: coefficients do not repeat. Leave it out."
            );
        Complex size = SizeOf(source, options, diagnostics);
        if (!options.Periodic)
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Assumed, $"The heights of {source.Name} are mirrored at their edges."));

        int factor = options.Periodic ? 1 : 2;
        double step = HalfSpaceGrid.StepFor(source.Wavelengths.Min, factor * size.Real, factor * size.Imaginary);
        double columns = Math.Max(options.Grid?.Columns ?? 0, HalfSpaceGrid.Cells(size.Real / step, 1));
        double rows = Math.Max(options.Grid?.Rows ?? 0, HalfSpaceGrid.Cells(size.Imaginary / step, 1));
        HalfSpaceGrid.CheckSize(factor * columns, factor * rows, !options.Periodic);
        var map = new HeightMap((int)columns, (int)rows, size.Real / columns, size.Imaginary / rows, []);
        double HeightIn(int cell) =>
            source.Field!.HeightAt(
                (cell % map.Columns + 0.5) * map.SpacingX - size.Real / 2,
                (cell / map.Columns + 0.5) * map.SpacingY - size.Imaginary / 2
            );
        map = map with { Heights = Batches.Map(map.Columns * map.Rows, HeightIn) };
        if (options.Periodic)
            WarnOfSeam(map, source.Name, diagnostics);
        return new SampledRoughness(source.Name, map, source.Wavelengths);
    }

    /// <summary>The width and the height of the rectangle about a field's centre that is used.</summary>
    private static Complex SizeOf(RoughnessSource source, HalfSpaceOptions options, List<Diagnostic> diagnostics)
    {
        if (source.Outline is { } outline)
            return RectangleIn(outline, source.Name, options.Unit, diagnostics);
        if (double.IsInfinity(source.Radius))
            return (options.Side ?? HalfSpaceGrid.SideFor(source.Wavelengths)) * new Complex(1, 1);
        double side = Math.Sqrt(2) * source.Radius;
        Phrase text = $"The square of {side} {options.Unit.Symbol()} inside the disc of {source.Name} is used, and not all of it.";
        diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, text));
        return new Complex(side, side);
    }

    /// <summary>The largest about (0, 0) that has the outline's proportions.</summary>
    private static Complex RectangleIn(ScanOutline outline, string name, LengthUnit unit, List<Diagnostic> diagnostics)
    {
        bool Fits(Complex half) =>
            Enumerable
                .Range(0, PointsPerSide + 1)
                .Select(point => 2.0 * point / PointsPerSide - 1)
                .SelectMany(along => new Complex[] { new(along * half.Real, half.Imaginary), new(half.Real, along * half.Imaginary) })
                .All(point => outline.Holds(point) && outline.Holds(-point));

        var whole = new Complex(outline.Width, outline.Height);
        double share = 1;
        while (!Fits(share * whole / 2))
        {
            share *= Shrinking;
            if (share < LeastShareOfOutline)
                throw new InputException(DiagnosticCode.UnsuitableScan, $"No rectangle fits round the centre of {name}. Crop it to one.");
        }
        Complex size = share * whole;
        Phrase text =
            $"The rectangle of {size.Real} × {size.Imaginary} {unit.Symbol()} inside the outline of {name} is used, and not all of it.";
        if (share < 1)
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, text));
        return size;
    }

    private static Complex Middle(HeightMap map) =>
        new(map.Corner.X + (map.Columns - 1) * map.SpacingX / 2, map.Corner.Y + (map.Rows - 1) * map.SpacingY / 2);

    private static HeightMap Crop(HeightMap map, Complex centre, double width, double height)
    {
        static (int First, int Count) Lines(double middle, double length, int available)
        {
            int count = Math.Clamp((int)Math.Round(length), Math.Min(2, available), available);
            return (Math.Clamp((int)Math.Round(middle - (count - 1) / 2.0), 0, available - count), count);
        }

        (int left, int columns) = Lines((centre.Real - map.Corner.X) / map.SpacingX, width / map.SpacingX, map.Columns);
        (int bottom, int rows) =
            map.Rows == 1 ? (0, 1) : Lines((centre.Imaginary - map.Corner.Y) / map.SpacingY, height / map.SpacingY, map.Rows);
        double[] heights = Batches.Map(columns * rows, cell => map.Mirrored(left + cell % columns, bottom + cell / columns), Batches.Light);
        return new HeightMap(columns, rows, map.SpacingX, map.SpacingY, heights);
    }
}
