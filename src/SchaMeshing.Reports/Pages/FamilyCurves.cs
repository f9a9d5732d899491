namespace SchaMeshing.Reports;

/// <summary>The cards of a solved family: area and gap against load, with the mean and the spread over seeds.</summary>
internal static class FamilyCurves
{
    private const int MostContacts = 4;

    /// <summary>So many members get curves of their own, and so many groups a mean, which is always that of all their members.</summary>
    private const int MostMembers = 200;
    private const int MostGroups = 50;

    public static void Add(Page page, IReadOnlyList<MemberResult> members, LengthUnit? unit)
    {
        IEnumerable<IncrementResult> increments = members.SelectMany(member => member.Solution?.Increments ?? []);
        foreach (string contact in increments.SelectMany(increment => increment.Contacts.Keys).Distinct().Take(MostContacts))
        {
            Group[] groups = Groups(members, contact);
            var quantities = new ContactQuantities([.. groups.SelectMany(group => group.Paths).SelectMany(path => path.Results)], unit);
            Quantity load = groups.All(group => group.Paths.All(path => path.IsOnlySheared)) ? quantities.Shear : quantities.Force;
            JsonObject areas = Curves(groups, load, quantities.Area);
            JsonObject gaps = Curves(groups, load, quantities.Gap);
            page.Add(CardKind.Chart, CardWidth.Half, $"Area of {contact} against load", Caption(groups), areas);
            page.Add(CardKind.Chart, CardWidth.Half, $"Gap of {contact} against load", LoadUnits.For(unit).Proviso, gaps);
            if (groups.Any(group => group.HasSpread))
                AddEnds(page, contact, groups, quantities);
        }
    }

    private static bool IsSeed(string key) => key.Split('.')[^1].Equals("seed", StringComparison.OrdinalIgnoreCase);

    private static Group[] Groups(IReadOnlyList<MemberResult> members, string contact)
    {
        // A key goes by its last word, unless another has the same.
        string[] keys = [.. members.SelectMany(member => member.Parameters.Keys).Distinct().Where(key => !IsSeed(key))];
        string Short(string key) => keys.Count(other => other.Split('.')[^1] == key.Split('.')[^1]) == 1 ? key.Split('.')[^1] : key;
        string Label(MemberResult member) =>
            string.Join(", ", keys.Where(member.Parameters.ContainsKey).Select(key => $"{Short(key)} {member.Parameters[key]}"));

        IEnumerable<Group> groups =
            from member in members
            where member.Solution is not null
            let path = new LoadPath(member.Solution!, contact)
            where path.Results.Length > 0
            group (member.Name, path) by Label(member) into alike
            select new Group(alike.Key, [.. alike]);
        return [.. groups];
    }

    private static string Caption(Group[] groups)
    {
        List<string> sentences = ["Each dot is an increment of a member."];
        if (groups.Any(group => group.HasSpread))
            sentences.Add("A bold line is the mean over seeds, ± one standard deviation, at the forces that all of them reach.");
        if (groups.Any(group => group.Paths.Any(path => !path.IsWhole)))
            sentences.Add("Members that stopped are dotted, and count in no mean.");
        if (groups.Sum(group => group.Members.Length) > MostMembers || groups.Count(group => group.HasSpread) > MostGroups)
            sentences.Add(Phrase.Of($"Only the first {MostMembers} members and {MostGroups} means are drawn."));
        return string.Join(' ', sentences);
    }

    private static JsonObject Curves(Group[] groups, Quantity force, Quantity figure)
    {
        var curves = new List<Curve>();
        var drawn = new List<LoadPath>();
        int means = 0;
        foreach ((int colour, Group group) in groups.Index())
        {
            Curve[] spread = group.HasSpread && means++ < MostGroups ? [.. MeanAndBand(group, force, figure)] : [];
            curves.AddRange(spread.Select(curve => curve with { Colour = colour }));

            // The legend names each group once: by its mean, or else by its first member.
            foreach ((int index, (string name, LoadPath path)) in group.Members.Take(MostMembers - drawn.Count).Index())
            {
                bool isListed = spread.Length == 0 && index == 0;
                CurveStyle whole = spread.Length > 0 ? CurveStyle.Faint : CurveStyle.Path;
                CurveStyle style = path.IsWhole ? whole : CurveStyle.Broken;
                string label = isListed && group.Label != "" ? group.Label : name;
                curves.Add(new Curve(label, style, LoadPath.Points(path.Results, force, figure)) { Colour = colour, IsListed = isListed });
                drawn.Add(path);
            }
        }
        return Chart.Of(force.Title, figure.Title, Scales.FromZero, [.. curves, .. LoadPath.Cautions(drawn, force, figure)]);
    }

    private static IEnumerable<Curve> MeanAndBand(Group group, Quantity force, Quantity figure)
    {
        (double Force, Spread Spread)[][] steps = [.. SeedSpread.ByStep(group.Whole, force, figure)];
        if (steps.Length == 0)
            yield break;

        (double, double) gap = (double.NaN, double.NaN);
        static IEnumerable<(double, double)> Line((double Force, Spread Spread)[] step, int deviations) =>
            step.Select(point => (point.Force, point.Spread.Mean + deviations * point.Spread.Deviation));
        IEnumerable<(double, double)> outlines = steps.SelectMany(step => Line(step, 1).Concat(Line(step, -1).Reverse()).Append(gap));
        string seeds = Phrase.Of($"mean of {group.Whole.Length} seeds");
        yield return new Curve("spread", CurveStyle.Band, outlines) { IsListed = false };
        yield return new Curve(
            group.Label == "" ? seeds : $"{group.Label}: {seeds}",
            CurveStyle.Line,
            steps.SelectMany(step => Line(step, 0).Append(gap))
        );
    }

    private static void AddEnds(Page page, string contact, Group[] groups, ContactQuantities quantities)
    {
        Quantity[] figures = [quantities.Force, quantities.Area, quantities.Gap, quantities.PeakPressure];
        static string? AtEnd(Group group, Quantity figure)
        {
            ContactResult[] ends = Array.ConvertAll(group.Whole, path => path.Results[^1]);
            var spread = Spread.Of(Array.ConvertAll(ends, end => figure.Of(end)));
            string doubt = ends.Any(figure.IsDoubtfulIn) ? ", not resolved" : "";
            return double.IsNaN(spread.Mean) ? null : Phrase.Of($"{spread.Mean} ± {spread.Deviation}{doubt}");
        }
        static object?[] Row(Group group, Quantity[] figures) =>
            [group.Label == "" ? "all" : group.Label, group.Whole.Length, .. figures.Select(figure => AtEnd(group, figure))];

        page.AddTable(
            $"Spread of {contact} over seeds",
            "At the end of the last step: the mean and the standard deviation of the members that were solved.",
            ["members", "seeds", .. figures.Select(figure => figure.Title)],
            groups.Where(group => group.HasSpread).Take(MostGroups).Select(group => Row(group, figures))
        );
    }

    /// <summary>Members that differ only in their seeds.</summary>
    /// <param name="Label">Their other swept values; empty if there are none.</param>
    /// <param name="Members">Those that have results.</param>
    private sealed record Group(string Label, (string Name, LoadPath Path)[] Members)
    {
        public IEnumerable<LoadPath> Paths => Members.Select(member => member.Path);

        public LoadPath[] Whole => [.. Paths.Where(path => path.IsWhole)];

        public bool HasSpread => Whole.Length > 1;
    }
}
