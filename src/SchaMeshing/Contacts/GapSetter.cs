namespace SchaMeshing;

/// <summary>Measures the gaps of a model's contacts, and moves the main bodies to set those that were asked for.</summary>
internal sealed class GapSetter(ModelPlan plan, Vector3d[] points, int[] partOfNode, Func<string, int[]> facetsOf)
{
    private const int Candidates = 400;
    private readonly int[] groups = plan.BondedGroups();

    /// <summary>The gap at each node of the contact faces, and NaN elsewhere; empty for a model without contacts.</summary>
    public double[] Field { get; private set; } = [];

    /// <summary>Moves the points in place.</summary>
    public ContactGap[] Run(List<string> warnings, CancellationToken cancellation)
    {
        IReadOnlyList<Contact> contacts = plan.Model.Contacts;
        var shifts = new Vector3d[contacts.Count];
        ContactGap[] gaps = [];

        // Moving one body of a stack upsets the next gap, so go round until all hold.
        for (int round = 0; contacts.Count > 0; round++)
        {
            Field = [.. Enumerable.Repeat(double.NaN, points.Length)];
            bool moved = false;
            gaps =
            [
                .. contacts.Select(
                    (contact, i) =>
                    {
                        cancellation.ThrowIfCancellationRequested();
                        ContactGap gap = Measure(contact) with { Shift = shifts[i] };
                        if (contact.Gap - gap.Least is not { } step || Math.Abs(step) <= 1e-7 * gap.EdgeLength)
                            return gap;
                        Move(contact, gap, step, round);
                        moved = contacts.Count > 1;
                        foreach (int node in facetsOf(contact.Main).Union(facetsOf(contact.Secondary)))
                            Field[node] += step;
                        return gap with
                        {
                            Least = contact.Gap!.Value,
                            Mean = gap.Mean + step,
                            Greatest = gap.Greatest + step,
                            Shift = shifts[i] += step * gap.Normal,
                        };
                    }
                ),
            ];
            if (!moved)
                break;
        }
        warnings.AddRange(
            gaps.Where(gap => gap.Least < -1e-6 * gap.EdgeLength)
                .Select(gap =>
                    Phrase.Of(
                        $"The faces of contact {gap.Name} overlap by {-gap.Least} at the start. Give it gap = 0 to start just touching."
                    )
                )
        );
        return gaps;
    }

    /// <summary>That of a flat face, or else of the side that the faces mostly face; zero if one wraps around the other.</summary>
    private static Vector3d Normal(Footprint secondary, Footprint main)
    {
        if (secondary.IsFlat || main.IsFlat)
            return secondary.IsFlat ? secondary.Anchor(null).Normal : -main.Anchor(null).Normal;
        static Vector3d Mean(Footprint footprint) =>
            footprint.Sample(2000) is var all ? all.Aggregate(default(Vector3d), (sum, p) => sum + p.Normal) / all.Length : default;
        Vector3d facing = Mean(secondary) - Mean(main),
            between = main.Centroid - secondary.Centroid;
        if (facing.Length > 0.3)
            return facing.Unit();
        return
            between.Length > 0.2 * Math.Sqrt(Math.Min(main.Area, secondary.Area))
            && main.Nearest(secondary.Centroid).Normal.Dot(between.Unit()) < -0.9
            && secondary.Nearest(main.Centroid).Normal.Dot(between.Unit()) > 0.9
            ? between.Unit()
            : default;
    }

    private void Move(Contact contact, ContactGap gap, double step, int round)
    {
        int group = groups[plan.PartOf(contact.Main)];
        string? obstacle =
            gap.Normal == default
                ? "its faces wrap around each other, so no shift can set their gap. Size the parts for it, and leave gap out."
            : group == groups[plan.PartOf(contact.Secondary)] ? "its faces are on one body, or on bonded ones, so the gap cannot be set."
            : round > plan.Model.Contacts.Count
                ? "its gap and another contact's cannot both hold. Swap main and secondary in one, or leave one gap out."
            : null;
        if (obstacle is not null)
            throw ModelRules.Fault($"contact.{contact.Name}.gap", obstacle);
        for (int node = 0; node < points.Length; node++)
            if (groups[partOfNode[node]] == group)
                points[node] += step * gap.Normal;
    }

    private ContactGap Measure(Contact contact)
    {
        int width = 3 * plan.Model.Mesh.Order;
        ContactSurface secondary = new(points, facetsOf(contact.Secondary), width),
            main = new(points, facetsOf(contact.Main), width);
        Vector3d normal = Normal(plan[contact.Secondary].Footprint, plan[contact.Main].Footprint);
        (double[][] gaps, double least) = OneWay(secondary, main, normal);
        least = Math.Min(least, OneWay(main, secondary, -normal).Least);
        if (double.IsPositiveInfinity(least))
            throw ModelRules.Fault(
                $"contact.{contact.Name}",
                $"{contact.Main} and {contact.Secondary} do not face each other anywhere. Check the selectors and the placing."
            );

        // The mid-side values alone integrate a quadratic exactly.
        double Weight(int f) =>
            normal == default ? secondary.Facets[f].Flat.Area : Math.Abs(secondary.Facets[f].Flat.AreaVector.Dot(normal));
        int[] facing = [.. Enumerable.Range(0, gaps.Length).Where(f => gaps[f][3..6].All(double.IsFinite))];
        double[] lengths = [.. secondary.Facets.Select(facet => Math.Sqrt(4 / Math.Sqrt(3) * facet.Flat.Area)).Order()];
        return new ContactGap(
            contact.Name,
            least,
            facing.Length == 0 ? least : facing.Sum(f => Weight(f) * gaps[f][3..6].Average()) / facing.Sum(Weight),
            gaps.SelectMany(facet => facet).Where(double.IsFinite).Append(least).Max(),
            default
        )
        {
            Normal = normal,
            EdgeLength = lengths[lengths.Length / 4],
        };
    }

    /// <summary>The gap at the six places and the middle of each facet, and the least anywhere on the facets.</summary>
    private (double[][] Gaps, double Least) OneWay(ContactSurface from, ContactSurface to, Vector3d normal)
    {
        Vector3d[] places = [.. CurvedFacet.Places, new Vector3d(1, 1, 1) / 3];
        double span = from.Bounds.With(to.Bounds).Diagonal;
        double At(int facet, Vector3d weights) =>
            from.Facets[facet].AreaVector(weights).Unit() is var outwards && normal == default
                ? to.DistanceFrom(from.Facets[facet].At(weights), outwards, 0.05 * span)
            : outwards.Dot(normal) > 0 ? to.DistanceFrom(from.Facets[facet].At(weights), normal, span)
            : double.NaN;
        double[][] gaps = Batches.Map(from.Facets.Length, facet => Array.ConvertAll(places, weights => At(facet, weights)), 256);
        for (int entry = 0; entry < from.Table.Length; entry++)
            if (gaps[entry / from.Width][entry % from.Width] is var gap && double.IsFinite(gap))
                Field[from.Table[entry]] = gap;

        // Between its samples a facet may dip lower, so the lowest facets are searched.
        (int Facet, int Place, double Gap)[] lowest =
        [
            .. gaps.Select(
                    (facet, f) =>
                        facet
                            .Index()
                            .Where(g => double.IsFinite(g.Item))
                            .Select(g => (f, g.Index, g.Item))
                            .DefaultIfEmpty((f, 0, double.PositiveInfinity))
                            .MinBy(g => g.Item3)
                )
                .Where(g => double.IsFinite(g.Item3))
                .OrderBy(g => g.Item3)
                .Take(Candidates),
        ];
        return (
            gaps,
            Batches
                .Map(lowest.Length, i => Descend(weights => At(lowest[i].Facet, weights), places[lowest[i].Place], lowest[i].Gap), 8)
                .Append(double.PositiveInfinity)
                .Min()
        );
    }

    private static double Descend(Func<Vector3d, double> gap, Vector3d at, double least)
    {
        Vector3d[] ways = [new(1, -1, 0), new(-1, 1, 0), new(0, 1, -1), new(0, -1, 1), new(1, 0, -1), new(-1, 0, 1)];
        for ((double step, int tries) = (0.125, 0); step > 1e-5 && tries < 100; tries++)
        {
            Vector3d before = at;
            foreach (Vector3d way in ways)
                if (at + step * way is { X: >= 0, Y: >= 0, Z: >= 0 } next && gap(next) is var value && value < least)
                    (at, least) = (next, value);
            if (at == before)
                step /= 2;
        }
        return least;
    }
}
