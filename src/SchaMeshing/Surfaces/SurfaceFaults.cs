namespace SchaMeshing;

/// <summary>A place where a surface cannot be the skin of a solid.</summary>
/// <param name="Facet">A facet there.</param>
/// <param name="Other">The facet that it crosses, or itself if it has flipped.</param>
/// <param name="At">The place.</param>
internal readonly record struct SurfaceFault(int Facet, int Other, Vector3d At)
{
    public int[] Facets => [Facet, Other];
}

/// <summary>Finds what would stop the fill, or be filled wrongly, while it can still be explained.</summary>
internal static class SurfaceFaults
{
    /// <summary>A facet that is narrower than this share of the edge length there is a sliver.</summary>
    private const double SliverWidth = 0.15;
    private const int RepairRounds = 6;
    private const int FacetBatch = 16384;

    /// <summary>A wall that is only just left standing cannot be meshed well, and the heights between the corners reach further.</summary>
    public const double SafeShare = 0.7;

    /// <summary>If only this share of the roughness fits, its unit is in doubt.</summary>
    private const double SuspiciousShare = 0.02;

    /// <summary>A fault lies on a triangle of the donor if it is within this share of its facet's longest edge.</summary>
    private const double SamePlace = 0.1;

    /// <summary>Facets that cross another of their body, or that have flipped since they were <paramref name="smooth"/>.</summary>
    public static List<SurfaceFault> Find(Part part, FacedSurface smooth, FacedSurface moved)
    {
        var faults = new List<SurfaceFault>();
        foreach (int solid in part.Solids)
        {
            TriangleMesh skin = part.Donor.Shape.Skin(moved, solid, out int[] facets);
            faults.AddRange(
                SelfIntersection.Find(skin).Select(cross => new SurfaceFault(facets[cross.First], facets[cross.Second], cross.At))
            );
        }
        bool HasFlipped(int facet) => moved[facet].Flat.AreaVector.Dot(smooth[facet].Flat.AreaVector) < 0;
        foreach (int facet in Numbering.Marked(Batches.Map(smooth.Count, HasFlipped, FacetBatch)))
            faults.Add(new SurfaceFault(facet, facet, smooth[facet].Flat.Centroid));
        return faults;
    }

    /// <summary>
    /// A sliver of the donor folds under the slightest difference between its nodes' displacements, which says nothing of
    /// the roughness being too high, so slivers are moved as one piece.
    /// </summary>
    /// <exception cref="InputException">There are other faults.</exception>
    public static DisplacedSkin Repaired(Part part, DisplacedSkin skin, List<SurfaceFault> faults, SizeField sizes)
    {
        bool IsSliver(int facet)
        {
            Triangle corners = skin.Smooth[facet].Flat;
            return corners.Width < SliverWidth * sizes.At(corners.Centroid);
        }

        var slivers = new SortedSet<int>();
        DisplacedSkin repaired = skin;
        for (int round = 0; faults.Count > 0; round++)
        {
            int known = slivers.Count;
            slivers.UnionWith(faults.SelectMany(fault => fault.Facets).Where(IsSliver));
            if (slivers.Count == known || round == RepairRounds)
                throw TooRough(part, skin, faults[0]);
            repaired = skin.MovingRigidly(slivers);
            faults = Find(part, skin.Smooth, repaired.Moved);
        }
        return repaired;
    }

    /// <summary>Where the smooth facets cross because those of a mesh donor do, no refinement can help.</summary>
    /// <exception cref="InputException">One of the <paramref name="faults"/> lies where the donor crosses itself.</exception>
    public static void RefuseDonorCrossings(Part part, FacedSurface smooth, IEnumerable<SurfaceFault> faults)
    {
        Donor donor = part.Donor;
        if (part.Layer is not null || !donor.Faces.Any(face => face.HasFacets))
            return;
        Tessellation reference = donor.Shape.Reference;
        foreach (IGrouping<int, SurfaceFault> inBody in faults.GroupBy(fault => donor.Faces[smooth.FaceOf[fault.Facet]].Body - 1))
        {
            int[] triangles = [.. donor.Shape.Bodies[inBody.Key].Faces.SelectMany(face => donor.TrianglesOf[face])];
            foreach (Crossing crossing in SelfCrossings.Among(reference.Mesh, triangles, Slivers.Rounding(donor.Bounds)))
            {
                bool LiesOnBoth(SurfaceFault fault)
                {
                    double reach = SamePlace * smooth[fault.Facet].Flat.LongestEdge;
                    return crossing.Triangles.All(t => reference.Mesh[t].DistanceSquared(fault.At) <= reach * reach);
                }

                if (inBody.Any(LiesOnBoth))
                    throw DonorCrossings.Refusal(donor.Name, reference, crossing);
            }
        }
    }

    /// <summary>The error for a donor whose smooth facets cross at any size.</summary>
    public static InputException SelfCrossing(Part part, FacedSurface smooth, SurfaceFault fault) =>
        new(
            DiagnosticCode.InvalidGeometry,
            $"{part.Donor.Name} crosses or touches itself at {fault.At}, between faces {smooth.FaceOf[fault.Facet] + 1} "
                + $"and {smooth.FaceOf[fault.Other] + 1}, so it cannot be filled. Repair it there in the CAD program{OrKeepFacets(part)}."
        );

    /// <summary>The error for a roughness of which only a share fits the part.</summary>
    public static InputException TooRough(Part part, string harm, Vector3d place, double sq, double share)
    {
        Phrase message =
            $"The roughness would {harm} of {part.Donor.Name} at {place}. Its RMS height is {sq} {part.Donor.Unit.Symbol()}; "
            + $"{Option.Rms.Is($"{SafeShare * share * sq:G2}")} would fit.";
        if (part.Body.Donor.Recipe is { } layer)
            message = $"{message} Or thicken the layer, or keep it from the steep parts of {layer.On} with {Option.Within}.";
        else if (share < SuspiciousShare)
            message = $"{message} That is so much less that a unit may be wrong: check {Option.Rms}, {Option.Unit} and {Option.DonorUnit}.";
        return new InputException(DiagnosticCode.TooRough, message);
    }

    private static Phrase OrKeepFacets(Part part) =>
        part.Body.Donor.Recipe is null && part.Body.Donor.Shape.IsFaceted && !part.Donor.Shape.IsFaceted
            ? Phrase.Compose($"; or try {Option.KeepFacets}, since rounding its facets may have caused this")
            : "";

    /// <summary>The error for roughness that is too high for the part, with the level that would fit.</summary>
    private static InputException TooRough(Part part, DisplacedSkin skin, SurfaceFault known)
    {
        (double share, SurfaceFault fault) = LargestShareThatFits(part, skin, known);

        // Name the rough one of the two faces first.
        RoughnessField? FieldOn(int face) => part.Zones.FirstOrDefault(zone => zone.Field is not null && zone.Holds(face))?.Field;
        int face = skin.Smooth.FaceOf[fault.Facet];
        int other = skin.Smooth.FaceOf[fault.Other];
        if (FieldOn(face) is null)
            (face, other) = (other, face);
        double sq = FieldOn(face)?.Sq ?? part.Zones.Max(zone => zone.Field?.Sq ?? 0);

        string harm = face == other ? Phrase.Of($"fold face {face + 1}") : Phrase.Of($"make face {face + 1} pierce face {other + 1}");
        return TooRough(part, harm, fault.At, sq, share);
    }

    /// <summary>The share of the displacement that gives no fault, and the fault that a little more gives.</summary>
    private static (double Share, SurfaceFault Fault) LargestShareThatFits(Part part, DisplacedSkin skin, SurfaceFault fault)
    {
        const double leastShare = 1e-9;
        const int bisections = 4;
        List<SurfaceFault> FaultsAt(double share) => Find(part, skin.Smooth, skin.Partly(share));

        // Quarter it until it fits.
        double fails = 1;
        double fits = 0.25;
        while (fits > leastShare && FaultsAt(fits) is [SurfaceFault first, ..])
        {
            fault = first;
            fails = fits;
            fits /= 4;
        }

        // Close in from both sides.
        for (int i = 0; i < bisections; i++)
        {
            double between = Math.Sqrt(fits * fails);
            if (FaultsAt(between) is [SurfaceFault first, ..])
            {
                fault = first;
                fails = between;
            }
            else
            {
                fits = between;
            }
        }
        return (fits, fault);
    }
}
