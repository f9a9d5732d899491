namespace SchaMeshing.Reports;

/// <summary>The card that shows the pressure on the face of a contact, at each increment.</summary>
internal static class PressureCard
{
    /// <summary>What the cards of a page may hold between them: triangles, and triangles times increments.</summary>
    private const int MostTriangles = 50_000;
    private const int MostTriangleFrames = 1_200_000;

    /// <summary>Of more increments, so many are picked evenly.</summary>
    private const int MostFrames = 200;

    /// <summary>The card is zoomed to what is ever pressed, if that is less than this share of the face across.</summary>
    private const double ZoomedShare = 0.25;

    /// <summary>The zoomed view has this share of its content's diagonal around it.</summary>
    private const double ZoomMargin = 0.1;

    /// <summary>It is one of so many <paramref name="cards"/> on its page.</summary>
    public static void Add(Page page, ContactMap map, Solution solution, Quantity force, LengthUnit? unit, int cards)
    {
        int count = Math.Min(map.Pressures.Count, solution.Increments.Count);
        int frameCount = Math.Min(count, MostFrames);
        FieldFrame Frame(int number)
        {
            int index = (int)((number + 1L) * count / frameCount) - 1;
            IncrementResult increment = solution.Increments[index];
            string label = Phrase.Of($"{increment.Step} {increment.Increment}, {force.Text(increment.Contacts[map.Name])}");
            return new FieldFrame(label, point => map.Pressures[index][point]);
        }

        Bounds? window = PressedPart(map);
        int triangles = Math.Min(MostTriangles, MostTriangleFrames / frameCount) / cards;
        var view = new FaceView(TriangleMesh.Own(map.Points, map.Triangles), window, triangles);
        var field = new Field(LoadUnits.For(unit).Pressure, [.. Enumerable.Range(0, frameCount).Select(Frame)]) { IsPressure = true };

        string place = window is null ? "On the secondary face" : "On the part of the secondary face that touches";
        string stop = solution.Status == SolutionStatus.Solved ? "" : ", until the solver stopped";
        string picked = frameCount < count ? Phrase.Of($" {frameCount} of the {count} increments are shown.") : "";
        page.Add(CardKind.Field, CardWidth.Half, $"Pressure on {map.Name}", $"{place}{stop}. Grey is apart.{picked}", field.On(view, unit));
    }

    private static Bounds? PressedPart(ContactMap map)
    {
        Vector3d[] pressed = [.. map.Points.Where((_, point) => map.Pressures.Any(frame => frame[point] > 0))];
        var box = Bounds.Of(pressed);
        bool isSmall = pressed.Length > 2 && box.Diagonal > 0 && box.Diagonal < ZoomedShare * Bounds.Of(map.Points).Diagonal;
        return isSmall ? FaceView.WindowOn(box.Grown(ZoomMargin * box.Diagonal)) : null;
    }
}
