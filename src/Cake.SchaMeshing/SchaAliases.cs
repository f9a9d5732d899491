using Cake.Core;
using Cake.Core.Annotations;
using Cake.Core.IO;

namespace Cake.SchaMeshing;

/// <summary>
/// Runs <c>scha</c>, and returns what it found. Install it with <c>#tool dotnet:?package=SchaMeshing.Cli</c>, put it on the
/// path, or set <c>ToolPath</c>.
/// </summary>
[CakeAliasCategory("SchaMeshing")]
public static class SchaAliases
{
    /// <summary>Turns a scan into a coefficient file, and measures its roughness.</summary>
    [CakeMethodAlias]
    public static SchaAnalysis SchaAnalyze(this ICakeContext context, FilePath scan, SchaAnalyzeSettings settings) =>
        new SchaTool(context).Run<SchaAnalysis>("analyze", scan, settings);

    /// <summary>Makes the coefficient file of a random self-affine surface.</summary>
    [CakeMethodAlias]
    public static SchaCoefficients SchaGenerate(this ICakeContext context, SchaGenerateSettings settings) =>
        new SchaTool(context).Run<SchaCoefficients>("generate", null, settings);

    /// <summary>Puts roughness on a part, and meshes it.</summary>
    [CakeMethodAlias]
    public static SchaMesh SchaMesh(this ICakeContext context, FilePath donor, SchaMeshSettings settings) =>
        new SchaTool(context).Run<SchaMesh>("mesh", donor, settings);

    /// <summary>Presses a scan, or the surface of a coefficient file, on a flat, for its true area, mean gap and stiffness.</summary>
    [CakeMethodAlias]
    public static SchaHalfSpace SchaHalfSpace(this ICakeContext context, FilePath source, SchaHalfSpaceSettings settings) =>
        new SchaTool(context).Run<SchaHalfSpace>("halfspace", source, settings);

    /// <summary>The same for a synthetic surface.</summary>
    [CakeMethodAlias]
    public static SchaHalfSpace SchaHalfSpace(this ICakeContext context, SchaHalfSpaceSettings settings) =>
        new SchaTool(context).Run<SchaHalfSpace>("halfspace", null, settings);

    /// <summary>Builds a job file's model, or the members of its family that are missing or have changed, and solves them if asked to.</summary>
    [CakeMethodAlias]
    public static SchaFamily SchaRun(this ICakeContext context, FilePath job, SchaRunSettings? settings = null) =>
        new SchaTool(context).Run<SchaFamily>("run", job, settings ?? new SchaRunSettings());

    /// <summary>Reads the results of a job's decks that CalculiX solved elsewhere.</summary>
    [CakeMethodAlias]
    public static SchaFamily SchaResults(this ICakeContext context, FilePath job, SchaResultsSettings? settings = null) =>
        new SchaTool(context).Run<SchaFamily>("results", job, settings ?? new SchaResultsSettings());
}
