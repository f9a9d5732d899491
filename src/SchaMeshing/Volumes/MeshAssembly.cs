namespace SchaMeshing;

/// <summary>A part as it was meshed: its zones with their final sizes, its skin, and its elements.</summary>
internal sealed record MeshedPart(Part Part, RoughSurface Skin, PartMesh Mesh, int MergedSlivers);

/// <summary>Puts meshed parts together as one mesh: numbers, names, bonds and gaps.</summary>
internal static class MeshAssembly
{
    public static VolumeMesh Build(
        ModelPlan plan,
        IReadOnlyList<MeshedPart> parts,
        IEnumerable<string> earlier,
        CancellationToken cancellation
    )
    {
        int order = plan.Model.Mesh.Order,
            width = Tetrahedra.NodeCount(order);
        var (points, heights, table) = (
            new Vector3d[parts.Sum(p => p.Mesh.Nodes.Length)],
            new double[parts.Sum(p => p.Mesh.Nodes.Length)],
            new int[parts.Sum(p => p.Mesh.Table.Length)]
        );
        var (partOfNode, bodies, faces) = (new int[points.Length], new List<MeshBody>(), new List<MeshFace>());
        for (int i = 0, firstNode = 0, firstElement = 0; i < parts.Count; firstNode += parts[i++].Mesh.Nodes.Length)
        {
            (Part part, RoughSurface skin, PartMesh mesh, _) = parts[i];
            mesh.Nodes.CopyTo(points, firstNode);
            partOfNode.AsSpan(firstNode, mesh.Nodes.Length).Fill(i);
            for (int node = 0; node < mesh.SkinNodes.Length; node++)
                heights[firstNode + node] = skin.Heights[mesh.SkinNodes[node]];
            for (int entry = 0; entry < mesh.Table.Length; entry++)
                table[width * firstElement + entry] = firstNode + mesh.Table[entry];
            faces.AddRange(Faces(parts[i], 4 * firstElement, order));
            foreach (
                (string name, int count) in part.Body.Name == ""
                    ? mesh.Solids.Select(s => (Phrase.Of($"body_{s.Solid + 1}"), s.Count))
                    : [(part.Body.Name, mesh.Table.Length / width)]
            )
            {
                bodies.Add(new MeshBody(name, firstElement, count, part.Body.Material));
                firstElement += count;
            }
        }
        List<string> named = [.. plan.Model.Faces.Select(face => face.Name)];
        faces = [.. faces.OrderBy(face => (uint)named.IndexOf(face.Name))];
        int[] FacetsOf(string name) => Tetrahedra.Facets(table, order, faces.First(face => face.Name == name).Sides);

        if (plan.Model.Faces.Any(face => face.Bonded))
        {
            int[] kept = Bond(plan, points, table, FacetsOf);
            (points, heights, partOfNode) = (
                Array.ConvertAll(kept, n => points[n]),
                Array.ConvertAll(kept, n => heights[n]),
                Array.ConvertAll(kept, n => partOfNode[n])
            );
        }
        List<string> warnings =
        [
            .. plan.Warnings,
            .. earlier,
            .. parts.SelectMany(p => Neighbours.Overlaps(p.Part.Donor, p.Part.Solids, p.Skin)),
        ];
        var gaps = new GapSetter(plan, points, partOfNode, FacetsOf);
        ContactGap[] contacts = gaps.Run(warnings, cancellation);
        var result = new VolumeMesh(order, parts[0].Part.Donor.Unit, points, table)
        {
            Bodies = bodies,
            Faces = faces,
            Heights = heights,
            Contacts = contacts,
            Gaps = gaps.Field,
            Model = plan.Model,
            DonorVolume = parts.Sum(p => p.Part.Solids.Sum(solid => p.Part.Donor.Shape.Bodies[solid].Volume)),
            NodesOffSurface = parts.Sum(p => p.Mesh.OffSurface.Count),
            MergedSlivers = parts.Sum(p => p.MergedSlivers),
            Notes = [.. plan.Notes],
            Warnings = warnings,
        };
        warnings.AddRange(Doubts(result, parts.Sum(p => p.Mesh.OffSurface.Count(node => p.Skin.IsRough[node]))));
        result.Steps = Loading.Of(plan, result, warnings);
        return result;
    }

    /// <summary>Gives bonded faces the same nodes, in the table. Returns the old number of each node that is left.</summary>
    private static int[] Bond(ModelPlan plan, Vector3d[] points, int[] table, Func<string, int[]> facetsOf)
    {
        var same = new DisjointSets(points.Length);
        foreach (Face face in plan.Model.Faces.Where(face => face.Bonded))
        {
            int[][] sides =
            [
                .. new[] { face.Name, face.Mate! }.Select(name => facetsOf(name).Distinct().ToArray()).OrderBy(nodes => nodes.Length),
            ];
            var tree = new TriangleTree(Array.ConvertAll(sides[1], node => new Triangle(points[node], points[node], points[node])));
            double tolerance =
                0.02 * Math.Sqrt(Math.Min(plan[face.Name].Footprint.Area, plan[face.Mate!].Footprint.Area) / sides[0].Length);
            foreach (int node in sides[0])
            {
                Hit hit = tree.Closest(points[node]);
                if (hit.Distance > tolerance)
                    throw ModelRules.Fault(
                        $"face.{face.Name}.bonded",
                        $"its mesh does not match that of {face.Mate} at {points[node]}. One of the two faces must lie wholly on the other."
                    );
                same.Join(node, sides[1][hit.Triangle]);
            }
        }
        for (int entry = 0; entry < table.Length; entry++)
            table[entry] = same.Root(table[entry]);
        return Numbering.Compact(table, points.Length);
    }

    private static IEnumerable<MeshFace> Faces(MeshedPart meshed, int firstSide, int order)
    {
        (Part part, RoughSurface rough, PartMesh mesh, _) = meshed;
        var facetsOf = new Groups(rough.Smooth.FaceOf, part.Donor.Faces.Count);
        MeshFace Face(string name, IEnumerable<int> faces)
        {
            int[] facets = [.. faces.SelectMany(face => facetsOf[face])];
            return new MeshFace(name, [.. facets.Select(facet => firstSide + mesh.SideOf[facet]).Order()])
            {
                Area = Batches.Map(facets.Length, i => order == 2 ? rough.Moved[facets[i]].Area : rough.Moved[facets[i]].Flat.Area).Sum(),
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
                Size = zone.SizeSources.Min(source => (double?)source.Size),
                Wavelengths = zone.Field?.Wavelengths,
                Fade = zone.Field?.Fade,
                Placement = zone.Field?.Placement,
                Scale = zone.Field?.Scale,
            };
        }
        foreach (
            int face in Enumerable
                .Range(0, facetsOf.Count)
                .Where(f => facetsOf[f].Count > 0)
                .Except(part.Zones.SelectMany(zone => zone.Footprint.Faces))
        )
            yield return Face(Phrase.Of($"{part.Body.Name}{(part.Body.Name == "" ? "" : "_")}face_{face + 1}"), [face]);
    }

    private static IEnumerable<string> Doubts(VolumeMesh mesh, int roughNodesOff)
    {
        foreach (MeshFace face in mesh.Faces.Where(face => face.Deviation > Zone.AllowedDeviation))
            yield return Phrase.Of(
                $"The mesh of {face.Name} is {100 * face.Deviation:F0}% of the RMS height off the exact surface. Lower --size from {face.Size}."
            );
        foreach (MeshFace face in mesh.Faces.Where(face => face.Sdq is > 0 and < 2e-4 or > 3))
        {
            yield return Phrase.Of(
                $"The RMS slope of {face.Name} is {face.Sdq}, about a thousand times {(face.Sdq > 1 ? "more" : "less")} than that of usual surfaces. "
                    + $"Check the unit of --rms, and the --scan-unit that the file was made with."
            );
        }
        if (mesh.NodesOffSurface > 0)
            yield return Phrase.Of(
                $"{Phrase.Count(mesh.NodesOffSurface, "node")} ({roughNodesOff} on rough faces) had to leave the surface to keep the elements valid."
            );
        if (Math.Abs(mesh.Volume / mesh.DonorVolume - 1) is var change and > 0.01)
            yield return Phrase.Of($"The mesh's volume differs from the donor's by {100 * change:F1}%.");
    }
}
