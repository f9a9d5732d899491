namespace SchaMeshing;

/// <summary>A family's folder as one run sees it. The run looks closely at its own members, and glances at those of other shards.</summary>
internal sealed class FamilyView(FamilyFolder folder, Member[] members, (int Index, int Count) shard, CancellationToken cancellation)
{
    private readonly HashSet<string> ownNames =
    [
        .. members.Where((_, i) => i % shard.Count == shard.Index - 1).Select(member => member.Name),
    ];

    public Member[] Own => field ??= Array.FindAll(members, member => ownNames.Contains(member.Name));

    public bool Owns(MemberResult row) => ownNames.Contains(row.Name);

    /// <summary>Where each of the run's own members stands.</summary>
    public MemberStanding[] Survey(Scrutiny scrutiny) => Find(Own, scrutiny);

    /// <summary>The row of every member.</summary>
    public MemberResult[] Rows(Scrutiny scrutiny) =>
        Array.ConvertAll(Find(members, scrutiny), found =>
            found.Result with
            {
                StaleFiles = Array.ConvertAll(found.Stale, file => file.Path),
            }
        );

    /// <exception cref="InputException">A file that was changed by hand would have to be replaced.</exception>
    public void RefuseEditsInTheWay()
    {
        // Gmsh is asked for its version only where that decides.
        Member[] edited =
        [
            .. Own.Zip(Survey(Scrutiny.ForListing)).Where(pair => pair.Second.Result.ChangedFiles.Count > 0).Select(pair => pair.First),
        ];
        if (Array.Find(Find(edited, Scrutiny.ForBuilding), found => found.InTheWay.Length > 0) is { } blocked)
            throw FileReplacement.Refusal(blocked.InTheWay);
    }

    public StaleFile[] FindStale() =>
        [
            .. Survey(Scrutiny.ForListing).SelectMany(found => found.Stale),
            .. FormerMembers().SelectMany(name => folder.FindFormer(name, cancellation)),
        ];

    /// <summary>Returns the paths that were removed.</summary>
    public string[] Prune()
    {
        IEnumerable<Member> cluttered = Own.Zip(Survey(Scrutiny.ForListing))
            .Where(pair => pair.Second.Stale.Length > 0)
            .Select(pair => pair.First);
        return
        [
            .. cluttered.SelectMany(member => folder.Prune(member.Name, member, cancellation)),
            .. FormerMembers().SelectMany(name => folder.Prune(name, null, cancellation)),
        ];
    }

    private MemberStanding[] Find(Member[] some, Scrutiny scrutiny)
    {
        MemberStanding StandingOf(Member member) =>
            folder.Find(member, ownNames.Contains(member.Name) ? scrutiny : Scrutiny.Glance, cancellation);
        return some.Length == 0 ? [] : Batches.Map(some.Length, i => StandingOf(some[i]), batch: 1, cancellation);
    }

    /// <summary>The members that have a record, and that the job no longer has. Of shards, the first looks after them.</summary>
    private string[] FormerMembers() =>
        shard.Index > 1 ? [] : [.. folder.State.ReadAll().Select(record => record.Member).Except(members.Select(member => member.Name))];
}
