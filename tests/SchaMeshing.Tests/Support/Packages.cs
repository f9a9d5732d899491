using System.Security;

namespace SchaMeshing.Tests;

/// <summary>The packages of the build under test, packed once, and the means to use them as a user would, without a network.</summary>
internal static class Packages
{
    private static readonly Lazy<string> Packed = new(Pack);

    public static string Feed => Packed.Value;

    /// <summary>Where the build left the packages that ours depend on. It may hold an older pack of ours too.</summary>
    public static string Restored =>
        Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    /// <summary>
    /// Runs <c>dotnet</c> in a folder, with a package cache of its own there. Our packages come only from <see cref="Feed"/> and
    /// all others from <see cref="Restored"/>, so that no older pack of the same version can hide the new one.
    /// </summary>
    public static Outcome RunDotnet(string folder, params string[] arguments)
    {
        string config = Path.Combine(folder, "nuget.config");
        File.WriteAllText(
            config,
            $"""
            <configuration>
              <packageSources>
                <clear />
                <add key="packed" value="{SecurityElement.Escape(Feed)}" />
                <add key="restored" value="{SecurityElement.Escape(Restored)}" />
              </packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="packed"><package pattern="SchaMeshing*" /></packageSource>
                <packageSource key="restored"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """
        );

        // F# Interactive restores in a project elsewhere, which is told of the file, and to fetch no second FSharp.Core.
        return Tools.Run(
            "dotnet",
            arguments,
            folder,
            ("NUGET_PACKAGES", Path.Combine(folder, ".packages")),
            ("RestoreConfigFile", config),
            ("DisableImplicitFSharpCoreReference", "true"),
            ("NuGetAudit", "false"),
            ("MSBUILDDISABLENODEREUSE", "1")
        );
    }

    private static string Pack()
    {
        string feed = Path.Combine(Tools.Root, "artifacts", "test-packages");
        if (Directory.Exists(feed))
            Directory.Delete(feed, recursive: true);
        string[] pack = ["pack", "SchaMeshing.sln", "-c", "Release", "--no-build", "--disable-build-servers", "-o", feed];
        Tools.Run("dotnet", pack, Tools.Root).Succeeded();
        return feed;
    }
}
