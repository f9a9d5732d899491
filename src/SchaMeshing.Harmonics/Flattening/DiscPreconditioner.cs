using System.Numerics;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Nearly the inverse of the <see cref="ConformalEnergy"/>'s Hessian, up to a factor. When each vertex moves in units of its
/// triangles' size, that Hessian is much like the cotangent Laplacian, whose inside is already factorised. The inside is
/// eliminated, the rim is solved for by a <see cref="RimPreconditioner"/>, and the inside follows harmonically.
/// </summary>
internal sealed class DiscPreconditioner
{
    private readonly int[] rim;
    private readonly CotangentLaplacian laplacian;
    private readonly RimPreconditioner alongRim;
    private readonly double[] sizes;

    /// <summary>The direction in which each vertex of the rim slides.</summary>
    private readonly Complex[] tangents;

    public DiscPreconditioner(int[] rim, CotangentLaplacian laplacian, Complex[] map, ConformalEnergy energy)
    {
        this.rim = rim;
        this.laplacian = laplacian;
        sizes = energy.Sizes;
        tangents = Array.ConvertAll(rim, v => Complex.ImaginaryOne * map[v]);
        alongRim = new RimPreconditioner(Untangling.RimArcs(rim, map), Array.ConvertAll(rim, v => energy.Stiffness[v]));
    }

    /// <summary>Sets the moves that would roughly cause this gradient. For a vertex of the rim, both are real, and by the angle.</summary>
    public void Apply(Complex[] gradient, Complex[] moves)
    {
        // With the rim held, the inside passes its load on to the rim.
        Scale(gradient, moves);
        var loads = new double[rim.Length];
        for (int i = 0; i < rim.Length; i++)
        {
            loads[i] = moves[rim[i]].Real;
            moves[rim[i]] = Complex.Zero;
        }
        laplacian.SolveInPlace(moves);
        Complex[] reactions = laplacian.FluxAcrossBorder(moves, rim);
        for (int i = 0; i < rim.Length; i++)
            loads[i] -= (Complex.Conjugate(tangents[i]) * reactions[i]).Real;

        // The rim slides, and the inside is solved for again.
        double[] slides = alongRim.Apply(loads);
        Scale(gradient, moves);
        for (int i = 0; i < rim.Length; i++)
            moves[rim[i]] = slides[i] * tangents[i];
        laplacian.SolveInPlace(moves);

        for (int i = 0; i < rim.Length; i++)
            moves[rim[i]] = slides[i];
        Scale(moves, moves);
    }

    /// <summary>Multiplies each vertex's value by its size.</summary>
    private void Scale(Complex[] values, Complex[] scaled)
    {
        for (int v = 0; v < values.Length; v++)
            scaled[v] = sizes[v] * values[v];
    }
}
