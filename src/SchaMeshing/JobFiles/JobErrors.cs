namespace SchaMeshing;

/// <summary>Words errors for the author of a job file: options as its keys, and the line where one is known.</summary>
internal static class JobErrors
{
    /// <summary>Runs some work for a job. With no <paramref name="root"/> the job was built in code, and errors stay as they are.</summary>
    public static T Explain<T>(JobNode? root, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (root is not null)
        {
            throw new InputException(error.Diagnostic.Code, Located(error, root).InJobFileWords(), error.InnerException ?? error);
        }
        catch (SchaMeshingException error) when (root is not null)
        {
            throw new SchaMeshingException(error.Diagnostic.Code, error.Text.InJobFileWords(), error);
        }
    }

    /// <summary>With the line of the error's option in front, or else that of its table.</summary>
    private static Phrase Located(InputException error, JobNode root)
    {
        if (error.Key is null || error.Text.HasLocation)
            return error.Text;
        string key = error.Text.FirstOption?.JobKey is { } option ? $"{error.Key}.{option}" : error.Key;
        return $"{root.PlaceOf(key)}: {error.Text}";
    }
}
