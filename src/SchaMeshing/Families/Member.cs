using System.Text.RegularExpressions;
using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Members that differ only in what leaves their mesh alone, and so share one.</summary>
/// <param name="sizers">Their models as far as sizes depend on them, each once, in a fixed order.</param>
internal sealed class Kin(Model[] sizers)
{
    public Model[] Sizers => sizers;

    public string Identity { get; } = Provenance.Hash(string.Join('\n', sizers.Select(Provenance.Describe)));
}

/// <summary>One member of a job: its model, or the fault that kept it from being read.</summary>
internal sealed partial class Member
{
    private const int LongestName = 80;

    private Member(Job job, Variant variant, string name)
    {
        (Variant, Name) = (variant, name);
        try
        {
            (Model, Output) = job.Read(variant);
        }
        catch (InputException fault)
        {
            Fault = fault;
        }
    }

    public Variant Variant { get; }

    /// <summary>Its folder, which follows from its values, so that it keeps its place when the sweep grows.</summary>
    public string Name { get; }

    public Model? Model { get; }

    public Output? Output { get; }

    public InputException? Fault { get; }

    public Kin? Group { get; private set; }

    /// <summary>Changes whenever its files would.</summary>
    public string Fingerprint =>
        Provenance.Hash(
            Model is null
                ? Fault!.Message
                : string.Join(
                    '\n',
                    Provenance.Version,
                    GmshSession.Version,
                    Provenance.Describe(Model),
                    Provenance.Describe(Output! with { Directory = "" }),
                    Group?.Identity
                )
        );

    /// <exception cref="InputException">There are too many, or none can be read.</exception>
    public static Member[] All(Job job, int most)
    {
        Variant[] variants = [.. job.Variants.Take(Math.Clamp(most, 1, int.MaxValue - 1) + 1)];
        if (variants.Length > most || variants.Length == 0)
            throw new InputException(
                variants.Length == 0
                    ? "The sweep has no values."
                    : Phrase.Of($"The sweep has over {most} members. Narrow it, or raise --max-members.")
            );
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "family.csv" };
        Member[] members =
        [
            .. variants.Select(variant => new Member(
                job,
                variant,
                variants.Length == 1 && variant is { Parameters: [], Name: null } ? "" : NameOf(variant, taken)
            )),
        ];
        if (members.All(member => member.Fault is not null))
            throw members[0].Fault!;
        foreach (
            Member[] kin in members
                .Where(member => member.Model is not null)
                .GroupBy(member => Provenance.Hash(Provenance.Describe(SharedMesh.WithoutRoughness(member.Model!))))
                .Select(group => group.ToArray())
                .Where(group => group.Length > 1)
        )
        {
            var group = new Kin([
                .. kin.Select(member => SharedMesh.ForSizing(member.Model!))
                    .DistinctBy(Provenance.Describe)
                    .OrderBy(Provenance.Describe, StringComparer.Ordinal),
            ]);
            foreach (Member member in kin)
                member.Group = group;
        }
        return members;
    }

    public MemberResult Result(MemberStatus status) => new(Name, Variant.Parameters.DistinctBy(p => p.Key).ToDictionary(), status);

    [GeneratedRegex(@"[^A-Za-z0-9._-]+|\.{2,}")]
    private static partial Regex Unsafe();

    /// <summary>Names hold nothing that a shell, a spreadsheet or a path could take for more than text.</summary>
    private static string NameOf(Variant variant, HashSet<string> taken)
    {
        string Label(string key) =>
            key.Split('.') is var parts && parts.Length > 1 && variant.Parameters.Count(p => p.Key.Split('.')[^1] == parts[^1]) > 1
                ? $"{parts[^2]}.{parts[^1]}"
                : parts[^1];
        string[] words =
        [
            .. variant.Name is null ? [] : new[] { variant.Name },
            .. variant.Parameters.Select(p => $"{Label(p.Key)}-{p.Value}"),
        ];
        string Safe(IEnumerable<string> pieces) => Unsafe().Replace(string.Join('_', pieces), "_").Trim('.', '-', '_');

        // A name from a table stands alone if it can.
        string name = variant.Name is not null && Safe(words[..1]) is { Length: > 0 } given && !taken.Contains(given) ? given : Safe(words);
        if (name.Length is 0 or > LongestName)
            name = $"{name[..Math.Min(name.Length, LongestName - 9)]}_{Provenance.Hash(string.Join('\n', words))[..8]}";
        return Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? name : Phrase.Of($"{name}_{n}")).First(taken.Add);
    }
}
