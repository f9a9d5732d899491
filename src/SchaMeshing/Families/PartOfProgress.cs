namespace SchaMeshing;

/// <summary>Gives a piece of work a part of a call's progress, from one fraction to another.</summary>
internal sealed class PartOfProgress(IProgress<Stage>? whole, double from, double to) : IProgress<Stage>
{
    public void Report(Stage value) =>
        whole?.Report(value with { Fraction = double.Lerp(from, to, value.Fraction), Until = double.Lerp(from, to, value.Until) });
}
