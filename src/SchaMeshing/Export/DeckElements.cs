namespace SchaMeshing;

/// <summary>Picks the name that elements get in an <c>.inp</c> file, among those that its solver takes.</summary>
internal static class DeckElements
{
    /// <summary>A mesh that is only to be included may go to either solver, so it may have either's names.</summary>
    /// <exception cref="InputException">The name that was asked for is none of the solver's for that type.</exception>
    public static string NameOf(ElementType type, SaveOptions options, bool isWholeDeck)
    {
        var codes = ElementCodes.Of(type);
        if (options.ElementType?.Trim().ToUpperInvariant() is not { } asked)
            return options.Solver == Solver.Abaqus ? codes.Abaqus[0] : codes.Calculix[0];
        string[] taken = options.Solver == Solver.Abaqus ? codes.Abaqus : codes.Calculix;
        if (taken.Contains(asked) || !isWholeDeck && codes.Abaqus.Contains(asked))
            return asked;

        Phrase message =
            $"{Option.ElementType} {Phrase.Quote(asked)} is no {type.Shape.ToString().ToLowerInvariant()} of order {type.Order} that "
            + $"{(options.Solver == Solver.Abaqus ? "Abaqus" : "CalculiX")} has. Use {string.Join(", ", taken)}.";
        if (codes.Abaqus.Contains(asked))
            message = $"{message} It is one of Abaqus, for {OptionName.Of(nameof(SaveOptions.Solver)).Is(Solver.Abaqus)}.";
        throw new InputException(DiagnosticCode.InvalidValue, message);
    }

    /// <summary>Whether a model's <c>.inp</c> file holds more than its mesh.</summary>
    public static bool IsWholeDeck(Model model) => model.Steps.Count + model.Contacts.Count > 0;
}
