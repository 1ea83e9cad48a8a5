using System.Globalization;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using static ArcadeLang.Diagnostics.Diagnostic;

namespace ArcadeLang.Analysis;

internal static class AnalysisDiagnostics
{
    private const string MakeItSmaller =
        "make that part smaller: give equal components equal rates, use fewer phases, or let fewer different components share a queue.";

    public static Diagnostic LimitReached(LimitException limit) => limit.Limit switch
    {
        Limit.States => Error("ARC0901", limit.Message, $"Raise --max-states, or {MakeItSmaller}"),
        Limit.Memory => Error("ARC0902", limit.Message, $"Raise --max-memory, or {limit.Remedy ?? MakeItSmaller}"),
        Limit.NotMarkov => Error("ARC0920", limit.Message, "Use arcade analyze with --method auto or simulate, or write fit(…) around that time for a Markov time with the same mean and variance."),
        Limit.NoBound => Error("ARC0921", limit.Message, "Use --method auto or --method simulate, or ask for a measure at a time, which can be bounded for any Markov model."),
        Limit.NoSimulation => Error("ARC0922", limit.Message, "Ask for a measure at a time, such as unavailability(t) or unreliability(t), or make the model small enough and Markov with fit(…)."),
        Limit.Time => Error("ARC0923", limit.Message, "Raise --time-limit, or ask for a shorter time."),
        Limit.NeedsExact => Error("ARC0925", limit.Message, "Use --method auto or exact, or compare variants of the model with --set."),
        _ => Error("ARC0903", limit.Message, "Ask for a shorter time or a coarser --precision, or leave out the fastest rates if they hardly matter."),
    };

    /// <summary>Adds, where a chain grew too large under the exact method, that the analysis need not end there.</summary>
    public static Diagnostic OfferingAuto(Diagnostic diagnostic) => diagnostic.Remedy.EndsWith(MakeItSmaller, StringComparison.Ordinal)
        ? diagnostic with { Remedy = $"{diagnostic.Remedy} --method auto would go on with bounds or a simulation." }
        : diagnostic;

    public static Diagnostic PrecisionNotReached(string measure, double reached, double asked) => Error(
        "ARC0904",
        double.IsFinite(reached)
            ? string.Create(CultureInfo.InvariantCulture, $"{measure} is only known to a relative {reached:0.0e0}, not to the {asked:0.#e0} asked")
            : $"{measure} is not known to any relative precision",
        "Its bounds still hold. If they are tight enough, ask for a coarser --precision.");

    /// <summary>What <see cref="PrecisionNotReached"/> or <see cref="StoppedShort"/> says of a measure, without its name.</summary>
    public static string ReasonIn(Diagnostic diagnostic, string measure) =>
        diagnostic.Message.StartsWith($"{measure} is ", StringComparison.Ordinal) ? $"it{diagnostic.Message[measure.Length..]}" : diagnostic.Message;

    public static Diagnostic NotATime(string text) => Error("ARC0584", $"'{text}' is not one time", "Give a number, with a unit if you like: 5 weeks.");

    public static Diagnostic StoppedShort(string measure, double reached, double asked, bool isSimulated) => Error(
        "ARC0924",
        double.IsFinite(reached)
            ? string.Create(CultureInfo.InvariantCulture, $"{measure} is only known to within {double.Parse(reached.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture):0.########%}, not to the {asked:0.########%} asked")
            : $"{measure} is only bounded from one side{(isSimulated ? ", as the simulation saw too few failures" : "")}",
        isSimulated
            ? "Its interval still holds, with 99% confidence. Raise --time-limit, or ask for a coarser --precision."
            : "Its bounds still hold. Try --method simulate, raise --time-limit, or ask for a coarser --precision.");

    public static Diagnostic Fault(ModelFaultException fault) => Error(fault.Code, fault.Message, fault.Remedy) with { Location = fault.Location };

    /// <summary>Whether it is the model that is wrong, and not the analysis that fell short.</summary>
    public static bool IsFault(Diagnostic diagnostic) => diagnostic.Code is "ARC0715" or "ARC0905" || diagnostic.Code[..^1] is "ARC058" or "ARC091";
}
