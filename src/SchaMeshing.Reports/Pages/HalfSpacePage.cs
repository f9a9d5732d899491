namespace SchaMeshing.Reports;

/// <summary>A half-space's curves, its maps of contact, and its table.</summary>
internal static class HalfSpacePage
{
    private const int PixelsPerSide = 256;

    /// <summary>Pressures that span more than this ratio get logarithmic axes.</summary>
    private const double WideRange = 20;

    public static Page Of(HalfSpaceResult result, FrontEnd frontEnd)
    {
        Headline[] figures =
        [
            new("Sq", DisplayUnit.Length(result.Sq, result.Unit)),
            new("Sdq", Phrase.Of($"{result.Sdq}")),
            new("Wavelengths", Phrase.Of($"{result.Wavelengths.Min} to {result.Wavelengths.Max} {result.Unit.Symbol()}")),
            new("E*", Phrase.Of($"{result.ContactModulus}")),
            new(result.IsMirrored ? "Cells, mirrored" : "Cells", Phrase.Of($"{result.Grid.Columns} × {result.Grid.Rows}")),
        ];
        var page = new Page($"Half-space contact of {result.Name}", figures, result.Diagnostics.Messages(Severity.Warning, frontEnd))
        {
            Notes = result.Diagnostics.Messages(Severity.Note, frontEnd),
        };
        AddCurves(page, result);
        foreach ((HalfSpacePoint point, HeightMap pressures) in result.Maps)
            AddMap(page, point, pressures, result.Unit);
        AddTable(page, result);
        return page;
    }

    private static void AddCurves(Page page, HalfSpaceResult result)
    {
        HalfSpacePoint[] points = [.. result.Curve.OrderBy(point => point.Pressure)];
        Scales scales = points[^1].Pressure > WideRange * points[0].Pressure ? Scales.Log : Scales.FromZero;
        void Add(string heading, string caption, string axis, Func<HalfSpacePoint, double> valueOf)
        {
            HalfSpacePoint[] shown =
            [
                .. points.Where(point => double.IsFinite(valueOf(point)) && (valueOf(point) > 0 || scales != Scales.Log)),
            ];
            (double, double) Place(HalfSpacePoint point) => (point.Pressure, valueOf(point));
            List<Curve> curves = [new(axis, CurveStyle.Line, shown.Select(Place)) { IsListed = false }];
            if (shown.Any(point => !IsDoubtful(point)))
                curves.Add(new("resolved", CurveStyle.Dots, shown.Where(point => !IsDoubtful(point)).Select(Place)));
            if (shown.Any(IsDoubtful))
                curves.Add(new("doubtful", CurveStyle.Rings, shown.Where(IsDoubtful).Select(Place)));
            page.Add(CardKind.Chart, CardWidth.Third, heading, caption, Chart.Of("mean pressure", axis, scales, curves));
        }

        var gapUnit = DisplayUnit.For(result.Sq, result.Unit);
        Add("True area", "The share that touches, corrected for the grid.", "area fraction", point => point.AreaFraction);
        Add("Mean gap", "The open volume over the whole area.", $"gap ({gapUnit.Symbol})", point => gapUnit.Of(point.MeanGap));
        Add("Stiffness", "The tangent −dp/dg.", $"pressure per {result.Unit.Symbol()}", point => point.Stiffness);
    }

    private static bool IsDoubtful(HalfSpacePoint point) => point.IsGridCoarse || point.HasFewSpots;

    private static void AddMap(Page page, HalfSpacePoint point, HeightMap pressures, LengthUnit model)
    {
        var unit = DisplayUnit.For(pressures.Columns * pressures.SpacingX, model);
        string heading = Phrase.Of($"Contact at {point.Pressure}");
        string share = Phrase.Of($"{100 * point.AreaFraction:G3}% touches.");
        IEnumerable<double> Middles(int count, double step) => Enumerable.Range(0, count).Select(i => unit.Of((i + 0.5) * step));
        if (pressures.Rows == 1)
        {
            var line = new Curve("pressure", CurveStyle.Line, Middles(pressures.Columns, pressures.SpacingX).Zip(pressures.Heights));
            page.Add(CardKind.Chart, CardWidth.Third, heading, share, Chart.Of($"x ({unit.Symbol})", "pressure", Scales.FromZero, line));
            return;
        }

        static int Block(int count) => (count + PixelsPerSide - 1) / PixelsPerSide;
        HeightMap pixels = pressures.Coarsened(Block(pressures.Columns), Block(pressures.Rows));
        var content = new JsonObject
        {
            ["x"] = $"x ({unit.Symbol})",
            ["y"] = $"y ({unit.Symbol})",
            ["xs"] = Json.Numbers(Middles(pixels.Columns, pixels.SpacingX)),
            ["ys"] = Json.Numbers(Middles(pixels.Rows, pixels.SpacingY)),
            ["values"] = Json.Numbers(pixels.Heights.Select(pressure => pressure > 0 ? pressure : double.NaN)),
            ["unit"] = "pressure",
            ["range"] = Json.Numbers([0, pixels.Heights.Max()]),
        };
        page.Add(CardKind.Map, CardWidth.Third, heading, $"{share} Each pixel has its mean pressure.", content);
    }

    private static void AddTable(Page page, HalfSpaceResult result)
    {
        string unit = result.Unit.Symbol();
        string[] titles = ["pressure", "area fraction", $"mean gap ({unit})", $"stiffness (per {unit})", "spots"];
        static object?[] Row(HalfSpacePoint point) =>
            [
                point.Pressure,
                point.AreaFraction,
                point.MeanGap,
                double.IsFinite(point.Stiffness) ? point.Stiffness : "infinite",
                point.Spots,
            ];
        page.AddTable("Curve", "Pressures are in the unit of the moduli.", titles, result.Curve.Select(Row));
    }
}
