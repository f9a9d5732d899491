namespace SchaMeshing.Tests;

public class FallBackTests : FamilyFixture
{
    private static string Limited(int elements) =>
        Jobs.Block + Phrase.Of($"[mesh]\nmax_elements = {elements}\n[sweep]\n\"face.joint.wavelengths\" = [[3, 4], [1.2, 4]]\n");

    [Test]
    public void A_member_that_fell_back_says_so_and_is_as_in_a_fresh_run_once_the_limit_is_raised()
    {
        Run(Limited(1_000_000));
        Dictionary<string, string> fresh = Jobs.Hashes(At("out"));

        // The lowered limit holds for members that are there already.
        Run(Limited(2000));
        Assert.That(Column("status"), Is.EqualTo(new[] { "done", "failed" }));
        Assert.That(Tools.Parse(Column("elements")[0]), Is.LessThan(2000));
        Assert.That(Column("message")[0], Does.Contain("fall-back"));
        Assert.That(Run(Limited(2000)).Built, Is.Zero);

        Assert.That(Run(Limited(1_000_000)).Built, Is.EqualTo(2));
        Assert.That(Jobs.Hashes(At("out")), Is.EquivalentTo(fresh));
        Assert.That(Column("message"), Has.None.Contains("fall-back"));
    }
}
