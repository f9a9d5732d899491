// Stiffness and contact area against RMS height: makes a family, solves each member with CalculiX, and tabulates the results.
// run.sh gives it the folder of the packed addin, in SCHA_FEED.
#addin nuget:file://%SCHA_FEED%?package=Cake.SchaMeshing&version=0.2.0

Task("Default").Does(() =>
{
    var surface = SchaGenerate(new SchaGenerateSettings { Output = "rough.scha.json", Hurst = 0.8, Rms = 0.01, Radius = 4, Wavelengths = (2.5, 5), Seed = 1 });
    Information($"The surface has indices up to {surface.MaxIndex}.");

    var family = SchaRun("job.toml", new SchaRunSettings { Solve = true });
    var rows =
        from member in family.Members
        let end = member.Solution.Final
        let contact = end.Contacts["interface"]
        let stiffness = contact.Force / -end.Faces["top"].Displacement.Z
        select FormattableString.Invariant($"{member.Faces["joint"].Sq:G4},{stiffness:F0},{contact.Area:G4}");
    System.IO.File.WriteAllLines("stiffness.csv", rows.Prepend("sq_mm,stiffness_n_per_mm,area_mm2"));
    Information(System.IO.File.ReadAllText("stiffness.csv"));
});

RunTarget("Default");
