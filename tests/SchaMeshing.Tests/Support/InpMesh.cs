using System.Globalization;

namespace SchaMeshing.Tests;

/// <summary>The nodes and keyword blocks of a written <c>.inp</c> file. It checks nothing; <c>audit_deck.py</c> does.</summary>
internal sealed class InpMesh
{
    public InpMesh(string path)
    {
        foreach (string line in File.ReadLines(path))
        {
            if (line.StartsWith("**", StringComparison.Ordinal))
                continue;
            if (line.StartsWith('*'))
                Blocks.Add(new Block(line, []));
            else
                Blocks[^1].Rows.Add(line);
        }
        Nodes = [.. RowsOf("*NODE, NSET=all_nodes").Select(PositionIn)];
    }

    public List<Block> Blocks { get; } = [];

    /// <summary>In the order of their numbers, which count from 1.</summary>
    public Vector3d[] Nodes { get; }

    public int ElementCount => Blocks.Where(block => block.Is("*ELEMENT,")).Sum(block => block.Rows.Count);

    /// <summary>The lines of the connectivity, the node sets and the surfaces, with their keywords.</summary>
    public IEnumerable<string> Topology =>
        Blocks
            .Where(block => block.Is("*ELEMENT,") || block.Is("*NSET,") || block.Is("*SURFACE,"))
            .SelectMany(block => block.Rows.Prepend(block.Keyword));

    public int[] NumbersIn(string set) =>
        [
            .. RowsOf($"*NSET, NSET={set}")
                .SelectMany(row => row.Split(','))
                .Select(number => int.Parse(number, CultureInfo.InvariantCulture)),
        ];

    public Vector3d[] NodesOf(string set) => Array.ConvertAll(NumbersIn(set), number => Nodes[number - 1]);

    private List<string> RowsOf(string keyword) => Blocks.Single(block => block.Keyword == keyword).Rows;

    private static Vector3d PositionIn(string row)
    {
        string[] fields = row.Split(',');
        return new Vector3d(Tools.Parse(fields[1]), Tools.Parse(fields[2]), Tools.Parse(fields[3]));
    }

    internal sealed record Block(string Keyword, List<string> Rows)
    {
        public bool Is(string start) => Keyword.StartsWith(start, StringComparison.Ordinal);
    }
}
