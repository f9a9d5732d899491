namespace SchaMeshing;

/// <summary>
/// The integral of 1 / h³ over a part's volume, for its size field h. By Santaló's formula, that over a body is a quarter of its
/// area times the mean of that along a chord, for chords that enter evenly and by the cosine law. That holds for any shape,
/// and costs the same however thin the walls or fine the sizes are.
/// </summary>
/// <remarks>Each chord counts only up to its middle, and twice, so that a fine place is found by the many that start at it.</remarks>
internal sealed class ChordIntegral
{
    /// <summary>So many give the integral to a few percent.</summary>
    private const int Chords = 1500;
    private const int Batch = 64;

    /// <summary>A step along a chord is this share of the edge length, or that share of the way so far if that is more.</summary>
    private const double StepPerSize = 0.5;
    private const double StepPerWay = 0.3;

    /// <summary>A chord ignores what it meets within this share of the diagonal, such as its own triangle.</summary>
    private const double ChordStart = 1e-9;

    private readonly Donor donor;
    private readonly SizeField field;
    private readonly Dictionary<int, Once<TriangleTree>> skins;

    private ChordIntegral(Part part, SizeField field)
    {
        donor = part.Donor;
        this.field = field;
        TriangleTree SkinOf(int solid) => new([.. SkinPieces.Whole(donor, solid).Select(piece => piece.Shape)]);
        skins = part.Solids.ToDictionary(solid => solid, solid => new Once<TriangleTree>(() => SkinOf(solid)));
    }

    public static double Of(Part part, SkinPiece[] pieces, SizeField field)
    {
        // Each chord stands for the same number of facets.
        double facetsPerChord = pieces.Sum(piece => piece.Facets) / Chords;
        var starts = new List<SkinPiece>();
        double covered = 0;
        foreach (SkinPiece piece in pieces)
        {
            covered += piece.Facets / facetsPerChord;
            while (starts.Count < Math.Round(covered))
                starts.Add(piece);
        }

        var integral = new ChordIntegral(part, field);
        double AreaOf(SkinPiece start) => start.Shape.Area * facetsPerChord / start.Facets;
        return Batches.Map(starts.Count, i => AreaOf(starts[i]) * integral.AlongHalfChord(starts[i], i), Batch).Sum() / 2;
    }

    /// <summary>Into the solid, by the cosine law.</summary>
    private static Vector3d Direction(Vector3d normal, int chord)
    {
        (double squaredSine, double turn) = EvenPoints.InSquare(chord);
        Vector3d across = Frame.OnSurface(default, normal).Rotated(Math.Tau * turn).X;
        return Math.Sqrt(squaredSine) * across - Math.Sqrt(1 - squaredSine) * normal;
    }

    private double AlongHalfChord(SkinPiece start, int chord)
    {
        double outwards = Math.Sqrt(new KeyedRandom(chord).Uniform());
        double across = EvenPoints.OnLine(chord);
        Vector3d onPiece = start.Shape.At(new Vector3d(1 - outwards, outwards * (1 - across), outwards * across));
        Vector3d direction = Direction(start.Shape.Normal, chord);

        // The flat triangles of a thin curved wall may cross, and a chord from there runs outside.
        TriangleTree skin = skins[start.Solid].Value;
        Hit? end = skin.Cast(onPiece, direction, ChordStart * donor.Bounds.Diagonal);
        if (end is not { } exit || skin.Triangles[exit.Triangle].Normal.Dot(direction) < 0)
            return 0;

        Vector3d origin = donor.Shape.OnTrueSurface(start.Triangle, onPiece);
        double length = exit.Distance / 2;
        double size = start.Size;
        double sum = 0;
        for (double way = 0; way < length; )
        {
            double next = Math.Min(length, way + Math.Max(StepPerSize * size, StepPerWay * way));
            size = field.At(origin + (way + next) / 2 * direction);
            sum += (next - way) / (size * size * size);
            way = next;
        }
        return sum;
    }
}
