using MathNet.Numerics.Statistics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>
/// Sheets that are wrapped round an axis, and so have no seam. Where the radius changes, each belt of nearly one radius has its own,
/// so that lengths stay true, and neighbours are blended.
/// </summary>
internal sealed class RevolvedSheets : ISheetLayout
{
    private const int Probes = 6000;

    /// <summary>Faces that leave a wider angle open do not close round the axis.</summary>
    private const double LeastOpening = Math.PI / 2;

    /// <summary>A belt ends where its radius has changed by this factor, but is at least that many typical waves wide.</summary>
    private const double BeltRatio = 1.25;
    private const double WavesPerBelt = 5;

    /// <summary>Two belts are blended over this many typical waves on either side of their border.</summary>
    private const double WavesInBlend = 1;

    /// <summary>Within this many typical waves of the axis there is no room for waves round it, so they die away.</summary>
    private const double WavesInCore = 1.5;

    private const int ShiftsTried = 48;
    private const int JointSamples = 600;

    private readonly Revolution revolution;
    private readonly double turn;
    private readonly double blend;
    private readonly double core;

    /// <summary>The angle that the sheets cover, and that of their middle.</summary>
    private readonly double sweep;
    private readonly double middle;

    /// <summary>Piece by piece, and then along the meridian.</summary>
    private readonly Belt[] belts;

    /// <summary>If there is one belt for all, it holds for every piece.</summary>
    private readonly bool isOneBelt;

    /// <param name="revolution">The faces' coordinates.</param>
    /// <param name="footprint">The faces.</param>
    /// <param name="texture">What is to be laid.</param>
    /// <param name="turn">The angle from the way round to the patch's x.</param>
    /// <param name="start">For a profile, the point at which its middle is to lie, if one was given.</param>
    public RevolvedSheets(Revolution revolution, Footprint footprint, ITexture texture, double turn, SurfacePoint? start)
    {
        this.revolution = revolution;
        this.turn = turn;
        blend = WavesInBlend * texture.MeanWavelength;
        core = WavesInCore * texture.MeanWavelength;
        RevolvedPlace[] places = [.. footprint.Probes(Probes).Select(revolution.PlaceOf).OrderBy(place => place.Along)];

        // The sheets' ends lie in the widest opening.
        double[] angles = [.. places.Select(place => place.Angle).Order()];
        double OpeningAfter(int i) => (i + 1 < angles.Length ? angles[i + 1] : angles[0] + Math.Tau) - angles[i];
        int widest = Enumerable.Range(0, angles.Length).MaxBy(OpeningAfter);
        bool wraps = OpeningAfter(widest) < LeastOpening;
        sweep = wraps ? Math.Tau : Math.Tau - OpeningAfter(widest);
        middle = wraps ? 0 : angles[widest] - sweep / 2;

        // A profile is the same all along its grooves, so their lengths do not matter, and blending would only spoil it.
        isOneBelt = texture is ProfileTexture;
        belts = isOneBelt
            ? [OneBelt(places, start)]
            : [.. places.GroupBy(place => place.Piece).SelectMany(piece => BeltsOf([.. piece], WavesPerBelt * texture.MeanWavelength))];
        Sheets =
        [
            .. belts.Select(belt => new Sheet(sweep * belt.Radius, belt.End - belt.Start + (isOneBelt ? 0 : 4 * blend), wraps, turn)),
        ];

        double ChangeOfLength(RevolvedPlace place) => place.Radius / belts[BeltAt(place)].Radius - 1;
        double acrossGrooves = isOneBelt ? Math.Abs(Math.Cos(turn)) : 1;
        Placement = new Placement
        {
            LengthDistortion = acrossGrooves * Math.Sqrt(places.Average(place => Math.Pow(ChangeOfLength(place), 2)) / 2),
        };
    }

    public IReadOnlyList<Sheet> Sheets { get; }

    public Placement Placement { get; }

    public Frame AxesAt(SurfacePoint point) => revolution.FrameAt(point).Rotated(turn);

    public ISurfaceHeights Lay(IReadOnlyList<IRelief> reliefs, IReadOnlyList<IRelief> placedLike)
    {
        var joints = new Joint[belts.Length];
        for (int belt = 1; belt < belts.Length; belt++)
        {
            if (belts[belt].Piece == belts[belt - 1].Piece)
                joints[belt] = JointOf(belt, placedLike, joints[belt - 1].Shift);
        }
        return new Heights(this, reliefs, joints);
    }

    /// <summary>The places are those of one piece, in their order along the meridian.</summary>
    private static IEnumerable<Belt> BeltsOf(RevolvedPlace[] places, double leastWidth)
    {
        for (int first = 0, end = 0; first < places.Length; first = end)
        {
            double least = double.PositiveInfinity;
            double most = 0;
            for (; end < places.Length; end++)
            {
                least = Math.Min(least, places[end].Radius);
                most = Math.Max(most, places[end].Radius);
                bool hasRoom =
                    places[end].Along - places[first].Along >= leastWidth && places[^1].Along - places[end].Along >= leastWidth / 2;
                if (most > BeltRatio * least && hasRoom)
                    break;
            }
            double radius = places[first..end].Average(place => place.Radius);
            yield return new Belt(places[0].Piece, places[first].Along, places[Math.Min(end, places.Length - 1)].Along, radius);
        }
    }

    private Belt OneBelt(RevolvedPlace[] places, SurfacePoint? start)
    {
        double centre = start is { } point ? revolution.PlaceOf(point).Along : (places[0].Along + places[^1].Along) / 2;
        double reach = Math.Max(centre - places[0].Along, places[^1].Along - centre);
        return new Belt(0, centre - reach, centre + reach, places.Average(place => place.Radius));
    }

    /// <summary>The last of its piece that begins before it, or else the first.</summary>
    private int BeltAt(RevolvedPlace place)
    {
        int found = -1;
        for (int i = 0; i < belts.Length && !isOneBelt; i++)
        {
            if (belts[i].Piece == place.Piece && (found < 0 || belts[i].Start <= place.Along))
                found = i;
        }
        return Math.Max(0, found);
    }

    /// <summary>Slides a belt's sheet along the meridian until it best continues the last, so that a regular feed keeps its pitch.</summary>
    private Joint JointOf(int belt, IReadOnlyList<IRelief> reliefs, double lastShift)
    {
        double[] InBlend(int which, double shift)
        {
            double At(int i)
            {
                double angle = (EvenPoints.OnLine(i) - 0.5) * sweep;
                double along = belts[belt].Start + blend * (2.0 * i / JointSamples - 1);
                return reliefs[which].HeightAt(angle * belts[which].Radius, along - belts[which].Middle + shift);
            }
            return [.. Enumerable.Range(0, JointSamples).Select(At)];
        }

        double[] last = InBlend(belt - 1, lastShift);
        IEnumerable<double> shifts = Enumerable.Range(0, ShiftsTried).Select(i => 2 * blend * ((double)i / ShiftsTried - 0.5));
        Joint best = shifts
            .Select(shift => new Joint(shift, Correlation.Pearson(last, InBlend(belt, shift))))
            .MaxBy(joint => joint.Likeness);
        return best.Likeness > 0 ? best : default;
    }

    private double HeightAt(SurfacePoint point, IReadOnlyList<IRelief> reliefs, Joint[] joints)
    {
        RevolvedPlace place = revolution.PlaceOf(point);
        double angle = Math.IEEERemainder(place.Angle - middle, Math.Tau);
        double In(int belt)
        {
            double along = place.Along - belts[belt].Middle + joints[belt].Shift;
            double height = reliefs[belt].HeightAt(angle * belts[belt].Radius, along);
            return place.Radius < core
                ? double.Lerp(reliefs[belt].HeightAt(0, along), height, Fading.Smoothstep(place.Radius / core))
                : height;
        }

        int own = BeltAt(place);
        double toStart = place.Along - belts[own].Start;
        double toEnd = belts[own].End - place.Along;
        int neighbour = toStart < toEnd ? own - 1 : own + 1;
        double toBorder = Math.Min(toStart, toEnd);
        if (toBorder >= blend || neighbour < 0 || neighbour >= belts.Length || belts[neighbour].Piece != place.Piece)
            return In(own);
        double mix = Math.PI / 2 * Fading.Smoothstep((1 - toBorder / blend) / 2);
        double gain = Math.Sqrt(1 + joints[Math.Max(own, neighbour)].Likeness * Math.Sin(2 * mix));
        return (Math.Cos(mix) * In(own) + Math.Sin(mix) * In(neighbour)) / gain;
    }

    private readonly record struct Belt(int Piece, double Start, double End, double Radius)
    {
        public double Middle => (Start + End) / 2;
    }

    /// <summary>How far a belt's sheet is slid, and its correlation with the last where the two are blended.</summary>
    private readonly record struct Joint(double Shift, double Likeness);

    private sealed class Heights(RevolvedSheets layout, IReadOnlyList<IRelief> reliefs, Joint[] joints) : ISurfaceHeights
    {
        public double HeightAt(SurfacePoint point) => layout.HeightAt(point, reliefs, joints);
    }
}
