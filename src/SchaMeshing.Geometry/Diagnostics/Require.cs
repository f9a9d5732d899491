namespace SchaMeshing;

/// <summary>Checks of users' numbers. <c>name</c> is an option, or a phrase for the value.</summary>
internal static class Require
{
    public static void Positive(double? value, Phrase name)
    {
        if (value is { } v && !(v > 0 && double.IsFinite(v)))
            throw new InputException(DiagnosticCode.InvalidValue, $"{name} must be above zero, but is {v}.");
    }

    public static void NotNegative(double? value, Phrase name)
    {
        if (value is { } v && !(v >= 0 && double.IsFinite(v)))
            throw new InputException(DiagnosticCode.InvalidValue, $"{name} must be zero or more, but is {v}.");
    }

    public static void Finite(double? value, Phrase name)
    {
        if (value is { } v && !double.IsFinite(v))
            throw new InputException(DiagnosticCode.InvalidValue, $"{name} must be a finite number, but is {v}.");
    }

    public static void Between(double? value, double least, double most, Phrase name)
    {
        if (value is { } v && !(v >= least && v <= most))
            throw new InputException(DiagnosticCode.InvalidValue, $"{name} must be from {least} to {most}, but is {v}.");
    }
}
