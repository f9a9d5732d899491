using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Removes the folds of a map to the disc by small moves. Even an exact conformal map flips a thin enough triangle.</summary>
internal static class Untangling
{
    /// <summary>An ear's height goes as the square of its arcs, so on much shorter ones rounding would decide which way round it goes.</summary>
    private const double LeastArc = 3e-6;

    /// <summary>An arc that runs backwards gets at least this share of its size, forwards.</summary>
    private const double RestoredShare = 0.1;

    /// <summary>Twice the area that a folded triangle is given, over the sum of its squared edges.</summary>
    private const double RestoredHeight = 1e-3;

    /// <summary>Smoothing moves a vertex much further than opening does, so it waits for this many sweeps.</summary>
    private const int SweepsPerSmoothing = 10;

    /// <summary>Folds that outlast this many sweeps are no matter of small moves.</summary>
    private const int MostSweeps = 200;

    /// <summary>The angle from each vertex of the rim to the next, which is negative if it runs a little way backwards.</summary>
    public static double[] RimArcs(int[] rim, Complex[] map)
    {
        double Arc(int i)
        {
            double phase = (map[rim[(i + 1) % rim.Length]] * Complex.Conjugate(map[rim[i]])).Phase;
            return phase < -Math.PI / 2 ? phase + Math.Tau : phase;
        }

        return [.. Enumerable.Range(0, rim.Length).Select(Arc)];
    }

    /// <summary>Slides vertices of the rim, in place, so that each comes after the one before.</summary>
    public static void OrderRim(int[] rim, Complex[] map)
    {
        double[] arcs = RimArcs(rim, map);
        if (arcs.Min() >= LeastArc)
            return;

        // Starting after the widest arc, add up what each has to spare. The rim is in order where this sum rises.
        int first = Array.IndexOf(arcs, arcs.Max()) + 1;
        var spare = new double[rim.Length + 1];
        for (int i = 0; i < rim.Length; i++)
        {
            double arc = arcs[(first + i) % rim.Length];
            spare[i + 1] = spare[i] + arc - Math.Max(LeastArc, -RestoredShare * arc);
        }

        // Its envelopes from above and from below both rise, and so does their mean, which must stay within one turn.
        double[] lower = [.. spare];
        for (int i = rim.Length - 1; i >= 0; i--)
            lower[i] = Math.Min(lower[i], lower[i + 1]);
        double upper = 0;
        for (int i = 0; i < rim.Length; i++)
        {
            upper = Math.Max(upper, spare[i]);
            double rising = Math.Max(0, Math.Min((upper + lower[i]) / 2, spare[^1]));
            map[rim[(first + i) % rim.Length]] *= Complex.FromPolarCoordinates(1, rising - spare[i]);
        }
    }

    /// <summary>Moves inner vertices of folded triangles, in place, and says whether no fold is left.</summary>
    public static bool TryUnfold(Patch patch, Complex[] map)
    {
        TriangleMesh mesh = patch.Mesh;
        bool IsFolded(int t) => CotangentLaplacian.IsFolded(mesh, map, t);
        int[] folded = [.. Enumerable.Range(0, mesh.TriangleCount).Where(IsFolded)];
        if (folded.Length == 0)
            return true;

        // Opening one triangle may fold its neighbours, which the next sweep opens.
        HashSet<int> rim = [.. patch.Rim];
        var cornersAt = new Groups(mesh.Corners, map.Length);
        Complex Following(int corner) => map[mesh.Corners[corner - corner % 3 + (corner + 1) % 3]];
        for (int sweep = 1; sweep <= MostSweeps && folded.Length > 0; sweep++)
        {
            foreach (int t in folded.Where(IsFolded))
                Open(mesh.Corners.AsSpan(3 * t, 3), rim, map);
            int[] moved = [.. folded.SelectMany(t => mesh.Corners[(3 * t)..(3 * t + 3)]).Distinct().Where(v => !rim.Contains(v))];

            // Where they keep folding each other, the vertices go to the middle of their neighbours.
            if (sweep % SweepsPerSmoothing == 0)
            {
                foreach (int v in moved)
                    map[v] = cornersAt[v].Select(Following).Aggregate(Complex.Add) / cornersAt[v].Count;
            }
            IEnumerable<int> neighbours = moved.SelectMany(v => cornersAt[v]).Select(corner => corner / 3);
            folded = [.. neighbours.Union(folded).Where(IsFolded)];
        }
        return folded.Length == 0;
    }

    /// <summary>Gives a triangle a small positive area, by the least move of its inner vertices.</summary>
    private static void Open(ReadOnlySpan<int> corners, HashSet<int> rim, Complex[] map)
    {
        // The gradient of twice the area by a corner is the opposite edge, turned inwards.
        Span<Complex> gradients = stackalloc Complex[3];
        double squaredEdges = 0;
        double squaredGradient = 0;
        for (int i = 0; i < 3; i++)
        {
            Complex opposite = map[corners[(i + 2) % 3]] - map[corners[(i + 1) % 3]];
            double squared = opposite.Real * opposite.Real + opposite.Imaginary * opposite.Imaginary;
            squaredEdges += squared;
            if (rim.Contains(corners[i]))
                continue;
            gradients[i] = Complex.ImaginaryOne * opposite;
            squaredGradient += squared;
        }
        if (squaredGradient == 0)
            return;

        double lacking = RestoredHeight * squaredEdges - CotangentLaplacian.TwiceArea(map[corners[0]], map[corners[1]], map[corners[2]]);
        for (int i = 0; i < 3; i++)
            map[corners[i]] += lacking / squaredGradient * gradients[i];
    }
}
