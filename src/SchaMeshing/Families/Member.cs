using System.Text.Json;

namespace SchaMeshing;

/// <summary>One member of a job: its model and output, or the fault that kept them from being read.</summary>
/// <param name="Name">Its folder, which follows from its values, so that it keeps its place when the sweep grows.</param>
/// <param name="Variant">Its values.</param>
internal sealed record Member(string Name, Variant Variant)
{
    public Model? Model { get; private init; }

    public Output? Output { get; private init; }

    public InputException? Fault { get; private init; }

    public MeshGroup? Group { get; init; }

    /// <summary>Its swept keys and values in full, of which its name keeps only the safe characters.</summary>
    public string Labels => JsonSerializer.Serialize(Variant.Parameters);

    /// <summary>Whether another member has the same <see cref="Labels"/>, so that only their order tells them apart.</summary>
    public bool SharesLabels { get; private init; }

    /// <exception cref="InputException">There are too many, or none can be read.</exception>
    public static Member[] AllOf(Job job, int most)
    {
        Variant[] variants = [.. job.Variants.Take(Math.Clamp(most, 1, int.MaxValue - 1) + 1)];
        if (variants.Length == 0)
            throw new InputException(DiagnosticCode.InvalidValue, "The sweep has no values.");
        if (variants.Length > most)
            throw new InputException(
                DiagnosticCode.LimitExceeded,
                $"The sweep has over {most} members. Narrow it, or raise {Option.MaxMembers}."
            );

        bool isLone = variants is [{ Parameters: [], Name: null }];
        var names = new MemberNames();
        Member[] members = Array.ConvertAll(variants, variant => Read(job, variant, isLone ? "" : names.Take(variant)));
        if (members.All(member => member.Fault is not null))
            throw members[0].Fault!;

        Dictionary<string, int> uses = members.CountBy(member => member.Labels).ToDictionary();
        members = Array.ConvertAll(members, member => member with { SharesLabels = uses[member.Labels] > 1 });
        return MeshGroup.Assign(members);
    }

    /// <summary>Its row, with nothing in it yet but its values.</summary>
    public MemberResult Result(MemberStatus status) =>
        new(Name, Variant.Parameters.DistinctBy(parameter => parameter.Key).ToDictionary(), status);

    private static Member Read(Job job, Variant variant, string name)
    {
        try
        {
            (Model model, Output output) = job.Read(variant);
            return new Member(name, variant) { Model = model, Output = output };
        }
        catch (InputException fault)
        {
            return new Member(name, variant) { Fault = fault };
        }
    }
}
