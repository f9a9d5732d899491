using System.Text;

namespace SchaMeshing;

/// <summary>A half-space's curve as CSV.</summary>
internal static class HalfSpaceTable
{
    /// <summary>Refuses a path that could not take it, before any work.</summary>
    public static void Prepare(string path, params IEnumerable<string?> inputs)
    {
        if (InputFile.Extension(path) != ".csv")
            throw new InputException(
                DiagnosticCode.InvalidOutput,
                $"The curve's file must end in .csv, and {Phrase.Quote(path)} does not."
            );
        OutputFiles.Prepare(path, FileKind.ContactCurve, inputs);
    }

    public static void Save(IEnumerable<HalfSpacePoint> curve, string path)
    {
        Prepare(path);
        var text = new StringBuilder("pressure,area_fraction,mean_gap,stiffness,spots\n");
        foreach (HalfSpacePoint point in curve)
        {
            string stiffness = double.IsFinite(point.Stiffness) ? Phrase.Of($"{point.Stiffness:R}") : "";
            text.Append(Phrase.Of($"{point.Pressure:R},{point.AreaFraction:R},{point.MeanGap:R},{stiffness},{point.Spots}\n"));
        }
        OutputFiles.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text.ToString())));
    }
}
