using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Where a point was projected to; or, if none was found, the point itself and a guess at its parameters.</summary>
internal readonly record struct Foot(Vector3d Point, Vector3d Parameters, bool IsFound);

/// <summary>A curve or face of the CAD model, as something to project onto. Parameters travel as (u, v, 0).</summary>
internal sealed class Entity
{
    /// <summary>A point that has not settled after so many steps is left to OpenCASCADE's search.</summary>
    private const int MaxNewtonSteps = 6;

    /// <summary>The step of the finite differences, as a share of the range of the parameters.</summary>
    private const double RelativeDifferenceStep = 1e-7;

    /// <summary>Keeps that step above zero where the nodes have no parameters.</summary>
    private const double MinParameterRange = 1e-6;

    /// <summary>A first guess that is further from its target than this share of the edge's length is not used.</summary>
    private const double MaxStartDistance = 0.5;

    /// <summary>
    /// A point has settled when its next step is below this share of the edge's length. Any point of the entity is exact,
    /// so it need only be near the edge's midpoint.
    /// </summary>
    private const double SettledStep = 2e-3;

    /// <summary>A point that is further from its target than this share of the edge's length is on the wrong part of the entity.</summary>
    private const double MaxSettledDistance = 0.6;

    /// <summary>At a pole or an apex, one parameter's whole range moves the point by less than this share of what the other's does.</summary>
    private const double CollapsedShare = 1e-5;

    /// <summary>The normal at such a point is asked this share of the way towards a neighbour.</summary>
    private const double LimitShare = 1e-5;

    /// <summary>Parameters may leave their bounds by this share of the range, as those on a trimmed edge do.</summary>
    private const double BoundsMargin = 1e-3;

    private readonly int dim;
    private readonly int tag;
    private readonly Dictionary<int, Node> nodes = [];
    private readonly double differenceStep;
    private readonly Bounds bounds;

    public Entity(int dim, int tag)
    {
        this.dim = dim;
        this.tag = tag;

        // The second call marks the nodes that are not on the boundary.
        AddNodes(withBoundary: true);
        AddNodes(withBoundary: false);
        bounds = Api.ParameterBounds(dim, tag);
        Bounds range = nodes.Count > 0 ? Bounds.Of(nodes.Values.Select(node => node.Parameters)) : bounds;
        differenceStep = RelativeDifferenceStep * Math.Max(range.Diagonal, MinParameterRange);
    }

    public Vector3d ParametersOf(int node) => nodes.GetValueOrDefault(node).Parameters;

    public Vector3d[] Normals(Vector3d[] parameters) => Api.Normals(tag, Pack(parameters));

    /// <summary>
    /// The closest point to each target, which lies by the midpoint of an edge. Newton's method from the edge's own
    /// parameters is hundreds of times faster than OpenCASCADE's search of a whole B-spline, which is kept for where it fails.
    /// </summary>
    public Foot[] Project((int A, int B)[] edges, Vector3d[] targets, Vector3d[] positions)
    {
        double[] lengths = Array.ConvertAll(edges, edge => positions[edge.A].DistanceTo(positions[edge.B]));
        Vector3d[] parameters = Array.ConvertAll(edges, edge => Vector3d.Midpoint(ParametersOf(edge.A), ParametersOf(edge.B)));
        Vector3d[] points = PointsAt(parameters);

        // Across a seam or from a pole the mean of the parameters is far off, and an end inside the entity is the better start.
        for (int i = 0; i < edges.Length; i++)
        {
            if (points[i].DistanceTo(targets[i]) < MaxStartDistance * lengths[i])
                continue;
            int end = nodes.GetValueOrDefault(edges[i].A).IsInside ? edges[i].A : edges[i].B;
            parameters[i] = ParametersOf(end);
        }

        return Settle(targets, lengths, parameters);
    }

    /// <summary>The closest point to a target, found from that of a neighbour at the given distance if there is one.</summary>
    public Foot Project(Vector3d target, Foot? neighbour, double distance)
    {
        if (neighbour is not { IsFound: true } start)
            return Search(target, guess: bounds.Centre);

        // Beyond its bounds a spline is extrapolated, and leaves the face.
        Foot foot = Settle([target], [distance], [start.Parameters])[0];
        Vector3d margin = BoundsMargin * bounds.Size;
        bool isInBounds = new Bounds(bounds.Min - margin, bounds.Max + margin).DistanceSquared(foot.Parameters) == 0;
        return isInBounds ? foot : Search(target, foot.Parameters);
    }

    /// <summary>The nodes of a face's mesh at which one parameter has no effect, as at a pole or an apex, and that parameter's axis.</summary>
    public Dictionary<int, Vector3d> SingularNodes()
    {
        int[] onBoundary = [.. nodes.Keys.Where(node => !nodes[node].IsInside)];
        Vector3d[] parameters = Array.ConvertAll(onBoundary, ParametersOf);
        Vector3d[] points = PointsAt(parameters);
        Vector3d[] alongU = Tangents(parameters, points, Vector3d.UnitX);
        Vector3d[] alongV = Tangents(parameters, points, Vector3d.UnitY);
        var singular = new Dictionary<int, Vector3d>();
        for (int i = 0; i < onBoundary.Length; i++)
        {
            double reachU = alongU[i].Length * bounds.Size.X;
            double reachV = alongV[i].Length * bounds.Size.Y;
            if (Math.Min(reachU, reachV) < CollapsedShare * Math.Max(reachU, reachV))
                singular[onBoundary[i]] = reachU < reachV ? Vector3d.UnitX : Vector3d.UnitY;
        }
        return singular;
    }

    /// <summary>The normal that a singular node has when it is approached from the given parameters.</summary>
    public Vector3d LimitNormal(int node, Vector3d collapsedAxis, Vector3d from)
    {
        Vector3d way = from - ParametersOf(node);
        Vector3d beside = ParametersOf(node) + way.Dot(collapsedAxis) * collapsedAxis + LimitShare * way.Across(collapsedAxis);
        return Normals([beside])[0];
    }

    private Foot[] Settle(Vector3d[] targets, double[] lengths, Vector3d[] parameters)
    {
        var points = new Vector3d[targets.Length];
        int[] unsettled = [.. Enumerable.Range(0, targets.Length)];
        for (int step = 0; step < MaxNewtonSteps && unsettled.Length > 0; step++)
            unsettled = NewtonStep(unsettled, targets, lengths, points, parameters);

        Foot[] feet = [.. points.Select((point, i) => new Foot(point, parameters[i], IsFound: true))];
        foreach (int i in unsettled)
            feet[i] = Search(targets[i], parameters[i]);
        return feet;
    }

    /// <summary>Where OpenCASCADE's search fails too, the target stays where it is.</summary>
    private Foot Search(Vector3d target, Vector3d guess)
    {
        (Vector3d closest, double[] found) = Api.ClosestPoint(dim, tag, target);
        return found.Length == dim ? new Foot(closest, Unpack(found, 0), IsFound: true) : new Foot(target, guess, IsFound: false);
    }

    /// <summary>Updates the points and parameters with the indices in <paramref name="active"/>, and returns those that have not settled.</summary>
    private int[] NewtonStep(int[] active, Vector3d[] targets, double[] lengths, Vector3d[] points, Vector3d[] parameters)
    {
        Vector3d[] from = Array.ConvertAll(active, i => parameters[i]);
        Vector3d[] here = PointsAt(from);
        Vector3d[] alongU = Tangents(from, here, Vector3d.UnitX);
        Vector3d[] alongV = dim == 2 ? Tangents(from, here, Vector3d.UnitY) : new Vector3d[active.Length];
        var unsettled = new List<int>();
        for (int n = 0; n < active.Length; n++)
        {
            int i = active[n];
            points[i] = here[n];
            Vector3d residual = targets[i] - here[n];
            Vector3d change = InTangents(residual, alongU[n], alongV[n]);
            Vector3d displacement = change.X * alongU[n] + change.Y * alongV[n];
            if (displacement.Length < SettledStep * lengths[i] && residual.Length < MaxSettledDistance * lengths[i])
                continue;
            if (change.IsFinite)
                parameters[i] += change;
            unsettled.Add(i);
        }
        return [.. unsettled];
    }

    /// <summary>The multiples of the tangents whose sum is closest to a vector.</summary>
    private Vector3d InTangents(Vector3d vector, Vector3d u, Vector3d v)
    {
        if (dim == 1)
            return new Vector3d(vector.Dot(u) / u.LengthSquared, 0, 0);
        Vector3d normal = u.Cross(v);
        return new Vector3d(vector.Cross(v).Dot(normal), u.Cross(vector).Dot(normal), 0) / normal.LengthSquared;
    }

    /// <summary>The derivatives by one parameter, as forward differences.</summary>
    private Vector3d[] Tangents(Vector3d[] parameters, Vector3d[] points, Vector3d axis)
    {
        Vector3d[] ahead = PointsAt(Array.ConvertAll(parameters, at => at + differenceStep * axis));
        return [.. ahead.Select((point, n) => (point - points[n]) / differenceStep)];
    }

    private void AddNodes(bool withBoundary)
    {
        MeshNodes found = Api.Nodes(dim, tag, withBoundary);
        if (found.Parameters.Length != dim * found.Tags.Length)
            return;
        for (int i = 0; i < found.Tags.Length; i++)
            nodes[(int)found.Tags[i]] = new Node(Unpack(found.Parameters, i), IsInside: !withBoundary);
    }

    private Vector3d[] PointsAt(Vector3d[] parameters) => parameters.Length == 0 ? [] : Api.Values(dim, tag, Pack(parameters));

    /// <summary>As Gmsh takes parameters: one number a point on a curve, and two on a face.</summary>
    private double[] Pack(Vector3d[] parameters)
    {
        var packed = new double[dim * parameters.Length];
        for (int i = 0; i < packed.Length; i++)
            packed[i] = parameters[i / dim][i % dim];
        return packed;
    }

    private Vector3d Unpack(double[] packed, int i) => new(packed[dim * i], dim == 2 ? packed[2 * i + 1] : 0, 0);

    private readonly record struct Node(Vector3d Parameters, bool IsInside);
}
