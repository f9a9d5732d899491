namespace SchaMeshing;

/// <summary>Warns where the facets of a mesh donor add to a roughness what the report does not count.</summary>
internal static class FacetWarnings
{
    /// <summary>Facets of this share of the RMS height add a tenth to it.</summary>
    private const double NotableShare = 0.46;

    /// <summary>A chord across a bend θ, of width w, sags by θ w / 8. The RMS of a parabola about its mean is 0.298 of its height.</summary>
    private const double RmsPerBendAndWidth = 0.298 / 8;

    public static IEnumerable<Diagnostic> Of(Zone zone)
    {
        Footprint footprint = zone.Footprint;
        if (zone.Field is not { Sq: > 0 } field || !footprint.Faces.Any(face => footprint.Donor.Faces[face].HasFacets))
            yield break;
        double facets = RmsOfFacets(footprint);
        if (facets <= NotableShare * field.Sq)
            yield break;
        string Shown(double length) => DisplayUnit.Length(length, footprint.Donor.Unit);
        yield return Diagnostic.Warning(
            DiagnosticCode.CoarseFacets,
            $"The facets of {footprint.Donor.Name} under {zone.Name} have an RMS height of about {Shown(facets)} against a smooth face, and "
                + $"the roughness has {Shown(field.Sq)}. A contact feels both, about {Shown(double.Hypot(facets, field.Sq))}, while Sq counts "
                + $"only the roughness. Export the part as STEP, or with finer facets."
        );
    }

    /// <summary>Each gentle bend stands for a strip as wide as the narrower of its two facets.</summary>
    private static double RmsOfFacets(Footprint footprint)
    {
        Tessellation surface = footprint.Surface;
        int[] twins = new HalfEdges(surface.Mesh).Twins();
        double squares = 0;
        for (int h = 0; h < twins.Length; h++)
        {
            if (twins[h] <= h || !footprint.Donor.Faces[surface.FaceOf[h / 3]].HasFacets)
                continue;
            Triangle own = surface.Mesh[h / 3];
            Triangle other = surface.Mesh[twins[h] / 3];
            double bend = own.AreaVector.AngleTo(other.AreaVector);
            double length = own[h % 3].DistanceTo(own[(h + 1) % 3]);
            double width = 2 * Math.Min(own.Area, other.Area) / length;
            if (bend <= FaceSplitter.SharpAngle)
                squares += length * width * Math.Pow(RmsPerBendAndWidth * bend * width, 2);
        }
        return Math.Sqrt(squares / surface.Mesh.Area());
    }
}
