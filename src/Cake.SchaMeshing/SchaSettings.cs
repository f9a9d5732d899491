using Cake.Core.Tooling;

namespace Cake.SchaMeshing;

/// <summary>The settings of one verb. Each property is the option of the same name; one that is null keeps its default.</summary>
public abstract class SchaSettings : ToolSettings
{
    private protected SchaSettings() { }

    internal abstract IEnumerable<(string Name, object? Value)> Options();
}
