using ArcadeLang.Diagnostics;

namespace ArcadeLang.Model;

/// <param name="Name">As it is written inside its net.</param>
/// <param name="Tokens">At the start.</param>
internal sealed record Place(string Name, int Tokens);

internal readonly record struct Arc(int Place, int Tokens);

/// <summary>When an enabled transition fires.</summary>
internal abstract record Timing
{
    public sealed record AtRate(Quantity Rate) : Timing;

    public sealed record After(PhaseType Time) : Timing;

    public sealed record Immediately(Quantity Weight, int Priority) : Timing;
}

/// <param name="Name">Those that one loop declares share it.</param>
/// <param name="Takes">Each place at most once, and none with 0 tokens.</param>
/// <param name="Gives">Likewise.</param>
/// <param name="Timing">When it fires.</param>
/// <param name="Guard">It is enabled only while this holds.</param>
/// <param name="Source">Where it is written.</param>
/// <param name="Clauses">What is written after its arcs, such as <c>at 2 * lambda when van.up</c>.</param>
internal sealed record Transition(string? Name, ImmutableArray<Arc> Takes, ImmutableArray<Arc> Gives, Timing Timing, Condition Guard, TextSpan Source, TextSpan Clauses)
{
    /// <summary>Its name, or else its arcs as they are written.</summary>
    public string Label => Name ?? (Source with { End = Clauses.Start }).Excerpt;
}

/// <summary>A Petri net, or a Markov chain: a net whose places are its states, with one token that starts in the first.</summary>
internal sealed record Net(string Name, bool IsChain, ImmutableArray<Place> Places, ImmutableArray<Transition> Transitions, Condition? Down, TextSpan Source)
{
    /// <summary>The most tokens that a place may start with, or an arc may move.</summary>
    public const int MostTokens = 100_000_000;
}
