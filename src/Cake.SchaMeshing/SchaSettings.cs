using Cake.Core.Tooling;

namespace Cake.SchaMeshing;

/// <summary>The settings of one verb. Each property is the option of the same name; one that is null keeps its default.</summary>
public abstract class SchaSettings : ToolSettings
{
    private protected SchaSettings() { }

    /// <summary>Whether to print only warnings and errors.</summary>
    public bool Quiet { get; set; }

    /// <summary>Whether to time each stage, and to show the stack trace of a failure.</summary>
    public bool Verbose { get; set; }
}
