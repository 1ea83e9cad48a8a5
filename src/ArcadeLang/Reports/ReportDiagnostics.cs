using ArcadeLang.Diagnostics;
using static ArcadeLang.Diagnostics.Diagnostic;

namespace ArcadeLang.Reports;

/// <summary>What can go wrong with an export, a study or a test.</summary>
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
        "ARC0502", $"the chain has {Plural.Of(states, "state")}, and a drawing at most {Plural.Of(most, "state")}", "Make the model smaller with --set, or draw one block with --of.");

    public static Diagnostic ConstructTooLargeToDraw(string why) => Error(
        "ARC0502", $"{why}, which is too many to draw", "Draw the same kind of block with fewer components. An analysis never lists a block's states alone.");

    public static Diagnostic ChainTooLargeToList(long states, long most) => Error(
        "ARC0660", $"the chain has {Plural.Of(states, "state")}, and a list at most {Plural.Of(most, "state")}", "Make the model smaller with --set, or ask for probability(condition).");

    public static Diagnostic BadValues(string text, string why) => Error(
        "ARC0510", $"cannot use the values '{text.Trim()}': {why}", "Write a list such as 2,4,8, or a range such as '1 h..9 h step 2 h' or '1e-5..1e-2 points 7 log'.");

    public static Diagnostic NoSuchParameter(string name, string[] names) => Error(
        "ARC0511",
        $"the model has no single parameter '{name}' to vary",
        Spelling.Nearest(name, names) is { } nearest ? $"Did you mean '{nearest}'?"
        : names.Length == 0 ? $"Declare it, as in PARAMETER: {name} = 1, and use it in the model."
        : $"Vary one of {string.Join(", ", Names.Folded(names, 12))}.");

    public static Diagnostic OneOrTwoParameters() => Error("ARC0512", "a sweep varies one parameter, or two different ones", "Fix the others with --set.");

    public static Diagnostic TooManyPoints(long points) => Error("ARC0512", $"the sweep has {Plural.Of(points, "point")}, and the limit is 10,000", "Take fewer values.");

    public static Diagnostic MeasureWithoutTime(string measure) => Error(
        "ARC0513", $"'{measure}' does not vary with the times", "Ask for a measure that takes a time, and write t for that, as in reliability(t) or probability(pump.down, t).");

    public static Diagnostic DifferentTimes(string measure, string one, string other) => new(
        Severity.Warning, "ARC0514", $"{measure} asks about another time in '{other}' than in '{one}'", "Write the time as a number with a unit, as in reliability(1000 h).", null);

    public static Diagnostic NoModels(string folder) => Error("ARC0520", $"there is no model in '{folder}'", "Name a folder that holds .arc files, or the files themselves.");

    public static Diagnostic NoGoldenFile(string path) => Error("ARC0521", $"'{path}' is missing", "Write it with 'arcade test --update' and check its numbers, or give the model EXPECT entries.");

    public static Diagnostic DamagedGoldenFile(string path, string why) => Error(
        "ARC0522", $"'{path}' cannot be used: {why}", "Restore it from version control, or write it anew with 'arcade test --update'.");

    public static Diagnostic CannotWrite(string path, IOException error) => Error("ARC0005", $"cannot write '{path}': {error.Message}", "Check that there is room, and that you may write there.");

    /// <summary>Of one model or point among many, whose results are not to be lost with it.</summary>
    public static Diagnostic Defect(Exception error) => Error(
        "ARC0006", $"internal error ({error.GetType().Name}): {error.Message}", "This is a defect of arcade. Please report it, with the model and the command.");
}
