namespace SchaMeshing;

/// <summary>
/// Fills the volume under the regular parts of a skin directly. Four facets form a cell, and seven tetrahedra lead from a
/// cell down to one triangle of twice the size. Those triangles are regular again, so the next layer goes under them.
/// </summary>
internal static class LatticeLayers
{
    private const int LeastCells = 800,
        Smoothings = 4;

    /// <summary>In edge lengths of the facets: the depth of a layer, and the size that the field must allow there.</summary>
    private const double Depth = 1.7,
        LeastSize = 1.4;

    /// <summary>
    /// Adds the layers to <paramref name="tets"/>, and returns the skin of what is left to fill. Its points are the given
    /// ones, followed by those of the layers. <paramref name="lifts"/> are the points' moves from the smooth donor, on
    /// which the field is measured.
    /// </summary>
    public static TriangleMesh Peel(TriangleMesh skin, List<Vector3d> lifts, SizeField field, List<Tet> tets)
    {
        while (skin.TriangleCount > 4 * LeastCells && Layer(skin, Cells(skin, lifts, field), lifts, tets) is { } rest)
            skin = rest;
        return skin;
    }

    private static List<Cell> Cells(TriangleMesh skin, List<Vector3d> lifts, SizeField field)
    {
        (int[] corners, int[] twins) = (skin.Corners, new HalfEdges(skin).Twins());
        bool[] deep = DeepVertices(skin, twins),
            used = new bool[skin.TriangleCount];
        bool?[] isMiddle = new bool?[skin.Points.Length];
        int Apex(int h) => corners[HalfEdges.Previous(twins[h])];
        int Turn(int h) => twins[HalfEdges.Previous(h)];
        bool Free(int h) =>
            deep[corners[h]] && deep[Apex(h)] && !used[twins[h] / 3] && isMiddle[corners[h]] != false && isMiddle[Apex(h)] != true;
        var (cells, waiting) = (new List<Cell>(), new Queue<int>());
        for (int seed = 0; seed < used.Length; seed++)
        {
            int first = cells.Count;
            for (waiting.Enqueue(seed); waiting.TryDequeue(out int t); )
            {
                if (used[t] || !Free(3 * t) || !Free(3 * t + 1) || !Free(3 * t + 2))
                    continue;
                Triangle centre = skin[t];
                double edge = Math.Sqrt(centre.Area / Math.Sqrt(3) * 4);
                if (field.At(centre.Centroid - lifts[corners[3 * t]] - Depth * edge * centre.Normal) < LeastSize * edge)
                    continue;
                cells.Add(
                    new Cell(
                        t,
                        [Apex(3 * t + 2), Apex(3 * t), Apex(3 * t + 1)],
                        [twins[3 * t] / 3, twins[3 * t + 1] / 3, twins[3 * t + 2] / 3]
                    )
                );
                for (int h = 3 * t; h < 3 * t + 3; h++)
                {
                    (used[t], used[twins[h] / 3], isMiddle[corners[h]], isMiddle[Apex(h)]) = (true, true, true, false);
                    waiting.Enqueue(Turn(Turn(Turn(h))) / 3);
                }
            }
            if (cells.Count - first < LeastCells)
                cells.RemoveRange(first, cells.Count - first);
        }
        return [.. HalfEdges.Unpinched([.. cells.SelectMany(cell => cell.Corners)], skin.Points.Length).Select(i => cells[i])];
    }

    /// <summary>The vertices that, like all their neighbours, lie between six nearly equilateral and nearly level facets.</summary>
    private static bool[] DeepVertices(TriangleMesh skin, int[] twins)
    {
        Vector3d[] normals = Batches.Map(skin.TriangleCount, t => skin[t].Quality > 0.9 ? skin[t].Normal : default, 16384);
        var good = new int[skin.Points.Length];
        for (int h = 0; h < twins.Length; h++)
            good[skin.Corners[h]] += twins[h] >= 0 && normals[h / 3].Dot(normals[twins[h] / 3]) > 0.9 ? 1 : 7;
        bool[] deep = Array.ConvertAll(good, count => count == 6);
        for (int h = 0; h < twins.Length; h++)
            deep[skin.Corners[h]] &= good[skin.Corners[HalfEdges.Next(h)]] == 6;
        return deep;
    }

    /// <summary>Null if there are no cells, or their layer would be poor or would not fit into the body.</summary>
    private static TriangleMesh? Layer(TriangleMesh skin, List<Cell> cells, List<Vector3d> lifts, List<Tet> tets)
    {
        if (cells.Count == 0)
            return null;
        int[] coarse = [.. cells.SelectMany(cell => cell.Corners)],
            sources = Numbering.Compact(coarse, skin.Points.Length);
        var floor = TriangleMesh.Own(Array.ConvertAll(sources, node => skin.Points[node]), coarse);
        Vector3d[] points = [.. skin.Points, .. Lowered(floor)];
        var (edges, covered, rest, layer) = (
            new HalfEdges(floor),
            new bool[skin.TriangleCount],
            new List<int>(),
            new List<Tet>(7 * cells.Count)
        );
        foreach ((int i, Cell cell) in cells.Index())
        {
            int Middle(int k) => skin.Corners[3 * cell.Centre + k % 3];
            int Below(int k) => skin.Points.Length + coarse[3 * i + k % 3];
            for (int k = 0; k < 3; k++)
            {
                covered[cell.Centre] = covered[cell.Outer[k]] = true;
                layer.Add(new(cell.Corners[k], Middle(k + 2), Middle(k), Below(k)));
                if (edges.IsRim(3 * i + k))
                    rest.AddRange(
                        cell.Corners[k],
                        Middle(k),
                        Below(k),
                        Middle(k),
                        cell.Corners[(k + 1) % 3],
                        Below(k + 1),
                        Middle(k),
                        Below(k + 1),
                        Below(k)
                    );
            }
            ReadOnlySpan<int> ring = [Middle(2), Middle(1), Below(1), Below(0)];
            for (int k = 0; k < 4; k++)
                layer.Add(new(Middle(0), ring[k], ring[(k + 1) % 4], Below(2)));
            rest.AddRange(Below(0), Below(1), Below(2));
        }
        for (int t = 0; t < covered.Length; t++)
            if (!covered[t])
                rest.AddRange(skin.Corners.AsSpan(3 * t, 3));
        bool IsPoor(Tet t) =>
            !(
                Tetrahedra.CubedRatio(
                    points[t.A],
                    points[t.B],
                    points[t.C],
                    points[t.D],
                    Tetrahedra.Jacobian(points[t.A], points[t.B], points[t.C], points[t.D])
                )
                > 0.4 * 0.4 * 0.4
            );
        var left = TriangleMesh.Own(points, [.. rest]);
        if (layer.Exists(IsPoor) || !HasRoom(left, 1.5, skin.Points, sources))
            return null;
        tets.AddRange(layer);
        lifts.AddRange(Array.ConvertAll(sources, node => lifts[node]));
        return left;
    }

    /// <summary>Whether the layer could be that many times as deep without meeting the rest of the skin.</summary>
    private static bool HasRoom(TriangleMesh left, double times, Vector3d[] above, int[] sources) =>
        SelfIntersection
            .Find(
                TriangleMesh.Own(
                    [.. above, .. sources.Select((node, i) => above[node] + times * (left.Points[above.Length + i] - above[node]))],
                    left.Corners
                )
            )
            .Count == 0;

    /// <summary>The vertices, moved into the body along smoothed normals.</summary>
    private static Vector3d[] Lowered(TriangleMesh floor)
    {
        var (steps, counts) = (new Vector3d[floor.Points.Length], new int[floor.Points.Length]);
        foreach (int vertex in floor.Corners)
            counts[vertex]++;
        for (int round = 0; round <= Smoothings; round++)
        {
            var next = new Vector3d[steps.Length];
            for (int t = 0; t < floor.TriangleCount; t++)
            {
                ReadOnlySpan<int> own = floor.Corners.AsSpan(3 * t, 3);
                Vector3d step =
                    round == 0
                        ? Depth * Math.Sqrt(floor[t].Area / Math.Sqrt(3)) * floor[t].Normal
                        : (steps[own[0]] + steps[own[1]] + steps[own[2]]) / 3;
                foreach (int vertex in own)
                    next[vertex] += step / counts[vertex];
            }
            steps = next;
        }
        return [.. floor.Points.Zip(steps, (point, step) => point - step)];
    }

    /// <summary>A facet and the three around it. Corner k of that facet lies between the cell's corners k and k + 1.</summary>
    private readonly record struct Cell(int Centre, int[] Corners, int[] Outer);
}
