namespace SchaMeshing.Geometry;

/// <summary>How far a piece of work moves the progress bar. A stage should add up to about 3.</summary>
internal static class Effort
{
    /// <summary>The loop that takes most of its stage.</summary>
    public const double Main = 2;

    /// <summary>One of a stage's few steps.</summary>
    public const double Step = 0.5;

    /// <summary>One of many passes over the data, or one iteration of a solver.</summary>
    public const double Pass = 0.05;
}
