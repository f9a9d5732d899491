using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>Names a family's members. A name holds nothing that a shell, a spreadsheet or a path could take for more than text.</summary>
internal sealed partial class MemberNames
{
    private const int LongestName = 80;
    private const int HashDigits = 8;

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "family.csv" };

    /// <summary>A name that no member before has.</summary>
    public string Take(Variant variant)
    {
        List<string> words = [.. variant.Parameters.Select(parameter => $"{ShortKey(parameter.Key, variant)}-{parameter.Value}")];
        if (variant.Name is not null)
            words.Insert(0, variant.Name);

        // A name from a table stands alone if it can.
        string given = Safe(variant.Name ?? "");
        string name = given != "" && !taken.Contains(given) ? given : Safe(string.Join('_', words));
        if (name.Length is 0 or > LongestName)
        {
            string start = name[..Math.Min(name.Length, LongestName - HashDigits - 1)];
            name = $"{start}_{Provenance.Hash(string.Join('\n', words))[..HashDigits]}";
        }

        string unique = name;
        for (int number = 2; taken.Contains(unique); number++)
            unique = Phrase.Of($"{name}_{number}");
        taken.Add(unique);
        return unique;
    }

    [GeneratedRegex(@"[^A-Za-z0-9._-]+|\.{2,}")]
    private static partial Regex Unsafe();

    private static string Safe(string text) => Unsafe().Replace(text, "_").Trim('.', '-', '_');

    /// <summary>The last part of a dotted key, with the one before it if another key ends alike.</summary>
    private static string ShortKey(string key, Variant variant)
    {
        string[] parts = key.Split('.');
        bool isAmbiguous = variant.Parameters.Count(parameter => parameter.Key.Split('.')[^1] == parts[^1]) > 1;
        return isAmbiguous && parts.Length > 1 ? $"{parts[^2]}.{parts[^1]}" : parts[^1];
    }
}
