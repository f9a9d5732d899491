namespace SchaMeshing.Geometry;

/// <summary>Covers the area inside a plane outline, holes left out, by cutting it into slabs at every vertex.</summary>
internal static class Trapezoids
{
    /// <summary>The slabs are turned by this odd angle, so that no straight edge of a boxy part runs along them.</summary>
    private const double Tilt = 0.1234;

    /// <summary>Loose triangles that face along the plane's normal. They suit sampling and searching, but are no mesh.</summary>
    /// <param name="outline">Segments that make closed loops, in any order.</param>
    /// <param name="plane">A point of their plane, with its normal.</param>
    public static List<Triangle> Inside(IEnumerable<Triangle> outline, SurfacePoint plane)
    {
        Frame frame = Frame.OnSurface(plane.Position, plane.Normal).Rotated(Tilt);
        Side[] sides = [.. outline.Select(segment => Side.Rising(frame.ToLocal(segment.A), frame.ToLocal(segment.B)))];
        double[] levels = [.. sides.SelectMany(side => new[] { side.Low.Y, side.High.Y }).Distinct().Order()];
        var waiting = new Queue<Side>(sides.OrderBy(side => side.Low.Y));
        var crossing = new List<Side>();
        var triangles = new List<Triangle>();
        foreach ((double bottom, double top) in levels.Zip(levels.Skip(1)))
        {
            // Find the sides that run through the slab, from left to right.
            while (waiting.TryPeek(out Side next) && next.Low.Y <= bottom)
                crossing.Add(waiting.Dequeue());
            crossing.RemoveAll(side => side.High.Y <= bottom);
            Side[] inOrder = [.. crossing.OrderBy(side => side.At((bottom + top) / 2).X)];

            // Every other gap between them is inside.
            for (int i = 0; i + 1 < inOrder.Length; i += 2)
            {
                Vector3d lowLeft = frame.ToWorld(inOrder[i].At(bottom));
                Vector3d highRight = frame.ToWorld(inOrder[i + 1].At(top));
                triangles.Add(new Triangle(lowLeft, frame.ToWorld(inOrder[i + 1].At(bottom)), highRight));
                triangles.Add(new Triangle(lowLeft, highRight, frame.ToWorld(inOrder[i].At(top))));
            }
        }
        return triangles.FindAll(triangle => triangle.AreaVector.Dot(plane.Normal) > 0);
    }

    private readonly record struct Side(Vector3d Low, Vector3d High)
    {
        public static Side Rising(Vector3d a, Vector3d b) => a.Y <= b.Y ? new(a, b) : new(b, a);

        public Vector3d At(double y) => Low + (y - Low.Y) / (High.Y - Low.Y) * (High - Low);
    }
}
