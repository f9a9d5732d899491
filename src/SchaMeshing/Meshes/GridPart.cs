using System.Collections;

namespace SchaMeshing;

/// <summary>A cuboid whose nodes were laid out on a grid, and then displaced.</summary>
internal sealed record GridPart : MeshedPart
{
    /// <summary>Twins may differ by this share of the edge length, beside their period.</summary>
    private const double TwinTolerance = 1e-4;

    private const int Bisections = 8;

    private readonly GridDisplacement displacement;

    private GridPart(Part part, SmoothGrid grid, GridDisplacement displacement)
        : base(part, new PartMesh(displacement.Nodes, [new SolidBlock(part.Solids[0], grid.Elements.Block)], [], grid.SideUnder))
    {
        Grid = grid;
        Facets = new GridSkin(grid, displacement.Nodes);
        this.displacement = displacement;
    }

    public SmoothGrid Grid { get; }

    public override IMeshedSkin Facets { get; }

    public override IEnumerable<Diagnostic> Diagnostics =>
        Grid.Plan.Demand.Notes.Concat(Part.Zones.SelectMany(zone => ConfinedSets.Notes(zone, Facets)));

    /// <summary>With the roughness of the part's zones.</summary>
    public static GridPart Of(Part part, SmoothGrid grid) => new(part, grid, new GridDisplacement(grid, part.Zones));

    public override double? SizeOn(Zone zone)
    {
        bool isFine = zone.FinestSize is not null && Grid.Plan.Demand.Zones.Any(fine => fine.Name == zone.Name);
        return isFine ? Grid.Cuboid.SidesOf(zone.Footprint.Faces).Max(Grid.Plan.Layout.SizeOn) : null;
    }

    public override RoughSurface SurfaceOver(int[] facets)
    {
        Tessellation reference = Part.Donor.Shape.Reference;
        IEnumerable<int> triangles = facets.Select(facet => Grid.FaceOf[facet]).Distinct().SelectMany(face => Part.Donor.TrianglesOf[face]);
        return new RoughSurface(FacedSurface.Straight(reference), [.. triangles], Part.Zones);
    }

    public override void CopyHeights(Span<double> heights) => displacement.AddHeights(heights);

    public override IEnumerable<BondNode> NodesOn(Zone zone)
    {
        BitArray isGiven = Grid.NoMarks();
        return Grid
            .Cuboid.SidesOf(zone.Footprint.Faces)
            .SelectMany(side => Grid.NodesOn(side, isGiven))
            .Select(node => new BondNode(node.Index, Grid.Cuboid.Frame.ToWorld(Grid.Local(node)), IsOffSurface: false));
    }

    /// <exception cref="InputException">Its roughness does not repeat.</exception>
    public override IEnumerable<Twin> Twins()
    {
        if (Part.Cell is not { } cell)
            return [];
        Twin[] twins = Grid.Twins();
        foreach (Twin twin in twins)
        {
            Vector3d step = Mesh.Nodes[twin.Node] - Mesh.Nodes[twin.Image];
            foreach (Vector3d period in cell.Periods)
                step -= Math.Round(step.Dot(period) / period.LengthSquared) * period;
            if (step.Length > TwinTolerance * Grid.Plan.Size + Part.Donor.Tolerance)
                throw Faults.At(
                    $"body.{Part.Body.Name}.periodic",
                    DiagnosticCode.ConflictingOptions,
                    $"its roughness does not repeat: at {Mesh.Nodes[twin.Node]} it differs by {step.Length} from that on the opposite side."
                );
        }
        return twins;
    }

    /// <summary>The error for a roughness that inverts its elements, with the level that would fit; null if it inverts none.</summary>
    public InputException? TooRough()
    {
        var whole = new ElementMeasures(Mesh.Nodes, Mesh.Elements);
        if (whole.LeastJacobianShare > 0)
            return null;

        // Halve the share until it fits, and close in from both sides.
        Vector3d[] smooth = new GridDisplacement(Grid, []).Nodes;
        Vector3d[] Partly(double share) =>
            Batches.Map(smooth.Length, node => smooth[node] + share * (Mesh.Nodes[node] - smooth[node]), Batches.Light);
        bool Fits(double share) => new ElementMeasures(Partly(share), Mesh.Elements).LeastJacobianShare > 0;
        double fits = 0.5;
        while (fits > double.Epsilon && !Fits(fits))
            fits /= 2;
        double step = fits / 2;
        for (int i = 0; i < Bisections; i++, step /= 2)
            fits += Fits(fits + step) ? step : 0;

        double sq = Part.Zones.Max(zone => zone.Field?.Sq ?? 0);
        Vector3d place = smooth[Mesh.Elements[whole.WorstElement][0]];
        return SurfaceFaults.TooRough(Part, "invert elements", place, sq, fits);
    }
}
