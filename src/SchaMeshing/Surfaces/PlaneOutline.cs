namespace SchaMeshing;

/// <summary>
/// Tells the inside of a plane face by its true outline. The reference triangles cannot: those of a thin ring are chords, which
/// lie mostly in its hole.
/// </summary>
internal sealed class PlaneOutline(Footprint face, Frame frame)
{
    private readonly (Vector3d From, Vector3d To)[] segments = Array.ConvertAll(face.Outline, segment =>
        (frame.ToLocal(segment.A), frame.ToLocal(segment.B))
    );

    /// <summary>The spans of x, in the frame and in rising order, in which the line at <paramref name="y"/> is on the face.</summary>
    public IEnumerable<(double Start, double End)> SpansAt(double y)
    {
        var crossings = new List<double>();
        foreach ((Vector3d from, Vector3d to) in segments)
        {
            if (from.Y > y != to.Y > y)
                crossings.Add(from.X + (to.X - from.X) * (y - from.Y) / (to.Y - from.Y));
        }
        crossings.Sort();

        // An odd count means that the line slipped between two segments whose ends differ by rounding.
        return crossings.Count % 2 == 1 ? [] : crossings.Chunk(2).Select(pair => (pair[0], pair[1]));
    }

    public bool Encloses(Vector3d point)
    {
        Vector3d local = frame.ToLocal(point);
        return SpansAt(local.Y).Any(span => span.Start <= local.X && local.X <= span.End);
    }
}
