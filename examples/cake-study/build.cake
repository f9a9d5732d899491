// Contact stiffness against RMS height: makes a family, solves each member with CalculiX, and tabulates the results.
// run.sh gives it the folder of the packed addin, in SCHA_FEED.
#addin nuget:file://%SCHA_FEED%?package=Cake.SchaMeshing&version=0.2.0

using System.Globalization;
using System.Text.RegularExpressions;

const double Travel = 0.02; // as in job.toml

double Force(FilePath deck)
{
    StartProcess("ccx", new ProcessSettings { Arguments = "job", WorkingDirectory = deck.GetDirectory(), RedirectStandardOutput = true }, out var log);
    if (!log.Any(line => line.Contains("Job finished"))) throw new CakeException($"CalculiX failed on {deck}.");
    var reaction = Regex.Matches(System.IO.File.ReadAllText(deck.ChangeExtension("dat").FullPath), @"set BASE .*\s+\S+\s+\S+\s+(\S+)").Last();
    return double.Parse(reaction.Groups[1].Value, CultureInfo.InvariantCulture);
}

Task("Default").Does(() =>
{
    var surface = SchaGenerate(new SchaGenerateSettings { Output = "rough.scha.json", Hurst = 0.8, Rms = 0.01, Radius = 4, Wavelengths = (2.5, 5), Seed = 1 });
    Information($"The surface has indices up to {surface.MaxIndex}.");

    var rows = SchaRun("job.toml").Members.Select(member => FormattableString.Invariant($"{member.Faces["joint"].Sq:G4},{Force(member.Files[0]) / Travel:F0}"));
    System.IO.File.WriteAllLines("stiffness.csv", rows.Prepend("sq_mm,stiffness_n_per_mm"));
    Information(System.IO.File.ReadAllText("stiffness.csv"));
});

RunTarget("Default");
