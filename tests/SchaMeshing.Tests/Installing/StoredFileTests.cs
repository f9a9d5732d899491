namespace SchaMeshing.Tests;

public class StoredFileTests : Scratch
{
    [Test]
    public void A_version_1_coefficient_file_opens_whole()
    {
        Coefficients stored = Coefficients.Load(Tools.InTests("Fixtures/version1.scha.json"));
        Assert.That((stored.MaxIndex, stored.Radius, stored.Unit), Is.EqualTo((3, 4000.0, (LengthUnit?)LengthUnit.Micrometre)));
        Assert.That(stored.Spectrum().Sq, Is.EqualTo(Math.Sqrt(3 * 3 + 4 * 4 + 12 * 12)).Within(1e-12));
        stored.Save(At("again.scha.json"));
        Assert.That(File.ReadAllText(At("again.scha.json")), Does.Contain("sample.stl").And.Contain("origin"));
    }

    [Test]
    public void A_version_1_job_file_runs()
    {
        foreach (string name in (string[])["version1.toml", "version1.scha.json"])
            File.Copy(Tools.InTests("Fixtures/" + name), At(name));
        JobResult result = Job.Load(At("version1.toml")).Run();
        Assert.That(result.Members.Select(member => member.Error), Is.All.Null);

        double[] asked = [0.01, 0.02];
        Assert.That(result.Members, Has.Count.EqualTo(asked.Length));
        foreach ((MemberResult member, double rms) in result.Members.Zip(asked))
        {
            string deck = member.Files[0];
            Assert.That(WrittenDeck.Roughness(deck, "joint", "plane")["sq"].Number(), Is.EqualTo(rms).Within(1).Percent);
            Assert.That(member.Faces["joint"].Sq, Is.EqualTo(rms).Within(1e-9));
            Assert.That(member.Contacts[0].Least, Is.EqualTo(0.001).Within(1e-6));
        }
        Assert.That(File.ReadAllText(result.Members[0].Files[0]), Does.Contain("*FRICTION").And.Contain("shear"));
    }
}
