// Run through build.sh, which first installs what is missing.
var target = Argument("target", "Test");
const string Solution = "SchaMeshing.sln";

void Run(string program, string arguments)
{
    int status = StartProcess(program, arguments);
    if (status != 0)
        throw new CakeException($"\"{program} {arguments}\" ended with status {status}.");
}

// At the verbosity "detailed", each test is listed with what it printed.
void RunTests(string filter, string verbosity = "detailed")
{
    const string results = "artifacts/test-results";
    CleanDirectory(results);
    int status = StartProcess("dotnet", $"test tests/SchaMeshing.Tests -c Release --no-build --filter \"{filter}\" --results-directory {results} --logger trx --logger \"console;verbosity={verbosity}\"");
    foreach (var file in GetFiles($"{results}/*.trx"))
    {
        int Count(string name) => int.Parse(XmlPeek(file, $"//*[local-name()='Counters']/@{name}"));
        Console.WriteLine($"{Count("passed")} passed, {Count("executed") - Count("passed")} failed, {Count("total") - Count("executed")} skipped");
    }
    if (status != 0) throw new CakeException("Tests failed.");
}

Task("Build")
    .Does(() => Run("dotnet", $"build {Solution} -c Release -v quiet -warnaserror"));

Task("Lint")
    .Description("Checks the layout and the style, and builds with the analyzers' and the compiler's warnings as errors.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        Run("dotnet", "csharpier check .");
        Run("dotnet", $"format style {Solution} --verify-no-changes --no-restore");
        Run("dotnet", $"format analyzers {Solution} --verify-no-changes --no-restore");
    });

Task("Format")
    .Description("Lays out all C# as Lint wants it.")
    .Does(() => Run("dotnet", "csharpier format ."));

Task("Test")
    .Description("Runs the tests; --filter=EXPRESSION picks some.")
    .IsDependentOn("Build")
    .Does(() => RunTests(Argument("filter", "TestCategory!=Validation"), HasArgument("filter") ? "detailed" : "minimal"));

Task("Validate")
    .Description("Runs the tests that are too long for Test, or those of --filter=EXPRESSION, and prints their figures.")
    .IsDependentOn("Build")
    .Does(() => RunTests(Argument("filter", "TestCategory=Validation")));

Task("Fuzz")
    .Description("Runs the round trips and the mutations of every reader at length; --rounds=N.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        System.Environment.SetEnvironmentVariable("SCHA_FUZZ_ROUNDS", Argument("rounds", "20000"));
        RunTests("TestCategory=Fuzz");
    });

Task("Parts")
    .Description("Roughens and meshes seeded parts, as STEP and as STL, of which 99 in 100 must pass, and the corpus; --count=N.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        System.Environment.SetEnvironmentVariable("SCHA_SEEDED_PARTS", Argument("count", "200"));
        RunTests("TestCategory=Parts");
    });

void Publish(string root, string folder) =>
    Run("dotnet", $"publish {root}/src/SchaMeshing.Cli -c Release -v quiet -o {folder} --use-current-runtime --no-self-contained "
        + $"-p:PublishReadyToRun=true -p:RunAnalyzers=false --artifacts-path {root}/artifacts/publish");

Task("Publish")
    .Description("Leaves the program at artifacts/scha/scha.")
    .Does(() => Publish(".", "artifacts/scha"));

const string ReleaseCommit = "bac46b9";
var release = Argument("release", "artifacts/release/scha");

Task("PublishRelease")
    .Description($"Leaves the program of release {ReleaseCommit}, from the git history, at artifacts/release/scha.")
    .WithCriteria(!HasArgument("release") && !FileExists(release))
    .Does(() =>
    {
        const string source = "artifacts/release-source";
        CleanDirectory(source);
        Run("git", $"archive -o {source}/source.zip {ReleaseCommit}");
        Unzip($"{source}/source.zip", source);
        Publish(source, "artifacts/release");
        DeleteDirectory(source, new DeleteDirectorySettings { Recursive = true });
    })
    .OnError(error => Warning($"Release {ReleaseCommit} was not built, so only today's program is measured: {error.Message}"));

Task("Pack")
    .Description("Leaves the NuGet packages in artifacts/packages.")
    .Does(() =>
    {
        CleanDirectory("artifacts/packages");
        Run("dotnet", $"pack {Solution} -c Release -v quiet -o artifacts/packages");
    });

Task("Hurst")
    .Description("Measures the bias, spread and coverage of the Hurst exponent on 200 surfaces.")
    .IsDependentOn("Build")
    .Does(() => Run("dotnet", "run --project benchmarks/SchaMeshing.Benchmarks -c Release --no-build -- hurst"));

Task("Benchmark")
    .Description("Times scha against the scripts in --baselines=FOLDER and the program --release=PATH; --only=mesh,shaft,family,large,ring,cell,analysis,halfspace,growth,corpus,start,kernels picks studies.")
    .IsDependentOn("Build")
    .IsDependentOn("Publish")
    .IsDependentOn("PublishRelease")
    .Does(() => Run("dotnet", "run --project benchmarks/SchaMeshing.Benchmarks -c Release --no-build -- speed artifacts/scha/scha "
        + $"\"{release}\" \"{Argument("baselines", "../shared/baselines")}\" {Argument("only", "mesh,shaft,family,large,ring,cell,analysis,halfspace,growth,corpus,start,kernels")}"));

Task("Examples")
    .Description("Runs every example, each into its own folder of artifacts/examples.")
    .IsDependentOn("Publish")
    .IsDependentOn("Pack")
    .DoesForEach(() => GetFiles("examples/*/run.sh"), script => Run("bash", $"\"{script}\" artifacts/examples/{script.GetDirectory().GetDirectoryName()}"));

Task("Pictures")
    .Description("Draws the pictures of the manual into docs/images, from what the examples and the tutorial write.")
    .IsDependentOn("Examples")
    .Does(() => Run("xvfb-run", "--auto-servernum /usr/bin/python3 -B docs/pictures/draw.py artifacts/examples"));

Task("Example")
    .Description("Makes a flange, roughens its face, and meshes it.")
    .IsDependentOn("Publish")
    .Does(() =>
    {
        var folder = MakeAbsolute(Directory("artifacts/example"));
        Run("bash", $"examples/flange/run.sh \"{folder}\"");
        Information($"\nThe results are in {folder}: flange.inp for CalculiX or Abaqus, flange.vtu for ParaView, flange.msh for Gmsh.");
    });

RunTarget(target);
