namespace SchaMeshing;

/// <summary>Collects the pressure of a contact at points between its nodes, so that a picture shows the outlines of the spots.</summary>
internal sealed class ContactMapper
{
    private const int MostTriangles = 40_000;
    private const int MostCuts = 12;

    private readonly ContactHistory contact;
    private readonly List<(int Facet, Vector3d Place)> places = [];
    private readonly List<Vector3d> points = [];
    private readonly List<int> triangles = [];
    private readonly List<float[]> pressures = [];

    /// <summary>Neighbouring facets share the points that have the same weights on the same corners.</summary>
    private readonly Dictionary<(long, long, long), int> pointOfWeights = [];

    public ContactMapper(ContactHistory contact, Vector3d[] nodes)
    {
        this.contact = contact;
        int cuts = Math.Clamp((int)Math.Sqrt(MostTriangles / (double)contact.Face.FacetCount), 1, MostCuts);
        foreach ((int facet, CurvedFacet shape) in contact.Face.CurvedFacets(nodes).Index())
        {
            int At(int i, int j) => PointAt(facet, shape, [cuts - i - j, i, j]);
            for (int i = 0; i < cuts; i++)
            {
                for (int j = 0; i + j < cuts; j++)
                {
                    triangles.AddRange(At(i, j), At(i + 1, j), At(i, j + 1));
                    if (i + j < cuts - 1)
                        triangles.AddRange(At(i + 1, j), At(i + 1, j + 1), At(i, j + 1));
                }
            }
        }
    }

    public ContactMap Map => new(contact.Name, contact.Normal, [.. points], [.. triangles], pressures);

    public void Add(ContactState state) =>
        pressures.Add(Batches.Map(places.Count, i => (float)state.At(places[i].Facet, places[i].Place).Pressure));

    private int PointAt(int facet, CurvedFacet shape, int[] weights)
    {
        int[] corners = contact.Face.Facets.NodesOf(facet);
        long[] key = [.. weights.Select((weight, corner) => weight == 0 ? -1 : (long)corners[corner] * (MostCuts + 1) + weight).Order()];
        if (pointOfWeights.TryAdd((key[0], key[1], key[2]), points.Count))
        {
            Vector3d place = new Vector3d(weights[0], weights[1], weights[2]) / weights.Sum();
            places.Add((facet, place));
            points.Add(shape.At(place));
        }
        return pointOfWeights[(key[0], key[1], key[2])];
    }
}
