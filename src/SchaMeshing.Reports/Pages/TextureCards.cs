namespace SchaMeshing.Reports;

/// <summary>The cards of an analysis that show the figures of ISO 25178 and of rock.</summary>
internal static class TextureCards
{
    /// <summary>The notes say why a figure is missing, and name options as <paramref name="frontEnd"/> does.</summary>
    public static void Add(Page page, TextureParameters texture, FrontEnd frontEnd)
    {
        const string heading = "Surface texture (ISO 25178-2)";
        string notes = string.Join(' ', texture.Diagnostics.Messages(Severity.Note, frontEnd));
        if (texture is not { Areal: { } areal, Rock: { } rock })
        {
            page.AddTable(heading, notes, [], []);
            return;
        }

        var text = new TextureText(texture);
        FigureGroup[] groups = text.Groups(areal);
        int longest = groups.Max(group => group.Figures.Length);
        object?[] Row(FigureGroup group) =>
            [group.Name, .. group.Figures.Select(figure => figure.ToString()), .. new object?[longest - group.Figures.Length]];
        page.AddTable(heading, $"Of {text.Coverage(areal)}; {text.Filters()}. {notes}", [], groups.Select(Row));
        AddRock(page, rock, text);
    }

    private static void AddRock(Page page, JointRoughness rock, TextureText text) =>
        page.AddTable(
            "Joint roughness",
            $"At steps of {text.Length(rock.Step)}, by the direction counter-clockwise from x. The JRC is Tse and Cruden's, where that is from 0 to 20.",
            ["", "mean", .. rock.Directions.Select(direction => Phrase.Of($"{direction.Degrees}°"))],
            [
                ["Z2", TextureText.Number(rock.Z2), .. rock.Directions.Select(direction => TextureText.Number(direction.Z2))],
                ["JRC", TextureText.Jrc(rock.Jrc), .. rock.Directions.Select(direction => TextureText.Jrc(direction.Jrc))],
            ]
        );
}
