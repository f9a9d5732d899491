namespace SchaMeshing;

/// <summary>How users write an option's value.</summary>
internal enum ValueForm
{
    /// <summary>No value on the command line; <c>true</c> or <c>false</c> in a job file.</summary>
    Switch,

    /// <summary>
    /// One of the words in <see cref="OptionAttribute.Value"/>, which stand for an enum's values in order, or for false and true.
    /// </summary>
    Choice,

    /// <summary>A word for the form of a scan, or <c>polynomial:N</c>.</summary>
    ScanForm,
    Text,
    Number,

    /// <summary>A number, or <c>auto</c> for null.</summary>
    NumberOrAuto,

    /// <summary>One number or more.</summary>
    NumberList,

    /// <summary>One count for both x and y, or two.</summary>
    GridSize,

    /// <summary>A list of lists of two numbers.</summary>
    NumberPairs,
    Integer,
    IntegerList,
    Length,

    /// <summary>Three lengths.</summary>
    Point,

    /// <summary>Two or three lengths; a z that is left out is NaN.</summary>
    PointOnScan,

    /// <summary>Three angles in degrees.</summary>
    Angles,

    /// <summary><c>+z</c> or three numbers, or <c>normal</c> for null.</summary>
    Direction,

    /// <summary>One length for both x and y, or two.</summary>
    Spacing,
    WavelengthRange,
    IndexRange,
    Region,
    Unit,
    Seconds,

    /// <summary>Written in MB, and held in bytes.</summary>
    FileSize,

    /// <summary>I/N.</summary>
    Shard,

    /// <summary>The path of a file to load.</summary>
    CoefficientFile,
}

/// <summary>
/// Makes a property a row of the table of options, from which its flag, its job key, its help and its part in the resume
/// key all follow. One without help is a key of job files only.
/// </summary>
/// <param name="form">How its value is written.</param>
/// <param name="value">What stands for the value in the help, such as <c>MIN,MAX</c>; null for a switch.</param>
/// <param name="help">Its line in <c>--help</c>.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OptionAttribute(ValueForm form, string? value = null, string? help = null) : Attribute
{
    public ValueForm Form => form;

    public string? Value => value;

    public string? Help => help;

    /// <summary>The flag without its dashes, where that is not the property's name in lower case with hyphens.</summary>
    public string? Key { get; init; }

    /// <summary>The key in job files, where that is not the flag's with underscores.</summary>
    public string? JobKey { get; init; }

    /// <summary>Whether a table of a job file must give it. A flag is required if its property is.</summary>
    public bool IsRequiredKey { get; init; }

    /// <summary>Whether job files cannot set it.</summary>
    public bool IsFlagOnly { get; init; }

    /// <summary>Whether it only decides if work is done or given up. It changes no result, so it is no part of the resume key.</summary>
    public bool IsLimit { get; init; }
}
