using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Riemann's map gives each piece of the rim an arc in proportion to its harmonic measure, which one Green's function yields.
/// </summary>
internal static class HarmonicMeasure
{
    /// <summary>The share of the circle that is dealt out by length, so that an edge which no flux reaches still gets an arc.</summary>
    private const double EvenShare = 1e-3;

    /// <summary>Keeps the length of an edge, which is a divisor, above zero.</summary>
    private const double Tiny = 1e-300;

    /// <summary>
    /// The arc that each edge of the rim should get, up to a common factor. Edge i leaves vertex i of the rim. An obtuse triangle
    /// can make an arc negative. It is left so, because raising it would shift the whole rim, and so distort the whole patch.
    /// </summary>
    /// <param name="patch">An open patch.</param>
    /// <param name="areas">Each vertex's share of its area.</param>
    /// <param name="laplacian">Its Laplacian, with the rim fixed.</param>
    public static double[] Arcs(Patch patch, double[] areas, CotangentLaplacian laplacian)
    {
        Vector3d[] rim = Array.ConvertAll(patch.Rim, v => patch.Mesh.Points[v]);
        double[] lengths = [.. rim.Select((p, i) => p.DistanceTo(rim[(i + 1) % rim.Length]) + Tiny)];
        double perimeter = lengths.Sum();
        double[] arcs = Array.ConvertAll(lengths, length => EvenShare * length / perimeter);

        // No flux reaches the tip of an ear, so the measure is taken on the chords between the vertices that it does reach.
        double[] outflow = Outflow(patch, areas, laplacian);
        int[] reached = [.. Enumerable.Range(0, rim.Length).Where(i => outflow[i] != 0)];
        int Next(int k) => (k + 1) % reached.Length;
        int Previous(int k) => (k + reached.Length - 1) % reached.Length;
        double Chord(int k) => rim[reached[k]].DistanceTo(rim[reached[Next(k)]]) + Tiny;
        double Density(int k) => outflow[reached[k]] / (Chord(k) + Chord(Previous(k)));

        // The edges that a chord spans share its measure by their lengths.
        for (int k = 0; k < reached.Length; k++)
        {
            int count = (reached[Next(k)] - reached[k] + rim.Length) % rim.Length;
            int[] spanned = [.. Enumerable.Range(reached[k], count).Select(i => i % rim.Length)];
            double measure = Chord(k) * (Density(k) + Density(Next(k)));
            double spannedLength = spanned.Sum(i => lengths[i]);
            foreach (int i in spanned)
                arcs[i] += measure * lengths[i] / spannedLength;
        }
        return arcs;
    }

    /// <summary>The flux of a Green's function through each vertex of the rim.</summary>
    private static double[] Outflow(Patch patch, double[] areas, CotangentLaplacian laplacian)
    {
        // The pole goes where a membrane under even pressure would bulge most.
        var zero = new Complex[areas.Length];
        Complex[] bulge = laplacian.Solve(zero, v => areas[v]);
        int pole = Enumerable.Range(0, areas.Length).MaxBy(v => bulge[v].Real);

        Complex[] green = laplacian.Solve(zero, v => v == pole ? 1 : 0);
        Complex[] flux = laplacian.FluxAcrossBorder(green, patch.Rim);
        return Array.ConvertAll(flux, outwards => -outwards.Real);
    }
}
