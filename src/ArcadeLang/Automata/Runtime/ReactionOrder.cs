using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>
/// The order in which automata react: each after all that it reads within the instant. Within a loop of FDEPs the gates
/// come first. The earliest automaton that is due always runs next, so no component is destroyed on a stale condition,
/// and the loop ends at its least fixed point.
/// </summary>
internal static class ReactionOrder
{
    /// <summary>In a loop through an automaton that <see cref="Behaviour.ReactsLast"/>, the others go in the order that they have without it.</summary>
    public static int[] Of(Network network)
    {
        if (!Array.Exists(network.Automata, automaton => automaton.Behaviour.ReactsLast)) return Of(network, null);
        var ranks = new int[network.Automata.Length];
        foreach (var (rank, index) in Of(network, null, cutsLoops: true).Index()) ranks[index] = network.Automata[index].Behaviour.ReactsLast ? int.MaxValue : rank;
        return Of(network, ranks);
    }

    private static int[] Of(Network network, int[]? ranksInALoop, bool cutsLoops = false)
    {
        var automata = network.Automata;
        var order = new List<int>(automata.Length);
        foreach (var loop in StrongComponents.Of(automata.Length, index => automata[index].Inputs.Length, SourceOf))
        {
            if (loop.Count == 1) order.Add(loop[0]);
            else order.AddRange(loop.OrderBy(member => ranksInALoop?[member] ?? (automata[member].IsGate ? 0 : 1)));
        }

        return [.. order];

        int SourceOf(int index, int port)
        {
            var source = network.Producers[automata[index].Inputs[port]];
            var isRead = source != Network.Outside && automata[index].Shape.Inputs[port].Use == InputUse.Instant;
            return isRead && !(cutsLoops && automata[source].Behaviour.ReactsLast) ? source : StrongComponents.Nowhere;
        }
    }
}
