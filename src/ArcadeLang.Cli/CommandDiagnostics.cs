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

    public static Diagnostic NoModels(string folder) => Error("ARC0850", $"there is no .arc file in '{folder}'", "Name the models, or a folder that holds some.");

    public static Diagnostic NotArcade(string path) => Error("ARC0851", $"'{path}' is in another tool's format", "fmt lays out Arcade models only.");

    public static Diagnostic AlreadyExists(string path) => Error("ARC0852", $"'{path}' already exists", "Choose another name, or remove the file first.");

    public static Diagnostic UnknownCode(string code) => Error("ARC0853", $"no diagnostic has the code '{code}'", "'arcade explain' lists all codes.");

    private static Diagnostic Error(string code, string message, string remedy) => new(Severity.Error, code, message, remedy, null);
}
