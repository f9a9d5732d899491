namespace SchaMeshing;

/// <summary>A mesh with its bodies at the gaps and the interferences that were asked for.</summary>
/// <param name="Mesh">The mesh, with the main bodies moved.</param>
/// <param name="Contacts">The gap of each of the model's contacts.</param>
/// <param name="GapAtNode">The gap at each node of the contact faces, and NaN elsewhere; empty without contacts.</param>
/// <param name="Diagnostics">Of faces that overlap.</param>
internal sealed record PositionedMesh(
    JoinedMesh Mesh,
    IReadOnlyList<ContactGap> Contacts,
    double[] GapAtNode,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    /// <summary>That of each contact.</summary>
    public IReadOnlyList<BearingCurve> Bearings { get; init; } = [];

    /// <summary>How far each part has been moved from its smooth shape.</summary>
    public IReadOnlyList<Vector3d> Shifts { get; init; } = [];
}

/// <summary>Measures the gaps of a model's contacts, and sets those that were asked for.</summary>
internal sealed class PositionStage
{
    /// <summary>In edge lengths: a gap that is this close counts as set, and an overlap beyond that as one.</summary>
    private const double GapTolerance = 1e-7;

    /// <summary>In edge lengths. In CalculiX a law presses as soon as its faces touch, so at rest they must be just apart.</summary>
    private const double LeastGapOfLaw = 3 * GapTolerance;
    private const double OverlapTolerance = 1e-6;

    /// <summary>In edge lengths: how far two meshes of one curved surface may lie from each other.</summary>
    public const double FacetingTolerance = 1e-3;

    /// <summary>The gap of a fit is not linear in the shift, so it is set in several rounds.</summary>
    private const int RoundsForAFit = 20;

    /// <summary>Faces that are drawn apart by more than this share of their interference get a note.</summary>
    private const double NotableDrawnGap = 0.05;

    private readonly SmoothModel smooth;
    private readonly IReadOnlyList<Contact> contacts;
    private readonly JoinedMesh mesh;
    private readonly GapShifts shifts;
    private readonly int[] groupOfPart;
    private readonly Vector3d[] points;
    private readonly double[] gapAtNode;
    private readonly Vector3d[] shiftOfGroup;
    private readonly GapDirection[] directions;
    private readonly ContactGap[] gaps;
    private readonly BearingCurve[] bearings;
    private readonly Dictionary<string, double> offsets = [];
    private readonly List<Diagnostic> diagnostics = [];

    private PositionStage(SmoothModel smooth, JoinedMesh mesh)
    {
        this.smooth = smooth;
        this.mesh = mesh;
        contacts = smooth.Plan.Model.Contacts;
        shifts = new GapShifts(smooth);
        groupOfPart = shifts.GroupOfPart;
        points = mesh.Points;
        gapAtNode = GC.AllocateUninitializedArray<double>(points.Length);
        shiftOfGroup = new Vector3d[groupOfPart.Length];
        directions = [.. contacts.Select(contact => new GapDirection(smooth, contact))];
        gaps = [.. contacts.Select(contact => new ContactGap(contact.Name, 0, 0, 0, default))];
        bearings = new BearingCurve[contacts.Count];
    }

    /// <summary>It moves the points of <paramref name="mesh"/> in place, since a copy of a large mesh is dear.</summary>
    public static PositionedMesh Run(SmoothModel smooth, JoinedMesh mesh, CancellationToken cancellation)
    {
        if (smooth.Plan.Model.Contacts.Count == 0)
            return new PositionedMesh(mesh, [], [], []) { Shifts = new Vector3d[smooth.Plan.Parts.Count] };

        // Moving one body of a stack upsets the next gap, so go round until all hold.
        var stage = new PositionStage(smooth, mesh);
        bool isSettled = false;
        for (int round = 0; !isSettled; round++)
            isSettled = stage.SetEachGap(round, cancellation);
        stage.SetInterferences();
        return stage.Result();
    }

    private int GroupOf(string face) => shifts.GroupOf(face);

    /// <summary>Returns whether all gaps now hold, and are known.</summary>
    private bool SetEachGap(int round, CancellationToken cancellation)
    {
        bool isSettled = true;
        Batches.Run(gapAtNode.Length, Batches.Light, (start, end) => gapAtNode.AsSpan(start..end).Fill(double.NaN), cancellation);
        foreach ((int i, Contact contact) in contacts.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            Measure(i);
            if (contact.Gap is not { } asked)
                continue;
            double wanted = smooth.Plan.Model.HasLaw(contact) ? Math.Max(asked, LeastGapOfLaw * gaps[i].EdgeLength) : asked;
            if (IsSet(i, wanted))
                continue;
            Move(i, ShiftPerGap(i, wanted, round), wanted);
            isSettled &= contacts.Count == 1 && directions[i].Normal != default;
        }
        return isSettled;
    }

    private bool IsSet(int i, double wanted)
    {
        // A cylinder that is drawn with the gap that it should have needs no shift, though its facets miss it a little.
        bool cannotShift = directions[i].EvenShift == default && gaps[i].Shift == default;
        double tolerance =
            directions[i].Normal != default ? GapTolerance
            : cannotShift ? FacetingTolerance
            : OverlapTolerance;
        return Math.Abs(wanted - gaps[i].Least) <= tolerance * gaps[i].EdgeLength;
    }

    private void Measure(int i)
    {
        Contact contact = contacts[i];
        var secondary = new ContactSurface(points, mesh.Face(contact.Secondary));
        var main = new ContactSurface(points, mesh.Face(contact.Main));
        Vector3d normal = directions[i].Normal;
        var fromSecondary = new GapSurvey(secondary, main, normal, gapAtNode);
        var fromMain = new GapSurvey(main, secondary, -normal, gapAtNode);
        double least = Math.Min(fromSecondary.Least, fromMain.Least);
        if (double.IsPositiveInfinity(least))
            throw NotFacing(contact);

        // A rigid body's few facets say nothing of the contact's scale.
        bool goesByMain = smooth.BodyOf(contact.Secondary).Rigid;
        bearings[i] = (goesByMain ? fromMain : fromSecondary).Bearing(least);
        double mean = (goesByMain ? fromMain.Mean : null) ?? fromSecondary.Mean ?? fromMain.Mean ?? least;
        double greatest = (goesByMain ? fromMain.Greatest : null) ?? fromSecondary.Greatest ?? fromMain.Greatest ?? least;
        double mainEdge = main.FineEdgeLength();
        double secondaryEdge = secondary.FineEdgeLength();
        gaps[i] = new ContactGap(contact.Name, least, mean, greatest, gaps[i].Shift)
        {
            Normal = normal,
            EdgeLength = goesByMain ? mainEdge : secondaryEdge,
            FinestEdgeLength = Math.Min(mainEdge, secondaryEdge),
        };
    }

    public static InputException NotFacing(Contact contact) =>
        Faults.At(
            $"contact.{contact.Name}",
            DiagnosticCode.FacesDoNotMeet,
            $"{contact.Main} and {contact.Secondary} do not face each other anywhere. Check the selectors and the placing."
        );

    /// <summary>The shift of the main body that widens the least gap by 1.</summary>
    private Vector3d ShiftPerGap(int i, double wanted, int round)
    {
        Contact contact = contacts[i];
        shifts.RequireSeparateBodies(contact);
        if (round > contacts.Count + (directions.Any(direction => direction.Normal == default) ? RoundsForAFit : 0))
            throw GapShifts.Refusal(
                contact,
                $"its gap and another contact's cannot both hold. Swap main and secondary in one, or leave one {Option.Gap} out."
            );
        return shifts.ShiftPerGap(contact, directions[i], gaps[i].Least, closes: wanted < gaps[i].Least || gaps[i].Shift != default);
    }

    /// <summary>Moves the main body, with all that is joined to it. Along one normal, that changes the gap alike everywhere.</summary>
    private void Move(int i, Vector3d shiftPerGap, double wanted)
    {
        ContactGap gap = gaps[i];
        int group = GroupOf(contacts[i].Main);
        double step = wanted - gap.Least;
        Vector3d shift = step * shiftPerGap;
        shiftOfGroup[group] += shift;
        foreach (Range nodes in mesh.NodesOfPart.Where((_, part) => groupOfPart[part] == group))
        {
            foreach (ref Vector3d point in points.AsSpan(nodes))
                point += shift;
        }
        foreach (int node in mesh.Face(contacts[i].Main).Nodes.Concat(mesh.Face(contacts[i].Secondary).Nodes))
            gapAtNode[node] += step;
        gaps[i] = gap with { Least = wanted, Mean = gap.Mean + step, Greatest = gap.Greatest + step, Shift = gap.Shift + shift };
    }

    /// <summary>The overlap that is set is the mean one; or the greatest, where the faces touch at a point or along a line.</summary>
    private void SetInterferences()
    {
        foreach ((int i, Contact contact) in contacts.Index())
        {
            if (contact.Interference is not { } overlap)
                continue;
            double drawn = smooth.PatchOf(contact).Kind == PatchKind.Concentrated ? gaps[i].Least : gaps[i].Mean;
            double offset = overlap + drawn;
            if (Math.Abs(offset) > Interference.MostOffset * gaps[i].EdgeLength)
                throw Interference.TooLarge(contact, offset, gaps[i].EdgeLength, drawn);
            if (Math.Abs(drawn) > NotableDrawnGap * overlap + FacetingTolerance * gaps[i].EdgeLength)
                diagnostics.Add(
                    Diagnostic.Note(
                        DiagnosticCode.Assumed,
                        $"The faces of contact {contact.Name} are drawn with a mean gap of {drawn}. "
                            + $"{Option.Interference} is taken as their whole overlap, so {contact.Secondary} is moved by {offset}."
                    )
                );
            Interference.Offset(points, mesh, smooth[contact.Secondary], shiftOfGroup[GroupOf(contact.Secondary)], offset);
            offsets[contact.Secondary] = offsets.GetValueOrDefault(contact.Secondary) + offset;
            Measure(i);
        }
    }

    private Diagnostic? OverlapWarning(Contact contact, ContactGap gap)
    {
        bool isFit = gap.Normal == default;
        double tolerance =
            isFit && gap.Mean > -OverlapTolerance * gap.EdgeLength || isFit && gap.Greatest > 0 ? FacetingTolerance : OverlapTolerance;
        if (contact.Tie || contact.Interference is not null || gap.Least >= -tolerance * gap.EdgeLength)
            return null;
        if (!isFit)
            return Diagnostic.Warning(
                DiagnosticCode.Overlap,
                $"The faces of contact {gap.Name} overlap by {-gap.Least} at the start. "
                    + $"Give it {Option.Gap.Is("0")} to start just touching."
            );
        return Diagnostic.Warning(
            DiagnosticCode.Overlap,
            $"The faces of contact {gap.Name} overlap by {-gap.Least:G3} along their normal at the start, so they act as a press fit. "
                + $"If that is meant, {Option.Interference} can state it."
        );
    }

    private PositionedMesh Result()
    {
        Vector3d[] shiftOfPart = Array.ConvertAll(groupOfPart, group => shiftOfGroup[group]);
        HashSet<int> offsetParts = [.. offsets.Keys.Select(smooth.Plan.PartOf)];
        MeshFace AsPlaced(MeshFace face) =>
            face with
            {
                Surface = face.Surface?.Moved(shiftOfPart[face.Part], offsets.GetValueOrDefault(face.Name)),
                Area = offsetParts.Contains(face.Part) ? face.AreaThrough(points) : face.Area,
            };
        diagnostics.AddRange(contacts.Zip(gaps, OverlapWarning).OfType<Diagnostic>());
        return new PositionedMesh(mesh with { Faces = [.. mesh.Faces.Select(AsPlaced)] }, [.. gaps], gapAtNode, diagnostics)
        {
            Bearings = bearings,
            Shifts = shiftOfPart,
        };
    }
}
