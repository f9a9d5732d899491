namespace SchaMeshing;

/// <summary>A valid request could not be carried out. The message names the cause and is fit to show to a user.</summary>
public class SchaMeshingException : Exception
{
    internal SchaMeshingException(string message, Exception? cause = null) : base(message, cause) { }

    internal SchaMeshingException(Phrase message, Exception? cause = null) : base(message.ToString(), cause) { }
}

/// <summary>A file or an option is at fault. The message names the place, the cause and the way out.</summary>
public sealed class InputException : SchaMeshingException
{
    internal InputException(string message, Exception? cause = null) : base(message, cause) { }

    internal InputException(Phrase message, Exception? cause = null) : base(message, cause) { }
}
