using System.Globalization;

namespace SchaMeshing;

/// <summary>Reads a solver's text file line by line, however large it is, and knows where it is for error messages.</summary>
internal sealed class SolverText(string path) : IDisposable
{
    private readonly StreamReader reader = new(InputFile.Open(path, limit: long.MaxValue));

    public int LineNumber { get; private set; }

    public bool IsAtEnd => reader.EndOfStream;

    /// <summary>Null at the end.</summary>
    public string? NextLine()
    {
        Watch.Check(LineNumber);
        LineNumber++;
        return reader.ReadLine();
    }

    /// <summary>Fortran writes D for E, and drops the E of an exponent with three digits.</summary>
    public static bool TryNumber(ReadOnlySpan<char> word, out double value)
    {
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return true;
        string text = word.Trim().ToString().Replace('D', 'E').Replace('d', 'E');
        int sign = text.AsSpan().LastIndexOfAny('+', '-');
        bool lacksExponentMark = sign > 0 && char.IsAsciiDigit(text[sign - 1]);
        return double.TryParse(
            lacksExponentMark ? text.Insert(sign, "E") : text,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out value
        );
    }

    public InputException Error(Phrase cause) => InputFile.Malformed($"{path}, line {LineNumber}: {cause}");

    public void Dispose() => reader.Dispose();
}
