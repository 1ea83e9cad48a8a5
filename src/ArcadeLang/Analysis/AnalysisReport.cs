using ArcadeLang.Diagnostics;

namespace ArcadeLang.Analysis;

/// <summary>The size of a chain or an automaton.</summary>
/// <param name="States">Its states.</param>
/// <param name="Transitions">Its timed steps, and for an open automaton also its reactions to inputs.</param>
public readonly record struct ChainSize(long States, long Transitions);

/// <summary>One piece of the work of an analysis.</summary>
/// <param name="Stage">One word: <c>slice</c>, <c>modules</c>, <c>compose</c>, <c>solve</c>, <c>bound</c> or <c>simulate</c>.</param>
/// <param name="Description">What was done, and with which reductions or solver.</param>
/// <param name="Elapsed">How long it took.</param>
/// <param name="Memory">The bytes in use when it ended.</param>
public sealed record Activity(string Stage, string Description, TimeSpan Elapsed, long Memory);

/// <summary>The answers to the measures that were asked, and how they came about.</summary>
public sealed record AnalysisReport
{
    /// <summary>One for each measure, in the order asked.</summary>
    public required ImmutableArray<Result> Results { get; init; }

    /// <summary>Why some results failed or are imprecise, and what to try.</summary>
    public required ImmutableArray<Diagnostic> Diagnostics { get; init; }

    /// <summary>Whether one of <see cref="Diagnostics"/> is an error of the model that only its states show, such as an unbounded net.</summary>
    public bool HasModelErrors => Diagnostics.Any(AnalysisDiagnostics.IsFault);

    /// <summary>The name of the model's time unit, such as <c>hours</c>.</summary>
    public required string TimeUnit { get; init; }

    /// <summary>The length of that unit in hours.</summary>
    public required double HoursPerTimeUnit { get; init; }

    /// <summary>How many Markov chains were solved.</summary>
    public required int Chains { get; init; }

    /// <summary>The largest of them.</summary>
    public required ChainSize LargestChain { get; init; }

    /// <summary>Where time and memory went.</summary>
    public required ImmutableArray<Activity> Activities { get; init; }
}
