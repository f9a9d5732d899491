using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Makes the source of a roughness from its coefficients, its scan, its spectrum or the user's field.</summary>
internal sealed class RoughnessSources(Roughness roughness, LengthUnit unit, List<Diagnostic> diagnostics)
{
    /// <summary>A window may reach this far beyond a source's longest wave without a warning.</summary>
    private const double LongEndSlack = 1.5;

    /// <summary>The figures of each window that has been used. The members of a family mostly share one.</summary>
    private static readonly ConditionalWeakTable<Coefficients, ConcurrentDictionary<(LengthUnit, Window), SurfaceStatistics>> Surveyed = [];

    private Roughness Roughness => roughness;

    private LengthUnit Unit => unit;

    public static RoughnessSource Of(Site site, List<Diagnostic> diagnostics) =>
        OfGiven(site.Roughness, site.Footprint.Donor.Unit, diagnostics) ?? SyntheticSource.Of(site, diagnostics);

    /// <summary>Null for a spectrum, whose source depends on what it is to cover.</summary>
    public static RoughnessSource? OfGiven(Roughness roughness, LengthUnit unit, List<Diagnostic> diagnostics)
    {
        var sources = new RoughnessSources(roughness, unit, diagnostics);
        return roughness switch
        {
            { UserHeights: UserHeightField own } => sources.OfUser(own),
            { Coefficients: { } coefficients } => sources.OfCoefficients(coefficients),
            { Scan: { } scan } => sources.OfScan(scan),
            _ => null,
        };
    }

    /// <summary>The wavelengths that the source will have, as far as that can be told with little work. None are shorter.</summary>
    public static Interval WavelengthsOf(Roughness roughness, LengthUnit unit)
    {
        if (roughness.Coefficients?.In(unit) is { } coefficients)
            return new Spectrum(coefficients, coefficients.Windowed(coefficients.Relief, roughness.Window)).Wavelengths;
        if (roughness.Scan is not { } scan)
            return roughness.UserHeights?.Wavelengths ?? roughness.Wavelengths!.Value;
        return ScanWindow.Of(scan, unit, roughness.Form, roughness.Wavelengths).Field.Wavelengths;
    }

    private RoughnessSource OfUser(UserHeightField field)
    {
        if (field.Unit is { } own && own != Unit)
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"The height field is in {own.Symbol()}, and the donor in {Unit.Symbol()}. Make both in one unit."
            );
        return new RoughnessSource("the height field", SourceKind.Other, field.Wavelengths, field.Radius)
        {
            Field = field,
            Statistics = double.IsFinite(field.Radius) ? new FieldSurvey(field, null).Statistics() : null,
        };
    }

    private RoughnessSource OfCoefficients(Coefficients given)
    {
        Coefficients coefficients = given.In(Unit);
        string name = coefficients.Path ?? "the coefficients";
        var field = new HarmonicField(coefficients, coefficients.Windowed(coefficients.Relief, Roughness.Window));
        if (field.Spectrum.Sq == 0)
            throw NoHeights(name, new Spectrum(coefficients, coefficients.Relief).Wavelengths);
        if (Roughness.Wavelengths?.Min < coefficients.CompleteDownTo * (1 - 1e-9))
            WarnOfShortEnd(
                $"{name} holds every mode only down to {coefficients.CompleteDownTo} {Unit.Symbol()}. Shorter waves are there in part"
            );
        double longest = coefficients.Edge is { } edge ? Math.Max(edge.Width, edge.Height) : coefficients.Wavelength(1, 1);
        WarnOfLongEnd(name, longest);
        Interval held = field.Wavelengths with { Max = Math.Clamp(longest, field.Wavelengths.Min, field.Wavelengths.Max) };

        SurfaceStatistics statistics = Surveyed.GetOrCreateValue(given).GetOrAdd((Unit, Roughness.Window), _ => field.Statistics());
        SourceKind kind = given.SourceKind switch
        {
            "self-affine" => SourceKind.Generated,
            "scan" => SourceKind.Scan,
            _ => SourceKind.Other,
        };
        return Outlined(new RoughnessSource(name, kind, held, field.Radius) { Field = field, Statistics = statistics }, coefficients.Edge);
    }

    private RoughnessSource OfScan(Scan scan)
    {
        var window = ScanWindow.Of(scan, Unit, Roughness.Form, Roughness.Wavelengths);
        diagnostics.AddRange(window.Diagnostics);
        if (!(window.Statistics.Sdq > 0))
            throw new InputException(
                DiagnosticCode.EmptyWindow,
                $"{scan.Name} has no heights left once its {Option.Form} is taken off, and its window applied."
            );
        if (Roughness.Wavelengths?.Min < window.Held.Min * (1 - 1e-3))
            WarnOfShortEnd($"the points of {scan.Name} hold no waves under {window.Held.Min} {Unit.Symbol()}, which is two spacings");
        WarnOfLongEnd(scan.Name, window.Held.Max);

        var source = new RoughnessSource(scan.Name, SourceKind.Scan, window.Field.Wavelengths, window.Field.Radius)
        {
            Spacing = window.Held.Min / 2,
            Statistics = window.Statistics,
        };
        if (!scan.IsProfile)
            return Outlined(source with { Field = window.Field }, window.Outline);
        double length = window.Outline.Width;
        return source with
        {
            Radius = length / 2,
            Texture = new ProfileTexture(window.Field, length, window.Statistics, Roughness.Seed is not null),
        };
    }

    /// <summary>Stretching takes a disc, so for that an outline gives way to the largest disc inside it.</summary>
    private RoughnessSource Outlined(RoughnessSource source, ScanOutline? outline)
    {
        if (outline is null)
            return source;
        if (Roughness.Mapping != Mapping.Stretch)
            return source with { Outline = outline };
        double radius = outline.Clearance;
        if (radius == 0)
            throw new InputException(
                DiagnosticCode.UnsuitableMapping,
                $"{Option.Mapping.Is(Mapping.Stretch)} needs a disc, and the centre of {source.Name} lies outside its outline."
            );
        diagnostics.Add(
            Diagnostic.Note(
                DiagnosticCode.Converted,
                $"{Option.Mapping.Is(Mapping.Stretch)} takes the disc of radius {radius} {Unit.Symbol()} inside {source.Name}, and not all of it."
            )
        );
        ReliefField disc = source.Field is ReliefField own
            ? own with
            {
                Radius = radius,
            }
            : new((IRelief)source.Field!, radius, source.Wavelengths);
        return source with { Radius = radius, Field = disc, Outline = null, Statistics = new FieldSurvey(disc, null).Statistics() };
    }

    private InputException NoHeights(string name, Interval held)
    {
        if (held.Max == 0 || Roughness.Window.IsOpen)
            return new InputException(DiagnosticCode.EmptyWindow, $"All heights of {name} are zero.");
        return new InputException(
            DiagnosticCode.EmptyWindow,
            $"The window is empty: {name} has heights only at wavelengths {held.Min} to {held.Max} {Unit.Symbol()}. "
                + $"Change {Option.Wavelengths} or {Option.Indices}."
        );
    }

    private void WarnOfShortEnd(Phrase cause) =>
        diagnostics.Add(
            Diagnostic.Warning(
                DiagnosticCode.IncompleteBand,
                $"{Option.Wavelengths} reaches down to {Roughness.Wavelengths!.Value.Min}, but {cause}, so the face will be too smooth at that end."
            )
        );

    private void WarnOfLongEnd(string name, double longest)
    {
        if (Roughness.Wavelengths is not { Max: var asked } || asked <= LongEndSlack * longest || double.IsInfinity(asked))
            return;
        Phrase text = $"{Option.Wavelengths} reaches up to {asked}, but {name} is too small to hold waves over {longest} {Unit.Symbol()}.";
        diagnostics.Add(Diagnostic.Warning(DiagnosticCode.IncompleteBand, text));
    }
}
