using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>A member's folder.</summary>
/// <param name="Folder">Its name.</param>
/// <param name="Identity">What that stands for, in full: the name that a table gave, or else the swept values.</param>
internal sealed record MemberName(string Folder, string Identity);

/// <summary>
/// Names a family's members. A name holds nothing that a shell, a spreadsheet or a path could take for more than text. It does not
/// depend on the members' order, and is never one that the folder has for other values.
/// </summary>
internal static partial class MemberNames
{
    /// <summary>In bytes of UTF-8.</summary>
    private const int LongestName = 80;
    private const int HashDigits = 8;

    /// <param name="variants">The members.</param>
    /// <param name="stored">The records in the output folder.</param>
    public static MemberName[] Of(Variant[] variants, IReadOnlyList<MemberRecord> stored)
    {
        Candidate[] candidates = CandidatesOf(variants);
        string?[] names = StoredNames(candidates, stored);

        // No member takes the folder of another, past or present.
        HashSet<string> taken = new(names.OfType<string>(), StringComparer.OrdinalIgnoreCase);
        taken.UnionWith(stored.Where(record => record.Identity is not null).Select(record => record.Member));

        // Of members that want one name, only the one that it spells exactly has it.
        foreach (IGrouping<string, int> rivals in Unnamed(names).GroupBy(i => candidates[i].Plain, StringComparer.OrdinalIgnoreCase))
        {
            int[] distinct = [.. rivals.DistinctBy(i => candidates[i].Text)];
            int[] entitled = distinct.Length == 1 ? distinct : Array.FindAll(distinct, i => candidates[i].IsExact);
            if (entitled is [int only] && !Reserved().IsMatch(rivals.Key) && taken.Add(rivals.Key))
                names[only] = candidates[only].Plain;
        }

        foreach (int i in Unnamed(names))
        {
            Candidate candidate = candidates[i];
            string stem = candidate.Repetition > 1 ? names[candidate.First]! : candidate.Hashed;
            string name = stem;
            for (int number = 2; !taken.Add(name); number++)
                name = Phrase.Of($"{stem}_{number}");
            names[i] = name;
        }
        return [.. candidates.Select((candidate, i) => new MemberName(names[i]!, candidate.Identity))];
    }

    /// <summary>Letters, marks and digits of any script are kept.</summary>
    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}._-]+|\.{2,}")]
    private static partial Regex Unsafe();

    /// <summary>No name, a table's, or one of Windows' devices.</summary>
    [GeneratedRegex(@"\A\z|family\.csv\z|\A(con|prn|aux|nul|com\d|lpt\d)(\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();

    private static string Safe(string text) => Unsafe().Replace(text, "_").Trim('.', '-', '_');

    private static int[] Unnamed(string?[] names) => [.. Enumerable.Range(0, names.Length).Where(i => names[i] is null)];

    private static Candidate[] CandidatesOf(Variant[] variants)
    {
        Dictionary<string, int> uses = variants.Select(variant => variant.Name).OfType<string>().CountBy(name => name).ToDictionary();
        var last = new Dictionary<string, Candidate>();
        var candidates = new List<Candidate>();
        foreach ((int i, Variant variant) in variants.Index())
        {
            // A name from a table stands alone if it can.
            IEnumerable<string> values = variant.Parameters.Select(parameter => $"{ShortKey(parameter.Key, variant)}-{parameter.Value}");
            bool standsAlone = variant.Name is not null && uses[variant.Name] == 1 && Safe(variant.Name) != "";
            string[] words = [.. variant.Name is null ? [] : new[] { variant.Name }, .. standsAlone ? [] : values];

            var candidate = new Candidate(variant, words, First: i, Repetition: 1);
            if (last.TryGetValue(candidate.Text, out Candidate? before))
                candidate = candidate with { First = before.First, Repetition = before.Repetition + 1 };
            last[candidate.Text] = candidate;
            candidates.Add(candidate);
        }
        return [.. candidates];
    }

    /// <summary>The folder that each member has already, if any.</summary>
    private static string?[] StoredNames(Candidate[] candidates, IReadOnlyList<MemberRecord> stored)
    {
        ILookup<string?, string> byIdentity = stored.ToLookup(record => record.Identity, record => record.Member);
        string?[] names = Array.ConvertAll(candidates, candidate => byIdentity[candidate.Identity].FirstOrDefault());

        // Version 1 made other names of some values, and its records tell only the values.
        static string ValuesOf(IEnumerable<KeyValuePair<string, string>> parameters) => JsonSerializer.Serialize(parameters.ToArray());
        ILookup<string, string> byValues = stored
            .Where(record => record is { Identity: null, LastResult: not null })
            .ToLookup(record => ValuesOf(record.LastResult!.Parameters), record => record.Member);
        ILookup<string, int> alike = Unnamed(names).ToLookup(i => ValuesOf(candidates[i].Variant.Parameters));
        foreach (IGrouping<string, string> folders in byValues)
        {
            if (folders.ToArray() is [string folder] && alike[folders.Key].ToArray() is [int only] && !candidates[only].IsChosenByUser)
                names[only] = folder;
        }
        return names;
    }

    /// <summary>The last part of a dotted key, with the one before it if another key ends alike.</summary>
    private static string ShortKey(string key, Variant variant)
    {
        string[] parts = key.Split('.');
        bool isAmbiguous = variant.Parameters.Count(parameter => parameter.Key.Split('.')[^1] == parts[^1]) > 1;
        return isAmbiguous && parts.Length > 1 ? $"{parts[^2]}.{parts[^1]}" : parts[^1];
    }

    /// <summary>The names that a member may get.</summary>
    /// <param name="Variant">The member.</param>
    /// <param name="Words">What its name is made of.</param>
    /// <param name="First">The index of the first member with these words.</param>
    /// <param name="Repetition">Which of those it is, from 1.</param>
    private sealed record Candidate(Variant Variant, string[] Words, int First, int Repetition)
    {
        public string Text { get; } = string.Join('\n', Words);

        /// <summary>The words have only the ends of the keys, which other keys may share.</summary>
        public string Identity => Text + KeysInFull + (Repetition == 1 ? "" : Phrase.Of($"\n#{Repetition}"));

        public string Plain => Encoding.UTF8.GetByteCount(Spelt) > LongestName ? Hashed : Spelt;

        public string Hashed =>
            $"{Shortened(Reserved().IsMatch(Spelt) ? Spelt.Replace('.', '_') : Spelt)}_{Provenance.Hash(Text)[..HashDigits]}";

        public bool IsExact => Plain == Text.Replace('\n', '_');

        /// <summary>Whether its table names its folder in so many words, as in every version.</summary>
        public bool IsChosenByUser => Words is [string name] && name == Variant.Name && IsExact && Ascii.IsValid(name);

        private string KeysInFull =>
            Words is [string name] && name == Variant.Name
                ? ""
                : string.Concat(Variant.Parameters.Select(parameter => "\n" + parameter.Key));

        private string Spelt => field ??= Safe(Text.Replace('\n', '_'));

        /// <summary>With room for a hash.</summary>
        private static string Shortened(string name)
        {
            while (Encoding.UTF8.GetByteCount(name) > LongestName - HashDigits - 1)
                name = name[..Math.Min(name.Length - 1, LongestName)];
            return name;
        }
    }
}
