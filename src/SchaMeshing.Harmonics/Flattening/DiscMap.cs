using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The conformal map of a patch to the unit disc. Riemann's map gives each piece of the rim an angle in proportion to its
/// harmonic measure, which one Green's function yields; the inside is then harmonic. One factorisation serves throughout.
/// </summary>
internal sealed class DiscMap
{
    /// <summary>Above this many vertices, the factorisation is ordered by <see cref="Dissection"/>.</summary>
    private const int DissectAbove = 15_000;

    /// <summary>Sweeps of <see cref="Relax"/>.</summary>
    private const int Sweeps = 6;

    /// <summary>The rim's share of the error falls as it gets finer, while each sweep costs more, so a large patch gets fewer.</summary>
    private const int SweepsOfLargePatch = 2;

    /// <summary>The vertices that a patch is large above.</summary>
    private const int LargeAbove = 30_000;

    /// <summary>The share of its estimated slide that a vertex makes in one sweep.</summary>
    private const double Damping = 0.8;

    /// <summary>The most of an arc that either end may slide into. It is under a half, so the rim keeps its order.</summary>
    private const double MostSlide = 0.3;

    /// <summary>The share of the circle that is dealt out by length, so that an edge which no flux reaches still gets an arc.</summary>
    private const double EvenShare = 1e-3;

    /// <summary>Keeps the length of an edge, which is a divisor, above zero.</summary>
    private const double Tiny = 1e-300;

    private readonly Patch patch;
    private readonly CotangentLaplacian laplacian;
    private readonly CancellationToken cancellation;

    public DiscMap(Patch patch, CancellationToken cancellation)
    {
        this.patch = patch;
        this.cancellation = cancellation;
        laplacian = new CotangentLaplacian(patch.Mesh) { Dissects = patch.Mesh.Points.Length > DissectAbove };
        laplacian.Fix(patch.Rim.ToHashSet().Contains);

        double[] arcs = Relax(HarmonicMeasure());
        Points = laplacian.SolveUnfolded(OnCircle(arcs), cancellation);
    }

    /// <summary>Where each vertex goes.</summary>
    public Complex[] Points { get; }

    /// <summary>The conformal map of the unit disc that takes <paramref name="centre"/> to 0.</summary>
    public static Complex Moebius(Complex w, Complex centre)
    {
        Complex below = 1 - Complex.Conjugate(centre) * w;
        return (w - centre) * Complex.Conjugate(below) * (1 / (below.Real * below.Real + below.Imaginary * below.Imaginary));
    }

    /// <summary>The map after the Möbius transformation that takes <paramref name="centre"/> to 0, still without a fold.</summary>
    public Complex[] Centred(Complex centre)
    {
        Complex[] moved = Array.ConvertAll(Points, w => Moebius(w, centre));
        bool hasFold = Enumerable.Range(0, patch.Mesh.TriangleCount).Any(t => CotangentLaplacian.IsFolded(patch.Mesh, moved, t));
        return hasFold ? laplacian.SolveUnfolded(moved, cancellation) : moved;
    }

    /// <summary>The arc that each edge of the rim should get, up to a common factor. Edge i leaves vertex i of the rim.</summary>
    private double[] HarmonicMeasure()
    {
        Vector3d[] points = patch.Mesh.Points;
        int[] rim = patch.Rim;
        var zero = new Complex[points.Length];

        // The pole goes where a membrane under even pressure would bulge most.
        double[] areas = patch.VertexShares().Areas;
        Complex[] bulge = laplacian.Solve(zero, v => areas[v]);
        int pole = Enumerable.Range(0, points.Length).MaxBy(v => bulge[v].Real);

        // The measure is the flux of the pole's Green's function through the rim.
        Complex[] green = laplacian.Solve(zero, v => v == pole ? 1 : 0);
        Complex[] flux = laplacian.Apply(green);
        double[] lengths = [.. rim.Select((v, i) => points[v].DistanceTo(points[rim[Next(i)]]) + Tiny)];
        double perimeter = lengths.Sum();
        double Density(int i) => Math.Max(0, -flux[rim[i]].Real) / (lengths[i] + lengths[Previous(i)]);
        return [.. lengths.Select((length, i) => length * (Density(i) + Density(Next(i)) + EvenShare / perimeter))];
    }

    /// <summary>
    /// The harmonic measure is rough from one vertex to the next. Sliding each along the circle to where it is least
    /// strained lowers the conformal energy, and so the change in angles.
    /// </summary>
    private double[] Relax(double[] measure)
    {
        int[] rim = patch.Rim;
        double[] stiffness = laplacian.Stiffness();
        double scale = Math.Tau / measure.Sum();
        double[] arcs = Array.ConvertAll(measure, share => scale * share);

        int sweeps = patch.Mesh.Points.Length > LargeAbove ? SweepsOfLargePatch : Sweeps;
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex[] map = laplacian.Solve(OnCircle(arcs));
            Complex[] flux = laplacian.Apply(map);

            // The conformal energy is Dirichlet's less the area. Each vertex slides down its slope along the circle.
            var slides = new double[rim.Length];
            for (int i = 0; i < rim.Length; i++)
            {
                int v = rim[i];
                Complex areaGradient = -Complex.ImaginaryOne * (map[rim[Next(i)]] - map[rim[Previous(i)]]) / 2;
                double slope = (Complex.Conjugate(map[v]) * (flux[v] - areaGradient)).Imaginary;
                slides[i] = Math.Clamp(-Damping * slope / stiffness[v], -MostSlide * arcs[Previous(i)], MostSlide * arcs[i]);
            }
            for (int i = 0; i < rim.Length; i++)
                arcs[i] = arcs[i] + slides[Next(i)] - slides[i];
        }
        return arcs;
    }

    /// <summary>
    /// A value for each vertex: the rim's lie on the unit circle, with arcs in these proportions, and the others are zero.
    /// </summary>
    private Complex[] OnCircle(double[] arcs)
    {
        var values = new Complex[patch.Mesh.Points.Length];
        double scale = Math.Tau / arcs.Sum();
        double angle = 0;
        for (int i = 0; i < arcs.Length; i++)
        {
            values[patch.Rim[i]] = Complex.FromPolarCoordinates(1, angle);
            angle += scale * arcs[i];
        }
        return values;
    }

    private int Next(int onRim) => (onRim + 1) % patch.Rim.Length;

    private int Previous(int onRim) => (onRim + patch.Rim.Length - 1) % patch.Rim.Length;
}
