using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

public class HelpTests : Scratch
{
    [TestCase("mesh", "Level", "--rms"), TestCase("mesh", "Selection", "--face"), TestCase("mesh", "Limits", "--max-elements")]
    [TestCase("run", "Running", "--force"), TestCase("run", "Slurm", "--partition"), TestCase("analyze", "Reading files", "--despike")]
    public void An_option_stands_under_its_topic(string command, string heading, string flag)
    {
        string[] sections = Scha($"{command} --help").Succeeded().ReplaceLineEndings("\n").Split("\n\n");
        Assert.That(sections.Single(section => section.Contains($"\n  {flag} ", StringComparison.Ordinal)), Does.StartWith(heading + ":"));
    }

    [Test]
    public void Every_command_has_help_in_short_groups_and_lines()
    {
        string[] commands =
        [
            .. Regex.Matches(Scha("--help").Succeeded(), @"^  ([a-z]+)  ", RegexOptions.Multiline).Select(row => row.Groups[1].Value),
        ];
        Assert.That(commands, Does.Contain("mesh").And.Contain("doctor"));
        foreach (string command in commands)
        {
            string[] sections = Scha($"{command} -h").Succeeded().ReplaceLineEndings("\n").Split("\n\n");
            Assert.That(sections[^1], Does.StartWith("Example:"));
            Assert.That(sections.Select(section => Regex.Count(section, @"\n  -")), Is.All.LessThanOrEqualTo(12), command);
            Assert.That(sections[..^1].SelectMany(section => section.Split('\n')), Has.All.Length.LessThanOrEqualTo(100));
        }
    }

    [Test]
    public void No_word_is_broken_or_lost_in_a_pipe()
    {
        string help = Regex.Replace(Tools.Run(Tools.Scha, ["mesh", "--help"]).Succeeded(), @"\s+", " ");
        IEnumerable<OptionRow> rows = [.. OptionTable.Of<Roughness>(), .. OptionTable.Of<FaceOptions>(), .. OptionTable.Of<ScanOptions>()];
        foreach (OptionRow row in rows.Where(row => row.Declaration.Help is not null))
        {
            string value = row.Declaration.Value is null ? "" : $" <{row.Declaration.Value}>";
            Assert.That(help, Does.Contain($"{row.Name.Flag}{value} {row.Declaration.Help}"));
        }
    }
}
