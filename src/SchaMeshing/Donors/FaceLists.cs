namespace SchaMeshing;

/// <summary>Names some faces of a donor for people.</summary>
internal static class FaceLists
{
    private const int MostNamed = 6;

    /// <summary>"face 6", or "faces 3, 4, 5", from their indices.</summary>
    public static string Ids(IReadOnlyCollection<int> faces)
    {
        string more = faces.Count > MostNamed ? Phrase.Of($" and {faces.Count - MostNamed} more") : "";
        return (faces.Count == 1 ? "face " : "faces ")
            + string.Join(", ", faces.Take(MostNamed).Select(face => Phrase.Of($"{face + 1}")))
            + more;
    }

    /// <summary>"face 6 (plane, 64 mm²)", with the faces of one type together.</summary>
    public static string Describe(IEnumerable<DonorFace> faces, LengthUnit unit) =>
        string.Join(
            "; ",
            faces
                .GroupBy(face => face.Type)
                .Select(alike =>
                    Phrase.Of(
                        $"{Ids([.. alike.Select(face => face.Id - 1)])} ({alike.Key.ToString().ToLowerInvariant()}, {alike.Sum(face => face.Area)} {unit.Symbol()}²)"
                    )
                )
        );
}
