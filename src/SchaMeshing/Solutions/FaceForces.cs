using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>
/// The force on each face that is held, moved or loaded. CalculiX prints the sum of all that acts on a face's nodes, which has
/// the loads and the reactions of its neighbours along shared edges. Here a face has its own loads, and reactions only in the
/// directions that it is held in.
/// </summary>
internal sealed class FaceForces
{
    private readonly Deck deck;
    private readonly Dictionary<MeshFace, Dictionary<int, double>> shares;
    private readonly Dictionary<DeckStep, Dictionary<MeshFace, Vector3d[]>> held = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<DeckStep, Dictionary<MeshFace, Vector3d>> spread = new(ReferenceEqualityComparer.Instance);

    public FaceForces(Deck deck)
    {
        this.deck = deck;
        Faces = [.. deck.Steps.SelectMany(step => step.HeldFaces.Concat(step.LoadedFaces).Concat(step.Pressures.Keys)).Distinct()];
        shares = Faces.ToDictionary(face => face, face => face.SharesOfArea(deck.Mesh.Points));
        foreach (DeckStep step in deck.Steps)
        {
            var directions = new HeldDirections(deck, step);
            held[step] = step.HeldFaces.ToDictionary(face => face, directions.Of);
            spread[step] = SpreadForces(step);
        }
    }

    /// <summary>In the order in which the steps first name them.</summary>
    public MeshFace[] Faces { get; }

    public Dictionary<string, FaceResult> In(SolvedIncrement increment)
    {
        Vector3d[] onNodes = NodalForcesIn(increment);
        Dictionary<MeshFace, Vector3d> loads = Faces.ToDictionary(face => face, face => AddLoads(face, increment, onNodes));
        FaceResult ResultOf(MeshFace face)
        {
            Vector3d displacement = Sum(shares[face].Select(share => share.Value * increment.Displacements[share.Key]));
            if (!held[increment.Step].TryGetValue(face, out Vector3d[]? directions))
                return new FaceResult(loads[face], displacement);
            Vector3d reaction = increment.Totals.Forces[face.Name] - Sum(face.Nodes.Select(node => onNodes[node]));
            return new FaceResult(loads[face] + Sum(directions.Select(direction => reaction.Dot(direction) * direction)), displacement);
        }
        return Faces.ToDictionary(face => face.Name, ResultOf);
    }

    /// <summary>What the forces on all faces leave over, along those axes in which no reaction counts for two faces.</summary>
    public double Imbalance(DeckStep step, IEnumerable<FaceResult> results)
    {
        bool IsCountedOnce(int axis)
        {
            var seen = new HashSet<int>();
            return held[step].Where(face => face.Value.Any(direction => direction[axis] != 0)).All(face => face.Key.Nodes.All(seen.Add));
        }
        Vector3d sum = Sum(results.Select(result => result.Force));
        return Enumerable.Range(0, 3).Where(IsCountedOnce).Select(axis => Math.Abs(sum[axis])).DefaultIfEmpty().Max();
    }

    private static Vector3d Sum(IEnumerable<Vector3d> vectors) => vectors.Aggregate(default(Vector3d), (sum, vector) => sum + vector);

    private Vector3d[] NodalForcesIn(SolvedIncrement increment)
    {
        var onNodes = new Vector3d[deck.Mesh.Points.Length];
        foreach ((Freedom at, double value) in increment.Before?.NodalForces ?? [])
            onNodes[at.Node] += (1 - increment.Share) * value * Vector3d.Axis(at.Axis);
        foreach ((Freedom at, double value) in increment.Step.NodalForces)
            onNodes[at.Node] += increment.Share * value * Vector3d.Axis(at.Axis);
        return onNodes;
    }

    /// <summary>Returns the total of a face's own loads, and adds its pressure to the forces on the nodes.</summary>
    private Vector3d AddLoads(MeshFace face, SolvedIncrement increment, Vector3d[] onNodes)
    {
        Vector3d forceBefore = increment.Before is null ? default : spread[increment.Before].GetValueOrDefault(face);
        Vector3d total = forceBefore + increment.Share * (spread[increment.Step].GetValueOrDefault(face) - forceBefore);
        double pressureBefore = increment.Before?.Pressures.GetValueOrDefault(face) ?? 0;
        double pressure = double.Lerp(pressureBefore, increment.Step.Pressures.GetValueOrDefault(face), increment.Share);
        if (pressure == 0)
            return total;

        // Under large deformation a pressure follows its face.
        Vector3d[] points = increment.Step.IsLargeDeformation ? increment.Displaced : deck.Mesh.Points;
        foreach ((int node, Vector3d area) in face.AreaVectorsOfNodes(points))
        {
            onNodes[node] -= pressure * area;
            total -= pressure * area;
        }
        return total;
    }

    /// <summary>The deck has only forces on nodes. Each face's force is spread evenly, which tells them apart where faces meet.</summary>
    private Dictionary<MeshFace, Vector3d> SpreadForces(DeckStep step)
    {
        MeshFace[] loaded = step.LoadedFaces;
        if (loaded.Length == 0 || step.NodalForces.Count == 0)
            return [];

        // The sum of the forces on each face's nodes is its own force, and a known part of its neighbours'.
        double PartOn(MeshFace face, MeshFace of) => face.Nodes.Sum(node => shares[of].GetValueOrDefault(node));
        double SumOn(MeshFace face, int axis) => face.Nodes.Sum(node => step.NodalForces.GetValueOrDefault(new Freedom(node, axis)));
        Matrix<double> parts = Matrix<double>.Build.Dense(loaded.Length, loaded.Length, (row, column) =>
            PartOn(loaded[row], loaded[column])
        );
        Matrix<double> sums = Matrix<double>.Build.Dense(loaded.Length, 3, (row, axis) => SumOn(loaded[row], axis));
        Matrix<double> forces = parts.PseudoInverse() * sums;
        return loaded
            .Index()
            .ToDictionary(face => face.Item, face => new Vector3d(forces[face.Index, 0], forces[face.Index, 1], forces[face.Index, 2]));
    }
}
