using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The steps that make a conformal map of a patch to the unit disc. A map is a point for each vertex, with those of the rim
/// on the unit circle. One factorisation serves throughout.
/// </summary>
internal sealed class DiscMap
{
    private readonly Patch patch;
    private readonly CotangentLaplacian laplacian;
    private readonly Vector3d[] cotangents;
    private readonly CancellationToken cancellation;

    /// <param name="patch">An open patch.</param>
    /// <param name="areas">Each vertex's share of its area.</param>
    /// <param name="cancellation">Stops any later step too.</param>
    public DiscMap(Patch patch, double[] areas, CancellationToken cancellation)
    {
        this.patch = patch;
        this.cancellation = cancellation;
        cotangents = CotangentLaplacian.WeightsOf(patch.Mesh);
        laplacian = new CotangentLaplacian(patch.Mesh, cotangents) { Dissects = true };
        laplacian.Fix(patch.Rim.ToHashSet().Contains);
        Estimate = laplacian.Solve(OnCircle(HarmonicMeasure.Arcs(patch, areas, laplacian)));
    }

    /// <summary>The harmonic map whose rim follows the harmonic measure. It may have folds.</summary>
    public Complex[] Estimate { get; }

    /// <summary>The conformal map of the unit disc that takes <paramref name="centre"/> to 0.</summary>
    public static Complex Moebius(Complex w, Complex centre)
    {
        Complex below = 1 - Complex.Conjugate(centre) * w;
        return (w - centre) * Complex.Conjugate(below) * (1 / (below.Real * below.Real + below.Imaginary * below.Imaginary));
    }

    /// <summary>The map after the Möbius transformation that takes <paramref name="centre"/> to 0.</summary>
    public static Complex[] Centred(Complex[] map, Complex centre) => Array.ConvertAll(map, w => Moebius(w, centre));

    /// <summary>The map near <paramref name="start"/> that has the least conformal energy once it is laid on the cap.</summary>
    public Descent.Result Minimised(Complex[] start, double halfAngleDegrees)
    {
        var energy = new ConformalEnergy(patch, cotangents, start, Cap.FlatRadius(halfAngleDegrees));
        var preconditioner = new DiscPreconditioner(patch.Rim, laplacian, start, energy);
        return new Descent(patch.Rim, energy, preconditioner).From(start, cancellation);
    }

    /// <summary>The map without its folds, or null if small moves cannot undo them.</summary>
    public Complex[]? Untangled(Complex[] map)
    {
        Complex[] moved = [.. map];
        Untangling.OrderRim(patch.Rim, moved);
        return Untangling.TryUnfold(patch, moved) ? moved : null;
    }

    /// <summary>A map with the same rim, put in order, and no fold. It changes the Laplacian's weights, so it is the last step.</summary>
    public Complex[] SolvedUnfolded(Complex[] map)
    {
        Complex[] moved = [.. map];
        Untangling.OrderRim(patch.Rim, moved);
        return laplacian.SolveUnfolded(moved, cancellation);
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
}
