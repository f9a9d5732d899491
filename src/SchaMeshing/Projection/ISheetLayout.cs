using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A way of covering the selected faces with flat sheets of a texture.</summary>
internal interface ISheetLayout
{
    IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>Known once something has been laid.</summary>
    Placement Placement { get; }

    /// <summary>The factor on the shortest waves, where the layout squeezes them most.</summary>
    double LeastStretch => 1;

    /// <summary>The patch's axes at a point.</summary>
    Frame AxesAt(SurfacePoint point);

    /// <summary>The heights of the faces.</summary>
    /// <param name="reliefs">Those of each sheet.</param>
    /// <param name="placedLike">The same, or those that they were derived from, whose places they are to take.</param>
    ISurfaceHeights Lay(IReadOnlyList<IRelief> reliefs, IReadOnlyList<IRelief> placedLike);
}
