namespace SchaMeshing.Geometry;

/// <summary>Removes a scan's stray points and spikes.</summary>
internal static class Despiking
{
    /// <summary>A large spike may hide a smaller one beside it, which the next pass finds.</summary>
    private const int MostPasses = 3;

    /// <summary>If more than this share of the points go, they may have been part of the surface.</summary>
    private const double LargeShare = 0.02;

    public static Scan Run(Scan scan)
    {
        Scan cleaned = StrayPoints.Without(scan);
        int strays = scan.PointCount - cleaned.PointCount;
        var removed = new List<Spike>();
        for (int pass = 0; pass < MostPasses; pass++)
        {
            Spike[] spikes = new SpikeSearch(cleaned).Find();
            if (spikes.Length == 0)
                break;
            removed.AddRange(spikes);
            cleaned = Without(cleaned, spikes);
        }

        string heights = removed.Count == 0 ? "" : ", of up to " + scan.Shown(removed.Max(spike => spike.Offset.Length));
        Phrase text =
            $"{Option.Despike} took {Phrase.Count(strays, "stray point")} out of {scan.Name}, and {Phrase.Count(removed.Count, "point")} of spikes{heights}.";
        return cleaned.With(
            removed.Count > LargeShare * scan.PointCount
                ? Diagnostic.Warning(DiagnosticCode.Repaired, $"{text} So many may have been pores or grains of the surface.")
                : Diagnostic.Note(DiagnosticCode.Repaired, text)
        );
    }

    private static Scan Without(Scan scan, Spike[] spikes)
    {
        if (scan.Map is { } map)
        {
            double[] heights = [.. map.Heights];
            foreach (Spike spike in spikes)
                heights[spike.Point] = double.NaN;
            return Scan.Of(scan.Name, scan.Unit, map with { Heights = heights }, scan.Diagnostics);
        }

        // A mesh keeps its facets, so that a closed one stays closed.
        Vector3d[] points = [.. scan.PointArray];
        foreach (Spike spike in spikes)
            points[spike.Point] -= scan.Mesh is null ? double.NaN * spike.Offset : spike.Offset;
        return Scan.Of(scan.Name, scan.Unit, TriangleMesh.Own(points, scan.Mesh?.Corners ?? []), scan.Diagnostics, scan.Up);
    }
}
