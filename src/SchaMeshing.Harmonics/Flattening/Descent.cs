using System.Numerics;
using System.Runtime.InteropServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Minimises the <see cref="ConformalEnergy"/> over all vertices, with the rim sliding on the circle, by Polak and Ribière's
/// conjugate gradients. MathNet's minimisers take no preconditioner, without which the steps would grow with the mesh.
/// </summary>
/// <param name="rim">The vertices of the rim.</param>
/// <param name="energy">What is minimised.</param>
/// <param name="preconditioner">Turns a gradient into a move.</param>
internal sealed class Descent(int[] rim, ConformalEnergy energy, DiscPreconditioner preconditioner)
{
    /// <summary>A step is small if it changes the distortion of angles by less than this share.</summary>
    private const double Tolerance = 5e-3;

    /// <summary>
    /// A step shorter than <see cref="UsualLength"/> shows that the preconditioner fits badly, and that more is left than the step
    /// gained. The tolerance shrinks in proportion, down to this share.
    /// </summary>
    private const double LeastToleranceShare = 0.1;

    /// <summary>A distortion that counts as none, so that the tolerance can be met where the least is zero.</summary>
    private const double NegligibleDistortion = 1e-4;

    /// <summary>The descent ends after this many small steps in a row, since one alone may be chance.</summary>
    private const int SmallSteps = 2;

    /// <summary>A descent that has not ended by then has not converged.</summary>
    private const int MostSteps = 200;

    /// <summary>The length of a step, in units of the preconditioned gradient, where the preconditioner fits well.</summary>
    private const double UsualLength = 0.3;

    /// <summary>The most that one trial changes the length of a step by, as a factor either way.</summary>
    private const double MostRescaling = 8;

    /// <summary>A step is shortened this often, and then nothing is taken to be lower in its direction.</summary>
    private const int MostShortenings = 8;

    public Result From(Complex[] start, CancellationToken cancellation)
    {
        // Two points take turns. Between the steps the other is the last one, unless the last step found nothing lower.
        var here = new Point([.. start]);
        var other = new Point(new Complex[start.Length]);
        here.Evaluate(energy);
        bool hasMoved = false;

        var uphill = new Complex[start.Length];
        var direction = new Complex[start.Length];
        double lastSquare = 0;
        double length = UsualLength;
        int smallSteps = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Watch.Advance(Effort.Pass);

            // Go down the preconditioned gradient, and keep some of the last direction if that leads down too.
            preconditioner.Apply(here.Gradient, uphill);
            double square = Dot(uphill, here.Gradient);
            double kept = hasMoved ? Math.Max(0, square - Dot(uphill, other.Gradient)) / lastSquare : 0;
            if (!(kept * Dot(direction, here.Gradient) < square))
                kept = 0;
            for (int v = 0; v < direction.Length; v++)
                direction[v] = kept * direction[v] - uphill[v];

            double before = here.Value.Distortion;
            double? found = LineSearch(here, direction, length, other);
            hasMoved = found is not null;
            length = found ?? UsualLength;
            if (hasMoved)
                (here, other) = (other, here);

            double change = Math.Abs(here.Value.Distortion - before);
            double tolerance = Tolerance * Math.Clamp(length / UsualLength, LeastToleranceShare, 1);
            smallSteps = change < tolerance * (here.Value.Distortion + NegligibleDistortion) ? smallSteps + 1 : 0;
            if (smallSteps == SmallSteps)
                return new Result(here.Map, IsConverged: true);
            lastSquare = square;
        }
        return new Result(here.Map, IsConverged: false);
    }

    private static double Dot(Complex[] a, Complex[] b) =>
        Dense.Dot(MemoryMarshal.Cast<Complex, double>(a.AsSpan()), MemoryMarshal.Cast<Complex, double>(b.AsSpan()));

    /// <summary>Makes <paramref name="next"/> a lower point in the direction, and returns the length of the step; null if there is none.</summary>
    private double? LineSearch(Point from, Complex[] direction, double length, Point next)
    {
        double slope = Dot(direction, from.Gradient);
        if (!(slope < 0))
            return null;

        Move(from.Map, direction, length, next.Map);
        double reached = energy.At(next.Map).Energy;
        for (int trial = 0; trial < MostShortenings; trial++)
        {
            // Go to the bottom of the parabola through what is known.
            double fall = -slope * length;
            double bend = reached - from.Value.Energy + fall;
            double rescaling = bend > 0 ? fall / (2 * bend) : MostRescaling;
            length *= Math.Clamp(rescaling, 1 / MostRescaling, MostRescaling);

            Move(from.Map, direction, length, next.Map);
            next.Evaluate(energy);
            reached = next.Value.Energy;
            if (reached < from.Value.Energy)
                return length;
        }
        return null;
    }

    private void Move(Complex[] map, Complex[] direction, double length, Complex[] moved)
    {
        for (int v = 0; v < map.Length; v++)
            moved[v] = map[v] + length * direction[v];
        foreach (int v in rim)
            moved[v] = map[v] * Complex.FromPolarCoordinates(1, length * direction[v].Real);
    }

    /// <param name="Map">The map of least energy that was found. It may have folds.</param>
    /// <param name="IsConverged">Whether the tolerance was met.</param>
    public readonly record struct Result(Complex[] Map, bool IsConverged);

    private sealed class Point(Complex[] map)
    {
        public Complex[] Map { get; } = map;

        public Complex[] Gradient { get; } = new Complex[map.Length];

        public ConformalEnergy.Value Value { get; private set; }

        public void Evaluate(ConformalEnergy energy) => Value = energy.At(Map, Gradient);
    }
}
