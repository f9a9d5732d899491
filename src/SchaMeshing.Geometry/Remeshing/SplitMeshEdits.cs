namespace SchaMeshing.Geometry;

/// <summary>Changes to a <see cref="SplitMesh"/> that keep the numbers of its faces.</summary>
internal static class SplitMeshEdits
{
    /// <summary>The given triangles, which must make whole shells. The other faces are left without any.</summary>
    public static SplitMesh Part(this SplitMesh split, IReadOnlyList<int> triangles)
    {
        Tessellation surface = split.Surface.Part(triangles);
        bool[] isFeature = [.. triangles.SelectMany(HalfEdges.Sides).Select(h => split.IsFeature[h])];
        return split with { Surface = surface, Twins = new HalfEdges(surface.Mesh).Twins(), IsFeature = isFeature };
    }

    /// <summary>On the same triangles with some vertices moved. A plane face that this bends becomes freeform.</summary>
    public static SplitMesh MovedTo(this SplitMesh split, TriangleMesh mesh, double rounding)
    {
        Tessellation before = split.Surface;
        Vector3d Move(int h) => mesh.Points[mesh.Corners[h]] - before.Mesh.Points[mesh.Corners[h]];
        int[] changed = [.. Enumerable.Range(0, mesh.Corners.Length).Where(h => Move(h) != default)];

        FaceType[] types = [.. split.Types];
        foreach (int h in changed)
        {
            int face = before.FaceOf[h / 3];
            if (types[face] == FaceType.Plane && Math.Abs(Move(h).Dot(before.Normals[h])) > rounding)
                types[face] = FaceType.Freeform;
        }

        // Every corner at a vertex of a changed triangle gets its normal anew.
        HashSet<int> vertices = [.. changed.SelectMany(h => HalfEdges.Sides(h / 3)).Select(h => mesh.Corners[h])];
        Vector3d[] normals = [.. before.Normals];
        for (int h = 0; h < normals.Length; h++)
            if (vertices.Contains(mesh.Corners[h]))
                normals[h] = WedgeNormal(split, mesh, h);
        return split with { Surface = before with { Mesh = mesh, Normals = normals }, Types = types };
    }

    /// <summary>The angle-weighted mean of the facets around a corner, up to the nearest features.</summary>
    private static Vector3d WedgeNormal(SplitMesh split, TriangleMesh mesh, int corner)
    {
        // Turn clockwise to where the wedge begins.
        int first = corner;
        while (!split.IsFeature[first])
        {
            first = HalfEdges.Next(split.Twins[first]);
            if (first == corner)
                break;
        }

        Vector3d sum = default;
        int h = first;
        do
        {
            sum += mesh[h / 3].Angle(h % 3) * mesh[h / 3].Normal;
            h = split.Twins[HalfEdges.Previous(h)];
        } while (h != first && !split.IsFeature[h]);
        return sum.Unit();
    }
}
