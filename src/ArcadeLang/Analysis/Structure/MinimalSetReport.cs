using System.Numerics;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Analysis;

/// <summary>When the components are looked at. The default is the long run, unless some are never repaired and a measure of the model has a time.</summary>
public sealed record Moment
{
    /// <summary>An expression, which may have units and use parameters: <c>5 weeks</c>.</summary>
    public string? Time { get; init; }

    /// <summary>Whether no component is repaired.</summary>
    public bool WithoutRepair { get; init; }
}

/// <summary>Which minimal sets to list.</summary>
public sealed record MinimalSetQuery
{
    /// <summary>Path sets, whose working keeps the system up, and not cut sets, whose failure brings it down.</summary>
    public bool Paths { get; init; }

    /// <summary>The most members that a listed set may have.</summary>
    public int MaxOrder { get; init; } = int.MaxValue;

    /// <summary>The most sets to list.</summary>
    public int Limit { get; init; } = 20;

    /// <summary>What their probabilities are for.</summary>
    public Moment Moment { get; init; } = new();
}

/// <summary>One minimal set.</summary>
/// <param name="Members">Components, or failure modes such as <c>valve.down.open</c>.</param>
/// <param name="Probability">That all of them are down at once, by whatever cause; for a path set, up. Null if it could not be had.</param>
public sealed record MinimalSet(ImmutableArray<string> Members, Result? Probability);

/// <summary>How many minimal sets have some number of members.</summary>
/// <param name="Order">The number of members.</param>
/// <param name="Count">The number of sets.</param>
public readonly record struct OrderCount(int Order, BigInteger Count);

/// <summary>The minimal cut sets or path sets of a system, and what else its structure shows.</summary>
public sealed record MinimalSetReport
{
    /// <summary>Whether these are path sets.</summary>
    public required bool Paths { get; init; }

    /// <summary>How many there are, listed or not. Null if they could not be found; then only <see cref="Diagnostics"/> means anything.</summary>
    public BigInteger? Count { get; init; }

    /// <summary>The same by size.</summary>
    public ImmutableArray<OrderCount> Orders { get; init; } = [];

    /// <summary>Those that were asked for, the likeliest first.</summary>
    public ImmutableArray<MinimalSet> Sets { get; init; } = [];

    /// <summary>The system's unavailability at the same moment; for path sets, its availability.</summary>
    public Result? System { get; init; }

    /// <summary>The cut sets of one member, and the common causes that bring the system down by themselves.</summary>
    public ImmutableArray<string> SinglePointsOfFailure { get; init; } = [];

    /// <summary>The components that never decide whether the system is down. They may still change rates, or keep a crew busy.</summary>
    public ImmutableArray<string> Irrelevant { get; init; } = [];

    /// <summary>Whether no failure can bring the system up.</summary>
    public bool IsMonotone { get; init; }

    /// <summary>Whether it is monotone, and every component matters.</summary>
    public bool IsCoherent { get; init; }

    /// <summary>Conditions that exclude each other, of which one holds exactly when the system is down; for path sets, up. Null if they are many.</summary>
    public ImmutableArray<string>? DisjointProducts { get; init; }

    /// <summary>How to read the sets of this model.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>Why something is missing or imprecise, and what to try.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>Whether one of <see cref="Diagnostics"/> is an error of the model that only its analysis shows, such as an unbounded net.</summary>
    public bool HasModelErrors => Diagnostics.Any(AnalysisDiagnostics.IsFault);
}
