namespace SchaMeshing.Reports;

/// <summary>One state of a <see cref="Field"/>.</summary>
/// <param name="Label">Tells it from the others.</param>
/// <param name="ValueAt">The value at one of the face's points, in the field's unit; NaN where there is none.</param>
internal sealed record FieldFrame(string Label, Func<int, double> ValueAt);

/// <summary>Values on a face, in one frame or in several that the reader steps through.</summary>
internal sealed record Field(string Unit, IReadOnlyList<FieldFrame> Frames)
{
    /// <summary>Whether its colours start at zero, and leave grey what bears nothing.</summary>
    public bool IsPressure { get; init; }

    /// <summary>The content of its card.</summary>
    public JsonObject On(FaceView view, LengthUnit? model)
    {
        JsonObject Describe(FieldFrame frame) =>
            new() { ["label"] = frame.Label, ["values"] = Json.Numbers(view.Sources.Select(frame.ValueAt)) };

        JsonObject content = view.Content(DisplayUnit.For(view.Diagonal, model));
        content["valueUnit"] = Unit;
        content["isPressure"] = IsPressure;
        content["frames"] = Json.List(Frames.Select(Describe));
        return content;
    }
}
