using System.Runtime.InteropServices;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Tests;

/// <summary>Where the library is looked for, on made folders.</summary>
public class GmshSearchTests : Scratch
{
    [TestCase("CONDA_PREFIX", "conda", "conda/Library/bin/gmsh.dll")]
    [TestCase("CONDA_PREFIX", "conda", "conda/Library/lib/gmsh-4.12.dll")]
    [TestCase("PATH", "conda/condabin", "conda/Library/bin/gmsh.dll")]
    [TestCase("VIRTUAL_ENV", "env", "env/Lib/gmsh-4.13.dll")]
    [TestCase("UNUSED", "elsewhere", "home/.pyenv/pyenv-win/versions/3.12.1/Lib/gmsh-4.13.dll")]
    public void It_is_found_on_Windows(string variable, string folder, string library) =>
        Assert.That(Found(OSPlatform.Windows, variable, folder, library), Is.EqualTo(new[] { At(library) }));

    [TestCase("UNUSED", "elsewhere", "home/.pyenv/versions/3.11.4/lib/libgmsh.so.4.13")]
    [TestCase("PYENV_ROOT", "pyenv", "pyenv/versions/study/lib/libgmsh.so.4.11")]
    [TestCase("PATH", "pyenv/shims", "pyenv/versions/3.12.0/lib/libgmsh.so.4.15")]
    [TestCase("CONDA_PREFIX", "conda", "conda/lib/libgmsh.so.4.12")]
    public void It_is_found_on_Linux(string variable, string folder, string library) =>
        Assert.That(Found(OSPlatform.Linux, variable, folder, library), Is.EqualTo(new[] { At(library) }));

    [Test]
    public void The_Python_in_use_comes_first_and_then_the_newest()
    {
        string[] libraries = Array.ConvertAll(["3.8.1", "3.12.0", "3.9.2"], python => $"pyenv/versions/{python}/lib/libgmsh.4.13.dylib");
        Directory.CreateDirectory(At("pyenv"));
        Put("pyenv/version", "3.8.1\n");
        Assert.That(Found(OSPlatform.OSX, "PYENV_ROOT", "pyenv", libraries), Is.EqualTo(libraries.Select(At)));
    }

    [Test]
    public void A_chosen_folder_is_the_only_one_and_no_path_is_relative()
    {
        var search = new GmshSearch(OSPlatform.Windows, home: "", _ => "");
        Assert.That(
            search.Candidates(""),
            Has.All.Matches<string>(path => Path.IsPathFullyQualified(path) || path.StartsWith("gmsh-4.", StringComparison.Ordinal))
        );
        string library = Put("gmsh.dll", "");
        Assert.That(search.Candidates(Folder), Is.EqualTo(new[] { library }));
    }

    private string[] Found(OSPlatform system, string variable, string folder, params string[] libraries)
    {
        Directory.CreateDirectory(At(folder));
        foreach (string library in libraries)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(At(library))!);
            Put(library, "");
        }
        var search = new GmshSearch(system, At("home"), name => name == variable ? At(folder) : "");
        return [.. search.Candidates("").Where(path => path.StartsWith(Folder, StringComparison.Ordinal)).Select(Path.GetFullPath)];
    }
}
