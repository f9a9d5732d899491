namespace SchaMeshing;

/// <summary>How good a tetrahedron is. A score that is at most <paramref name="toBeat"/> may be too high, but no higher than that.</summary>
internal delegate double TetScore(Tet tet, double toBeat);

/// <summary>Finds the place of an inner node at which the worst of its tetrahedra is best. Scores are cubed mean ratios.</summary>
internal sealed class NodeMover(TetMesh mesh, TetScore score)
{
    /// <summary>A node's first step, as a share of the length of its edges.</summary>
    private const double FirstStep = 0.25;

    /// <summary>A node's search ends when its step has shrunk by this factor, after so many rounds, or at a mean ratio of 0.5.</summary>
    private const double StepRange = 30;
    private const int MostSearchRounds = 24;
    private const double GoodEnough = 2 * (0.4 * 0.4 * 0.4);

    /// <summary>About 1/√2, which makes a diagonal step as long as one along an axis.</summary>
    private const double Diagonal = 0.7;

    /// <summary>The least score. It stops at the first that is at most <paramref name="toBeat"/>.</summary>
    public double Worst(ReadOnlySpan<Tet> tets, double toBeat = double.NegativeInfinity)
    {
        double worst = double.PositiveInfinity;
        foreach (Tet tet in tets)
        {
            worst = Math.Min(worst, score(tet, toBeat));
            if (worst <= toBeat)
                break;
        }
        return worst;
    }

    /// <summary>
    /// Moves a node to raise the worst of its tetrahedra, by a compass search, and returns the score that it reaches.
    /// It sorts <paramref name="star"/>, the worst first, so that a step that fails is soon found out.
    /// </summary>
    public double Relocate(int node, Tet[] star)
    {
        double[] scores = Array.ConvertAll(star, tet => score(tet, double.NegativeInfinity));
        Array.Sort(scores, star);
        Vector3d best = mesh.Nodes[node];
        double bestScore = scores[0];

        // The compass's Z leads straight away from the opposite face of the worst tetrahedron.
        Tet worst = star[0].From(node);
        var opposite = new Triangle(mesh.Nodes[worst.B], mesh.Nodes[worst.D], mesh.Nodes[worst.C]);
        Frame compass = Frame.OnSurface(best, opposite.Normal);
        ReadOnlySpan<Vector3d> directions =
        [
            compass.Z,
            compass.X,
            -compass.X,
            compass.Y,
            -compass.Y,
            -compass.Z,
            Diagonal * (compass.Z + compass.X),
            Diagonal * (compass.Z - compass.X),
            Diagonal * (compass.Z + compass.Y),
            Diagonal * (compass.Z - compass.Y),
        ];

        // Take every step that gains, and halve the step when none does.
        double step = FirstStep * star.Average(tet => best.DistanceTo(mesh.Nodes[tet.From(node).B]));
        double finestStep = step / StepRange;
        for (int round = 0; round < MostSearchRounds && step > finestStep && bestScore < GoodEnough; round++)
        {
            bool moved = false;
            foreach (Vector3d direction in directions)
            {
                mesh.Nodes[node] = best + step * direction;
                double reached = Worst(star, bestScore);
                if (reached > bestScore)
                {
                    best = mesh.Nodes[node];
                    bestScore = reached;
                    moved = true;
                }
            }
            if (!moved)
                step /= 2;
        }
        mesh.Nodes[node] = best;
        return bestScore;
    }
}
