using System.Text.RegularExpressions;
using Cake.SchaMeshing;

namespace SchaMeshing.Tests;

public class CakeSettingsTests : Scratch
{
    // The addin always passes --json, and --check gives an estimate where SchaRun returns members.
    [TestCase("mesh", typeof(SchaMeshSettings), new string[0])]
    [TestCase("analyze", typeof(SchaAnalyzeSettings), new string[0])]
    [TestCase("generate", typeof(SchaGenerateSettings), new string[0])]
    [TestCase("halfspace", typeof(SchaHalfSpaceSettings), new string[0])]
    [TestCase("results", typeof(SchaResultsSettings), new string[0])]
    [TestCase("run", typeof(SchaRunSettings), new[] { "--check" })]
    public void Every_setting_is_a_flag_of_its_verb_and_every_flag_has_a_setting(string verb, Type settings, string[] leftOut)
    {
        string help = Scha($"{verb} --help").Succeeded();
        MatchCollection rows = Regex.Matches(help, @"^  (?:-\S, )*(--[a-z-]+)", RegexOptions.Multiline);
        IEnumerable<string> flags = rows.Select(row => row.Groups[1].Value).Except(["--help", "--json", .. leftOut]);
        Assert.That(SchaArguments.FlagsOf(settings).Select(pair => pair.Flag), Is.EquivalentTo(flags));
    }

    [Test, SetCulture("de-DE")]
    public void Each_kind_of_value_is_written_as_scha_reads_it()
    {
        var settings = new SchaMeshSettings
        {
            Outputs = ["a.inp", "/elsewhere/a.vtu"],
            Bodies = [1, 3],
            Face = "z=max",
            RmsSlope = 0.25,
            Wavelengths = (0.5, 4),
            Indices = (2, 9),
            Origin = (0, -1.5, 2),
            KeepDirection = true,
            Timeout = TimeSpan.FromSeconds(90.5),
            ToolTimeout = TimeSpan.FromHours(1),
        };
        string[] expected =
        [
            "--output=/work/a.inp",
            "--output=/elsewhere/a.vtu",
            "--body=1",
            "--body=3",
            "--face=z=max",
            "--rms-slope=0.25",
            "--wavelengths=0.5,4",
            "--indices=2,9",
            "--origin=0,-1.5,2",
            "--keep-direction",
            "--timeout=90.5",
        ];
        Assert.That(SchaArguments.Of(settings, "/work"), Is.EquivalentTo(expected));
    }

    [Test]
    public void A_run_on_Slurm_is_waited_for_and_the_addins_own_setting_is_not_passed()
    {
        var settings = new SchaRunSettings { Slurm = true, AllowFailures = true };
        Assert.That(SchaArguments.Of(settings, "/work"), Is.EqualTo(new[] { "--slurm", "--wait" }));
    }
}
