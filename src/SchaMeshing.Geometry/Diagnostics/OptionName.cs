using System.Text.Json;

namespace SchaMeshing;

/// <summary>An option's names. Put it in a <see cref="Phrase"/>, and each front end spells it for its own users.</summary>
/// <param name="Property">The C# property.</param>
/// <param name="Key">The flag, without the dashes in front.</param>
/// <param name="JobKey">The key in job files; null if they cannot set it.</param>
internal sealed record OptionName(string Property, string Key, string? JobKey)
{
    public string Flag => "--" + Key;

    public Term Term => new(Property, Flag, JobKey) { Option = this };

    /// <summary><c>RmsSlope</c> is the flag <c>--rms-slope</c> and the job key <c>rms_slope</c>, unless it has a key of its own.</summary>
    public static OptionName Of(string property, string? key = null)
    {
        key ??= JsonNamingPolicy.KebabCaseLower.ConvertName(property);
        return new OptionName(property, key, key.Replace('-', '_'));
    }

    /// <summary>The option with a value: <c>Rms = 0.02</c>, <c>--rms 0.02</c> or <c>rms = 0.02</c>.</summary>
    public Term Is(Phrase value) => Assigned(value.ToString(), value.ToString(), value.ToString());

    /// <summary>The option with a range: <c>Wavelengths = new(2, 4)</c>, <c>--wavelengths 2,4</c> or <c>wavelengths = [2, 4]</c>.</summary>
    public Term Is(double min, double max) =>
        Assigned(Phrase.Of($"new({min}, {max})"), Phrase.Of($"{min},{max}"), Phrase.Of($"[{min}, {max}]"));

    /// <summary>The option with a choice: <c>Mapping = Mapping.TrueScale</c>, or <c>--mapping true-scale</c>.</summary>
    public Term Is(Enum choice) =>
        IsWord(JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()), $"{choice.GetType().Name}.{choice}");

    /// <summary>The option with a word that C# writes in another way.</summary>
    public Term IsWord(string word, string inCode) => Assigned(inCode, word, $"\"{word}\"");

    /// <summary>The option with a text: <c>Missing = "0"</c>, <c>--missing 0</c> or <c>missing = "0"</c>.</summary>
    public Term IsText(Phrase text) => IsWord(text.ToString(), '"' + text.ToString() + '"');

    public override string ToString() => Property;

    private Term Assigned(string inCode, string onCommandLine, string inJobFile) =>
        new($"{Property} = {inCode}", $"{Flag} {onCommandLine}", JobKey is null ? null : $"{JobKey} = {inJobFile}") { Option = this };
}
