namespace SchaMeshing.Geometry;

/// <summary>
/// Keeps the memory of a very large mesh near to what is in use. While the machine has room, the runtime leaves dead arrays
/// alone until they are as many as the living ones, and a scheduler's limit does not always count as a lack of room.
/// </summary>
internal static class Heap
{
    /// <summary>A mesh of fewer facets stays under a gigabyte anyway, and is not worth stopping all of the caller's threads for.</summary>
    private const int FacetsOfLargeMesh = 500_000;

    public static bool IsLarge(long facets) => facets >= FacetsOfLargeMesh;

    /// <summary>After a step that has left large arrays behind, gives them back to the system.</summary>
    /// <param name="facets">Those of the skin that is worked on.</param>
    public static void Tidy(long facets)
    {
        if (IsLarge(facets))
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
