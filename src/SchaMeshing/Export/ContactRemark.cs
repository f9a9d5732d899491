using System.Globalization;
using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>The comment above a contact pair in a deck: what its results need, and its facets do not tell.</summary>
/// <param name="Name">As the job calls it.</param>
/// <param name="Normal">From the secondary face towards the main one; zero for a fit.</param>
internal sealed partial record ContactRemark(string Name, Vector3d Normal)
{
    [GeneratedRegex(@"^Contact (\S+), normal (-?\d(?:\.\d+)?) (-?\d(?:\.\d+)?) (-?\d(?:\.\d+)?)$")]
    private static partial Regex Pattern { get; }

    /// <summary>Null for any other comment.</summary>
    public static ContactRemark? Parse(string comment)
    {
        Match match = Pattern.Match(comment);
        double Component(int axis) => double.Parse(match.Groups[2 + axis].Value, CultureInfo.InvariantCulture);
        return match.Success ? new ContactRemark(match.Groups[1].Value, new Vector3d(Component(0), Component(1), Component(2))) : null;
    }

    public override string ToString()
    {
        // Adding zero takes the sign off a negative one.
        string Component(int axis) => Phrase.Of($"{Math.Round(Normal[axis], 10) + 0.0:0.##########}");
        return $"Contact {Name}, normal {Component(0)} {Component(1)} {Component(2)}";
    }
}
