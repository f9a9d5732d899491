namespace SchaMeshing;

/// <summary>Members that differ only in what leaves their smooth mesh alone, and so share one.</summary>
internal sealed class MeshGroup
{
    private MeshGroup(IEnumerable<Model> models)
    {
        IGrouping<string, Model>[] alike =
        [
            .. models.Select(SharedMesh.ForSizing).GroupBy(ModelDescription.Of).OrderBy(sizers => sizers.Key, StringComparer.Ordinal),
        ];
        Sizers = Array.ConvertAll(alike, sizers => sizers.First());
        SizersWithSpares = [.. alike.SelectMany(sizers => sizers.First().HasUserHeights ? sizers : sizers.Take(1))];
        Identity = Provenance.Hash(string.Join('\n', alike.Select(sizers => sizers.Key)));
    }

    /// <summary>Their models as far as sizes depend on them, each once, in a fixed order.</summary>
    public IReadOnlyList<Model> Sizers { get; }

    /// <summary>With those too that differ only in the user's height functions, of which one may fail where the next does not.</summary>
    public IReadOnlyList<Model> SizersWithSpares { get; }

    public string Identity { get; }

    /// <summary>The members, in their order, each with its group if it has a like.</summary>
    public static Member[] Assign(Member[] members)
    {
        static string? SmoothMeshOf(Member member) =>
            member.Model is null ? null : Provenance.Hash(ModelDescription.Of(SharedMesh.WithoutRoughness(member.Model)));
        string?[] smoothMeshes = Array.ConvertAll(members, SmoothMeshOf);
        Dictionary<string, MeshGroup> groups = members
            .Zip(smoothMeshes)
            .Where(pair => pair.Second is not null)
            .GroupBy(pair => pair.Second!, pair => pair.First.Model!)
            .Where(alike => alike.Count() > 1)
            .ToDictionary(alike => alike.Key, alike => new MeshGroup(alike));
        return
        [
            .. members.Zip(smoothMeshes, (member, smooth) =>
                member with
                {
                    Group = smooth is null ? null : groups.GetValueOrDefault(smooth),
                }
            ),
        ];
    }
}
