using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Makes bodies of a model that has only loose faces.</summary>
/// <param name="readAgain">Puts the file's own faces back into the model.</param>
/// <param name="scale">From the kernel's lengths to the user's.</param>
/// <param name="folder">For scratch files.</param>
internal sealed class Sewing(Action readAgain, double scale, string folder)
{
    /// <summary>Shares of the diagonal, tried in turn, so that loose faces are moved no further than it takes to close them.</summary>
    private static readonly double[] Tolerances = [1e-6, 1e-5, 1e-4, 1e-3];

    private readonly double diagonal = Api.BoundsOf().Diagonal;

    /// <summary>The tolerance that the model is sewn with now; 0 while it is as the file has it.</summary>
    private double sewnWith;

    public LoadedModel Run()
    {
        // Shells that are closed already may touch, and sewing would join them.
        Shell[] shells = Shell.All(diagonal);
        if (shells.Length > 1 && shells.All(shell => shell.IsClosed))
            return Bodies(shells, Tolerances[0] * diagonal);

        // Lone faces beside closed shells are construction surfaces, unless a wider tolerance joins them to something.
        var candidates = new List<Candidate>();
        foreach (double share in Tolerances)
        {
            double tolerance = share * diagonal;
            shells = Sew(tolerance, makesSolid: false);
            Shell[] open = Array.FindAll(shells, shell => !shell.IsClosed);
            if (open.Length == 0)
                return Bodies(shells, tolerance);
            if (open.Length < shells.Length && open.All(shell => shell.Faces.Length == 1))
                candidates.Add(new Candidate(tolerance, LoneFaces: open.Length));
        }
        if (candidates.Count == 0)
            throw StaysOpen(shells);
        Candidate best = candidates.MinBy(candidate => candidate.LoneFaces)!;
        return Bodies(Sew(best.Tolerance, makesSolid: false), best.Tolerance);
    }

    private static Vector3d MiddleOf(int edge) => Api.Values(1, edge, [Api.ParameterBounds(1, edge).Centre.X])[0];

    private static bool AnyBoxHoldsAnother(int[] solids)
    {
        // The kernel's boxes can be loose, so a centre inside another box is enough.
        Bounds[] boxes = Array.ConvertAll(solids, solid => Api.BoundsOf(3, solid));
        return boxes.Any(inner => boxes.Count(outer => outer.DistanceSquared(inner.Centre) == 0) > 1);
    }

    private Shell[] Sew(double tolerance, bool makesSolid)
    {
        if (sewnWith > 0)
            readAgain();
        sewnWith = tolerance;
        Api.Sew(tolerance, makesSolid);
        return Shell.All(diagonal);
    }

    private LoadedModel Bodies(Shell[] shells, double tolerance)
    {
        Shell[] closed = Array.FindAll(shells, shell => shell.IsClosed);
        int leftOut = shells.Except(closed).Sum(shell => shell.Faces.Length);
        if (closed.Length > 1 || !TrySolidOfGmsh(closed[0], tolerance))
            AddSolids();
        CadBodies.Body[] bodies = Nested();
        return new LoadedModel(new CadBodies(bodies), new ImportRepairs(scale * tolerance, leftOut, bodies.Sum(body => body.Voids.Length)));
    }

    /// <summary>
    /// Gmsh's own way to a solid gives the released face ids. It fails on a lone face and on a pole or an apex; the model is
    /// then sewn as it was.
    /// </summary>
    private bool TrySolidOfGmsh(Shell shell, double tolerance)
    {
        if (shell.Faces.Length == 1)
            return false;
        Shell[] made = Sew(tolerance, makesSolid: true);
        bool isWhole = made is [{ IsClosed: true } only] && only.Faces.Length == shell.Faces.Length;
        if (isWhole && Api.Entities(3).Length == 1)
            return true;
        Sew(tolerance, makesSolid: false);
        return false;
    }

    private void AddSolids()
    {
        int[][] closed = [.. Shell.All(diagonal).Where(shell => shell.IsClosed).Select(shell => shell.Faces)];
        Api.AddSolids(closed);
        int[] inSolids = CadBodies.OfSolids().FaceTags;
        if (Api.Entities(3).Length != closed.Length || inSolids.Length < closed.Sum(faces => faces.Length))
            throw new GmshException($"its faces close, but OpenCASCADE makes no solid of them all {Api.LastError()}".TrimEnd())
            {
                Fault = new(CadFaultKind.Unreadable),
            };
        Api.RemoveFaces(Api.Entities(2).Except(inSolids));
    }

    /// <summary>A solid inside another is its void, as a shell of a mesh is.</summary>
    private CadBodies.Body[] Nested()
    {
        int[] solids = Api.Entities(3);
        int[] containers = AnyBoxHoldsAnother(solids) ? Containers() : Array.ConvertAll(solids, _ => -1);
        int[] VoidsOf(int outer) => [.. solids.Where((_, inner) => containers[inner] == outer)];
        IEnumerable<int> outers = Enumerable.Range(0, solids.Length).Where(solid => containers[solid] < 0);
        return [.. outers.Select(outer => new CadBodies.Body(solids[outer], VoidsOf(outer)))];
    }

    private int[] Containers()
    {
        var solids = CadBodies.OfSolids();
        var tessellation = new KernelTessellation(solids, folder);
        var points = new List<Vector3d>();
        var solidOf = new List<int>();
        for (int solid = 0; solid < solids.Count; solid++)
        {
            TriangleMesh skin = tessellation.Of(solid, scale: 1).Surface.Mesh;
            points.AddRange(skin.Corners.Select(vertex => skin.Points[vertex]));
            solidOf.AddRange(Enumerable.Repeat(solid, skin.TriangleCount));
        }
        TriangleMesh all = TriangleMesh.Own([.. points], [.. Enumerable.Range(0, points.Count)]);
        return Shells.Containers(all, new Groups([.. solidOf], solids.Count));
    }

    private GmshException StaysOpen(Shell[] shells)
    {
        int[] free = [.. shells.SelectMany(shell => shell.FreeEdges)];
        int longest = free.MaxBy(edge => Api.Mass(1, edge));
        string cause = Phrase.Of(
            $"its faces do not close into a solid: with gaps of up to {scale * sewnWith:G2} sewn, {Phrase.Count(free.Length, "edge has", "edges have")} "
                + $"a face on one side only, as at {scale * MiddleOf(longest)}"
        );
        return new GmshException(cause) { Fault = new(CadFaultKind.Open) };
    }

    private sealed record Candidate(double Tolerance, int LoneFaces);
}
