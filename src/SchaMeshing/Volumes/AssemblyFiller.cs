using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Fills the solids of one part. Those of an assembly are shared between two Gmsh processes, and kept for a retry.</summary>
internal sealed class AssemblyFiller
{
    /// <summary>Fixed, so that what each process is asked does not depend on the machine.</summary>
    private const int Lanes = 2;

    /// <summary>Those of the last attempt, in the order of the part's solids.</summary>
    private SolidFiller[] earlier = [];

    /// <summary>The skin with the inner nodes and the tetrahedra of each solid.</summary>
    public TetMesh Fill(Part part, DisplacedSkin skin, SizeField sizes, int order, StageContext context)
    {
        Task<SkinEdges> edges = Task.Run(() => new SkinEdges(skin.Moved), context.Cancellation);
        SolidFiller[] fillers = Batches.Map(part.Solids.Length, i => new SolidFiller(part, part.Solids[i], skin, sizes), batch: 1);
        Heap.Tidy(skin.Moved.Count);
        if (fillers.Length < DonorShape.ManyBodies)
        {
            Array.ForEach(fillers, filler => filler.Fill(context.Gmsh, context.Retries));
        }
        else
        {
            foreach ((SolidFiller filler, SolidFiller before) in fillers.Zip(earlier))
                filler.Reuse(before);
            FillInLanes([.. fillers.Where(filler => !filler.IsFilled).OrderByDescending(filler => filler.FacetCount)], context);
            earlier = fillers;
        }

        // A worker keeps much of the memory that its fill took. If there is a retry, another is started.
        if (Heap.IsLarge(skin.Moved.Count))
            context.Gmsh.Dispose();

        int innerNodes = fillers.Sum(filler => filler.InnerNodeCount);
        var mesh = new TetMesh(skin.Moved.Nodes, edges.GetAwaiter().GetResult(), order, innerNodes, fillers.Sum(filler => filler.TetCount));
        Array.ForEach(fillers, filler => filler.AddTo(mesh));
        return mesh;
    }

    private static void FillInLanes(SolidFiller[] largestFirst, StageContext context)
    {
        IReadOnlyList<Retry> FillLane(int lane)
        {
            using GmshSession? own = lane == 0 ? null : context.Gmsh.Another();
            var retries = new RetryLoop();
            for (int i = lane; i < largestFirst.Length; i += Lanes)
                largestFirst[i].Fill(own ?? context.Gmsh, retries);
            return retries.History;
        }

        context.Retries.Record(Batches.Map(Lanes, FillLane, batch: 1, context.Cancellation).SelectMany(history => history));
    }
}
