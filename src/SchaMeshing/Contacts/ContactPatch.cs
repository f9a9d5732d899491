namespace SchaMeshing;

/// <summary>A point of a contact's secondary face, and the point of its main face that it would press on.</summary>
/// <param name="Secondary">The one.</param>
/// <param name="Main">The other.</param>
/// <param name="Normal">The direction of the pressure on the main face.</param>
internal readonly record struct Touch(FacePoint Secondary, FacePoint Main, Vector3d Normal)
{
    public double Gap => (Main.Position - Secondary.Position).Dot(Normal);

    public double Tolerance => Secondary.Tolerance + Main.Tolerance;

    /// <summary>As it is seen from the other face.</summary>
    public Touch Reversed => new(Main, Secondary, -Normal);
}

/// <summary>How two smooth faces lie on each other.</summary>
internal enum PatchKind
{
    /// <summary>Plane on plane.</summary>
    Flat,

    /// <summary>Curved alike, as a shaft and its bore.</summary>
    Conforming,

    /// <summary>At a point or along a line, as a ball or a roller on a flat.</summary>
    Concentrated,
}

/// <summary>Where the smooth faces of a contact would touch, known before there is a mesh.</summary>
internal sealed class ContactPatch
{
    private const int Samples = 1500;

    /// <summary>So many are kept, beside the outermost.</summary>
    private const int MostTouches = 120;

    /// <summary>Faces conform if their normals are this nearly opposite over that share of where they lie over each other.</summary>
    private const double ConformingDegrees = 2.5;
    private const double ConformingShare = 0.6;
    private const int LeastConformingSamples = 8;

    /// <summary>Mates conform by their word, though the normals of two scans of one surface differ.</summary>
    private const double MatedDegrees = 30;

    /// <summary>Faces that do not conform touch where their normals are this nearly opposite.</summary>
    private const double TouchingDegrees = 1;

    /// <summary>The nearest point on a curved face's flat triangles lies off the normal by up to this share of the distance.</summary>
    private const double ChordSlant = 0.15;

    /// <summary>Parts of conforming faces that are further apart than the nearest by this share of their width play no part.</summary>
    private const double FarShare = 0.1;

    private readonly SmoothFace secondary;
    private readonly SmoothFace main;

    public ContactPatch(SmoothFace secondary, SmoothFace main, bool areMates)
    {
        this.secondary = secondary;
        this.main = main;
        double window = areMates ? MatedDegrees : ConformingDegrees;

        // The smaller face's samples are the denser, and measure the area that the two share.
        SmoothFace smaller = secondary.Area <= main.Area ? secondary : main;
        FacePoint[] samples = smaller.Sample(Samples);
        Touch[] over = TouchesFrom(smaller, samples);
        Touch[] aligned = Nearest(over.Where(touch => MisalignmentOf(touch) < window), FarShare * Math.Sqrt(smaller.Area));
        bool conforms = aligned.Length >= (areMates ? 1 : ConformingShare * Math.Max(over.Length, LeastConformingSamples));

        Touch[] all;
        if (conforms || secondary.IsFlat && main.IsFlat && MisalignmentOf(secondary.PlaneNormal, main.PlaneNormal) < window)
        {
            IEnumerable<Touch> outline = TouchesFrom(secondary, secondary.Corners).Concat(TouchesFrom(main, main.Corners));
            all = Nearest(aligned.Concat(outline.Where(touch => MisalignmentOf(touch) < window)), FarShare * Math.Sqrt(smaller.Area));
            bool isFlat = all.All(touch =>
                secondary.TypeAt(touch.Secondary) == FaceType.Plane && main.TypeAt(touch.Main) == FaceType.Plane
            );
            Kind = isFlat ? PatchKind.Flat : PatchKind.Conforming;
        }
        else
        {
            all = ConcentratedTouches();
            Kind = PatchKind.Concentrated;
        }
        Area = Kind == PatchKind.Concentrated ? smaller.Area : smaller.Area * Math.Max(aligned.Length, 1) / samples.Length;
        Touches = Thinned(all);
        LeastGap = all.Select(touch => touch.Gap).DefaultIfEmpty().Min();
        Tolerance = all.Select(touch => touch.Tolerance).DefaultIfEmpty().Max();
        IsFit = Kind == PatchKind.Conforming && all.All(touch => secondary.TypeAt(touch.Secondary) != FaceType.Freeform) && !areMates;
    }

    public PatchKind Kind { get; }

    /// <summary>Spread over the patch, out to its edge. None if the faces do not face each other.</summary>
    public Touch[] Touches { get; }

    /// <summary>Roughly. That of a concentrated contact depends on its load, so the smaller face stands for it.</summary>
    public double Area { get; }

    /// <summary>That of the smooth faces, within <see cref="Tolerance"/>.</summary>
    public double LeastGap { get; }

    public double Tolerance { get; }

    /// <summary>Whether it is a shaft in a bore, a cone in its seat or a ball in its socket, whole or a sector.</summary>
    public bool IsFit { get; }

    public Vector3d MeanNormal => Touches.Aggregate(default(Vector3d), (sum, touch) => sum + touch.Normal) / Math.Max(Touches.Length, 1);

    private static double MisalignmentOf(Vector3d normal, Vector3d opposite) => double.RadiansToDegrees(normal.AngleTo(-opposite));

    private static double MisalignmentOf(Touch touch) => MisalignmentOf(touch.Secondary.Normal, touch.Main.Normal);

    /// <summary>Those whose gap is within a band of the least.</summary>
    private static Touch[] Nearest(IEnumerable<Touch> touches, double band)
    {
        Touch[] all = [.. touches];
        double least = all.Select(touch => Math.Abs(touch.Gap)).DefaultIfEmpty().Min();
        return Array.FindAll(all, touch => Math.Abs(touch.Gap) <= least + band + touch.Tolerance);
    }

    /// <summary>
    /// An even choice for each pair of donor faces' share, and the outermost in several directions, on which tipping depends.
    /// </summary>
    private static Touch[] Thinned(Touch[] touches)
    {
        int stride = 1 + touches.Length / MostTouches;
        var kept = new List<Touch>();
        foreach (IGrouping<(int, int), Touch> pair in touches.GroupBy(touch => (touch.Secondary.DonorFace, touch.Main.DonorFace)))
            kept.AddRange(pair.Where((_, i) => i % stride == 0));
        for (int way = 0; way < 27 && touches.Length > 0; way++)
        {
            var direction = new Vector3d(way % 3 - 1, way / 3 % 3 - 1, way / 9 - 1);
            kept.Add(touches.MaxBy(touch => touch.Secondary.Position.Dot(direction)));
        }
        return [.. kept.Distinct()];
    }

    private SmoothFace OtherThan(SmoothFace face) => face == secondary ? main : secondary;

    /// <summary>For those of a face's points that have the other face opposite them.</summary>
    private Touch[] TouchesFrom(SmoothFace face, FacePoint[] points)
    {
        SmoothFace other = OtherThan(face);
        bool isFlat = face.IsFlat && other.IsFlat;
        Touch? From(FacePoint point)
        {
            FacePoint opposite = other.Nearest(point.Position, -point.Normal);
            Vector3d step = opposite.Position - point.Position;
            double allowed = point.Tolerance + opposite.Tolerance + (isFlat ? 0 : ChordSlant * step.Length);
            if (point.Normal.Dot(opposite.Normal) > -0.5 || step.Across(point.Normal).Length > allowed || !other.Holds(opposite))
                return null;
            return Oriented(face, point, opposite, other.TypeAt(opposite) == FaceType.Plane ? -opposite.Normal : point.Normal);
        }
        return [.. Batches.Map(points.Length, i => From(points[i]), 256).OfType<Touch>()];
    }

    private Touch Oriented(SmoothFace face, FacePoint own, FacePoint opposite, Vector3d outwards)
    {
        var touch = new Touch(own, opposite, outwards);
        return face == secondary ? touch : touch.Reversed;
    }

    /// <summary>Where the normals are opposite; or, if a corner or an edge of one face is nearer than that, there.</summary>
    private Touch[] ConcentratedTouches()
    {
        Touch[] tangent = Nearest([.. TangentTouches(secondary), .. TangentTouches(main)], band: 0);
        Touch[] cornered = [.. CornerTouches(secondary), .. CornerTouches(main)];
        if (cornered.Length == 0)
            return tangent;
        Touch closest = cornered.MinBy(touch => touch.Gap);
        if (tangent.Any(touch => touch.Gap <= closest.Gap + touch.Tolerance + closest.Tolerance))
            return tangent;
        return Array.FindAll(cornered, touch => touch.Gap <= closest.Gap + touch.Tolerance);
    }

    private IEnumerable<Touch> CornerTouches(SmoothFace face)
    {
        SmoothFace other = OtherThan(face);
        foreach (FacePoint corner in face.Corners)
        {
            FacePoint opposite = other.Nearest(corner.Position, -corner.Normal);
            Vector3d step = opposite.Position - corner.Position;
            bool isOver = step.Across(opposite.Normal).Length <= opposite.Tolerance + (other.IsFlat ? 0 : ChordSlant * step.Length);
            if (isOver && corner.Normal.Dot(opposite.Normal) < 0 && other.Holds(opposite))
                yield return Oriented(face, corner, opposite, -opposite.Normal);
        }
    }

    /// <summary>Quarters each triangle on which the normal may turn to face the other's, until it hardly turns on what is left.</summary>
    private Touch[] TangentTouches(SmoothFace face)
    {
        SmoothFace other = OtherThan(face);
        var found = new List<FacePoint>();
        void Search(int triangle, Triangle weights)
        {
            FacePoint centre = face.At(triangle, weights.Centroid);
            double SpreadTo(Vector3d corner) => double.RadiansToDegrees(face.At(triangle, corner).Normal.AngleTo(centre.Normal));
            double spread = Math.Max(SpreadTo(weights.A), Math.Max(SpreadTo(weights.B), SpreadTo(weights.C)));
            double misalignment = MisalignmentOf(centre.Normal, other.Nearest(centre.Position, -centre.Normal).Normal);
            if (misalignment < TouchingDegrees && spread < TouchingDegrees && face.Holds(centre))
                found.Add(centre);

            // The other face may turn faster than this one, and then it is the other's search that finds the place.
            if (spread < TouchingDegrees || misalignment > 2 * spread + TouchingDegrees || weights.LongestEdge < 0.01)
                return;
            var ab = Vector3d.Midpoint(weights.A, weights.B);
            var bc = Vector3d.Midpoint(weights.B, weights.C);
            var ca = Vector3d.Midpoint(weights.C, weights.A);
            foreach (
                Triangle quarter in new Triangle[]
                {
                    new(weights.A, ab, ca),
                    new(ab, weights.B, bc),
                    new(ca, bc, weights.C),
                    new(ab, bc, ca),
                }
            )
                Search(triangle, quarter);
        }

        for (int triangle = 0; triangle < face.Surface.Mesh.TriangleCount; triangle++)
            Search(triangle, new Triangle(Vector3d.UnitX, Vector3d.UnitY, Vector3d.UnitZ));
        return TouchesFrom(face, [.. found]);
    }
}
