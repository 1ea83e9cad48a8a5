using ArcadeLang.Diagnostics;

namespace ArcadeLang.Cli;

/// <summary>What can go wrong outside a model.</summary>
internal static class CommandDiagnostics
{
    public static Diagnostic Usage(string message, string command) => Error("ARC0004", message, $"'{command} --help' lists the options, with examples.");

    public static Diagnostic CannotWrite(IOException error) => Error("ARC0005", $"cannot write the output: {error.Message}", "Check that there is room, and that you may write there.");

    public static Diagnostic Defect(Exception error) => Error(
        "ARC0006", $"internal error ({error.GetType().Name}): {error.Message}", "This is a defect of arcade. Please report it, with the model and the command.");

    public static Diagnostic OutOfMemory() => Error("ARC0902", "the machine ran out of memory", "Set --max-memory below what is free, to learn which part of the model grows.");

    private static Diagnostic Error(string code, string message, string remedy) => new(Severity.Error, code, message, remedy, null);
}
