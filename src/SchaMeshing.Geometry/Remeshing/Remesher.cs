namespace SchaMeshing.Geometry;

/// <summary>
/// Isotropic remeshing after Botsch and Kobbelt (2004): split long edges, collapse short ones, flip and relax. Corners stay,
/// vertices on feature curves slide along them, and every vertex stays on its face of the donor.
/// </summary>
internal static class Remesher
{
    // How often each step is repeated, at most.
    private const int Rounds = 6;
    private const int SplitPasses = 40;
    private const int CollapsePasses = 10;

    public static FacedSurface Run(MeshGeometry geometry, SizeField field, CancellationToken cancellation, int frozenFace = -1)
    {
        var work = new WorkingSurface(geometry, field, frozenFace);
        var splitter = new EdgeSplitter(work);
        var collapser = new EdgeCollapser(work);
        var flipper = new EdgeFlipper(work);
        var relaxer = new VertexRelaxer(work);
        var knots = new Knots(work.Surface, geometry, work.IsFixed, work.Stretch);

        // Runs a pass, with flips after it, until it says that another is not worth while.
        void Repeat(Func<bool> pass, int maxPasses)
        {
            for (int i = 0; i < maxPasses && pass(); i++)
            {
                cancellation.ThrowIfCancellationRequested();
                Watch.Advance(Effort.Pass);
                flipper.FlipEdges();
            }
        }

        flipper.FlipEdges();
        Repeat(collapser.CollapseNeedles, CollapsePasses);
        for (int round = 0; round < Rounds; round++)
        {
            Repeat(splitter.SplitLongEdges, SplitPasses);
            Repeat(collapser.CollapseShortEdges, CollapsePasses);
            if (work.NeedleFaces.Count > 0)
                splitter.ProjectStrays();
            Repeat(knots.Untie, CollapsePasses);
            relaxer.Relax();
            flipper.FlipEdges();
        }
        splitter.ProjectStrays();
        return new FacetCurver(work).WithMidSideNodes();
    }
}
