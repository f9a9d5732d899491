namespace Cake.SchaMeshing;

/// <summary>The flags that a setting stands for, without their dashes, where that is not just its name in lower case with hyphens.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PassedAsAttribute(params string[] flags) : Attribute
{
    /// <summary>Empty for a setting that the addin acts on itself.</summary>
    public IReadOnlyList<string> Flags => flags;
}
