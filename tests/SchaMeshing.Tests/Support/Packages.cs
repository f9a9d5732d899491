namespace SchaMeshing.Tests;

/// <summary>The packages of the build under test, packed once.</summary>
internal static class Packages
{
    private static readonly Lazy<string> Packed = new(() =>
    {
        string feed = Path.Combine(Tools.Root, "artifacts", "test-packages");
        if (Directory.Exists(feed))
            Directory.Delete(feed, recursive: true);
        Tools
            .Run("dotnet", ["pack", "SchaMeshing.sln", "-c", "Release", "--no-build", "--disable-build-servers", "-o", feed], Tools.Root)
            .Succeeded();
        return feed;
    });

    public static string Feed => Packed.Value;
}
