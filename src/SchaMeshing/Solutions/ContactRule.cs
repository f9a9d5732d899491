namespace SchaMeshing;

/// <summary>
/// How wide a gap still counts as contact, on each facet of a contact's secondary face. An element cannot lie flat in one part
/// and curve away in the rest, so near the edge of a spot it stays open by a share of what it gives under the pressure there.
/// The penalty's overlap hides some of that.
/// </summary>
internal sealed class ContactRule
{
    /// <summary>In edges. Elements beyond this height were not among those fitted.</summary>
    private const double MostHeight = 2;

    private readonly double[] allowances;

    public ContactRule(Deck deck, DeckContact contact)
    {
        Vector3d[] points = deck.Mesh.Points;
        MeshFace face = contact.Secondary;
        Vector3d[] areas = face.FlatAreaVectors(points);
        EdgeLengths = Array.ConvertAll(areas, area => face.Shape.EdgeLengthOf(area.Length));
        Compliance = ComplianceOf(deck, contact.Secondary) + ComplianceOf(deck, contact.Main);
        Fit = ElementFit.Of(deck.Mesh.TypeNameOf(face));
        double overlap = 1 / contact.Penalty ?? 0;

        allowances = new double[areas.Length];
        for (int facet = 0; facet < areas.Length; facet++)
        {
            Vector3d corner = points[face.Facets.Element(facet)[0]];
            int[] nodes = deck.Mesh.Elements[face.Sides[facet].Element].ToArray();
            double height = nodes.Max(node => (corner - points[node]).Dot(areas[facet].Unit()));
            double give = Compliance * Math.Min(height, MostHeight * EdgeLengths[facet]);
            allowances[facet] = contact.Law is not null ? 0 : Math.Min(Fit.OpenShare * give - overlap, Fit.MostOpenShare * give);
        }
    }

    /// <summary>That of the elements under the face.</summary>
    public ElementFit Fit { get; }

    /// <summary>Of a regular facet with each facet's area.</summary>
    public double[] EdgeLengths { get; }

    /// <summary>One over the contact's modulus.</summary>
    public double Compliance { get; }

    /// <summary>Negative under a soft penalty, which spreads the contact. A law has none, since its edges are soft.</summary>
    public double WidestGap(int facet, double pressure) => allowances[facet] * pressure;

    private static double ComplianceOf(Deck deck, MeshFace face) =>
        deck.Materials.GetValueOrDefault(deck.Mesh.SetOf(face)) is { Young: > 0 } material
            ? 1 / material.PlaneStrainModulus
            : throw InputFile.Malformed($"{deck.Path} gives the body under {face.Name} no *ELASTIC, which the area of contact needs.");
}
