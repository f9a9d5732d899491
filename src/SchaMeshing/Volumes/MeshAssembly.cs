namespace SchaMeshing;

/// <summary>Turns working tetrahedra into the finished mesh: mid-side nodes, gapless numbers, and named sets.</summary>
internal static class MeshAssembly
{
    public static VolumeMesh Build(TetMesh mesh, RoughSurface rough, SkinMesher part, int nodesOffSurface, IReadOnlyList<string> warnings)
    {
        var tets = new List<Tet>();
        var bodies = new List<MeshBody>();
        int[] sideOf = [.. Enumerable.Repeat(-1, rough.Smooth.Count)];
        var slotsOf = new Groups([.. Enumerable.Range(0, mesh.Slots).Select(mesh.BodyOf)], part.Donor.BodyCount);
        foreach (int body in part.Bodies)
        {
            Tet[] own = [.. slotsOf[body].Select(slot => mesh[slot])];
            int[] under = SideMatcher.Match(own, part.Donor.Shape.Skin(rough.Moved, body, out int[] facets), mesh.Nodes.Count)
                ?? throw new SchaMeshingException($"The elements of body {body + 1} do not close. Please report this, with the donor and the command.");
            for (int i = 0; i < facets.Length; i++)
                if (sideOf[facets[i]] < 0) sideOf[facets[i]] = 4 * tets.Count + under[i];
            bodies.Add(new MeshBody(Phrase.Of($"body_{body + 1}"), tets.Count, own.Length));
            tets.AddRange(own);
        }

        List<Vector3d> nodes = [.. mesh.Nodes];
        int[] table = Table(mesh, tets, nodes), sources = Numbering.Compact(table, nodes.Count);
        return new VolumeMesh(mesh.Order, part.Donor.Unit, Array.ConvertAll(sources, node => nodes[node]), table)
        {
            Bodies = bodies,
            Faces = [.. Faces(rough, part, sideOf, mesh.Order)],
            Heights = Array.ConvertAll(sources, node => node < rough.Heights.Length ? rough.Heights[node] : 0),
            DonorVolume = part.Bodies.Sum(body => part.Donor.Shape.Bodies[body].Volume),
            NodesOffSurface = nodesOffSurface,
            MergedSlivers = part.MergedSlivers,
            Warnings = warnings,
        };
    }

    /// <summary>The element table. For order 2, the middles of inner edges are added to <paramref name="nodes"/>.</summary>
    private static int[] Table(TetMesh mesh, List<Tet> tets, List<Vector3d> nodes)
    {
        int width = mesh.Order == 2 ? 10 : 4, firstNew = nodes.Count;
        var table = new int[width * tets.Count];
        var inner = new EdgeTable(nodes.Count, mesh.Order == 2 ? tets.Count * 6 / 5 : 0);
        for (int e = 0; e < tets.Count; e++)
        {
            for (int corner = 0; corner < 4; corner++) table[width * e + corner] = tets[e][corner];
            for (int edge = 0; edge < width - 4; edge++)
            {
                int a = tets[e][Tetrahedra.Edges[2 * edge]], b = tets[e][Tetrahedra.Edges[2 * edge + 1]], middle = mesh.SkinMiddle(a, b);
                if (middle < 0 && (middle = firstNew + inner.Add(a, b)) == nodes.Count) nodes.Add(Vector3d.Middle(nodes[a], nodes[b]));
                table[width * e + 4 + edge] = middle;
            }
        }
        return table;
    }

    private static IEnumerable<MeshFace> Faces(RoughSurface rough, SkinMesher part, int[] sideOf, int order)
    {
        var facetsOf = new Groups(rough.Smooth.FaceOf, part.Donor.Faces.Count);
        MeshFace Face(string name, IEnumerable<int> faces)
        {
            int[] facets = [.. faces.SelectMany(face => facetsOf[face])];
            return new MeshFace(name, [.. facets.Select(facet => sideOf[facet]).Order()])
            {
                Area = facets.Sum(facet => order == 2 ? rough.Moved[facet].Area : rough.Moved[facet].Flat.Area),
                NominalArea = faces.Sum(face => part.Donor.Faces[face].Area),
            };
        }

        foreach (Zone zone in part.Zones)
        {
            yield return Face(zone.Name, zone.Footprint.Faces.Order()) with
            {
                Sq = zone.Field?.Sq ?? 0,
                SqUnfaded = zone.Field?.SqUnfaded ?? 0,
                Sdq = zone.Field?.Sdq ?? 0,
                Deviation = rough.Deviation(zone, order),
                Size = zone.Size,
                Wavelengths = zone.Field?.Wavelengths,
                Fade = zone.Field?.Fade,
                Placement = zone.Field?.Placement,
                Scale = zone.Field?.Scale,
            };
        }
        foreach (int face in Enumerable.Range(0, facetsOf.Count).Where(f => facetsOf[f].Count > 0).Except(part.Zones.SelectMany(zone => zone.Footprint.Faces)))
            yield return Face(Phrase.Of($"face_{face + 1}"), [face]);
    }
}
