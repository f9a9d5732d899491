namespace SchaMeshing;

/// <summary>
/// Raises the worst elements by local changes that leave the skin alone: removing an edge or a face, moving an inner node,
/// and splitting an inner edge (after Klingner and Shewchuk, 2007). It judges elements with their curved edges, so it also
/// mends those that roughness or curvature would invert.
/// </summary>
internal sealed class TetImprover(TetMesh mesh)
{
    private const int Passes = 6,
        LargestRing = 9;

    /// <summary>Cubed mean ratios: elements below the first are worked on, and below the second are worth new nodes.</summary>
    private const double Poor = 0.4 * 0.4 * 0.4,
        Bad = 0.25 * 0.25 * 0.25;

    private readonly HashSet<int> changed = [];

    public void Run(CancellationToken cancellation)
    {
        IEnumerable<int> suspects = Enumerable.Range(0, mesh.Slots);
        for (int pass = 0; pass < Passes; pass++)
        {
            int[] slots = [.. suspects.Where(mesh.IsAlive)];
            double[] scores = Batches.Map(slots.Length, i => mesh.Score(mesh[slots[i]]), 4096, cancellation);
            int[] poor = [.. Enumerable.Range(0, slots.Length).Where(i => scores[i] < Poor).OrderBy(i => scores[i]).Select(i => slots[i])];
            changed.Clear();
            foreach (int slot in poor)
            {
                cancellation.ThrowIfCancellationRequested();
                if (mesh.IsAlive(slot) && mesh.Score(mesh[slot]) is var score and < Poor)
                    Improve(slot, pass > 0 && score < Bad);
            }
            suspects = [.. changed.SelectMany(mesh.Around).Concat(pass == 0 ? poor : []).Distinct().Order()];
        }
    }

    /// <summary>What a change must reach to be worth making, so that the passes come to an end.</summary>
    private static double Better(double score) => score + 0.03 * Math.Abs(score) + 1e-12;

    private void Improve(int slot, bool mayInsert)
    {
        Tet tet = mesh[slot];
        var shells = new List<Shell>();
        for (int edge = 0; edge < 6; edge++)
        {
            if (ShellOf(tet[Tetrahedra.Edges[2 * edge]], tet[Tetrahedra.Edges[2 * edge + 1]]) is not { } shell)
                continue;
            if (RemoveEdge(shell))
                return;
            shells.Add(shell);
        }
        for (int corner = 0; corner < 4; corner++)
            if (RemoveFace(slot, tet.From(tet[corner], tet[(corner + 1) % 4])))
                return;
        for (int corner = 0; corner < 4; corner++)
        {
            int node = tet[corner];
            if (node < mesh.SkinNodeCount)
                continue;
            Tet[] star = [.. mesh.Around(node).Select(s => mesh[s])];
            if (Worst(star) is var before && Relocate(node, star) > Better(before))
                changed.Add(node);
            if (mesh.Score(tet) >= Poor)
                return;
        }
        if (!mayInsert || mesh.Score(tet) >= Bad)
            return;
        foreach (Shell shell in shells)
            if (SplitEdge(shell))
                return;
    }

    private double Worst(ReadOnlySpan<Tet> tets, double toBeat = double.NegativeInfinity)
    {
        double worst = double.PositiveInfinity;
        foreach (Tet tet in tets)
            if ((worst = Math.Min(worst, mesh.Score(tet, toBeat))) <= toBeat)
                break;
        return worst;
    }

    private void Apply(int[] old, IEnumerable<Tet> fresh)
    {
        foreach (int slot in old)
            changed.UnionWith([mesh[slot].A, mesh[slot].B, mesh[slot].C, mesh[slot].D]);
        mesh.Replace(old, fresh);
    }

    /// <summary>The tetrahedra around an inner edge, or null for an edge of the skin.</summary>
    private Shell? ShellOf(int a, int b)
    {
        if (mesh.SkinMidSideNode(a, b) >= 0)
            return null;
        int[] slots = [.. mesh.Around(a).Where(slot => mesh[slot].Has(b))];
        Tet[] tets = Array.ConvertAll(slots, slot => mesh[slot].From(a, b));
        var ring = new int[tets.Length];
        for (int i = 0, next = 0; i < ring.Length; i++)
        {
            int after = tets[next].D;
            ring[i] = tets[next].C;
            if ((next = Array.FindIndex(tets, t => t.C == after)) < 0)
                return null;
        }
        return new Shell(a, b, slots, tets, ring);
    }

    /// <summary>Replaces a shell with the best triangulation of its ring, joined to both ends of the edge (Klincsek's algorithm).</summary>
    private bool RemoveEdge(Shell shell)
    {
        (int a, int b, int[] slots, Tet[] tets, int[] ring) = shell;
        int n = ring.Length;
        if (n > LargestRing)
            return false;
        double toBeat = Better(Worst(tets));
        var (best, apex) = (new double[n, n], new int[n, n]);
        for (int i = n - 2; i >= 0; i--)
        {
            best[i, i + 1] = double.PositiveInfinity;
            for (int j = i + 2; j < n; j++)
            {
                best[i, j] = toBeat;
                for (int k = i + 1; k < j; k++)
                {
                    double score = Math.Min(best[i, k], best[k, j]);
                    if (score > best[i, j])
                        score = Math.Min(score, Worst([new(a, ring[i], ring[k], ring[j]), new(b, ring[j], ring[k], ring[i])], best[i, j]));
                    if (score > best[i, j])
                        (best[i, j], apex[i, j]) = (score, k);
                }
            }
        }
        if (best[0, n - 1] <= toBeat)
            return false;
        IEnumerable<Tet> Between(int i, int j) =>
            j - i < 2
                ? []
                :
                [
                    new(a, ring[i], ring[apex[i, j]], ring[j]),
                    new(b, ring[j], ring[apex[i, j]], ring[i]),
                    .. Between(i, apex[i, j]),
                    .. Between(apex[i, j], j),
                ];
        Apply(slots, Between(0, n - 1));
        return true;
    }

    /// <summary>The 2–3 flip of the face opposite the first corner.</summary>
    private bool RemoveFace(int slot, Tet t)
    {
        int other = mesh.Around(t.B).Find(s => s != slot && mesh[s].Has(t.C) && mesh[s].Has(t.D));
        if (other == slot || !mesh.IsAlive(other) || mesh.BodyOf(other) != mesh.BodyOf(slot))
            return false;
        Tet beyond = mesh[other];
        if (!(beyond.Has(t.B) && beyond.Has(t.C) && beyond.Has(t.D)))
            return false;
        int tip = beyond.A + beyond.B + beyond.C + beyond.D - t.B - t.C - t.D;
        Tet[] fresh = [t with { B = tip }, t with { C = tip }, t with { D = tip }];
        if (Better(Worst([t, beyond])) is var toBeat && Worst(fresh, toBeat) <= toBeat)
            return false;
        Apply([slot, other], fresh);
        return true;
    }

    private bool SplitEdge(Shell shell)
    {
        int node = mesh.Nodes.Count;
        mesh.Nodes.Add(Vector3d.Midpoint(mesh.Nodes[shell.A], mesh.Nodes[shell.B]));
        Tet[] fresh = [.. shell.Tets.SelectMany(t => new[] { t with { A = node }, t with { B = node } })];

        // Next to a sliver of the skin, each split would gain a little and leave more bad elements than before.
        double before = Worst(shell.Tets);
        bool gains = Relocate(node, fresh) > Math.Max(Better(before), before > 0 ? Bad / 4 : 0);
        if (gains)
            Apply(shell.Slots, fresh);
        else
            mesh.Nodes.RemoveAt(node);
        return gains;
    }

    /// <summary>Moves a node to raise the worst of its tetrahedra, by a compass search that also tries that one's own way up.</summary>
    private double Relocate(int node, Tet[] star)
    {
        Array.Sort(Array.ConvertAll(star, t => mesh.Score(t)), star);
        Vector3d best = mesh.Nodes[node];
        Tet Listed(Tet t) => t.From(node, t.A == node ? t.B : t.A);
        double score = mesh.Score(star[0]),
            step = 0.25 * star.Average(t => best.DistanceTo(mesh.Nodes[Listed(t).B])),
            finest = step / 30;
        Tet lowest = Listed(star[0]);
        Frame compass = Frame.OnSurface(best, new Triangle(mesh.Nodes[lowest.B], mesh.Nodes[lowest.D], mesh.Nodes[lowest.C]).Normal);
        ReadOnlySpan<Vector3d> ways =
        [
            compass.Z,
            compass.X,
            -compass.X,
            compass.Y,
            -compass.Y,
            -compass.Z,
            0.7 * (compass.Z + compass.X),
            0.7 * (compass.Z - compass.X),
            0.7 * (compass.Z + compass.Y),
            0.7 * (compass.Z - compass.Y),
        ];
        for (int round = 0; round < 24 && step > finest && score < 2 * Poor; round++)
        {
            bool moved = false;
            foreach (Vector3d way in ways)
            {
                mesh.Nodes[node] = best + step * way;
                if (Worst(star, score) is var trial && trial > score)
                    (best, score, moved) = (mesh.Nodes[node], trial, true);
            }
            if (!moved)
                step /= 2;
        }
        mesh.Nodes[node] = best;
        return score;
    }

    /// <summary>The tetrahedra around the edge AB, each listed from it, and their other corners in turn.</summary>
    private sealed record Shell(int A, int B, int[] Slots, Tet[] Tets, int[] Ring);
}
