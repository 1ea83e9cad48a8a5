using static System.FormattableString;

namespace ArcadeLang.Diagnostics;

/// <summary>What can be wrong with a file as a whole.</summary>
internal static class FileDiagnostics
{
    public static Diagnostic CannotRead(string name, string why) => Diagnostic.Error(
        "ARC0001", $"cannot read '{name}': {why}", "Give the path of a model file, or - for standard input.");

    public static Diagnostic TooLarge(string name) => Diagnostic.Error(
        "ARC0002", Invariant($"'{name}' passes the limit of {InputLimits.SourceBytes >> 20} MB"), "Write repeated blocks as arrays.");

    public static Diagnostic NotText(string name) => Diagnostic.Error(
        "ARC0003", $"'{name}' is not a text file", "Save the model as plain text, in UTF-8, UTF-16 or Windows-1252.");
}
