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
    private SampledBasis? sampled;
    private double[] coefficients = [],
        values = [];

    [Params(40, 200)]
    public int K { get; set; }

    public static void Run()
    {
        var job = BenchmarkDotNet.Jobs.JobExtensions.WithToolchain(BenchmarkDotNet.Jobs.Job.ShortRun, InProcessNoEmitToolchain.Instance);
        Summary summary = BenchmarkRunner.Run<Kernels>(
            ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithArtifactsPath("artifacts/kernels")
        );
        foreach (BenchmarkReport report in summary.Reports)
            Console.WriteLine(
                $"{report.BenchmarkCase.Descriptor.WorkloadMethod.Name} {report.BenchmarkCase.Parameters.DisplayInfo}: {Points * 1e3 / report.ResultStatistics!.Mean:F1} million points a second"
            );
    }

    [GlobalSetup]
    public void Prepare()
    {
        HarmonicBasis basis = HarmonicBasis.Of(Basis.Cap, 10, K);
        sampled = new SampledBasis(
            basis,
            Batches.Map(Points, i =>
                basis.HalfAngle * Math.Sqrt((i + 0.5) / Points) is var theta
                    ? new Vector3d(Math.Sin(theta) * Math.Cos(2.4 * i), Math.Sin(theta) * Math.Sin(2.4 * i), Math.Cos(theta))
                    : default
            )
        );
        coefficients = [.. Enumerable.Range(0, Modes.Count(K)).Select(i => Math.Sin(i))];
        values = Evaluate();
    }

    [Benchmark]
    public double[] Evaluate() => sampled!.Evaluate(coefficients);

    [Benchmark]
    public double[] Adjoint() => sampled!.Project(values);
}
