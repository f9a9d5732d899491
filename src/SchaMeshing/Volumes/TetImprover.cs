namespace SchaMeshing;

/// <summary>
/// Raises the worst elements by local changes that leave the skin alone: removing an edge or a face, moving an inner node,
/// and splitting an inner edge (after Klingner and Shewchuk, 2007). It judges elements with their curved edges, so it also
/// repairs those that roughness or curvature would invert. Scores are those of <see cref="TetMesh.Score"/>: cubed mean ratios.
/// </summary>
internal sealed class TetImprover(TetMesh mesh)
{
    private const int Passes = 6;
    private const int ScoreBatch = 4096;

    /// <summary>Elements below this score are worked on.</summary>
    private const double Poor = 0.4 * 0.4 * 0.4;

    /// <summary>Elements below this score are worth new nodes.</summary>
    private const double Bad = 0.25 * 0.25 * 0.25;

    /// <summary>Next to a sliver of the skin, each split would gain a little and leave more bad elements than before.</summary>
    private const double LeastAfterSplit = Bad / 4;

    /// <summary>What a change must gain, as a share of the score and on top of that, so that the passes come to an end.</summary>
    private const double LeastRelativeGain = 0.03;
    private const double LeastAbsoluteGain = 1e-12;

    /// <summary>An edge with more tetrahedra around it is not removed. The search grows with the cube of their number.</summary>
    private const int LargestRing = 9;

    private readonly NodeMover mover = new(mesh, mesh.Score);

    /// <summary>The nodes whose elements this pass has changed.</summary>
    private readonly HashSet<int> changed = [];

    /// <summary>The nodes that any pass has tried to move.</summary>
    private readonly HashSet<int> smoothed = [];

    /// <summary>Returns the slots of the elements that are still poor, in rising order. No other is near to being flat or inverted.</summary>
    public int[] Run(CancellationToken cancellation)
    {
        int firstNewSlot = mesh.Slots;
        int[] poorAtFirst = PoorAmong(mesh.Slots, slot => slot, cancellation);
        int[] suspects = poorAtFirst;
        for (int pass = 0; pass < Passes; pass++)
        {
            bool isFirst = pass == 0;
            int[] poor = [.. PoorAmong(suspects, cancellation).OrderBy(slot => mesh.Score(mesh[slot]))];
            changed.Clear();
            foreach (int slot in poor)
            {
                cancellation.ThrowIfCancellationRequested();
                Watch.Advance(Effort.Step / poor.Length);

                // An earlier change may have removed or improved it.
                if (!mesh.IsAlive(slot))
                    continue;
                double score = mesh.Score(mesh[slot]);
                if (score < Poor)
                    Improve(slot, mayInsert: !isFirst && score < Bad);
            }

            // The first pass inserts no nodes, so all of its elements get a second try.
            IEnumerable<int> nearChanges = changed.SelectMany(node => mesh.Around(node));
            suspects = [.. nearChanges.Concat(isFirst ? poor : []).Distinct().Order()];
        }

        IEnumerable<int> added = Enumerable.Range(firstNewSlot, mesh.Slots - firstNewSlot);
        IEnumerable<int> reshaped = smoothed.SelectMany(node => mesh.Around(node));
        return PoorAmong([.. poorAtFirst.Union(added).Union(reshaped).Order()], cancellation);
    }

    /// <summary>What a change must exceed to be worth making.</summary>
    private static double Better(double score) => score + LeastRelativeGain * Math.Abs(score) + LeastAbsoluteGain;

    private int[] PoorAmong(int[] slots, CancellationToken cancellation) => PoorAmong(slots.Length, i => slots[i], cancellation);

    private int[] PoorAmong(int count, Func<int, int> slotAt, CancellationToken cancellation)
    {
        bool IsPoor(int slot) => mesh.IsAlive(slot) && mesh.Score(mesh[slot]) < Poor;
        bool[] isPoor = Batches.Map(count, i => IsPoor(slotAt(i)), ScoreBatch, cancellation);
        return [.. Numbering.Marked(isPoor).Select(slotAt)];
    }

    /// <summary>Tries each kind of change in turn, until the element is gone or no longer poor.</summary>
    private void Improve(int slot, bool mayInsert)
    {
        // Remove one of its inner edges.
        Tet tet = mesh[slot];
        var shells = new List<Shell>();
        for (int edge = 0; edge < 6; edge++)
        {
            (int a, int b) = tet.Edge(edge);
            Shell? shell = ShellOf(a, b);
            if (shell is null)
                continue;
            if (TryRemoveEdge(shell))
                return;
            shells.Add(shell);
        }

        // Remove one of its inner faces.
        for (int corner = 0; corner < 4; corner++)
        {
            if (TryRemoveFace(slot, tet.From(tet[corner], tet[(corner + 1) % 4])))
                return;
        }

        // Move its inner corners.
        for (int corner = 0; corner < 4; corner++)
        {
            if (mesh.IsOnSkin(tet[corner]))
                continue;
            Smooth(tet[corner]);
            if (mesh.Score(tet) >= Poor)
                return;
        }

        // Split one of its inner edges.
        if (!mayInsert || mesh.Score(tet) >= Bad)
            return;
        foreach (Shell shell in shells)
        {
            if (TrySplitEdge(shell))
                return;
        }
    }

    private void Replace(int[] old, IEnumerable<Tet> fresh)
    {
        foreach (int slot in old)
        {
            for (int corner = 0; corner < 4; corner++)
                changed.Add(mesh[slot][corner]);
        }
        mesh.Replace(old, fresh);
    }

    /// <summary>The tetrahedra around an inner edge, or null for an edge of the skin.</summary>
    private Shell? ShellOf(int a, int b)
    {
        if (mesh.SkinMidSideNode(a, b) >= 0)
            return null;
        int[] slots = [.. mesh.Around(a, b)];
        Tet[] tets = Array.ConvertAll(slots, slot => mesh[slot].From(a, b));

        // Walk round the edge: each tetrahedron's last corner is the third of the next.
        var ring = new int[tets.Length];
        int current = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            ring[i] = tets[current].C;
            int following = tets[current].D;
            current = Array.FindIndex(tets, tet => tet.C == following);
            if (current < 0)
                return null;
        }
        return new Shell(a, b, slots, tets, ring);
    }

    /// <summary>Replaces a shell with the best triangulation of its ring, joined to both ends of the edge.</summary>
    private bool TryRemoveEdge(Shell shell)
    {
        if (shell.Ring.Length > LargestRing)
            return false;
        int[,]? apexes = BestTriangulation(shell, toBeat: Better(mover.Worst(shell.Tets)));
        if (apexes is null)
            return false;
        var fresh = new List<Tet>();
        shell.AddTetsBetween(0, shell.Ring.Length - 1, apexes, fresh);
        Replace(shell.Slots, fresh);
        return true;
    }

    /// <summary>
    /// Klincsek's algorithm. For places i and j in the ring, the result holds the third corner of the triangle on that chord,
    /// in the best triangulation of the ring from i to j. Null if none of the whole ring exceeds <paramref name="toBeat"/>.
    /// </summary>
    private int[,]? BestTriangulation(Shell shell, double toBeat)
    {
        int count = shell.Ring.Length;
        var best = new double[count, count];
        var apexes = new int[count, count];
        for (int i = count - 2; i >= 0; i--)
        {
            best[i, i + 1] = double.PositiveInfinity;
            for (int j = i + 2; j < count; j++)
            {
                best[i, j] = toBeat;
                for (int k = i + 1; k < j; k++)
                {
                    // The triangle's own tetrahedra are scored only if the parts on both sides of it leave a chance.
                    double score = Math.Min(best[i, k], best[k, j]);
                    if (score > best[i, j])
                        score = Math.Min(score, mover.Worst([shell.TowardsA(i, k, j), shell.TowardsB(i, k, j)], best[i, j]));
                    if (score > best[i, j])
                    {
                        best[i, j] = score;
                        apexes[i, j] = k;
                    }
                }
            }
        }
        return best[0, count - 1] <= toBeat ? null : apexes;
    }

    /// <summary>The 2–3 flip of the face opposite the first corner.</summary>
    private bool TryRemoveFace(int slot, Tet tet)
    {
        // Find the tetrahedron of the same body beyond the face. Where there is none, Find gives slot 0, which fails a check.
        int other = mesh.Around(tet.B).Find(near => near != slot && mesh[near].Has(tet.C) && mesh[near].Has(tet.D));
        if (other == slot || !mesh.IsAlive(other) || mesh.BodyOf(other) != mesh.BodyOf(slot))
            return false;
        Tet beyond = mesh[other];
        bool sharesFace = beyond.Has(tet.B) && beyond.Has(tet.C) && beyond.Has(tet.D);
        if (!sharesFace)
            return false;

        // Put three tetrahedra around the edge between the two tips.
        int tip = beyond.A + beyond.B + beyond.C + beyond.D - tet.B - tet.C - tet.D;
        Tet[] fresh = [tet with { B = tip }, tet with { C = tip }, tet with { D = tip }];
        double toBeat = Better(mover.Worst([tet, beyond]));
        if (mover.Worst(fresh, toBeat) <= toBeat)
            return false;
        Replace([slot, other], fresh);
        return true;
    }

    /// <summary>Halves the tetrahedra of a shell at a new node, which starts midway along the edge and then finds its best place.</summary>
    private bool TrySplitEdge(Shell shell)
    {
        int node = mesh.Nodes.Count;
        mesh.Nodes.Add(Vector3d.Midpoint(mesh.Nodes[shell.A], mesh.Nodes[shell.B]));
        Tet[] halves = [.. shell.Tets.SelectMany(tet => new[] { tet with { A = node }, tet with { B = node } })];

        // For an inverted element, any valid result is enough.
        double before = mover.Worst(shell.Tets);
        double toBeat = Math.Max(Better(before), before > 0 ? LeastAfterSplit : 0);
        double after = mover.Relocate(node, halves);
        bool gains = after > toBeat;
        if (gains)
            Replace(shell.Slots, halves);
        else
            mesh.Nodes.RemoveAt(node);
        return gains;
    }

    /// <summary>Moves an inner node. Any gain is kept, but only a clear one has the next pass look there again.</summary>
    private void Smooth(int node)
    {
        Tet[] star = [.. mesh.Around(node).Select(slot => mesh[slot])];
        smoothed.Add(node);
        double before = mover.Worst(star);
        double after = mover.Relocate(node, star);
        if (after > Better(before))
            changed.Add(node);
    }

    /// <summary>The tetrahedra around the edge AB, each listed from it, and their other corners in turn.</summary>
    private sealed record Shell(int A, int B, int[] Slots, Tet[] Tets, int[] Ring)
    {
        /// <summary>The tetrahedron between A and the triangle at three rising places in the ring.</summary>
        public Tet TowardsA(int i, int k, int j) => new(A, Ring[i], Ring[k], Ring[j]);

        /// <summary>The one on the other side of that triangle.</summary>
        public Tet TowardsB(int i, int k, int j) => new(B, Ring[j], Ring[k], Ring[i]);

        /// <summary>Adds the two tetrahedra of each triangle in the triangulation of the ring from i to j.</summary>
        public void AddTetsBetween(int i, int j, int[,] apexes, List<Tet> tets)
        {
            if (j - i < 2)
                return;
            int k = apexes[i, j];
            tets.Add(TowardsA(i, k, j));
            tets.Add(TowardsB(i, k, j));
            AddTetsBetween(i, k, apexes, tets);
            AddTetsBetween(k, j, apexes, tets);
        }
    }
}
