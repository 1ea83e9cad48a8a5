namespace ArcadeLang.Automata;

/// <summary>
/// The order in which automata react: each after all that it reads within the instant. Within a loop of FDEPs the gates
/// come first. The earliest automaton that is due always runs next, so no component is destroyed on a stale condition,
/// and the loop ends at its least fixed point.
/// </summary>
internal static class ReactionOrder
{
    private const int Unseen = 0;
    private const int Placed = int.MaxValue;

    /// <summary>In a loop through an automaton that <see cref="Behaviour.ReactsLast"/>, the others go in the order that they have without it.</summary>
    public static int[] Of(Network network)
    {
        if (!Array.Exists(network.Automata, automaton => automaton.Behaviour.ReactsLast)) return Of(network, null);
        var ranks = new int[network.Automata.Length];
        foreach (var (rank, index) in Of(network, null, cutsLoops: true).Index()) ranks[index] = network.Automata[index].Behaviour.ReactsLast ? int.MaxValue : rank;
        return Of(network, ranks);
    }

    /// <summary>Tarjan's strongly connected components (1972), without recursion.</summary>
    private static int[] Of(Network network, int[]? ranksInALoop, bool cutsLoops = false)
    {
        var automata = network.Automata;
        var order = new List<int>(automata.Length);
        var visit = new int[automata.Length];
        var lowest = new int[automata.Length];
        var open = new Stack<int>();
        var path = new Stack<(int Automaton, int Port)>();
        var visits = 0;

        for (var root = 0; root < automata.Length; root++)
        {
            if (visit[root] == Unseen) path.Push((root, 0));
            while (path.TryPop(out var frame))
            {
                var (current, port) = frame;
                if (visit[current] == Unseen)
                {
                    visit[current] = lowest[current] = ++visits;
                    open.Push(current);
                }

                for (; port < automata[current].Inputs.Length; port++)
                {
                    var source = network.Producers[automata[current].Inputs[port]];
                    if (source == Network.Outside || automata[current].Shape.Inputs[port].Use != InputUse.Instant) continue;
                    if (cutsLoops && automata[source].Behaviour.ReactsLast) continue;
                    if (visit[source] == Unseen)
                    {
                        path.Push((current, port));
                        path.Push((source, 0));
                        break;
                    }

                    lowest[current] = Math.Min(lowest[current], lowest[source]);
                }

                if (port == automata[current].Inputs.Length && lowest[current] == visit[current]) Place(current);
            }
        }

        return [.. order];

        void Place(int head)
        {
            var first = order.Count;
            do
            {
                order.Add(open.Pop());
                lowest[order[^1]] = Placed;
            }
            while (order[^1] != head);

            if (order.Count - first == 1) return;
            var loop = order[first..].OrderBy(member => ranksInALoop?[member] ?? (automata[member].IsGate ? 0 : 1)).ToList();
            order.RemoveRange(first, loop.Count);
            order.AddRange(loop);
        }
    }
}
