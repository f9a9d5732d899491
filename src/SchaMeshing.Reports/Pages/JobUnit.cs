using System.Text.RegularExpressions;

namespace SchaMeshing.Reports;

/// <summary>The unit of length of a job whose meshes are no longer in memory, as the heads of their files state it.</summary>
internal static partial class JobUnit
{
    /// <summary>Every format but STL states it within so many characters.</summary>
    private const int HeadLength = 2000;

    [GeneratedRegex(@"Lengths are in (\w+)\.")]
    private static partial Regex Statement { get; }

    /// <summary>Null if no file states it, or if the members differ in it.</summary>
    public static LengthUnit? Of(JobResult result)
    {
        if (result.Mesh is { } mesh)
            return mesh.Unit;
        if (result.Members.Any(member => member.Parameters.ContainsKey("unit")))
            return null;
        IEnumerable<string> files = result.Members.SelectMany(member => member.Files).Where(File.Exists);
        return files.Select(StatedIn).FirstOrDefault(unit => unit is not null);
    }

    private static LengthUnit? StatedIn(string path)
    {
        using var reader = new StreamReader(path);
        var head = new char[HeadLength];
        int length = reader.ReadBlock(head);
        return Units.Find(Statement.Match(new string(head, 0, length)).Groups[1].Value);
    }
}
