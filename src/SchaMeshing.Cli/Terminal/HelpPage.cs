using System.CommandLine;
using System.CommandLine.Invocation;

namespace SchaMeshing.Cli;

/// <summary>A heading of the help, with a term and its explanation in each row.</summary>
internal sealed record HelpSection(string Heading, IReadOnlyList<(string Term, string Text)> Rows);

/// <summary>What <c>--help</c> prints. Lines are broken only between words, whatever the terminal's width is.</summary>
/// <param name="summary">What the command does.</param>
/// <param name="usage">How it is called.</param>
/// <param name="sections">Its arguments and options.</param>
/// <param name="example">A whole call, which is never broken, so that it can be copied.</param>
internal sealed class HelpPage(string summary, string usage, IReadOnlyList<HelpSection> sections, string example)
    : SynchronousCommandLineAction
{
    /// <summary>For a pipe or a file, and for a terminal that does not tell its width.</summary>
    private const int UsualWidth = 100;

    /// <summary>In a narrower terminal the explanations would have hardly a word a line.</summary>
    private const int LeastWidth = 60;

    /// <summary>A longer term has its explanation below it, so that it does not push all others to the right.</summary>
    private const int LongestTermInLine = 26;

    private const string Indent = "  ";

    public static (string Term, string Text) OwnRow => ("-h, --help", "Show this help.");

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        TextWriter output = parseResult.InvocationConfiguration.Output;
        bool isTerminal = output == Console.Out && !Console.IsOutputRedirected && Console.WindowWidth > 0;
        foreach (string line in Lines(isTerminal ? Math.Max(LeastWidth, Console.WindowWidth - 1) : UsualWidth))
            output.WriteLine(line);
        return ExitStatus.Done;
    }

    /// <summary>A word that is longer than the width stands alone on its line.</summary>
    private static IEnumerable<string> Wrapped(string text, int width)
    {
        string line = "";
        foreach (string word in text.Split(' '))
        {
            if (line != "" && line.Length + 1 + word.Length > width)
            {
                yield return line;
                line = "";
            }
            line += line == "" ? word : " " + word;
        }
        yield return line;
    }

    private static IEnumerable<string> Row(string term, string text, int termWidth, int width)
    {
        bool fitsInLine = term.Length <= termWidth;
        if (!fitsInLine)
            yield return Indent + term;
        foreach ((int index, string piece) in Wrapped(text, width - termWidth - 2 * Indent.Length).Index())
            yield return Indent + (index == 0 && fitsInLine ? term : "").PadRight(termWidth) + Indent + piece;
    }

    private List<string> Lines(int width)
    {
        IEnumerable<int> termLengths = sections.SelectMany(section => section.Rows).Select(row => row.Term.Length);
        int termWidth = termLengths.Where(length => length <= LongestTermInLine).Max();
        List<string> lines = ["Description:", .. Wrapped(summary, width - Indent.Length).Select(piece => Indent + piece)];
        lines.AddRange("", "Usage:", Indent + usage);
        foreach (HelpSection section in sections.Where(section => section.Rows.Count > 0))
        {
            lines.AddRange("", section.Heading + ":");
            lines.AddRange(section.Rows.SelectMany(row => Row(row.Term, row.Text, termWidth, width)));
        }
        lines.AddRange("", "Example:", Indent + example);
        return lines;
    }
}
