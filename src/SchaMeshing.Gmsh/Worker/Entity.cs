using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>A meshed curve or face of the CAD model, as something to project onto. Parameters travel as (u, v, 0).</summary>
internal sealed class Entity
{
    private const int Steps = 6;
    private readonly int dim,
        tag;
    private readonly Dictionary<int, (Vector3d Parameters, bool IsInside)> nodes = [];
    private readonly double nudge;

    public Entity(int dim, int tag)
    {
        (this.dim, this.tag) = (dim, tag);
        foreach (bool border in (ReadOnlySpan<bool>)[true, false])
        {
            (nuint[] tags, _, double[] flat) = Api.Nodes(dim, tag, border);
            for (int i = 0; i < tags.Length && flat.Length == dim * tags.Length; i++)
                nodes[(int)tags[i]] = (Unpack(flat, i), !border);
        }
        nudge = 1e-7 * Math.Max(Bounds.Of(nodes.Values.Select(node => node.Parameters).DefaultIfEmpty()).Diagonal, 1e-6);
    }

    public Vector3d ParametersOf(int node) => nodes.GetValueOrDefault(node).Parameters;

    public Vector3d[] Normals(Vector3d[] parameters) => Api.Normals(tag, Pack(parameters));

    /// <summary>
    /// The closest point to each target, which lies by the middle of an edge. Newton's method from the edge's own
    /// parameters is hundreds of times faster than OpenCASCADE's search of a whole B-spline, which is kept for where it fails.
    /// </summary>
    public (Vector3d[] Points, Vector3d[] Parameters) Project((int A, int B)[] edges, Vector3d[] targets, Vector3d[] positions)
    {
        // Across a seam or from a pole the mean of the parameters is far off, and an end inside the entity is the better start.
        Vector3d[] at = [.. edges.Select(e => Vector3d.Midpoint(ParametersOf(e.A), ParametersOf(e.B)))],
            points = Values(at);
        double Length(int i) => positions[edges[i].A].DistanceTo(positions[edges[i].B]);
        int[] active = [.. Enumerable.Range(0, edges.Length)];
        foreach (int i in active.Where(i => !(points[i].DistanceTo(targets[i]) < 0.5 * Length(i))))
        {
            int end = nodes.GetValueOrDefault(edges[i].A).IsInside ? edges[i].A : edges[i].B;
            at[i] = ParametersOf(end);
        }
        for (int step = 0; step < Steps && active.Length > 0; step++)
        {
            Vector3d[] from = Array.ConvertAll(active, i => at[i]),
                here = Values(from);
            Vector3d[] Slopes(Vector3d axis) =>
                [.. Values(Array.ConvertAll(from, p => p + nudge * axis)).Select((p, n) => (p - here[n]) / nudge)];
            Vector3d[] alongU = Slopes(Vector3d.UnitX),
                alongV = dim == 2 ? Slopes(Vector3d.UnitY) : [];
            var unsettled = new List<int>();
            for (int n = 0; n < active.Length; n++)
            {
                int i = active[n];
                Vector3d miss = targets[i] - (points[i] = here[n]),
                    u = alongU[n],
                    v = dim == 2 ? alongV[n] : default,
                    normal = u.Cross(v);
                Vector3d move =
                    dim == 1
                        ? new(miss.Dot(u) / u.LengthSquared, 0, 0)
                        : new Vector3d(miss.Cross(v).Dot(normal), u.Cross(miss).Dot(normal), 0) / normal.LengthSquared;

                // Any point of the entity is exact, so it need only be near the middle.
                if ((move.X * u + move.Y * v).Length < 2e-3 * Length(i) && miss.Length < 0.6 * Length(i))
                    continue;
                if (move.IsFinite)
                    at[i] += move;
                unsettled.Add(i);
            }
            active = [.. unsettled];
        }
        foreach (int i in active)
            (points[i], at[i]) =
                Api.ClosestPoint(dim, tag, targets[i]) is (var point, var flat) && flat.Length == dim
                    ? (point, Unpack(flat, 0))
                    : (targets[i], at[i]);
        return (points, at);
    }

    private Vector3d[] Values(Vector3d[] parameters) => parameters.Length == 0 ? [] : Api.Values(dim, tag, Pack(parameters));

    private double[] Pack(Vector3d[] parameters) => Batches.Map(dim * parameters.Length, i => parameters[i / dim][i % dim], int.MaxValue);

    private Vector3d Unpack(double[] flat, int i) => new(flat[dim * i], dim == 2 ? flat[2 * i + 1] : 0, 0);
}
