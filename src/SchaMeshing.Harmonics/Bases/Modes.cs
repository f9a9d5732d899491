namespace SchaMeshing.Harmonics;

/// <summary>Where the mode of index k and order m stands in a channel.</summary>
internal static class Modes
{
    public const int MaxIndex = 300;

    public static int Count(int maxIndex) => (maxIndex + 1) * (maxIndex + 1);

    public static int Entry(int k, int m) => k * k + k + m;

    public static int IndexOf(int entry) => (int)Math.Sqrt(entry);

    public static int OrderOf(int entry) => entry - Entry(IndexOf(entry), 0);

    public static string Name(this Basis basis) => basis.ToString().ToLowerInvariant();

    public static Basis ParseBasis(string text, string place) =>
        Enum.GetValues<Basis>().Cast<Basis?>().FirstOrDefault(b => text.Trim().Equals(b.ToString(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"{place}: {Phrase.Quote(text)} is no basis. Use cap, hemisphere or sphere.");
}
