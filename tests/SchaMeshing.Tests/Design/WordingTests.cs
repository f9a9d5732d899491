using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SchaMeshing.Tests;

/// <summary>Rules that keep every message in the words of the front end that shows it, and the code one step a line.</summary>
public class WordingTests
{
    private static readonly string[] Libraries =
    [
        "SchaMeshing.Geometry",
        "SchaMeshing.Harmonics",
        "SchaMeshing.Gmsh",
        "SchaMeshing",
        "SchaMeshing.Reports",
    ];

    [TestCaseSource(nameof(Libraries))]
    public void No_text_of_a_library_names_a_flag_or_a_command_outside_a_term_or_an_options_help(string name)
    {
        var project = SourceProject.Named(name);
        IEnumerable<string> places =
            from file in project.Files
            from token in file.GetRoot().DescendantTokens()
            where token.IsKind(SyntaxKind.StringLiteralToken) || token.IsKind(SyntaxKind.InterpolatedStringTextToken)
            where
                Regex.IsMatch(token.ValueText, @"(?<![\w-])--(?!runtimeconfig|depsfile|convert-to-gwy|identify|version)[a-z]|\bscha [a-z]")
            where !token.Parent!.Ancestors().Any(IsTermOrAttribute)
            select project.PlaceOf(token.Parent!);
        Assert.That(places, Is.Empty, () => string.Join('\n', places));
    }

    [TestCaseSource(typeof(SourceProject), nameof(SourceProject.Names))]
    public void No_option_is_spelled_early_by_being_put_in_a_plain_string(string name)
    {
        var project = SourceProject.Named(name);
        string[] unspelled = [nameof(OptionName), nameof(Term), nameof(Phrase)];
        IEnumerable<string> places =
            from found in project.Nodes<InterpolationSyntax>()
            let type = found.Meaning.GetTypeInfo(found.Node.Expression).Type
            where unspelled.Contains(type?.Name) && !StaysAPhrase(found.Node, found.Meaning)
            select project.PlaceOf(found.Node);
        Assert.That(places, Is.Empty, () => string.Join('\n', places));
    }

    [TestCaseSource(typeof(SourceProject), nameof(SourceProject.Names))]
    public void No_variable_is_bound_inside_a_condition_by_is_var(string name)
    {
        var project = SourceProject.Named(name);
        IEnumerable<string> places =
            from file in project.Files
            from pattern in file.GetRoot().DescendantNodes().OfType<VarPatternSyntax>()
            where pattern.Designation is SingleVariableDesignationSyntax
            where
                pattern.Ancestors().First(node => node is not (BinaryPatternSyntax or UnaryPatternSyntax or ParenthesizedPatternSyntax))
                is IsPatternExpressionSyntax
            select project.PlaceOf(pattern);
        Assert.That(places, Is.Empty, () => string.Join('\n', places));
    }

    private static bool IsTermOrAttribute(SyntaxNode node) =>
        node is AttributeSyntax or ObjectCreationExpressionSyntax { Type: IdentifierNameSyntax { Identifier.Text: nameof(Term) } };

    /// <summary>Whether the string around a hole is built by <see cref="Phrase"/>, and not handed straight to <see cref="Phrase.Of"/>.</summary>
    private static bool StaysAPhrase(InterpolationSyntax hole, SemanticModel meaning)
    {
        IOperation? whole = meaning.GetOperation(hole.Parent!)?.Parent;
        while (whole is IInterpolatedStringAdditionOperation)
            whole = whole.Parent;
        return whole is IInterpolatedStringHandlerCreationOperation { Type.Name: nameof(Phrase) }
            && whole.Parent?.Parent
                is not IInvocationOperation { TargetMethod: { Name: nameof(Phrase.Of), ContainingType.Name: nameof(Phrase) } };
    }
}
