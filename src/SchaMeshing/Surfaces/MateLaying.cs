namespace SchaMeshing;

/// <summary>Lays a mate's mesh into a skin, so that the two have the same nodes, and the same normals to move them along.</summary>
internal static class MateLaying
{
    /// <summary>Null if the patch could not be laid in.</summary>
    public static FacedSurface? Run(FacedSurface skin, MatePatch mate)
    {
        Footprint target = mate.Target.Footprint;
        FacedSurface? matched = Imprint.Run(skin, target.Faces, mate.Patch);
        if (target.Faces.Count > 1)
            matched ??= Imprint.Run(skin, target.Faces, mate.Patch, joinsFaces: true);
        return matched is null || target.IsFlat ? matched : WithNormalsOfPatch(matched, mate);
    }

    /// <summary>The edges of a patch's rim, as places where a skin is to have a share of their length.</summary>
    public static IEnumerable<SizeSource> RimSizes(FacedSurface patch, double share)
    {
        TriangleMesh flat = patch.Flat();
        IEnumerable<int> rim = Enumerable.Range(0, flat.Corners.Length).Where(new HalfEdges(flat).IsRim);
        IEnumerable<Triangle> segments = rim.Select(h => Triangle.Segment(flat[h / 3][h % 3], flat[h / 3][(h + 1) % 3]));
        return segments.Select(segment => new SizeSource(segment, share * segment.LongestEdge));
    }

    /// <summary>
    /// On the rim, the facets outside have normals of their own, interpolated on a coarser mesh or from another tessellation.
    /// Roughness would move the two bodies' nodes apart along those, so they take the patch's, whose facets come first.
    /// </summary>
    private static FacedSurface WithNormalsOfPatch(FacedSurface skin, MatePatch mate)
    {
        var ofPatch = new Vector3d[skin.Nodes.Length];
        for (int entry = 0; entry < mate.Patch.Facets.Length; entry++)
            ofPatch[skin.Facets[entry]] = skin.Normals[entry];

        Vector3d[] normals = [.. skin.Normals];
        for (int entry = mate.Patch.Facets.Length; entry < normals.Length; entry++)
        {
            if (ofPatch[skin.Facets[entry]] != default && mate.Target.Holds(skin.FaceOf[entry / 6]))
                normals[entry] = ofPatch[skin.Facets[entry]];
        }
        return skin with { Normals = normals };
    }
}
