using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>Chains and automata as graphs.</summary>
internal static class StateGraphs
{
    private const int RateDigits = 4, MostPhrases = 7;

    /// <param name="chain">What to draw.</param>
    /// <param name="rateDigits">How many digits a rate gets.</param>
    public static Graph Of(NamedChain chain, int rateDigits = RateDigits)
    {
        var graph = new Graph("Markov chain") { KeepsOrder = true };
        var start = graph.Add(new GraphNode([], NodeShape.Point));
        foreach (var (index, state) in chain.States.Index())
        {
            graph.Add(new GraphNode(Lines(state, index), Tone: state.IsDown ? NodeTone.Down : NodeTone.Plain));
            var row = chain.Ctmc.Rates[index];
            for (var i = 0; i < row.Length; i++) graph.Edges.Add(new GraphEdge(index + 1, row.Targets[i] + 1, Digits.Plain(row.Rates[i], rateDigits)));
        }
        graph.Edges.InsertRange(0, chain.Ctmc.Initial.Select(first => new GraphEdge(start, first.State + 1, chain.Ctmc.Initial.Length == 1 ? "" : Digits.Plain(first.Probability, rateDigits), IsDashed: true)));
        return graph;
    }

    /// <summary>Timed steps are solid and reactions dashed. As in the Arcade paper, an input ends in ? and an output in !.</summary>
    public static Graph Of(string name, IEnumerable<OpenAutomaton> automata)
    {
        var graph = new Graph(name) { KeepsOrder = true };
        foreach (var automaton in automata)
        {
            var first = graph.Add(new GraphNode([], NodeShape.Point)) + 1;
            foreach (var phrases in automaton.DescribeStates()) graph.Add(new GraphNode(phrases));
            foreach (var moves in automaton.Moves.GroupBy(move => (move.From, move.To, IsTimed: move.Rate is not null)))
            {
                graph.Edges.Add(new GraphEdge(first + moves.Key.From, first + moves.Key.To, string.Join('\n', moves.Select(Label)), IsDashed: !moves.Key.IsTimed));
            }
        }
        return graph;
    }

    public static ImmutableArray<string> Lines(NamedState state, int index)
    {
        if (state.Phrases.IsEmpty) return [$"state {Digits.Plain(index + 1)}"];
        var lines = state.Phrases.Length <= MostPhrases ? state.Phrases : [.. state.Phrases[..(MostPhrases - 1)], $"… (state {Digits.Plain(index + 1)})"];
        return state.StandsFor is > 1 and var count ? lines.Add($"(one of {Digits.Plain(count)} alike)") : lines;
    }

    private static string Label(OpenMove move)
    {
        var cause = move.Rate is { } rate ? Digits.Plain(rate) + (move.Cause == "" ? "" : $" if {move.Cause}") : move.Cause == "" ? "" : $"{move.Cause}?";
        return $"{cause}{(move.Chance == 1 ? "" : $" ({Digits.Plain(move.Chance)})")}{(move.Outputs == "" ? "" : $" / {move.Outputs}")}".Trim();
    }
}
