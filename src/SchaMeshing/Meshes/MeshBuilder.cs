namespace SchaMeshing;

/// <summary>Puts meshed parts together as one mesh: numbers them, bonds them, and names their sets.</summary>
internal sealed class MeshBuilder
{
    private readonly ModelPlan plan;
    private readonly List<FaceDraft> faces = [];
    private List<MeshBody> bodies = [];
    private List<Twin> twins = [];
    private Vector3d[] points;
    private double[] heights;
    private List<Range> nodesOfPart = [];
    private int nodesAdded;
    private int elementsAdded;

    private MeshBuilder(ModelPlan plan, Vector3d[] points)
    {
        this.plan = plan;
        this.points = points;
        heights = new double[points.Length];
    }

    private ElementList Elements => new(bodies.SelectMany(body => body.Blocks));

    public static JoinedMesh Join(ModelPlan plan, IReadOnlyList<MeshedPart> parts)
    {
        // Bonds and contacts move the nodes in place, and those of a part may be a whole family's.
        bool hasBonds = plan.Model.Faces.Any(face => face.Bonded);
        bool needsCopy = parts.Count > 1 || hasBonds || plan.Model.Contacts.Count > 0;
        var builder = new MeshBuilder(plan, needsCopy ? NodesOfAll(parts) : parts[0].Mesh.Nodes);
        foreach ((int index, MeshedPart part) in parts.Index())
            builder.Add(index, part);
        if (hasBonds)
            builder.MergeBondedNodes(parts);
        return builder.Finish();
    }

    private static Vector3d[] NodesOfAll(IReadOnlyList<MeshedPart> parts)
    {
        Vector3d[] all = GC.AllocateUninitializedArray<Vector3d>(parts.Sum(part => part.Mesh.Nodes.Length));
        int first = 0;
        foreach (Vector3d[] nodes in parts.Select(part => part.Mesh.Nodes))
        {
            Batches.Run(nodes.Length, Batches.Light, (start, end) => nodes.AsSpan(start..end).CopyTo(all.AsSpan(first + start)));
            first += nodes.Length;
        }
        return all;
    }

    /// <summary>Blocks that follow each other and have one type become one.</summary>
    private static ElementBlock[] Merged(ElementBlock[] blocks)
    {
        var runs = new List<List<ElementBlock>>();
        foreach (ElementBlock block in blocks)
        {
            if (runs.Count == 0 || runs[^1][0].Type != block.Type)
                runs.Add([]);
            runs[^1].Add(block);
        }
        static ElementBlock Whole(List<ElementBlock> run) =>
            run.Count == 1 ? run[0] : new ElementBlock(run[0].Type, run[0].FirstElement, [.. run.SelectMany(block => block.NodeIndices)]);
        return [.. runs.Select(Whole)];
    }

    private void Add(int index, MeshedPart part)
    {
        PartMesh mesh = part.Mesh;
        nodesOfPart.Add(nodesAdded..(nodesAdded + mesh.Nodes.Length));
        part.CopyHeights(heights.AsSpan(nodesAdded, mesh.Nodes.Length));
        twins.AddRange(part.Twins().Select(twin => new Twin(nodesAdded + twin.Node, nodesAdded + twin.Image)));
        AddBodies(part.Part.Body, mesh.Solids);
        faces.AddRange(FaceDraft.AllOf(part, index, elementsAdded));
        nodesAdded += mesh.Nodes.Length;
        elementsAdded += mesh.Elements.Count;
    }

    /// <summary>A body of a model is one set, and a lone donor has one for each solid.</summary>
    private void AddBodies(Body body, IReadOnlyList<SolidBlock> solids)
    {
        void AddBody(string name, params ElementBlock[] blocks) => bodies.Add(new MeshBody(name, bodies.Count + 1, body.Material, blocks));
        ElementBlock InWhole(SolidBlock solid) => solid.Block.After(nodesAdded, elementsAdded);
        if (!plan.Model.IsLoneDonor)
        {
            AddBody(body.Name, Merged([.. solids.Select(InWhole)]));
            return;
        }
        foreach (SolidBlock solid in solids)
            AddBody(Phrase.Of($"body_{solid.Solid + 1}"), InWhole(solid));
    }

    private void MergeBondedNodes(IReadOnlyList<MeshedPart> parts)
    {
        BondNode[] NodesOf(string name)
        {
            int index = plan.PartOf(name);
            int first = nodesOfPart[index].Start.Value;
            return [.. parts[index].NodesOn(plan[name]).Select(node => node with { Index = first + node.Index })];
        }
        DisjointSets same = Bonding.MatchNodes(plan, points, NodesOf);

        // Of nodes that coincide, the first is kept.
        int[] newNumbers = same.Labels(out _);
        int[] kept = [.. Enumerable.Range(0, points.Length).Where(node => same.Root(node) == node)];
        bodies = bodies.ConvertAll(body => body.Renumbered(node => newNumbers[node]));
        twins = Twin.Merged(twins, newNumbers);
        points = Array.ConvertAll(kept, node => points[node]);
        heights = Array.ConvertAll(kept, node => heights[node]);

        int KeptBefore(Index node) => kept.Count(other => other < node.Value);
        nodesOfPart = nodesOfPart.ConvertAll(nodes => KeptBefore(nodes.Start)..KeptBefore(nodes.End));
    }

    /// <summary>The model's own faces come first, in its order.</summary>
    private JoinedMesh Finish()
    {
        List<string> named = [.. plan.Model.Faces.Select(face => face.Name)];
        int Rank(FaceDraft face) => named.Contains(face.Name) ? named.IndexOf(face.Name) : named.Count;
        ElementList elements = Elements;
        MeshFace[] finished = [.. faces.OrderBy(Rank).Select((face, i) => face.Finish(elements, tag: bodies.Count + i + 1))];
        return new JoinedMesh(points, heights, nodesOfPart, bodies.AsReadOnly(), finished.AsReadOnly()) { Twins = twins };
    }
}
