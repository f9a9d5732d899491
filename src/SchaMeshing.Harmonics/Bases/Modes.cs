namespace SchaMeshing.Harmonics;

/// <summary>Where the mode of index k and order m stands in a channel.</summary>
internal static class Modes
{
    /// <summary>The highest index that <see cref="CapEigenproblem"/> is valid for.</summary>
    public const int MaxIndex = 300;

    /// <summary>The number of modes with indices from 0 to <paramref name="maxIndex"/>.</summary>
    public static int Count(int maxIndex) => (maxIndex + 1) * (maxIndex + 1);

    public static int Entry(int k, int m) => k * k + k + m;

    public static int IndexOf(int entry) => (int)Math.Sqrt(entry);

    public static int OrderOf(int entry) => entry - Entry(IndexOf(entry), 0);

    /// <summary>As files and messages write it.</summary>
    public static string Name(this Basis basis) => basis.ToString().ToLowerInvariant();

    /// <summary>The basis with a <see cref="Name"/>, in any case. <paramref name="place"/> says where the text stood.</summary>
    public static Basis ParseBasis(string text, string place)
    {
        foreach (Basis basis in Enum.GetValues<Basis>())
        {
            if (text.Trim().Equals(basis.Name(), StringComparison.OrdinalIgnoreCase))
                return basis;
        }
        throw new InputException(DiagnosticCode.InvalidValue, $"{place}: {Phrase.Quote(text)} is no basis. Use cap, hemisphere or sphere.");
    }
}
