namespace SchaMeshing;

/// <summary>
/// Refuses the gaps, interferences, ties and bonds that the mesh would be refused for, as far as the smooth faces tell. Where
/// only the mesh can decide, as for a gap within the height of the roughness, it lets them pass.
/// </summary>
internal sealed class ContactForecast(SmoothModel smooth, Once<SizedPart[]> sizes)
{
    /// <summary>The peaks of a face stand no higher than this many RMS heights, and those of a whole face no lower than that.</summary>
    private const double HighestPeaks = 6;
    private const double LowestPeaks = 1;

    /// <summary>Curved facets miss a true face by under this share of what the reference's flat triangles may.</summary>
    private const double CurvedShare = 0.02;

    /// <summary>A mesh's edges are at most this many times as long as was asked for.</summary>
    private const double LongestEdges = 1.3;

    /// <summary>A shift whose cosine with a contact's normals is under this slides along it.</summary>
    private const double SlidingCosine = 1e-3;

    private const int SizeSamples = 200;

    private readonly GapShifts shifts = new(smooth);

    private Model Model => smooth.Plan.Model;

    /// <exception cref="InputException">One of them cannot be made.</exception>
    public void Check()
    {
        foreach (Face face in Model.Faces.Where(face => face.Bonded && !smooth.Plan[face.Name].IsBed))
            CheckBond(face);
        foreach (Contact contact in Model.Contacts.Where(contact => !IsShiftedByAnother(contact)))
        {
            if (smooth.PatchOf(contact).Touches.Length == 0)
                throw PositionStage.NotFacing(contact);
            if (contact.Gap is { } wanted)
                CheckGap(contact, wanted);
            if (contact.Interference is { } overlap)
                CheckInterference(contact, overlap);
            if (contact.Tie)
                CheckTie(contact);
        }
    }

    private void CheckBond(Face face)
    {
        Footprint own = smooth.Plan[face.Name].Footprint;
        Footprint mate = smooth.Plan[face.Mate!].Footprint;
        if (!Mating.Covers(own, mate) && !Mating.Covers(mate, own))
            throw Bonding.PartialOverlap(face, own.Centroid);
    }

    /// <summary>Whether the gap of another contact may move its faces towards or away from each other.</summary>
    private bool IsShiftedByAnother(Contact contact)
    {
        Touch[] touches = smooth.PatchOf(contact).Touches;
        bool Shifts(Contact other)
        {
            int moved = shifts.GroupOf(other.Main);
            if (moved == shifts.GroupOf(contact.Main) == (moved == shifts.GroupOf(contact.Secondary)))
                return false;
            Vector3d shift = new GapDirection(smooth, other).EvenShift;
            return shift == default
                || touches.Length == 0
                || touches.Any(touch => Math.Abs(touch.Normal.Dot(shift.Unit())) > SlidingCosine);
        }

        return Model.Contacts.Any(other => other != contact && other.Gap is not null && Shifts(other));
    }

    private void CheckGap(Contact contact, double wanted)
    {
        Drawn gap = GapOf(contact);
        double tolerance = PositionStage.FacetingTolerance * EdgeOf(contact.Secondary);
        bool mayHold = wanted >= gap.LeastAtLeast - tolerance && wanted <= gap.LeastAtMost + tolerance;
        if (mayHold)
            return;
        shifts.RequireSeparateBodies(contact);
        shifts.ShiftPerGap(contact, new GapDirection(smooth, contact), gap.Least, closes: wanted < gap.LeastAtLeast);
    }

    private void CheckInterference(Contact contact, double overlap)
    {
        Drawn gap = GapOf(contact);
        double drawn = smooth.PatchOf(contact).Kind == PatchKind.Concentrated ? gap.Least : gap.Mean;
        double edge = EdgeOf(smooth.BodyOf(contact.Secondary).Rigid ? contact.Main : contact.Secondary);
        double doubt = gap.LeastAtMost - gap.LeastAtLeast;
        if (Math.Abs(overlap + drawn) - doubt > Interference.MostOffset * LongestEdges * edge)
            throw Interference.TooLarge(contact, overlap + drawn, edge, drawn);
    }

    private void CheckTie(Contact contact)
    {
        Drawn gap = contact.Gap is { } set ? new Drawn(set, set, set, set) : GapOf(contact);
        double reach = TieReach.Share * LongestEdges * Math.Min(EdgeOf(contact.Secondary), EdgeOf(contact.Main));
        double roughReach = TieReach.RmsHeights * (SqOf(contact.Secondary) + SqOf(contact.Main));
        if (gap.LeastAtLeast > reach || gap.LeastAtMost < -reach - roughReach)
            throw TieReach.Apart(contact, gap.Least);
    }

    private double SqOf(string face) => smooth.Plan[face].Field?.Sq ?? 0;

    private Drawn GapOf(Contact contact)
    {
        ContactPatch patch = smooth.PatchOf(contact);
        SmoothFace secondary = smooth[contact.Secondary];
        SmoothFace main = smooth[contact.Main];
        double TrueGap(Touch touch) => (main.OnTrueSurface(touch.Main) - secondary.OnTrueSurface(touch.Secondary)).Dot(touch.Normal);
        double[] gaps = Array.ConvertAll(patch.Touches, TrueGap);
        double least = gaps.Min();

        // Samples miss the nearest place by up to their spread, and flat facets miss the true faces.
        bool isExact = Model.Mesh.Order == 2 && !secondary.IsFaceted && !main.IsFaceted && patch.Kind != PatchKind.Concentrated;
        double doubt = (isExact ? CurvedShare : 1) * patch.Tolerance + Math.Min(gaps.Max() - least, patch.Tolerance);

        // Peaks narrow the gap, and surely so where they cover a face and no counterpart takes them in.
        static double SureSq(Zone zone) => zone is { Footprint.Region: null, Within: null, Field.IsGaussian: true } ? zone.Field.Sq : 0;
        bool areCounterparts = secondary.Zone.IsCounterpart || main.Zone.IsCounterpart;
        double sure = areCounterparts ? 0 : LowestPeaks * SureSq(secondary.Area <= main.Area ? secondary.Zone : main.Zone);
        double mean = Math.Abs(secondary.Zone.Field?.Statistics.Mean ?? 0) + Math.Abs(main.Zone.Field?.Statistics.Mean ?? 0);
        double PeaksOf(Zone zone) => zone.Field is { } field ? Math.Max(HighestPeaks * field.Sq, field.Statistics.Sz) : 0;
        double peaks = PeaksOf(secondary.Zone) + PeaksOf(main.Zone);
        return new Drawn(least, gaps.Average(), least - peaks - mean - doubt, least - sure + mean + doubt);
    }

    /// <summary>The edge lengths at points that each stand for the same area of a face.</summary>
    private double[] SizesOn(string face)
    {
        SizedPart sized = sizes.Value[smooth.Plan.PartOf(face)];
        return Array.ConvertAll(smooth[face].Sample(SizeSamples), point => sized.SizeAt(smooth[face].OnTrueSurface(point)));
    }

    /// <summary>That of equal facets, as many as the face has.</summary>
    private double EdgeOf(string face) => 1 / Math.Sqrt(SizesOn(face).Average(size => 1 / (size * size)));

    /// <summary>The gap between the smooth faces, and the bounds on the least gap of the meshed ones.</summary>
    private readonly record struct Drawn(double Least, double Mean, double LeastAtLeast, double LeastAtMost);
}
