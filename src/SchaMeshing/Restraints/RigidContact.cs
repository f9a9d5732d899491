using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>A contact as stops between rigid pieces.</summary>
internal sealed class RigidContact
{
    /// <summary>The cone of friction is a pyramid of this many sides around it.</summary>
    private const int ConeSides = 16;

    /// <summary>Rough faces that lie in each other resist sliding as this many times their RMS slope would as friction, at the most.</summary>
    private const double InterlockingSlopes = 2;

    /// <summary>No edge can bear a load all alone, so a flat contact counts as smaller by this share.</summary>
    private const double Inset = 0.03;

    private readonly Touch[] touches;
    private readonly SmoothFace secondary;
    private readonly SmoothFace main;
    private readonly Pieces pieces;
    private readonly MotionRow[] openings;
    private readonly double[] gaps;

    /// <param name="contact">Not a tie.</param>
    /// <param name="smooth">Its smooth shape.</param>
    /// <param name="pieces">The model's.</param>
    /// <param name="measured">Its gap in the mesh, if there is one yet.</param>
    public RigidContact(Contact contact, SmoothModel smooth, Pieces pieces, ContactGap? measured)
    {
        Contact = contact;
        Patch = smooth.PatchOf(contact);
        if (Patch.Touches.Length == 0)
            throw PositionStage.NotFacing(contact);
        touches = Patch.Kind == PatchKind.Flat ? DrawnIn(Patch.Touches) : Patch.Touches;
        secondary = smooth[contact.Secondary];
        main = smooth[contact.Main];
        this.pieces = pieces;
        Compliance = ContactCompliance.Of(contact, smooth);
        openings = Array.ConvertAll(touches, touch => Relative(touch, touch.Normal));

        (double least, IsGapUncertain) = StartingGap(measured);
        gaps = Array.ConvertAll(touches, touch => least + Math.Max(0, touch.Gap - Patch.LeastGap - 2 * Patch.Tolerance));
        Pieces = [.. touches.SelectMany(touch => new[] { pieces.Of(secondary, touch.Secondary), pieces.Of(main, touch.Main) }).Distinct()];
    }

    public Contact Contact { get; }

    public ContactPatch Patch { get; }

    public ContactCompliance Compliance { get; }

    /// <summary>Those on either side.</summary>
    public int[] Pieces { get; }

    /// <summary>Whether the faces may overlap though they seem not to, or the other way round.</summary>
    public bool IsGapUncertain { get; }

    /// <summary>The friction that interlocking roughness may add; 0 unless both faces are rough.</summary>
    public double Interlocking => InterlockingSlopes * SharedSlope;

    /// <summary>Whether it is a press fit that rubs. On a cone only its friction keeps the overlap.</summary>
    public bool IsWedged => Patch.Kind == PatchKind.Conforming && Contact.Friction > 0 && gaps.Min() < 0;

    public bool IsRough => (secondary.Zone.Field?.Sq ?? 0) + (main.Zone.Field?.Sq ?? 0) > 0;

    /// <summary>The RMS slope of the smoother face.</summary>
    public double SharedSlope => Math.Min(secondary.Zone.Field?.Sdq ?? 0, main.Zone.Field?.Sdq ?? 0);

    /// <summary>
    /// A motion that moves the faces against each other by less than this share counts as free, since the smooth shape is no more
    /// exact.
    /// </summary>
    public double Uncertainty =>
        Patch.Kind switch
        {
            PatchKind.Flat => 1e-3,
            PatchKind.Conforming => 3e-3,
            _ => 3e-2,
        };

    private double StopStiffness => Patch.Area / Compliance.PerPressure / touches.Length;

    public double FrictionWith(bool interlocking) => Contact.Friction + (interlocking ? Interlocking : 0);

    /// <summary>
    /// Adds what resists closing, and with <paramref name="sticks"/> sliding too, scaled so that 1 parts the free motions from
    /// the others.
    /// </summary>
    public void AddResistance(Matrix<double> stiffness, bool sticks)
    {
        double weight = 1 / (Uncertainty * Uncertainty * touches.Length);
        foreach (MotionRow opening in openings)
            opening.AddTo(stiffness, weight);
        foreach (MotionRow slip in sticks ? SlipRows() : [])
            slip.AddTo(stiffness, weight);
    }

    /// <summary>Two for each touch.</summary>
    public IEnumerable<MotionRow> SlipRows() =>
        touches.SelectMany(touch => new[] { Relative(touch, TangentAt(touch, 0)), Relative(touch, TangentAt(touch, Math.PI / 2)) });

    /// <summary>With the pieces at a position. With friction, each stop bears along the edges of its cone.</summary>
    public IEnumerable<Stop> StopsAt(Vector<double> position, double friction) =>
        from i in Enumerable.Range(0, touches.Length)
        from direction in ConeAt(touches[i], friction)
        select new Stop(Relative(touches[i], direction), GapAt(i, position), StopStiffness);

    /// <summary>The directions in which it can bear, with no gaps. In a loose fit only the side that is closed can rub.</summary>
    public IEnumerable<Stop> BearingAt(Vector<double> position, double friction)
    {
        bool isLooseFit = Patch.Kind == PatchKind.Conforming && gaps.Min() > 0 && !IsGapUncertain;
        return from i in Enumerable.Range(0, touches.Length)
            from direction in ConeAt(touches[i], isLooseFit && GapAt(i, position) > gaps.Min() / 10 ? 0 : friction)
            select new Stop(Relative(touches[i], direction), 0, 1);
    }

    public double LeastGapAt(Vector<double> position) => Enumerable.Range(0, touches.Length).Min(i => GapAt(i, position));

    /// <summary>The sum of what its stops bear.</summary>
    public double ForceAt(Vector<double> position) =>
        Enumerable.Range(0, touches.Length).Sum(i => StopStiffness * Math.Max(0, -GapAt(i, position)));

    /// <summary>The work that its friction does against a motion, with the forces that it bears at a position.</summary>
    public double FrictionWork(Vector<double> position, Vector<double> motion, double friction)
    {
        IEnumerable<double> slips = SlipRows().Chunk(2).Select(pair => double.Hypot(pair[0].Of(motion), pair[1].Of(motion)));
        return friction * slips.Select((slip, i) => slip * StopStiffness * Math.Max(0, -GapAt(i, position))).Sum();
    }

    /// <summary>How far the faces slide over each other in a motion, where they slide most.</summary>
    public double SlipIn(Vector<double> motion) => SlipRows().Chunk(2).Max(pair => double.Hypot(pair[0].Of(motion), pair[1].Of(motion)));

    /// <summary>How the gap opens where it bears at one position, and how wide it is there at another.</summary>
    public (Vector<double> Opening, double Gap) Approach(Vector<double> bearing, Vector<double> from)
    {
        double deepest = LeastGapAt(bearing);
        int[] closed =
        [
            .. Enumerable.Range(0, touches.Length).Where(i => GapAt(i, bearing) <= deepest / 2 || GapAt(i, bearing) == deepest),
        ];
        Vector<double> opening = Vector<double>.Build.Dense(from.Count);
        foreach (int i in closed)
            openings[i].AddTo(opening, 1.0 / closed.Length);
        return (opening, closed.Min(i => GapAt(i, from)));
    }

    private static Touch[] DrawnIn(Touch[] touches)
    {
        var drawnIn = new List<Touch>();
        foreach (IGrouping<(int, int), Touch> plane in touches.GroupBy(touch => (touch.Secondary.DonorFace, touch.Main.DonorFace)))
        {
            Vector3d centre = plane.Aggregate(default(Vector3d), (sum, touch) => sum + touch.Secondary.Position) / plane.Count();
            foreach (Touch touch in plane)
            {
                Vector3d shift = Inset * (centre - touch.Secondary.Position);
                FacePoint Shifted(FacePoint point) => point with { Position = point.Position + shift };
                drawnIn.Add(touch with { Secondary = Shifted(touch.Secondary), Main = Shifted(touch.Main) });
            }
        }
        return [.. drawnIn];
    }

    private static Vector3d TangentAt(Touch touch, double angle) => Frame.OnSurface(default, touch.Normal).Rotated(angle).X;

    private static IEnumerable<Vector3d> ConeAt(Touch touch, double friction)
    {
        double reach = friction / Math.Cos(Math.PI / ConeSides);
        return friction == 0
            ? [touch.Normal]
            : Enumerable.Range(0, ConeSides).Select(side => touch.Normal + reach * TangentAt(touch, Math.Tau * (side + 0.5) / ConeSides));
    }

    private double GapAt(int touch, Vector<double> position) => gaps[touch] + openings[touch].Of(position);

    /// <summary>How far the main face moves against the secondary one, in a direction.</summary>
    private MotionRow Relative(Touch touch, Vector3d direction) =>
        pieces.Row(main, touch.Main, direction) - pieces.Row(secondary, touch.Secondary, direction);

    private (double Least, bool IsUncertain) StartingGap(ContactGap? measured)
    {
        if (measured is not null)
        {
            // Two meshes of one curved surface cut through each other a little.
            double faceting = Patch.Kind == PatchKind.Flat ? 0 : PositionStage.FacetingTolerance * measured.EdgeLength;
            bool isFaceting = Math.Abs(measured.Least) < faceting && measured.Greatest > 0 && Contact.Gap is null;
            return isFaceting ? (0, true) : (measured.Least, false);
        }
        if ((Contact.Gap ?? -Contact.Interference) is { } stated)
            return (stated, false);

        // The highest peaks are about three times the RMS height.
        double peaks = 3 * ((secondary.Zone.Field?.Sq ?? 0) + (main.Zone.Field?.Sq ?? 0));
        if (Math.Abs(Patch.LeastGap) > Patch.Tolerance + peaks)
            return (Patch.LeastGap, false);
        return (0, Patch.Kind != PatchKind.Flat || peaks > 0);
    }
}
