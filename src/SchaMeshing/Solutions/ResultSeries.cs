using System.Xml.Linq;

namespace SchaMeshing;

/// <summary>Writes a <c>.vtu</c> file for each increment, and the <c>.pvd</c> file by which ParaView opens them as one series.</summary>
/// <param name="deck">What was solved.</param>
/// <param name="stem">The path of the files, without their endings.</param>
internal sealed class ResultSeries(Deck deck, string stem)
{
    private readonly List<(string Name, double Time)> written = [];

    public void Add(SolvedIncrement increment, IReadOnlyList<ContactState> contacts)
    {
        string path = ResultNames.Frame(stem, written.Count + 1);
        OutputFiles.Write(path, stream => Write(new VtuFile(stream), increment, contacts));
        written.Add((Path.GetFileName(path), increment.Totals.Time));
    }

    public void Finish()
    {
        IEnumerable<XElement> sets = written.Select(file => new XElement(
            "DataSet",
            new XAttribute("timestep", file.Time),
            new XAttribute("file", file.Name)
        ));
        var series = new XElement(
            "VTKFile",
            new XAttribute("type", "Collection"),
            new XAttribute("version", "0.1"),
            new XElement("Collection", sets)
        );
        OutputFiles.Write(stem + ResultNames.Series, series.Save);
    }

    private static float[] Singles(NodalField values) => Array.ConvertAll(values.Values, value => (float)value);

    private static float VonMises(NodalField stress, int node)
    {
        double Square(int component) => stress[node, component] * stress[node, component];
        double Difference(int first, int second) => Math.Pow(stress[node, first] - stress[node, second], 2);
        double normal = (Difference(0, 1) + Difference(1, 2) + Difference(2, 0)) / 2;
        return (float)Math.Sqrt(normal + 3 * (Square(3) + Square(4) + Square(5)));
    }

    private void Write(VtuFile file, SolvedIncrement increment, IReadOnlyList<ContactState> contacts)
    {
        int nodes = deck.Mesh.Points.Length;
        ResultFrame frame = increment.Frame;
        file.Begin([$"SchaMeshing {Provenance.Version}, from the results of CalculiX."]);
        file.BeginPiece(deck.Mesh.Points, deck.Mesh.Elements);

        file.Line("<PointData Vectors=\"displacement\">");
        file.Array<float>("displacement", Singles(frame.Displacement!), components: 3);
        if (frame.Stress is { } stress)
        {
            file.Array<float>("stress", Singles(stress), components: 6);
            file.Array<float>("von_mises", Batches.Map(nodes, node => VonMises(stress, node)));
        }
        if (frame.PlasticStrain is not null || !deck.IsPlastic)
            file.Array<float>("plastic_strain", frame.PlasticStrain is { } strain ? Singles(strain) : new float[nodes]);
        if (contacts.Count > 0)
            WriteContactFields(file, contacts);
        file.Line("</PointData>");

        string[] sets = deck.Mesh.BlockSets;
        List<string> bodies = [.. sets.Distinct()];
        file.Line("<CellData>");
        file.Array<int>(
            "body",
            [.. deck.Mesh.Elements.Blocks.SelectMany((block, i) => Enumerable.Repeat(bodies.IndexOf(sets[i]) + 1, block.Count))]
        );
        file.Line("</CellData>");
        file.End();
    }

    private void WriteContactFields(VtuFile file, IReadOnlyList<ContactState> contacts)
    {
        int nodes = deck.Mesh.Points.Length;
        var pressure = new float[nodes];
        var slip = new float[nodes];
        var gap = new float[nodes];
        gap.AsSpan().Fill(float.NaN);
        foreach (
            (int node, ContactPoint at) in contacts.SelectMany(contact => contact.AtNodes).Where(entry => !double.IsNaN(entry.Value.Gap))
        )
        {
            // A node of two contacts shows the closer.
            gap[node] = float.MinNumber(gap[node], (float)at.Gap);
            pressure[node] = Math.Max(pressure[node], (float)at.Pressure);
            slip[node] = at.Pressure > 0 ? (float)at.Slip : slip[node];
        }
        file.Array<float>("contact_pressure", pressure);
        file.Array<float>("gap", gap);
        file.Array<float>("slip", slip);
    }
}
