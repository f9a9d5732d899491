namespace SchaMeshing;

/// <summary>The sizes to ask of the volume mesher, so that the edges under a zone with a depth have the lengths that it wants.</summary>
internal static class FillSizes
{
    /// <summary>
    /// Gmsh keeps the nodes of a volume at least the size apart, so its edges come out this many times as long on average, at any
    /// size and growth. On a face they have the size itself.
    /// </summary>
    private const double GmshExcess = 1.45;

    /// <summary>Zones without a depth are left to that excess, on which the released meshes rest.</summary>
    public static SizeField Of(Part part, SizeField field)
    {
        foreach (Zone zone in part.Zones.Where(zone => zone.Depth is not null))
        {
            IEnumerable<SizeSource> finer = zone.SizeSources.Select(source =>
                source with
                {
                    Size = Math.Min(source.Size, field.MaxSize) / GmshExcess,
                }
            );
            field = field.With(finer, zone.Growth / GmshExcess);
        }
        return field;
    }
}
