namespace SchaMeshing;

/// <summary>Joins the places of a lattice to triangles. Their corners are indices of the places.</summary>
internal static class LatticeTriangles
{
    /// <summary>All the triangles that the places allow, but for those at a vertex that the rim would pass twice.</summary>
    public static int[] Of(LatticePlace[] places, int? closingColumn)
    {
        int[] corners = Join(places);
        if (closingColumn is { } closing)
            Close(corners, places, closing);
        return Among(corners, HalfEdges.Unpinched(corners, places.Length));
    }

    /// <summary>Without the connected pieces of fewer than <paramref name="least"/> triangles.</summary>
    public static int[] InLargePieces(int[] corners, int placeCount, int least)
    {
        int[] pieceOf = new HalfEdges(corners, placeCount).Pieces(out int count);
        var triangles = new Groups(pieceOf, count);
        return Among(corners, [.. Enumerable.Range(0, pieceOf.Length).Where(t => triangles[pieceOf[t]].Count >= least)]);
    }

    /// <summary>The places that have fewer than six triangles.</summary>
    public static IEnumerable<int> Unsurrounded(int[] corners, LatticePlace[] places, int? closingColumn)
    {
        var valences = new byte[places.Length];
        foreach (int place in corners)
            valences[place]++;
        return Enumerable.Range(0, places.Length).Where(i => valences[i] < 6 && places[i].Column != closingColumn);
    }

    private static int[] Among(int[] corners, int[] triangles) =>
        3 * triangles.Length == corners.Length
            ? corners
            : Batches.Map(3 * triangles.Length, h => corners[3 * triangles[h / 3] + h % 3], Batches.Light);

    /// <summary>Each place has one triangle standing on its tip above it, and one standing on the edge to its right.</summary>
    private static int[] Join(LatticePlace[] places)
    {
        var corners = new List<int>(6 * places.Length);
        int aboveRight = 0;
        for (int i = 0; i < places.Length; i++)
        {
            // The places are in order, so the one that is looked for only ever moves on.
            (int row, int column) = places[i];
            var wanted = new LatticePlace(row + 1, column + row % 2);
            while (aboveRight < places.Length - 1 && places[aboveRight].CompareTo(wanted) < 0)
                aboveRight++;
            if (places[aboveRight] != wanted)
                continue;
            if (places[aboveRight - 1] == wanted with { Column = wanted.Column - 1 })
                corners.AddRange(i, aboveRight, aboveRight - 1);
            if (places[i + 1] == new LatticePlace(row, column + 1))
                corners.AddRange(i, i + 1, aboveRight);
        }
        return [.. corners];
    }

    /// <summary>A place in the closing column gives way to the first of its row, which is the same point.</summary>
    private static void Close(int[] corners, LatticePlace[] places, int closingColumn)
    {
        foreach (ref int corner in corners.AsSpan())
        {
            if (places[corner].Column != closingColumn)
                continue;
            int first = Array.BinarySearch(places, places[corner] with { Column = 0 });
            corner = first >= 0 ? first : corner;
        }
    }
}
