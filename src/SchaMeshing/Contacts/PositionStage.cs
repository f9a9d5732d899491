namespace SchaMeshing;

/// <summary>A mesh with its bodies at the gaps that were asked for.</summary>
/// <param name="Mesh">The mesh, with the main bodies moved.</param>
/// <param name="Contacts">The gap of each of the model's contacts.</param>
/// <param name="GapAtNode">The gap at each node of the contact faces, and NaN elsewhere; empty without contacts.</param>
/// <param name="Warnings">Of faces that overlap.</param>
internal sealed record PositionedMesh(
    JoinedMesh Mesh,
    IReadOnlyList<ContactGap> Contacts,
    double[] GapAtNode,
    IReadOnlyList<Diagnostic> Warnings
);

/// <summary>Measures the gaps of a model's contacts, and moves the main bodies to set those that were asked for.</summary>
internal sealed class PositionStage
{
    /// <summary>In edge lengths: a gap that is this close counts as set, and an overlap beyond that as one.</summary>
    private const double GapTolerance = 1e-7;
    private const double OverlapTolerance = 1e-6;

    private readonly ModelPlan plan;
    private readonly JoinedMesh mesh;
    private readonly int[] groupOfPart;
    private readonly Vector3d[] points;
    private readonly double[] gapAtNode;
    private readonly Vector3d[] shiftOfGroup;
    private readonly ContactGap[] gaps;

    private PositionStage(ModelPlan plan, JoinedMesh mesh)
    {
        this.plan = plan;
        this.mesh = mesh;
        groupOfPart = plan.BondedGroups();
        points = [.. mesh.Points];
        gapAtNode = new double[points.Length];
        shiftOfGroup = new Vector3d[groupOfPart.Length];
        gaps = [.. plan.Model.Contacts.Select(contact => new ContactGap(contact.Name, 0, 0, 0, default))];
    }

    public static PositionedMesh Run(ModelPlan plan, JoinedMesh mesh, CancellationToken cancellation)
    {
        if (plan.Model.Contacts.Count == 0)
            return new PositionedMesh(mesh, [], [], []);

        // Moving one body of a stack upsets the next gap, so go round until all hold.
        var stage = new PositionStage(plan, mesh);
        bool isSettled = false;
        for (int round = 0; !isSettled; round++)
        {
            bool moved = stage.SetEachGap(round, cancellation);
            isSettled = !moved || plan.Model.Contacts.Count == 1;
        }
        return stage.Result();
    }

    /// <summary>The edge length that a quarter of the facets are below, if they were equilateral.</summary>
    private static double FineEdgeLength(ContactSurface surface)
    {
        double[] lengths = [.. surface.Facets.Select(facet => Math.Sqrt(4 / Math.Sqrt(3) * facet.Flat.Area)).Order()];
        return lengths[lengths.Length / 4];
    }

    private int GroupOf(string face) => groupOfPart[plan.PartOf(face)];

    /// <summary>Returns whether a body was moved.</summary>
    private bool SetEachGap(int round, CancellationToken cancellation)
    {
        bool moved = false;
        Array.Fill(gapAtNode, double.NaN);
        foreach ((int i, Contact contact) in plan.Model.Contacts.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            gaps[i] = Measure(contact) with { Shift = gaps[i].Shift };
            if (contact.Gap is not { } wanted || Math.Abs(wanted - gaps[i].Least) <= GapTolerance * gaps[i].EdgeLength)
                continue;
            CheckMovable(contact, gaps[i], round);
            gaps[i] = Move(contact, gaps[i], wanted);
            moved = true;
        }
        return moved;
    }

    private ContactGap Measure(Contact contact)
    {
        var secondary = new ContactSurface(points, mesh.Face(contact.Secondary));
        var main = new ContactSurface(points, mesh.Face(contact.Main));
        Vector3d normal = ContactNormal.Of(plan[contact.Secondary].Footprint, plan[contact.Main].Footprint);
        var fromSecondary = new GapSurvey(secondary, main, normal);
        var fromMain = new GapSurvey(main, secondary, -normal);
        double least = Math.Min(fromSecondary.Least, fromMain.Least);
        if (double.IsPositiveInfinity(least))
            throw Faults.At(
                $"contact.{contact.Name}",
                DiagnosticCode.FacesDoNotMeet,
                $"{contact.Main} and {contact.Secondary} do not face each other anywhere. Check the selectors and the placing."
            );

        fromSecondary.CopyTo(gapAtNode);
        fromMain.CopyTo(gapAtNode);
        return new ContactGap(contact.Name, least, fromSecondary.Mean ?? least, fromSecondary.Greatest ?? least, default)
        {
            Normal = normal,
            EdgeLength = FineEdgeLength(secondary),
        };
    }

    private void CheckMovable(Contact contact, ContactGap gap, int round)
    {
        InputException Refusal(Phrase cause) => Faults.At($"contact.{contact.Name}.gap", DiagnosticCode.GapCannotBeSet, cause);
        if (gap.Normal == default)
            throw Refusal(
                $"its faces wrap around each other, so no shift can set their gap. Size the parts for it, and leave {Option.Gap} out."
            );
        if (GroupOf(contact.Main) == GroupOf(contact.Secondary))
            throw Refusal($"its faces are on one body, or on bonded ones, so {Option.Gap} cannot be set.");
        if (round > plan.Model.Contacts.Count)
            throw Refusal(
                $"its gap and another contact's cannot both hold. Swap main and secondary in one, or leave one {Option.Gap} out."
            );
    }

    /// <summary>Moves the main body, with all that is bonded to it, along the normal. That changes the gap alike everywhere.</summary>
    private ContactGap Move(Contact contact, ContactGap gap, double wanted)
    {
        int group = GroupOf(contact.Main);
        double step = wanted - gap.Least;
        Vector3d shift = step * gap.Normal;
        shiftOfGroup[group] += shift;
        for (int node = 0; node < points.Length; node++)
        {
            if (groupOfPart[mesh.PartOfNode[node]] == group)
                points[node] += shift;
        }
        foreach (int node in mesh.Face(contact.Main).Nodes.Union(mesh.Face(contact.Secondary).Nodes))
            gapAtNode[node] += step;
        return gap with { Least = wanted, Mean = gap.Mean + step, Greatest = gap.Greatest + step, Shift = gap.Shift + shift };
    }

    private PositionedMesh Result()
    {
        MeshFace Shifted(MeshFace face) => face with { Surface = face.Surface?.Shifted(shiftOfGroup[groupOfPart[face.Part]]) };
        IEnumerable<Diagnostic> overlaps =
            from gap in gaps
            where gap.Least < -OverlapTolerance * gap.EdgeLength
            select Diagnostic.Warning(
                DiagnosticCode.Overlap,
                $"The faces of contact {gap.Name} overlap by {-gap.Least} at the start. Give it {Option.Gap.Is("0")} to start just touching."
            );
        return new PositionedMesh(
            mesh with
            {
                Points = points,
                Faces = [.. mesh.Faces.Select(Shifted)],
            },
            [.. gaps],
            gapAtNode,
            [.. overlaps]
        );
    }
}
