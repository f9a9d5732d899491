namespace SchaMeshing;

/// <summary>
/// Replaces the flat elements that <see cref="TetImprover"/> leaves, mostly in cusps. There a needle of the skin is joined to a
/// node that is far too distant, and no flip or split helps, but a new node close under the needle does. It runs after the
/// <see cref="Straightening"/>, judges corners alone, and keeps every element safe. A mesh with no poor element is left as it is.
/// </summary>
internal sealed class SliverRemover
{
    /// <summary>Scores are cubed mean ratios. The aim is above the limit, which leaves a family room to move the nodes.</summary>
    private const double Poor = MeshQuality.Poor * MeshQuality.Poor * MeshQuality.Poor;
    private const double Aim = 0.15 * 0.15 * 0.15;

    /// <summary>Each pass can bridge a factor of about two between a short edge and the elements around it.</summary>
    private const int Passes = 8;

    /// <summary>A part with more is thin all over, where no node helps and the search would only cost time.</summary>
    private const int MostPerPass = 500;

    /// <summary>A new node must raise the worst score by this factor, a tenth in mean ratio, to be worth its elements.</summary>
    private const double LeastGain = 1.33;

    /// <summary>From this many of the places that are tried, the node goes on to search for a better one.</summary>
    private const int SearchedPlaces = 3;

    /// <summary>Heights of the places over a side, in lengths of the side's longest edge.</summary>
    private static readonly double[] Heights = [0.05, 0.12, 0.3, 0.6];

    private readonly TetMesh mesh;
    private readonly NodeMover mover;

    private SliverRemover(TetMesh mesh)
    {
        this.mesh = mesh;
        mover = new NodeMover(mesh, SafeScore);
    }

    /// <summary>All the flat elements must be among those in the <paramref name="doubtful"/> slots.</summary>
    public static void Run(TetMesh mesh, int[] doubtful, CancellationToken cancellation) =>
        new SliverRemover(mesh).Run(doubtful, cancellation);

    private void Run(int[] doubtful, CancellationToken cancellation)
    {
        int[] suspects = Array.FindAll(doubtful, IsUnderAim);
        if (!suspects.Any(slot => ScoreOf(slot) < Poor))
            return;

        for (int pass = 0; pass < Passes; pass++)
        {
            int firstNewSlot = mesh.Slots;
            foreach (int slot in suspects.OrderBy(ScoreOf).Take(MostPerPass))
            {
                cancellation.ThrowIfCancellationRequested();
                if (mesh.IsAlive(slot))
                    TryInsertNode(slot);
            }
            if (mesh.Slots == firstNewSlot)
                return;
            IEnumerable<int> added = Enumerable.Range(firstNewSlot, mesh.Slots - firstNewSlot);
            suspects = [.. suspects.Concat(added).Where(IsUnderAim)];
        }
    }

    private double ScoreOf(int slot) => mesh.CornerScore(mesh[slot]);

    private bool IsUnderAim(int slot) => mesh.IsAlive(slot) && ScoreOf(slot) < Aim;

    /// <summary>That of the corners, but zero for an element that its curved edges would invert, or nearly so.</summary>
    private double SafeScore(Tet tet, double toBeat)
    {
        double score = mesh.CornerScore(tet);
        bool needsNoCheck = score <= Math.Max(toBeat, 0);
        return needsNoCheck || Straightening.IsSafe(mesh, tet) ? score : 0;
    }

    private void TryInsertNode(int slot)
    {
        int node = mesh.Nodes.Count;
        mesh.Nodes.Add(default);

        // Dig a cavity for each place, and move the node within the best of them.
        Cavity DugFrom(Vector3d place) => Cavity.Dig(mesh, slot, node, place, SafeScore);
        Cavity[] promising = [.. PlacesFor(mesh[slot]).Select(DugFrom).OrderByDescending(cavity => cavity.Score).Take(SearchedPlaces)];
        Cavity best = promising.Select(cavity => Settled(cavity, node)).MaxBy(cavity => cavity.Score)!;

        double before = best.Slots.Min(ScoreOf);
        bool gains = best.Score > 0 && best.Score > LeastGain * before;
        if (!gains)
        {
            mesh.Nodes.RemoveAt(node);
            return;
        }
        mesh.Nodes[node] = best.Place;
        mesh.Replace(best.Slots, best.Tets);
    }

    private Cavity Settled(Cavity cavity, int node)
    {
        mesh.Nodes[node] = cavity.Place;
        double score = mover.Relocate(node, cavity.Tets);
        return cavity with { Place = mesh.Nodes[node], Score = score };
    }

    /// <summary>Places over the middle of each side, and of its shortest edge, on the side of the element.</summary>
    private IEnumerable<Vector3d> PlacesFor(Tet tet)
    {
        for (int corner = 0; corner < 4; corner++)
        {
            Tet turned = tet.From(tet[corner]);
            var side = new Triangle(mesh.Nodes[turned.B], mesh.Nodes[turned.D], mesh.Nodes[turned.C]);
            int shortest = Enumerable.Range(0, 3).MinBy(i => side[i].DistanceTo(side[(i + 1) % 3]));
            Vector3d onShortest = Vector3d.Midpoint(side[shortest], side[(shortest + 1) % 3]);
            foreach (double height in Heights)
            {
                Vector3d rise = height * side.LongestEdge * side.Normal;
                yield return side.Centroid + rise;
                yield return onShortest + rise;
            }
        }
    }
}
