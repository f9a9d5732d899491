using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>
/// Takes out the flaps that an exporter leaves where it lays a facet of a plane face over the rim of a hole, and another one back
/// over it. They have no thickness, so any mesh of them touches itself. Flipping the edge of the fold leaves the same solid.
/// </summary>
internal sealed class FlatFolds
{
    /// <summary>Facets lie back to back if the cosine of their normals is under this: within about 0.1°.</summary>
    private const double BackToBackCosine = -1 + 1e-6;

    /// <summary>A flip must take this share off the area of its two facets, so that the flips come to an end.</summary>
    private const double LeastGain = 1e-6;

    // Values of EditableSurface.Curve.
    private const int Feature = 0;
    private const int NoFeature = -1;

    private readonly SplitMesh split;
    private readonly EditableSurface surface;
    private readonly double rounding;
    private readonly HashSet<int> changed = [];
    private readonly List<Vector3d> places = [];

    private FlatFolds(SplitMesh split, double rounding)
    {
        this.split = split;
        this.rounding = rounding;
        int[] curves = Array.ConvertAll(split.IsFeature, isFeature => isFeature ? Feature : NoFeature);
        surface = new EditableSurface(split.Surface.Mesh, split.Surface.FaceOf, curves);
    }

    /// <summary>
    /// The mesh without its folds, and where they were. Triangles keep their bodies and faces their numbers, but a face that was
    /// only a flap is left without triangles.
    /// </summary>
    public static (SplitMesh Split, IReadOnlyList<Vector3d> Places) Remove(SplitMesh split, double rounding)
    {
        TriangleMesh mesh = split.Surface.Mesh;
        bool IsFold(int h) => split.IsFeature[h] && AreBackToBack(mesh[h / 3], mesh[split.Twins[h] / 3]);
        int[] suspects = [.. Enumerable.Range(0, split.Twins.Length).Where(IsFold)];
        if (suspects.Length == 0)
            return (split, []);

        var folds = new FlatFolds(split, rounding);
        folds.Unfold(new Stack<int>(suspects));
        return (folds.places.Count == 0 ? split : folds.Result(), folds.places);
    }

    private static bool AreBackToBack(Triangle one, Triangle other) => one.Normal.Dot(other.Normal) < BackToBackCosine;

    /// <summary>A flap of several facets goes one at a time, so the edges around each flip are tried again.</summary>
    private void Unfold(Stack<int> pending)
    {
        while (pending.TryPop(out int h))
        {
            if (!ShouldFlip(h))
                continue;
            int twin = surface.Twin(h);
            Vector3d normal = surface.Triangle(h / 3).Normal;
            int front = surface.Face(h);
            int back = surface.Face(twin);
            places.Add(surface.Midpoint(h));
            surface.Flip(h);

            // Each new facet belongs to the face that looks its way.
            foreach (int side in new[] { h, twin })
            {
                surface.SetFace(side, surface.Triangle(side / 3).AreaVector.Dot(normal) > 0 ? front : back);
                changed.Add(side / 3);
                pending.Push(Next(side));
                pending.Push(Previous(side));
            }
        }
    }

    private bool ShouldFlip(int h)
    {
        Triangle one = surface.Triangle(h / 3);
        Triangle other = surface.Triangle(surface.Twin(h) / 3);
        if (!AreBackToBack(one, other) || !surface.CanFlip(h))
            return false;

        // A blade, however sharp, has a thickness.
        double sixVolumes = Math.Abs(2 * one.AreaVector.Dot(surface.Apex(surface.Twin(h)) - one.A));
        double thickness = sixVolumes / (2 * Math.Max(one.Area, other.Area));
        (Triangle first, Triangle second) = surface.Flipped(h);
        bool shrinks = first.Area + second.Area < (1 - LeastGain) * (one.Area + other.Area);
        return thickness <= rounding && shrinks && Math.Min(first.Width, second.Width) > rounding;
    }

    /// <summary>Flips leave every triangle in its slot.</summary>
    private SplitMesh Result()
    {
        int[] halfEdges = [.. Enumerable.Range(0, surface.HalfEdgeSlots)];
        var mesh = TriangleMesh.Own(split.Surface.Mesh.Points, Array.ConvertAll(halfEdges, surface.From));
        int[] twins = Array.ConvertAll(halfEdges, surface.Twin);
        int[] faceOf = [.. surface.Living.Select(t => surface.Face(3 * t))];

        bool IsFeature(int h)
        {
            int own = h / 3;
            int beyond = twins[h] / 3;
            if (!changed.Contains(own) && !changed.Contains(beyond))
                return surface.Curve(h) == Feature;
            return faceOf[own] != faceOf[beyond] || mesh[own].Normal.AngleTo(mesh[beyond].Normal) > FaceSplitter.SharpAngle;
        }

        Vector3d NormalAt(int h) => changed.Contains(h / 3) ? mesh[h / 3].Normal : split.Surface.Normals[h];
        var unfolded = new Tessellation(mesh, faceOf, Array.ConvertAll(halfEdges, NormalAt));
        return split with { Surface = unfolded, Twins = twins, IsFeature = Array.ConvertAll(halfEdges, IsFeature) };
    }
}
