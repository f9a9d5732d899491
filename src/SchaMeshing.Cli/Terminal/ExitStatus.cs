namespace SchaMeshing.Cli;

internal static class ExitStatus
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2,
        Interrupted = 130;
}
