namespace SchaMeshing.Harmonics;

/// <summary>The shape that is taken away before the heights are fitted.</summary>
public enum Form
{
    /// <summary>The best-fit plane.</summary>
    Plane,

    /// <summary>The best-fit polynomial of second degree, as for a shallow patch of any curved part.</summary>
    Quadric,

    /// <summary>The best-fit sphere, as for a ball or a socket.</summary>
    Sphere,

    /// <summary>The best-fit cylinder, as for a shaft or a bore, whichever way its axis runs.</summary>
    Cylinder,

    /// <summary>The best-fit polynomial of degree 3 in x and y together.</summary>
    Polynomial3,

    /// <summary>That of degree 4.</summary>
    Polynomial4,

    /// <summary>That of degree 5.</summary>
    Polynomial5,

    /// <summary>That of degree 6.</summary>
    Polynomial6,

    /// <summary>That of degree 7.</summary>
    Polynomial7,

    /// <summary>That of degree 8.</summary>
    Polynomial8,

    /// <summary>That of degree 9.</summary>
    Polynomial9,

    /// <summary>That of degree 10.</summary>
    Polynomial10,

    /// <summary>That of degree 11.</summary>
    Polynomial11,

    /// <summary>That of degree 12.</summary>
    Polynomial12,
}

/// <summary>How users write a form.</summary>
internal static class FormNames
{
    public const string Choices = "plane|quadric|sphere|cylinder|polynomial:N";
    public const int HighestDegree = 12;

    /// <summary>Null for a sphere and a cylinder.</summary>
    public static int? Degree(this Form form) =>
        form switch
        {
            Form.Plane => 1,
            Form.Quadric => 2,
            Form.Sphere or Form.Cylinder => null,
            _ => 3 + (form - Form.Polynomial3),
        };

    /// <summary>Such as <c>sphere</c> or <c>polynomial:4</c>.</summary>
    public static string Name(this Form form) =>
        form.Degree() > 2 ? Phrase.Of($"polynomial:{form.Degree()}") : form.ToString().ToLowerInvariant();

    /// <summary>The option with this form as its value.</summary>
    public static Term AsOption(this Form form) => Option.Form.IsWord(form.Name(), $"Form.{form}");

    /// <summary>Null if it names none.</summary>
    public static Form? Find(string text) =>
        Enum.GetValues<Form>()
            .Cast<Form?>()
            .FirstOrDefault(form =>
                new[] { form!.Value.Name(), Phrase.Of($"polynomial:{form.Value.Degree() ?? 1}") }.Contains(
                    text.Trim(),
                    StringComparer.OrdinalIgnoreCase
                )
            );
}
