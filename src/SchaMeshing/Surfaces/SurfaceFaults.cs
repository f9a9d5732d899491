namespace SchaMeshing;

/// <summary>A place where a surface cannot be the skin of a solid.</summary>
/// <param name="Facet">A facet there.</param>
/// <param name="Other">The facet that it crosses, or itself if it has turned over.</param>
/// <param name="At">The place.</param>
internal readonly record struct SurfaceFault(int Facet, int Other, Vector3d At);

/// <summary>Finds what would stop the fill, or be filled wrongly, while it can still be explained.</summary>
internal static class SurfaceFaults
{
    /// <summary>Facets that cross another of their body, or that have turned over since they were <paramref name="smooth"/>.</summary>
    public static List<SurfaceFault> Find(DonorShape shape, IEnumerable<int> bodies, FacedSurface smooth, FacedSurface moved)
    {
        var faults = new List<SurfaceFault>();
        foreach (int body in bodies)
        {
            TriangleMesh skin = shape.Skin(moved, body, out int[] facets);
            faults.AddRange(
                SelfIntersection.Find(skin).Select(cross => new SurfaceFault(facets[cross.First], facets[cross.Second], cross.At))
            );
        }
        for (int facet = 0; facet < smooth.Count; facet++)
            if (moved[facet].Flat.AreaVector.Dot(smooth[facet].Flat.AreaVector) < 0)
                faults.Add(new(facet, facet, smooth[facet].Flat.Centroid));
        return faults;
    }

    /// <summary>
    /// A sliver of the donor folds under the slightest difference between its nodes' moves, which says nothing of the
    /// roughness being too high, so slivers are moved as one piece.
    /// </summary>
    /// <exception cref="InputException">There are other faults.</exception>
    public static RoughSurface Mended(Part part, RoughSurface rough, List<SurfaceFault> faults, SizeField sizes)
    {
        bool IsSliver(int facet) => rough.Smooth[facet].Flat is var flat && flat.Width < 0.15 * sizes.At(flat.Centroid);
        var carried = new SortedSet<int>();
        RoughSurface mended = rough;
        for (int round = 0; faults.Count > 0; round++)
        {
            int before = carried.Count;
            carried.UnionWith(faults.SelectMany(fault => new[] { fault.Facet, fault.Other }).Where(IsSliver));
            if (carried.Count == before || round == 6)
                throw TooRough(part.Donor, part.Solids, rough, part.Zones, faults[0]);
            mended = rough.Carrying(carried);
            faults = Find(part.Donor.Shape, part.Solids, rough.Smooth, mended.Moved);
        }
        return mended;
    }

    /// <summary>The error for roughness that is too high for the part, with the level that would fit.</summary>
    private static InputException TooRough(
        Donor donor,
        IReadOnlyList<int> bodies,
        RoughSurface rough,
        IReadOnlyList<Zone> zones,
        SurfaceFault fault
    )
    {
        double fails = 1,
            fits;
        List<SurfaceFault> At(double share) => Find(donor.Shape, bodies, rough.Smooth, rough.Partly(share));
        for (fits = 0.25; fits > 1e-9 && At(fits) is [var first, ..]; fits /= 4)
            (fails, fault) = (fits, first);
        for (int i = 0; i < 4; i++)
        {
            double middle = Math.Sqrt(fits * fails);
            if (At(middle) is [var first, ..])
                (fails, fault) = (middle, first);
            else
                fits = middle;
        }
        (int face, int other) = (rough.Smooth.FaceOf[fault.Facet], rough.Smooth.FaceOf[fault.Other]);
        Zone? OnFace(int f) => zones.FirstOrDefault(z => z.Field is not null && z.Footprint.Faces.Contains(f));
        if (OnFace(face) is null)
            (face, other) = (other, face);
        RoughnessField field = (OnFace(face) ?? zones.Where(z => z.Field is not null).MaxBy(z => z.Field!.Sq)!).Field!;
        string what = face == other ? Phrase.Of($"fold face {face + 1}") : Phrase.Of($"make face {face + 1} pierce face {other + 1}");

        // A wall that is only just left standing cannot be meshed well, and the heights between the corners reach further.
        double share = 0.7 * fits;
        return new InputException(
            $"The roughness would {what} of {donor.Name} at {fault.At}. Its RMS height is {field.Sq} {donor.Unit.Symbol()}; "
                + $"--rms {share * field.Sq:G2} would fit.{(fits < 0.02 ? " That is so much less that a unit may be wrong: check --rms, --unit and --donor-unit." : "")}"
        );
    }
}
