using SchaMeshing.Benchmarks;

switch (args)
{
    case ["hurst"]:
        return HurstStudy.Run();
    case ["speed", string scha, string release, string baselines, string studies]:
        return Speed(scha, release, baselines, studies.Split(','));
    default:
        Console.Error.WriteLine("Run these through build.sh; docs/installing.md lists the targets.");
        return 2;
}

static int Speed(string scha, string release, string baselines, string[] studies)
{
    using var bench = new Bench(Path.GetFullPath(scha), Path.GetFullPath(release), Path.GetFullPath(baselines));
    foreach (string study in studies)
        RunStudy(study, bench);
    return bench.Missed == 0 ? 0 : 1;
}

static void RunStudy(string name, Bench bench)
{
    switch (name)
    {
        case "mesh":
            MeshStudies.OneMesh(bench);
            break;
        case "shaft":
            ShaftStudy.Run(bench);
            break;
        case "family":
            FamilyStudy.Run(bench);
            break;
        case "large":
            LargeStudy.Run(bench);
            break;
        case "ring":
            MeshStudies.Ring(bench);
            break;
        case "cell":
            CellStudy.Run(bench);
            break;
        case "analysis":
            AnalysisStudies.Fits(bench);
            break;
        case "halfspace":
            HalfSpaceStudy.Run(bench);
            break;
        case "growth":
            MeshStudies.Growth(bench);
            AnalysisStudies.Growth(bench);
            break;
        case "corpus":
            CorpusStudy.Run(bench);
            break;
        case "start":
            AnalysisStudies.Start(bench);
            break;
        case "kernels":
            Kernels.Run();
            break;
        default:
            throw new ArgumentException($"There is no study \"{name}\".");
    }
}
