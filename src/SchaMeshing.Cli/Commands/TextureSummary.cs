using System.Text.Json.Nodes;
using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

/// <summary>The figures of ISO 25178, of rock and of a line profile, in JSON and in text.</summary>
internal static class TextureSummary
{
    /// <summary>It has all of its keys even where there are no figures, so that a script finds null.</summary>
    public static JsonObject ArealJson(TextureParameters texture)
    {
        ArealParameters? areal = texture.Areal;
        string? covers = areal?.Radius is null ? "scan" : "disc";
        return new JsonObject
        {
            ["covers"] = areal is null ? null : covers,
            ["centre"] = areal?.Centre?.Json(),
            ["radius"] = areal?.Radius,
            ["area"] = areal?.Area,
            ["points"] = areal?.PointCount,
            ["short_cutoff"] = texture.Options.ShortCutoff,
            ["long_cutoff"] = texture.Options.LongCutoff,
            ["sa"] = areal?.Sa,
            ["sq"] = areal?.Sq,
            ["sz"] = areal?.Sz,
            ["sp"] = areal?.Sp,
            ["sv"] = areal?.Sv,
            ["ssk"] = areal?.Ssk,
            ["sku"] = areal?.Sku,
            ["sdq"] = areal?.Sdq,
            ["sdr"] = areal?.Sdr,
            ["sal"] = areal?.Sal,
            ["str"] = areal?.Str,
            ["std"] = areal?.Std,
            ["sk"] = areal?.Sk,
            ["spk"] = areal?.Spk,
            ["svk"] = areal?.Svk,
            ["smr1"] = areal?.Smr1,
            ["smr2"] = areal?.Smr2,
        };
    }

    public static JsonObject RockJson(JointRoughness? rock) =>
        new()
        {
            ["step"] = rock?.Step,
            ["z2"] = rock?.Z2,
            ["jrc"] = rock?.Jrc,
            ["directions"] = (rock?.Directions ?? []).Select(DirectionJson).Json(),
        };

    public static JsonObject ProfileJson(ProfileParameters profile, TextureOptions options) =>
        new()
        {
            ["evaluation_length"] = profile.EvaluationLength,
            ["sampling_length"] = profile.SamplingLength,
            ["sampling_lengths"] = profile.SamplingLengthCount,
            ["short_cutoff"] = options.ShortCutoff,
            ["long_cutoff"] = options.LongCutoff,
            ["ra"] = profile.Ra,
            ["rq"] = profile.Rq,
            ["rz"] = profile.Rz,
            ["rt"] = profile.Rt,
            ["rp"] = profile.Rp,
            ["rv"] = profile.Rv,
            ["rsk"] = profile.Rsk,
            ["rku"] = profile.Rku,
            ["rdq"] = profile.Rdq,
            ["step"] = profile.Step,
            ["z2"] = profile.Z2,
            ["jrc"] = profile.Jrc,
        };

    /// <summary>The rows of a table of two columns, for a surface.</summary>
    public static string[][] SurfaceRows(TextureParameters texture)
    {
        if (texture is not { Areal: { } areal, Rock: { } rock })
            return
            [
                ["ISO 25178", TextureText.None],
            ];
        var text = new TextureText(texture);
        return
        [
            ["ISO 25178", $"{text.Coverage(areal)}; {text.Filters()}"],
            .. text.Groups(areal).Select(group => new[] { "  " + group.Name, string.Join(", ", group.Figures) }),
            [
                "rock",
                $"Z2 {TextureText.Number(rock.Z2)}, JRC {TextureText.Jrc(rock.Jrc)} at steps of {text.Length(rock.Step)}{Extremes(rock)}",
            ],
        ];
    }

    public static string[][] ProfileRows(TextureParameters texture, ProfileParameters profile)
    {
        var text = new TextureText(texture);
        var heights = DisplayUnit.For(profile.Rq, texture.Unit);
        string sections = Phrase.Count(profile.SamplingLengthCount, "sampling length");
        return
        [
            ["profile", $"{text.Length(profile.EvaluationLength)} evaluated; {text.Filters()}"],
            ["heights", $"Ra {heights.Text(profile.Ra)}, Rq {heights.Text(profile.Rq)}, Rt {heights.Text(profile.Rt)}"],
            [
                "peaks",
                $"Rz {heights.Text(profile.Rz)}, Rp {heights.Text(profile.Rp)}, Rv {heights.Text(profile.Rv)}: "
                    + $"means over {sections} of {text.Length(profile.SamplingLength)}",
            ],
            [
                "shape",
                $"Rsk {TextureText.Moment(profile.Rsk)}, Rku {TextureText.Moment(profile.Rku)}, Rdq {TextureText.Number(profile.Rdq)}",
            ],
            ["rock", $"Z2 {TextureText.Number(profile.Z2)}, JRC {TextureText.Jrc(profile.Jrc)} at steps of {text.Length(profile.Step)}"],
        ];
    }

    /// <summary>The smoothest and the roughest direction.</summary>
    private static string Extremes(JointRoughness rock)
    {
        if (rock.Z2 is null)
            return "";
        static string Of(JointDirection direction) =>
            Phrase.Of($"{direction.Z2} (JRC {TextureText.Jrc(direction.Jrc)}) at {direction.Degrees}°");
        return $"; from {Of(rock.Directions.MinBy(each => each.Z2)!)} to {Of(rock.Directions.MaxBy(each => each.Z2)!)}";
    }

    private static JsonObject DirectionJson(JointDirection direction) =>
        new()
        {
            ["degrees"] = direction.Degrees,
            ["z2"] = direction.Z2,
            ["jrc"] = direction.Jrc,
        };
}
