using ArcadeLang.Diagnostics;

namespace ArcadeLang.Analysis;

/// <summary>One step of the composition.</summary>
/// <param name="Parts">What was composed: names of blocks, and <c>#3</c> for the outcome of the third step.</param>
/// <param name="Composed">The size of their product.</param>
/// <param name="Minimised">Its size after minimisation; null where that was skipped.</param>
/// <param name="Symmetry">Which parts were not told apart; null where none.</param>
/// <param name="Uses">How many equal groups this one step serves.</param>
public sealed record CompositionStep(string Parts, ChainSize Composed, ChainSize? Minimised, string? Symmetry, int Uses);

/// <summary>The whole system's minimal Markov chain, and how it was composed.</summary>
public sealed record CompilationReport
{
    /// <summary>The chain's size; null where a limit was reached.</summary>
    public required ChainSize? Ctmc { get; init; }

    /// <summary>The largest automaton that was built on the way.</summary>
    public required ChainSize Peak { get; init; }

    /// <summary>The steps, in order.</summary>
    public required ImmutableArray<CompositionStep> Steps { get; init; }

    /// <summary>Why there is no chain, and what to try.</summary>
    public required ImmutableArray<Diagnostic> Diagnostics { get; init; }

    /// <summary>Whether one of <see cref="Diagnostics"/> is an error of the model that only its states show, such as an unbounded net.</summary>
    public bool HasModelErrors => Diagnostics.Any(AnalysisDiagnostics.IsFault);
}
