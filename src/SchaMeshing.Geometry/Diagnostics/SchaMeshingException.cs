namespace SchaMeshing;

/// <summary>A valid request could not be carried out. The message names the cause and is fit to show to a user.</summary>
public class SchaMeshingException : Exception
{
    internal SchaMeshingException(DiagnosticCode code, Phrase message, Exception? cause = null)
        : base(message.ToString(), cause) => Diagnostic = Diagnostic.Error(code, message);

    /// <summary>The error's code and option.</summary>
    public Diagnostic Diagnostic { get; }

    /// <summary>The message with its options still unspelled, to be made part of another.</summary>
    internal Phrase Text => Diagnostic.Text;

    /// <summary>Whether the machine is at fault and not the model, so that any other model would fail in the same way.</summary>
    internal bool IsOfSurroundings =>
        Diagnostic.Code
            is DiagnosticCode.WriteFailed
                or DiagnosticCode.GmshUnavailable
                or DiagnosticCode.SolverUnavailable
                or DiagnosticCode.SchedulerFailed;
}

/// <summary>A file or an option is at fault. The message names the place, the cause and the way out.</summary>
public sealed class InputException : SchaMeshingException
{
    internal InputException(DiagnosticCode code, Phrase message, Exception? cause = null)
        : base(code, message, cause) { }

    /// <summary>The dotted key of the job that is at fault, if that is known, so that its line can be given.</summary>
    internal string? Key { get; init; }
}
