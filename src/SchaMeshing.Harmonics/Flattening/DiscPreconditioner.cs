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

    /// <summary>Roughly the move that would cause this gradient. For a vertex of the rim, both are real, and by the angle.</summary>
    public Complex[] Apply(Complex[] gradient)
    {
        // With the rim held, the inside passes its load on to the rim.
        var moves = new Complex[gradient.Length];
        Complex Load(int v) => sizes[v] * gradient[v];
        Complex[] reactions = laplacian.FluxAcrossBorder(laplacian.Solve(moves, Load));
        double[] loads = [.. rim.Select((v, i) => (Load(v) - Complex.Conjugate(tangents[i]) * reactions[v]).Real)];

        // The rim slides, and the inside is solved for again.
        double[] slides = alongRim.Apply(loads);
        for (int i = 0; i < rim.Length; i++)
            moves[rim[i]] = slides[i] * tangents[i];
        moves = laplacian.Solve(moves, Load);

        for (int i = 0; i < rim.Length; i++)
            moves[rim[i]] = slides[i];
        for (int v = 0; v < moves.Length; v++)
            moves[v] *= sizes[v];
        return moves;
    }
}
