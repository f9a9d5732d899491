namespace SchaMeshing.Tests;

public class HalvesTests
{
    [Test]
    public void A_ring_is_cut_twice_into_closed_halves_that_hold_its_volume()
    {
        TriangleMesh ring = SkinOf(Shapes.Revolved(60, (5, 0), (6, 0), (6, 1), (5, 1), (5, 0)));
        TriangleMesh[] halves = Halves.Of(ring)!;
        Assert.That(halves.Select(half => new HalfEdges(half).IsClosed), Is.All.True);
        Assert.That(halves.Select(half => half.Points.Length), Is.All.EqualTo(ring.Points.Length + 2));
        Assert.That(halves.Select(VolumeOf), Is.All.EqualTo(VolumeOf(ring) / 2).Within(5).Percent);
        Assert.That(halves.Sum(VolumeOf), Is.EqualTo(VolumeOf(ring)).Within(1e-9));
    }

    [Test]
    public void A_tube_is_left_whole_since_a_fan_would_cross_its_bore() =>
        Assert.That(Halves.Of(SkinOf(Shapes.Revolved(24, (0.6, 0), (1, 0), (1, 8), (0.6, 8), (0.6, 0)))), Is.Null);

    private static double VolumeOf(TriangleMesh skin) => skin.Volume(Enumerable.Range(0, skin.TriangleCount));

    private static TriangleMesh SkinOf(TriangleMesh part)
    {
        using var context = new StageContext(TimeSpan.FromMinutes(1), progress: null, CancellationToken.None);
        return Donor.FromMesh(part).Shape.Mesh(new SizeField(0.3, []), [0], context).Flat();
    }
}
