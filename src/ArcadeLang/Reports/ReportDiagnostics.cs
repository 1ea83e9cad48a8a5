using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>What can go wrong with an export.</summary>
internal static class ReportDiagnostics
{
    public static Diagnostic NoSuchConstruct(string name, string[] names) => Error(
        "ARC0500",
        $"the model has no block '{name}' with an automaton",
        (names.FirstOrDefault(known => known.StartsWith($"{name}[", StringComparison.Ordinal)) ?? Spelling.Nearest(name, names)) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Name one of {string.Join(", ", Names.Folded(names))}.");

    public static Diagnostic WholeSystemOnly(string kind) => Error("ARC0501", $"'{kind}' is written for the whole system only", "Leave out --of.");

    public static Diagnostic ChainTooLargeToDraw(long states, long most) => Error(
        "ARC0502", $"the chain has {Digits.Count(states, "state")}, and a drawing at most {Digits.Count(most, "state")}", "Make the model smaller with --set, or draw one block with --of.");

    public static Diagnostic ConstructTooLargeToDraw(string why) => Error(
        "ARC0502", $"{why}, which is too many to draw", "Draw the same kind of block with fewer components. An analysis never lists a block's states alone.");

    public static Diagnostic ChainTooLargeToList(long states, long most) => Error(
        "ARC0660", $"the chain has {Digits.Count(states, "state")}, and a list at most {Digits.Count(most, "state")}", "Make the model smaller with --set, or ask for probability(condition).");

    private static Diagnostic Error(string code, string message, string remedy) => new(Severity.Error, code, message, remedy, null);
}
