namespace SchaMeshing.Tests;

public class SharedLawTests
{
    [Test]
    public void A_half_space_is_solved_again_only_if_it_differs()
    {
        static Roughness Surface(int seed) => Roughness.SelfAffine(0.8, new Interval(0.5, 1)) with { Rms = 0.001, Seed = seed };
        static HalfSpaceOptions Pressed(double pressure, double young = 210_000) =>
            new()
            {
                Young = young,
                Poisson = 0.3,
                Grid = (64, 64),
                Pressures = [pressure],
            };
        var halfSpaces = new SolvedHalfSpaces();

        HalfSpaceResult first = halfSpaces.Of(Surface(1), Pressed(100));

        Assert.That(first.Curve[0].MeanGap, Is.EqualTo(HalfSpace.Solve(Surface(1), Pressed(100)).Curve[0].MeanGap));
        Assert.That(halfSpaces.Of(Surface(2), Pressed(100)), Is.Not.SameAs(first));
        Assert.That(halfSpaces.Of(Surface(1), Pressed(101)), Is.Not.SameAs(first));
        Assert.That(halfSpaces.Of(Surface(1), Pressed(100, young: 70_000)), Is.Not.SameAs(first));
        Assert.That(halfSpaces.Of(Surface(1), Pressed(100)), Is.SameAs(first));
    }
}
