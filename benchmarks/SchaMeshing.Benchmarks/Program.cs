using SchaMeshing.Benchmarks;

return args switch
{
    ["hurst"] => HurstStudy.Run(),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("Run these through build.sh; docs/installing.md lists the targets.");
    return 2;
}
