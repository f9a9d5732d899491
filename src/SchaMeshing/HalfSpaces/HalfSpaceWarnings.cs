using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Says at which pressures a half-space solution should not be trusted, and why.</summary>
internal static class HalfSpaceWarnings
{
    /// <summary>Narrower spots have a fifth of their area or more corrected away.</summary>
    private const double LeastCellsAcrossSpot = 2.5;

    /// <summary>With fewer, chance moves the figures by tens of percent. Above that share of the area, spots are few because they have joined.</summary>
    private const int LeastSpots = 10;
    private const double JoinedArea = 0.25;

    /// <summary>Linear elasticity takes slopes as small.</summary>
    private const double SteepSlope = 0.5;

    public static bool IsCoarse(ContactSpots spots) => spots.CellsAcross < LeastCellsAcrossSpot;

    public static bool AreFew(ContactSpots spots, HalfSpaceGrid grid) =>
        spots.AreaFraction < JoinedArea && spots.Count < LeastSpots * grid.Copies;

    /// <summary>The points are in the order of their pressures.</summary>
    public static IEnumerable<Diagnostic> Of(List<HalfSpacePoint> points, CombinedSurface surface, HalfSpaceOptions options)
    {
        (int columns, int rows) = surface.Grid.OwnCells;
        if (points.FindAll(point => point.IsGridCoarse) is [_, ..] coarse)
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.CoarseGrid,
                $"The grid of {columns} × {rows} is too coarse at {Listed(coarse)}: the spots of contact are under {LeastCellsAcrossSpot} cells wide, "
                    + $"so their area is uncertain. Give a finer {Option.Grid}, or leave the shortest {Option.Wavelengths} out."
            );
        }
        if (points.FindAll(point => point.HasFewSpots) is [_, ..] sparse)
        {
            Phrase advice = surface.IsSynthetic ? Phrase.Compose($"Give a larger {Option.Side}") : "Use a larger scan";
            yield return Diagnostic.Warning(
                DiagnosticCode.FewSpots,
                $"The surface touches in too few spots at {Listed(sparse)}: with under {LeastSpots}, the figures are those of its highest peaks, "
                    + $"and not of its kind. {advice}, or compare several of {Option.Seed}."
            );
        }
        if (points.Find(point => double.IsInfinity(point.Stiffness)) is { } closed)
        {
            yield return Diagnostic.Note(
                DiagnosticCode.FullContact,
                $"The contact is full at a pressure of {closed.Pressure} and above, so it has no gap there, and no finite stiffness."
            );
        }
        if (surface.Statistics.Sdq > SteepSlope)
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.UnusualLevel,
                $"The RMS slope is {surface.Statistics.Sdq:G3}, and a half-space holds only for slopes well under 1. "
                    + $"Check the level, and that lengths are in {options.Unit.Symbol()}."
            );
        }
    }

    private static Phrase Listed(List<HalfSpacePoint> points) =>
        points.Count == 1
            ? Phrase.Compose($"a pressure of {points[0].Pressure}")
            : Phrase.Compose($"{points.Count} pressures from {points[0].Pressure} to {points[^1].Pressure}");
}
