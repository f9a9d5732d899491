using static SchaMeshing.Gmsh.Imports;

namespace SchaMeshing.Gmsh;

// A second model for fills, which leaves the CAD model loaded for a retry.
internal static partial class Api
{
    private static bool isInScratchModel;

    /// <summary>Makes an empty model the current one, in place of any earlier such.</summary>
    public static void EnterScratchModel()
    {
        if (isInScratchModel)
            RemoveModel();
        gmshModelAdd("scratch", out int error);
        Check(error);
        isInScratchModel = true;
    }

    /// <summary>Goes back to the CAD model, if another is the current one.</summary>
    public static void LeaveScratchModel()
    {
        if (!isInScratchModel)
            return;
        RemoveModel();
        isInScratchModel = false;

        // Gmsh's tolerances follow the size of the model that was synchronised last.
        SynchroniseCad();
    }

    /// <summary>The one that was added before it becomes the current one.</summary>
    private static void RemoveModel()
    {
        gmshModelRemove(out int error);
        Check(error);
    }
}
