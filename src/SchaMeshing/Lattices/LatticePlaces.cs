namespace SchaMeshing;

/// <summary>Finds the places of a lattice that are well inside a face.</summary>
internal static class LatticePlaces
{
    /// <summary>A span is little work, since most of its places are passed without a search.</summary>
    private const int SpanBatch = 32;

    /// <summary>Those within the box that are on the face, and at least <paramref name="margin"/> from its outline, in their order.</summary>
    public static LatticePlace[] Inside(Footprint face, ILatticeRows rows, double margin, Bounds box)
    {
        RowSpan[] spans = [.. rows.Spans()];
        List<RowSpan>[] clear = Batches.Map(spans.Length, i => ClearRuns(spans[i], face, rows, margin, box), SpanBatch);

        var places = new LatticePlace[clear.Sum(runs => runs.Sum(run => run.End - run.First))];
        int next = 0;
        foreach (RowSpan run in clear.SelectMany(runs => runs))
        {
            for (int column = run.First; column < run.End; column++)
                places[next++] = new LatticePlace(run.Row, column);
        }
        return places;
    }

    /// <summary>Strides along a span. A place that is far from the outline, or from the box, tells about those after it too.</summary>
    private static List<RowSpan> ClearRuns(RowSpan span, Footprint face, ILatticeRows rows, double margin, Bounds box)
    {
        var runs = new List<RowSpan>();
        bool? isOnFace = null;
        int column = span.First;
        int Stride(double distance) => (int)Math.Clamp(distance / rows.Step, 1, span.End - column);
        while (column < span.End)
        {
            Vector3d point = rows.At(new LatticePlace(span.Row, column));
            double toBox = Math.Sqrt(box.DistanceSquared(point));
            double clearance = toBox > 0 ? -1 : face.OutlineDistance(point) - margin;
            if (clearance < 0)
            {
                // The outline may be crossed here.
                isOnFace = null;
                column += Stride(toBox);
                continue;
            }

            int end = column + Stride(clearance);
            isOnFace ??= rows.Encloses(point);
            if (isOnFace.Value)
                runs.Add(span with { First = column, End = end });
            column = end;
        }
        return runs;
    }
}
