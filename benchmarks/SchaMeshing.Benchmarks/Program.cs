using SchaMeshing.Benchmarks;

switch (args)
{
    case ["hurst"]:
        return HurstStudy.Run();
    case ["speed", var scha, var baselines, var only]:
        using (var bench = new Bench(Path.GetFullPath(scha), Path.GetFullPath(baselines)))
        {
            var studies = new Dictionary<string, Action<Bench>>
            {
                ["mesh"] = MeshStudies.OneMesh,
                ["family"] = MeshStudies.Family,
                ["analysis"] = AnalysisStudies.Fits,
                ["growth"] = (Action<Bench>)MeshStudies.Growth + AnalysisStudies.Growth,
                ["start"] = AnalysisStudies.Start,
                ["kernels"] = _ => Kernels.Run(),
            };
            foreach (string name in only.Split(','))
                studies.GetValueOrDefault(name, _ => throw new ArgumentException($"There is no study \"{name}\"."))(bench);
            return bench.Missed == 0 ? 0 : 1;
        }
    default:
        Console.Error.WriteLine("Run these through build.sh; docs/installing.md lists the targets.");
        return 2;
}
