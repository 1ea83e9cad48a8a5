using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>Chains and nets as they are written, rather than as the states that they reach.</summary>
internal static class NetGraphs
{
    public static Graph Of(SystemModel model, int index) => model.Nets[index].IsChain ? OfChain(model, index) : OfNet(model.Nets[index]);

    /// <summary>Its rate, time or weight, and its guard. A constant rate is given as a number, since a loop or an array gives one text many values.</summary>
    public static IEnumerable<string> Lines(Transition transition)
    {
        if (transition.Name is { } name) yield return name;
        yield return transition is { Timing: Timing.AtRate { Rate: Quantity.Number rate }, Guard: Condition.Constant { Value: true } } ? Digits.Plain(rate.Value) : transition.Clauses.Excerpt;
    }

    private static Graph OfChain(SystemModel model, int index)
    {
        var chain = model.Nets[index];
        var graph = new Graph(chain.Name) { KeepsOrder = true };
        var down = chain.Down is null ? [] : Terms.StatesThatSuffice(chain.Down, index).ToHashSet();
        graph.Edges.Add(new GraphEdge(graph.Add(new GraphNode([], NodeShape.Point)), 1, IsDashed: true));
        foreach (var (state, place) in chain.Places.Index()) graph.Add(new GraphNode([place.Name], Tone: down.Contains(state) ? NodeTone.Down : NodeTone.Plain));
        graph.Edges.AddRange(chain.Transitions.Select(transition =>
            new GraphEdge(transition.Takes[0].Place + 1, transition.Gives[0].Place + 1, string.Join('\n', Lines(transition)), IsDashed: transition.Timing is Timing.Immediately)));
        return graph;
    }

    private static Graph OfNet(Net net)
    {
        var graph = new Graph(net.Name);
        foreach (var place in net.Places) graph.Add(new GraphNode(place.Tokens == 0 ? [place.Name] : [place.Name, Plural.Of(place.Tokens, "token")], NodeShape.Ellipse));
        foreach (var transition in net.Transitions)
        {
            var node = graph.Add(new GraphNode([.. Lines(transition)], NodeShape.Box, transition.Timing is Timing.Immediately ? NodeTone.Accent : NodeTone.Plain));
            graph.Edges.AddRange(transition.Takes.Select(arc => new GraphEdge(arc.Place, node, Weight(arc))));
            graph.Edges.AddRange(transition.Gives.Select(arc => new GraphEdge(node, arc.Place, Weight(arc))));
        }
        return graph;

        static string Weight(Arc arc) => arc.Tokens == 1 ? "" : FormattableString.Invariant($"{arc.Tokens}");
    }
}
