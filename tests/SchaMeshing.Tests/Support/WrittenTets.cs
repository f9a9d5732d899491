using System.Globalization;

namespace SchaMeshing.Tests;

/// <summary>The corners of the tetrahedra in a written <c>.inp</c> file, measured without the library's help.</summary>
internal sealed class WrittenTets
{
    private readonly Vector3d[] nodes;
    private readonly int[][] tets;

    public WrittenTets(string path)
    {
        var mesh = new InpMesh(path);
        nodes = mesh.Nodes;
        static int[] CornersIn(string row) =>
            Array.ConvertAll(row.Split(',')[1..5], word => int.Parse(word, CultureInfo.InvariantCulture) - 1);
        tets = [.. mesh.Blocks.Where(block => block.Is("*ELEMENT, TYPE=C3D")).SelectMany(block => block.Rows).Select(CornersIn)];
    }

    public int Count => tets.Length;

    public IEnumerable<double> MeanRatios() => tets.Select(MeanRatio);

    /// <summary>Each edge once.</summary>
    public IEnumerable<(Vector3d Middle, double Length)> Edges() =>
        from edge in tets.SelectMany(EdgesOf).Distinct()
        select (0.5 * (nodes[edge.Low] + nodes[edge.High]), nodes[edge.Low].DistanceTo(nodes[edge.High]));

    private static IEnumerable<(int Low, int High)> EdgesOf(int[] tet) =>
        from low in tet
        from high in tet
        where low < high
        select (low, high);

    private double MeanRatio(int[] tet)
    {
        Vector3d From(int corner) => nodes[tet[corner]] - nodes[tet[0]];
        double volume = From(1).Cross(From(2)).Dot(From(3)) / 6;
        double squaredEdges = EdgesOf(tet).Sum(edge => (nodes[edge.Low] - nodes[edge.High]).LengthSquared);
        return 12 * Math.Pow(3 * volume, 2.0 / 3) / squaredEdges;
    }
}
