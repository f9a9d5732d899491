using System.Globalization;

namespace SchaMeshing.Geometry;

/// <summary>What a channel's values are, best first.</summary>
internal enum ChannelKind
{
    Heights,

    /// <summary>Lengths along a line, or of another quantity than the height, such as a cantilever's amplitude.</summary>
    OtherLengths,

    /// <summary>Numbers without a unit.</summary>
    Unstated,
    NoLengths,
}

/// <summary>One of the data sets of a file.</summary>
/// <param name="Number">As the file numbers it, or else from 0.</param>
/// <param name="Title">Empty if it has none.</param>
/// <param name="Kind">What its unit says of it.</param>
internal record Channel(int Number, string Title, ChannelKind Kind)
{
    public string Label => Title == "" ? Phrase.Of($"{Number}") : Phrase.Of($"{Number} {Phrase.Quote(Title)}");
}

/// <summary>Picks the channel to read.</summary>
internal static class Channels
{
    private const int MostListed = 12;

    /// <summary>Parts of the titles of channels that may be in metres, or have no unit, and are no heights.</summary>
    private static readonly string[] OtherQuantities =
        "error amplitude deflection deformation indentation quality intensity thickness gray grey colo texture mask".Split(' ');

    /// <summary>The one that the user named, or else the first of the best kind. A note says which, if there was a choice.</summary>
    public static T Choose<T>(IReadOnlyList<T> channels, ScanReading reading)
        where T : Channel
    {
        reading.Use(Option.Channel);
        if (reading.Options.Channel?.Trim() is { } asked)
            return Named(channels, asked, reading);

        T best = channels.MinBy(channel => (channel.Kind, IsOtherQuantity(channel)))!;
        if (best.Kind != ChannelKind.NoLengths && IsOtherQuantity(best))
            reading.Warn(
                DiagnosticCode.Assumed,
                $"By its title, the channel {best.Label} of {reading.Path} holds no heights, but no other does either."
            );
        string others = List(channels.Where(channel => channel != best));
        if (channels.Count > 1)
            reading.Note(
                DiagnosticCode.Assumed,
                $"Read the channel {best.Label} of {reading.Path}. {Option.Channel} picks another: {others}."
            );
        else if (best.Title != "")
            reading.Note(DiagnosticCode.Assumed, $"Read the only channel of {reading.Path}, {Phrase.Quote(best.Title)}.");
        return best;
    }

    public static string List(IEnumerable<Channel> channels)
    {
        string[] labels = [.. channels.Select(channel => channel.Label)];
        return string.Join(", ", labels.Take(MostListed)) + (labels.Length > MostListed ? ", ..." : "");
    }

    private static bool IsOtherQuantity(Channel channel) =>
        OtherQuantities.Any(word => channel.Title.Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>By its whole title, its number, or a part of its title that no other has.</summary>
    private static T Named<T>(IReadOnlyList<T> channels, string asked, ScanReading reading)
        where T : Channel
    {
        Func<T, bool>[] ways =
        [
            channel => channel.Title.Equals(asked, StringComparison.OrdinalIgnoreCase),
            channel => channel.Number.ToString(CultureInfo.InvariantCulture) == asked,
            channel => !asked.All(char.IsDigit) && channel.Title.Contains(asked, StringComparison.OrdinalIgnoreCase),
        ];
        T[] found = ways.Select(way => channels.Where(way).ToArray()).FirstOrDefault(matches => matches.Length > 0) ?? [];
        if (found is [{ } only])
        {
            reading.Note(DiagnosticCode.Converted, $"Read the channel {only.Label} of {reading.Path}.");
            return only;
        }
        string count = found.Length == 0 ? "none" : "several";
        throw new InputException(
            DiagnosticCode.UnknownName,
            $"{Option.Channel.IsText(asked)} names {count} of the channels of {reading.Path}. Give a title or a number: {List(channels)}."
        );
    }
}
