namespace SchaMeshing;

/// <summary>A valid request could not be carried out. The message names the cause and is fit to show to a user.</summary>
public class SchaMeshingException : Exception
{
    internal SchaMeshingException(string message, Exception? cause = null)
        : base(message, cause) { }

    internal SchaMeshingException(Phrase message, Exception? cause = null)
        : base(message.ToString(), cause) { }
}

/// <summary>A file or an option is at fault. The message names the place, the cause and the way out.</summary>
public sealed class InputException : SchaMeshingException
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause) { }

    internal InputException(Phrase message, Exception? cause = null)
        : base(message, cause) { }

    /// <summary>The dotted key of the job that is at fault, if that is known, so that its line can be given.</summary>
    internal string? Key { get; init; }
}
