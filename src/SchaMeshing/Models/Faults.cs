namespace SchaMeshing;

/// <summary>Ties errors to the piece of a model that they concern, by its dotted key, such as <c>face.joint.body</c>.</summary>
internal static class Faults
{
    public static InputException At(string key, DiagnosticCode code, Phrase cause, Exception? inner = null) =>
        new(code, $"{key}: {cause}", inner) { Key = key };

    /// <summary>Gives the key to an error of the work that does not yet say where it is. A null key adds nothing.</summary>
    public static T Within<T>(string? key, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (key is not null && error.Key is null && !error.Text.HasLocation)
        {
            throw At(key, error.Diagnostic.Code, error.Text, error.InnerException ?? error);
        }
    }

    /// <inheritdoc cref="Within{T}"/>
    public static void Within(string? key, Action work) => Within(key, () =>
        {
            work();
            return true;
        });
}
