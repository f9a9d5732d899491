using System.Text;

namespace SchaMeshing;

/// <summary>Where a STEP file first departs from the grammar.</summary>
/// <param name="Line">From 1.</param>
/// <param name="Cause">What was expected and what was found.</param>
/// <param name="IsInData">Whether it lies after the header, in which readers put up with much.</param>
internal sealed record StepSyntaxError(int Line, string Cause, bool IsInData);

/// <summary>Checks the punctuation of a STEP file (ISO 10303-21): statements, lists, strings and comments; and its references.</summary>
internal sealed class StepSyntax
{
    /// <summary>Real files nest lists three or four deep. A limit keeps a damaged one from overflowing the stack.</summary>
    private const int MaxDepth = 100;

    /// <summary>What <see cref="Peek"/> gives after the last byte.</summary>
    private const char End = char.MaxValue;

    /// <summary>The last statement, and what opens the parts of the grammar that are not checked.</summary>
    private static readonly string[] LastWords = ["END-ISO-10303-21", "ANCHOR", "REFERENCE", "SIGNATURE", "&SCOPE"];

    private readonly byte[] text;
    private readonly HashSet<long> defined = [];
    private readonly List<(long Number, int Position)> references = [];
    private int position;
    private bool isWhole;
    private bool isInData;
    private StepSyntaxError? error;

    private StepSyntax(byte[] text) => this.text = text;

    public static StepSyntaxError? FirstError(byte[] content)
    {
        var syntax = new StepSyntax(content);
        while (syntax.Statement()) { }
        return syntax.error ?? syntax.MissingEntity();
    }

    /// <summary>The first reference to an entity that the file lacks. Only a file that was read to its end can show one.</summary>
    private StepSyntaxError? MissingEntity()
    {
        (long Number, int Position)[] missing = isWhole ? [.. references.Where(use => !defined.Contains(use.Number)).Take(1)] : [];
        if (missing is not [(long number, int at)])
            return null;
        position = at;
        Stop(Phrase.Of($"it refers to #{number}, which the file does not have"));
        return error;
    }

    /// <summary>Null if the word is no <c>#12</c>.</summary>
    private static long? EntityNumber(ReadOnlySpan<byte> word) =>
        word is [(byte)'#', ..] && long.TryParse(Encoding.ASCII.GetString(word[1..]).ReplaceLineEndings(""), out long number)
            ? number
            : null;

    private static bool IsInWord(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || "#_-+.!&$*@".Contains(letter, StringComparison.Ordinal);

    /// <summary>Each of these methods reads its part of the grammar, and returns whether to go on.</summary>
    private bool Statement()
    {
        ReadOnlySpan<byte> letters = Word();
        if (EntityNumber(letters) is { } number)
            defined.Add(number);
        string word = Encoding.ASCII.GetString(letters).ReplaceLineEndings("").ToUpperInvariant();
        isWhole = word == LastWords[0];
        if (word == "")
            return Fail("an entity or a keyword");
        if (LastWords.Contains(word))
            return false;
        isInData |= word == "DATA";
        bool isRead = word[0] == '#' ? Expect('=') && Instance() : Peek() != '(' || List(depth: 0);
        return isRead && Expect(';');
    }

    /// <summary>One record, or several in brackets.</summary>
    private bool Instance()
    {
        if (Peek() == '&')
            return false;
        if (!Take('('))
            return Record();
        while (!Take(')'))
        {
            if (!Record())
                return false;
        }
        return true;
    }

    private bool Record() => Word().IsEmpty ? Fail("the type of an entity") : List(depth: 0);

    private bool List(int depth)
    {
        if (depth > MaxDepth)
            return Fail("the end of a list");
        if (!Expect('('))
            return false;
        if (Take(')'))
            return true;
        do
        {
            if (!Value(depth))
                return false;
        } while (Take(','));
        return Take(')') || Fail("\",\" or \")\"");
    }

    private bool Value(int depth)
    {
        char first = Peek();
        if (first is '\'' or '"')
            return Quoted(first);
        int start = position;
        ReadOnlySpan<byte> word = Word();
        if (first != '(' && word.IsEmpty)
            return Fail("a value");
        if (EntityNumber(word) is { } number and > 0)
            references.Add((number, start));
        return Peek() != '(' || List(depth + 1);
    }

    /// <summary>A quote inside a string is written twice, or follows <c>\S\</c>.</summary>
    private bool Quoted(char quote)
    {
        for (int i = position + 1; i < text.Length; i++)
        {
            if (text[i] != quote)
                continue;
            if (i + 1 < text.Length && text[i + 1] == quote)
            {
                i++;
            }
            else if (!text.AsSpan(0, i).EndsWith(@"\S\"u8))
            {
                position = i + 1;
                return true;
            }
        }
        return Stop("a string is never closed");
    }

    /// <summary>A keyword, number, reference or enumeration. A line may end in the middle of it.</summary>
    private ReadOnlySpan<byte> Word()
    {
        Peek();
        int start = position;
        while (position < text.Length && (IsInWord((char)text[position]) || text[position] is (byte)'\r' or (byte)'\n'))
            position++;
        return text.AsSpan(start, position - start);
    }

    /// <summary>The next letter after blanks and comments.</summary>
    private char Peek()
    {
        while (position < text.Length)
        {
            ReadOnlySpan<byte> rest = text.AsSpan(position);
            int commentLength = rest.StartsWith("/*"u8) ? rest[2..].IndexOf("*/"u8) : -1;
            if (commentLength >= 0)
                position += commentLength + "/**/".Length;
            else if (rest[0] <= ' ')
                position++;
            else
                return (char)rest[0];
        }
        return End;
    }

    private bool Take(char mark)
    {
        bool isNext = Peek() == mark;
        if (isNext)
            position++;
        return isNext;
    }

    private bool Expect(char mark) => Take(mark) || Fail($"\"{mark}\"");

    private bool Fail(string expected)
    {
        char next = Peek();
        string found =
            next == End ? "the end of the file"
            : next <= '~' ? $"\"{next}\""
            : "a letter outside ASCII";
        return Stop($"expected {expected}, but found {found}");
    }

    private bool Stop(string cause)
    {
        error = new StepSyntaxError(1 + text.AsSpan(0, position).Count((byte)'\n'), cause, isInData);
        return false;
    }
}
