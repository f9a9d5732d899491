namespace SchaMeshing.Tests;

/// <summary>Measures a <see cref="FacedSurface"/> from its arrays, without the edge tables that made it.</summary>
internal static class SurfaceChecks
{
    /// <summary>Each side of each facet, in the direction in which the facet runs through it.</summary>
    public static IEnumerable<FacetSide> Sides(this FacedSurface surface) =>
        from facet in Enumerable.Range(0, surface.Count)
        from side in Enumerable.Range(0, 3)
        let nodes = surface.Facets[(6 * facet)..(6 * facet + 6)]
        select new FacetSide(nodes[side], nodes[(side + 1) % 3], nodes[3 + side], surface.FaceOf[facet]);

    /// <summary>The sides with another face across them.</summary>
    public static FacetSide[] Borders(this FacedSurface surface)
    {
        Dictionary<(int, int), int> faceOf = surface.Sides().ToDictionary(side => (side.From, side.To), side => side.Face);
        return [.. surface.Sides().Where(side => faceOf[(side.To, side.From)] != side.Face)];
    }

    public static CurvedFacet[] AllFacets(this FacedSurface surface) => [.. Enumerable.Range(0, surface.Count).Select(f => surface[f])];

    public static CurvedFacet[] FacetsOn(this FacedSurface surface, int face) =>
        [.. surface.AllFacets().Where((_, facet) => surface.FaceOf[facet] == face)];

    public static double AreaOf(this FacedSurface surface, int face) => surface.FacetsOn(face).Sum(facet => facet.Area);

    public static double Volume(this FacedSurface surface) => surface.AllFacets().Sum(facet => facet.ConeVolume(surface.Nodes[0]));

    public static double LengthOf(this FacedSurface surface, FacetSide side) => surface.Nodes[side.From].DistanceTo(surface.Nodes[side.To]);

    /// <summary>Asserts that it is a closed, conforming surface of the given topology, with no facet folded or facing inwards.</summary>
    public static void AssertClosedAndOriented(this FacedSurface surface, int eulerCharacteristic)
    {
        // Each edge is run through once in each direction, with one mid-side node.
        FacetSide[] sides = [.. surface.Sides()];
        ILookup<(int, int), int> midSides = sides.ToLookup(side => (side.From, side.To), side => side.MidSide);
        Assert.That(midSides, Has.Count.EqualTo(sides.Length), "Two facets run through an edge in one direction.");
        Assert.That(sides.Where(side => !midSides[(side.To, side.From)].Contains(side.MidSide)), Is.Empty, "Sides have no twin.");

        // Each node is one vertex or the mid-side node of one edge.
        int vertices = sides.DistinctBy(side => side.From).Count();
        int edges = sides.Length / 2;
        Assert.That(vertices - edges + surface.Count, Is.EqualTo(eulerCharacteristic));
        Assert.That(surface.Facets.Distinct().Count(), Is.EqualTo(vertices + edges));
        Assert.That(surface.Nodes, Has.Length.EqualTo(vertices + edges));

        // Each facet faces as the normals at its nodes do.
        double Agreement(Vector3d normal, int entry) => normal.Dot(surface[entry / 6].Flat.Normal);
        Assert.That(surface.Normals.Select(Agreement).Min(), Is.GreaterThan(0.7));
        Assert.That(surface.AllFacets().Min(facet => facet.LeastStretch()), Is.Positive);
        Assert.That(surface.Volume(), Is.Positive);
        Assert.That(SelfIntersection.Find(surface.Flat()), Is.Empty);
    }

    public static void AssertIdenticalTo(this FacedSurface actual, FacedSurface expected)
    {
        Assert.That(actual.Nodes, Is.EqualTo(expected.Nodes));
        Assert.That(actual.Facets, Is.EqualTo(expected.Facets));
        Assert.That(actual.FaceOf, Is.EqualTo(expected.FaceOf));
        Assert.That(actual.Normals, Is.EqualTo(expected.Normals));
    }
}

internal readonly record struct FacetSide(int From, int To, int MidSide, int Face);
