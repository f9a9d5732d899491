namespace SchaMeshing.Tests;

/// <summary>The figures that the manual states. Each is printed, and held to a range near the one on its page.</summary>
internal static class Stated
{
    public static void Value(string name, double value, (double Least, double Most) range)
    {
        TestContext.Out.WriteLine(Phrase.Of($"{name}: {value:G5}, held from {range.Least:G5} to {range.Most:G5}"));
        Assert.That(value, Is.InRange(range.Least, range.Most), name);
    }

    /// <summary>A value beside an independent one, from which it may differ by a range in per cent.</summary>
    public static void Against(string name, double value, double reference, (double Least, double Most) percent) =>
        Errors(Phrase.Of($"{name}, {value:G5} against {reference:G5}"), [PercentOff(value, reference)], percent);

    /// <summary>Errors in per cent, of which the least and the greatest are printed.</summary>
    public static void Errors(string name, IEnumerable<double> errors, (double Least, double Most) percent)
    {
        double[] all = [.. errors];
        string found = all.Length == 1 ? Signed(all[0]) : $"{Signed(all.Min())} to {Signed(all.Max())}";
        TestContext.Out.WriteLine($"{name}: {found}, held from {Signed(percent.Least)} to {Signed(percent.Most)}");
        Assert.That(all, Is.All.InRange(percent.Least, percent.Most), name);
    }

    public static double PercentOff(double value, double reference) => 100 * (value / reference - 1);

    private static string Signed(double percent) => Phrase.Of($"{percent:+0.0;-0.0;0.0}%");
}
