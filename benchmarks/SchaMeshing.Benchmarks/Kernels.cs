using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;

namespace SchaMeshing.Benchmarks;

/// <summary>The sum of the modes at a million points, and its adjoint: the two products that a fit is made of.</summary>
public class Kernels
{
    private const int Points = 1_000_000;

    /// <summary>About the golden angle, which spreads the points of a spiral evenly.</summary>
    private const double SpiralTurn = 2.4;

    private SampledBasis? sampled;
    private double[] coefficients = [];
    private double[] values = [];

    [Params(40, 200)]
    public int K { get; set; }

    public static void Run()
    {
        var job = BenchmarkDotNet.Jobs.JobExtensions.WithToolchain(BenchmarkDotNet.Jobs.Job.ShortRun, InProcessNoEmitToolchain.Instance);
        ManualConfig config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithArtifactsPath("artifacts/kernels");
        Summary summary = BenchmarkRunner.Run<Kernels>(config);
        foreach (BenchmarkReport report in summary.Reports)
        {
            string method = report.BenchmarkCase.Descriptor.WorkloadMethod.Name;
            string parameters = report.BenchmarkCase.Parameters.DisplayInfo;
            double nanoseconds = report.ResultStatistics!.Mean;
            Console.WriteLine($"{method} {parameters}: {Points * 1e3 / nanoseconds:F1} million points a second");
        }
    }

    [GlobalSetup]
    public void Prepare()
    {
        HarmonicBasis basis = HarmonicBasis.Of(Basis.Cap, 10, K);
        sampled = new SampledBasis(basis, Batches.Map(Points, i => OnSpiral(i, basis.HalfAngle)));
        coefficients = [.. Enumerable.Range(0, Modes.Count(K)).Select(i => Math.Sin(i))];
        values = Evaluate();
    }

    [Benchmark]
    public double[] Evaluate() => sampled!.Evaluate(coefficients);

    [Benchmark]
    public double[] Adjoint() => sampled!.Project(values);

    private static Vector3d OnSpiral(int point, double halfAngle)
    {
        double theta = halfAngle * Math.Sqrt((point + 0.5) / Points);
        double phi = SpiralTurn * point;
        return new Vector3d(Math.Sin(theta) * Math.Cos(phi), Math.Sin(theta) * Math.Sin(phi), Math.Cos(theta));
    }
}
