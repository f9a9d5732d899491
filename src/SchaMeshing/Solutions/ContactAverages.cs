namespace SchaMeshing;

/// <summary>
/// Corrects CalculiX's contact results at the nodes. It takes their mean over all elements that have a facet in contact, and counts
/// zero for an element of which the node is not on that facet. So a gasket of one layer of elements shows half its pressure.
/// </summary>
internal sealed class ContactAverages
{
    private readonly List<(int[] OnFacet, int[] OnElement)> facets = [];
    private readonly bool isDiluted;

    public ContactAverages(Deck deck)
    {
        foreach (MeshFace face in deck.Contacts.Select(contact => contact.Secondary).Distinct())
        {
            foreach ((int facet, ElementSide side) in face.Sides.Index())
                facets.Add((face.Facets.NodesOf(facet), deck.Mesh.Elements[side.Element].ToArray()));
        }
        HashSet<int> onFaces = [.. facets.SelectMany(facet => facet.OnFacet)];
        isDiluted = facets.Exists(facet => facet.OnElement.Except(facet.OnFacet).Any(onFaces.Contains));
    }

    public ResultFrame Corrected(ResultFrame frame)
    {
        if (!isDiluted || frame.Contact is not { } written)
            return frame;

        // A facet in contact gives all its nodes a pressure.
        (int[] OnFacet, int[] OnElement)[] touching = [.. facets.Where(facet => facet.OnFacet.All(node => frame.PressureAt(node) > 0))];
        Dictionary<int, int> counted = touching.SelectMany(facet => facet.OnElement).CountBy(node => node).ToDictionary();
        double[] values = [.. written.Values];
        foreach ((int node, int own) in touching.SelectMany(facet => facet.OnFacet).CountBy(node => node))
        {
            foreach (ref double value in values.AsSpan(written.Components * node, written.Components))
                value *= counted[node] / (double)own;
        }
        return frame with { Contact = written with { Values = values } };
    }
}
