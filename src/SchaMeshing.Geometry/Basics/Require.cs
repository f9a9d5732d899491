namespace SchaMeshing;

/// <summary>Checks of users' numbers. <c>name</c> is the option as the command line spells it.</summary>
internal static class Require
{
    public static void Positive(double? value, string name)
    {
        if (value is { } v && !(v > 0 && double.IsFinite(v)))
            throw new InputException($"{name} must be above zero, but is {v}.");
    }

    public static void NotNegative(double? value, string name)
    {
        if (value is { } v && !(v >= 0 && double.IsFinite(v)))
            throw new InputException($"{name} must be zero or more, but is {v}.");
    }

    public static void Finite(double? value, string name)
    {
        if (value is { } v && !double.IsFinite(v))
            throw new InputException($"{name} must be a finite number, but is {v}.");
    }

    public static void Between(double? value, double least, double most, string name)
    {
        if (value is { } v && !(v >= least && v <= most))
            throw new InputException($"{name} must be from {least} to {most}, but is {v}.");
    }
}
