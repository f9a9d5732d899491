namespace SchaMeshing;

/// <summary>What a job would take, to within a factor of two.</summary>
/// <param name="Members">The number of members.</param>
/// <param name="Elements">The number of elements of the largest.</param>
/// <param name="MemoryBytes">The memory to build that one.</param>
/// <param name="Warnings">What would be warned of before meshing.</param>
public sealed record JobEstimate(int Members, long Elements, long MemoryBytes, IReadOnlyList<string> Warnings);
