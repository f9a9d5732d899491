namespace SchaMeshing;

/// <summary>
/// Without friction nothing keeps a loose body from sliding. So single nodes hold the directions across its contact that
/// nothing else holds or pushes, its spin about the normal, and a ball's roll.
/// </summary>
internal sealed class Pinning
{
    /// <summary>A direction with no more than this share of the force counts as unloaded.</summary>
    private const double UnloadedShare = 0.01;

    /// <summary>An approach that is less nearly along its axis than this is oblique.</summary>
    private const double AlongAxisCosine = 0.999;

    private readonly LooseBody body;
    private readonly Vector3d[] points;
    private readonly Restraint restraint;
    private readonly LoadedFaces faces;
    private readonly int[] loadedNodes;
    private readonly Vector3d centre;

    /// <summary>One in the middle of the loaded face, and on a curved body the one that touches first.</summary>
    private readonly List<int> pins = [];

    public Pinning(LooseBody body, bool restsOnFlatFace, JoinedMesh mesh, Restraint restraint, LoadedFaces faces)
    {
        this.body = body;
        points = mesh.Points;
        this.restraint = restraint;
        this.faces = faces;
        loadedNodes = [.. faces.Of(body).Facets.Connectivity.Distinct()];
        centre = Bounds.Of(loadedNodes.Select(node => points[node])).Centre;
        pins.Add(loadedNodes.MinBy(node => (points[node] - centre).Across(body.Approach).Length + points[node].Dot(body.Approach)));
        if (!restsOnFlatFace)
            pins.Add(mesh.Face(body.Face).Facets.Connectivity.MaxBy(node => points[node].Dot(body.Approach)));
    }

    public IEnumerable<NodeConstraint> ConstraintsIn(AnalysisStep step)
    {
        int[] axes = SlidingAxes(step);
        foreach (int axis in axes)
        {
            foreach (int pin in pins)
                yield return new NodeConstraint(pin, axis, 0);
        }
        if (axes is [int along, int across])
        {
            int outermost = loadedNodes.MaxBy(node => Math.Abs(points[node][along] - centre[along]));
            yield return new NodeConstraint(outermost, across, 0);
        }
    }

    /// <summary>Pins hold along the axes, so they guide a body that should approach at an angle.</summary>
    public IEnumerable<Diagnostic> WarningsFor(AnalysisStep first)
    {
        if (Math.Abs(body.Approach[body.Axis]) >= AlongAxisCosine || SlidingAxes(first).Length == 0)
            yield break;
        yield return Diagnostic.Warning(
            DiagnosticCode.WeakRestraint,
            $"Without friction, {restraint.NameOf(body.Group)} is guided along {"xyz"[body.Axis]}, which is not quite its contact's normal. "
                + $"Hold it yourself if that matters."
        );
    }

    private int[] SlidingAxes(AnalysisStep step)
    {
        Vector3d force = faces.ForceOn(body.Group, step);
        bool IsUnloaded(int axis) => Math.Abs(force.Across(body.Approach)[axis]) <= UnloadedShare * force.Length;
        return [.. restraint.FreeAxes(step, body.Group).Where(axis => axis != body.Axis && IsUnloaded(axis))];
    }
}
