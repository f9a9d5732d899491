using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The conformal map of a patch to the unit disc. Riemann's map gives each piece of the rim an angle in proportion to its
/// harmonic measure, which one Green's function yields; the inside is then harmonic. One factorisation serves throughout.
/// </summary>
internal sealed class DiscMap
{
    private readonly Patch patch;
    private readonly CotangentLaplacian laplacian;
    private readonly CancellationToken cancellation;

    public DiscMap(Patch patch, CancellationToken cancellation)
    {
        (this.patch, this.cancellation) = (patch, cancellation);
        laplacian = new CotangentLaplacian(patch.Mesh) { Dissects = patch.Mesh.Points.Length > 15_000 };
        laplacian.Fix(patch.Rim.ToHashSet().Contains);
        var zero = new Complex[patch.Mesh.Points.Length];

        // The pole goes where a membrane under even pressure would bulge most.
        double[] areas = patch.VertexShares().Areas;
        int pole = laplacian.Solve(zero, v => areas[v]).Index().MaxBy(v => v.Item.Real).Index;
        Complex[] flux = laplacian.Apply(laplacian.Solve(zero, v => v == pole ? 1 : 0));
        int[] rim = patch.Rim;
        double[] lengths =
        [
            .. rim.Select((v, i) => patch.Mesh.Points[v].DistanceTo(patch.Mesh.Points[rim[(i + 1) % rim.Length]]) + 1e-300),
        ];
        double perimeter = lengths.Sum();
        double Density(int i) =>
            Math.Max(0, -flux[rim[i % rim.Length]].Real) / (lengths[i % rim.Length] + lengths[(i + rim.Length - 1) % rim.Length]);
        Points = Extend(Relax([.. lengths.Select((length, i) => length * (Density(i) + Density(i + 1) + 1e-3 / perimeter))]));
    }

    public Complex[] Points { get; }

    /// <summary>The map after the Möbius transformation that takes <paramref name="centre"/> to 0, still without a fold.</summary>
    public Complex[] Centred(Complex centre)
    {
        Complex[] moved = Array.ConvertAll(Points, w => Moebius(w, centre));
        return Enumerable.Range(0, patch.Mesh.TriangleCount).Any(t => CotangentLaplacian.IsFolded(patch.Mesh, moved, t))
            ? laplacian.SolveUnfolded(moved, cancellation)
            : moved;
    }

    public static Complex Moebius(Complex w, Complex centre)
    {
        Complex below = 1 - Complex.Conjugate(centre) * w;
        return (w - centre) * Complex.Conjugate(below) * (1 / (below.Real * below.Real + below.Imaginary * below.Imaginary));
    }

    private Complex[] Extend(double[] gaps) => laplacian.SolveUnfolded(OnCircle(gaps), cancellation);

    private Complex[] OnCircle(double[] gaps)
    {
        var values = new Complex[patch.Mesh.Points.Length];
        double scale = Math.Tau / gaps.Sum(),
            angle = 0;
        for (int i = 0; i < gaps.Length; angle += scale * gaps[i++])
            values[patch.Rim[i]] = Complex.FromPolarCoordinates(1, angle);
        return values;
    }

    /// <summary>
    /// The harmonic measure is rough from one vertex to the next. Sliding each along the circle to where it is least
    /// strained lowers the conformal energy, and so the change in angles.
    /// </summary>
    private double[] Relax(double[] gaps)
    {
        // The rim's share of the error falls as it gets finer, while each sweep costs more.
        int[] rim = patch.Rim;
        int n = rim.Length,
            sweeps = patch.Mesh.Points.Length > 30_000 ? 2 : 6;
        double[] stiffness = laplacian.Stiffness();
        double scale = Math.Tau / gaps.Sum();
        gaps = Array.ConvertAll(gaps, gap => scale * gap);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex[] map = laplacian.Solve(OnCircle(gaps)),
                flux = laplacian.Apply(map);
            var slides = new double[n];
            for (int i = 0; i < n; i++)
            {
                Complex w = map[rim[i]],
                    areaGradient = -Complex.ImaginaryOne * (map[rim[(i + 1) % n]] - map[rim[(i + n - 1) % n]]) / 2;
                double push = (Complex.Conjugate(w) * (flux[rim[i]] - areaGradient)).Imaginary;
                slides[i] = Math.Clamp(-0.8 * push / stiffness[rim[i]], -0.3 * gaps[(i + n - 1) % n], 0.3 * gaps[i]);
            }
            gaps = [.. gaps.Select((gap, i) => gap + slides[(i + 1) % n] - slides[i])];
        }
        return gaps;
    }
}
