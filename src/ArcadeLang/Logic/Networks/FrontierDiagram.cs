using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>
/// Whether a network connects its terminals, as a decision diagram over its links. It is built from the top, link by
/// link, and merges all choices so far that look the same from the frontier (Sekine, Imai and Tani, 1995). Where that
/// method keeps a partition of the frontier, this keeps who reaches whom, so that links may be one-way.
/// </summary>
internal sealed class FrontierDiagram
{
    private const int Connected = -1, Cut = -2;

    private readonly int[] _order;

    // For each link in order, and each state before it, the states that follow when it is out and when it works.
    private readonly List<int[]> _steps = [];
    private readonly int _start;

    public FrontierDiagram(Topology topology, Budget budget)
    {
        _order = topology.LinkOrder;
        var (steps, width) = Plan(topology);
        if (steps.Length == 0 || !steps[^1].HasAllTerminals)
        {
            _start = Cut;
            return;
        }

        List<long[]> states = [new long[FrontierState.SizeOf(width, 0)]];
        var state = new FrontierState(width, topology.Terminals.Length);
        foreach (var step in steps)
        {
            var (next, numbers) = (new List<long[]>(), new Dictionary<long[], int>(Words.Comparer));
            var lookup = numbers.GetAlternateLookup<ReadOnlySpan<long>>();
            var targets = new int[2 * states.Count];
            for (var choice = 0; choice < targets.Length; choice++)
            {
                if (choice % (1 << 17) == 0)
                {
                    budget.Tick(() => $"Compiling a network: link {_steps.Count + 1:N0} of {steps.Length:N0}, {states.Count:N0} states");
                    if (choice > 0) budget.Reserve(64L * next.Count, "the decision diagram of a network");
                }

                if (state.Advance(states[choice / 2], step, works: choice % 2 == 1) is { } connects)
                {
                    targets[choice] = connects ? Connected : Cut;
                }
                else if (!lookup.TryGetValue(state.Words, out targets[choice]))
                {
                    next.Add([.. state.Words]);
                    numbers[next[^1]] = targets[choice] = next.Count - 1;
                }
            }

            _steps.Add(targets);
            states = next;
        }
    }

    /// <summary>The function in which each link is replaced by the function that says when it works.</summary>
    public int Compose(Bdd bdd, int[] works)
    {
        int[] below = [];
        int FunctionOf(int state) => state == Connected ? Bdd.True : state == Cut ? Bdd.False : below[state];
        for (var step = _steps.Count - 1; step >= 0; step--)
        {
            var targets = _steps[step];
            var functions = new int[targets.Length / 2];
            for (var state = 0; state < functions.Length; state++)
            {
                functions[state] = bdd.IfThenElse(works[_order[step]], FunctionOf(targets[2 * state + 1]), FunctionOf(targets[2 * state]));
                if (functions[state] == Bdd.Unfinished) return Bdd.Unfinished;
            }

            below = functions;
        }

        return FunctionOf(_start);
    }

    /// <summary>Gives each vertex a place on the frontier, from its first link to its last.</summary>
    private (FrontierStep[] Steps, int Width) Plan(Topology topology)
    {
        var (steps, places, seen) = (new FrontierStep[_order.Length], new int[topology.Vertices], new int[topology.Vertices]);
        var (missing, taken, width) = (topology.Terminals.ToHashSet(), 0L, 0);
        for (var i = 0; i < steps.Length; i++)
        {
            var link = topology.Links[_order[i]];
            long source = 0, targets = 0, leaving = 0;
            foreach (var end in (ReadOnlySpan<int>)[link.From, link.To])
            {
                if (seen[end]++ == 0)
                {
                    if (taken == -1) throw new LimitException(Limit.Memory, "a network is too densely meshed for a decision diagram: its frontier has more than 64 nodes");
                    places[end] = (int)long.TrailingZeroCount(~taken);
                    (taken, width) = (taken | 1L << places[end], Math.Max(width, places[end] + 1));
                    if (missing.Remove(end)) (end == topology.Terminals[0] ? ref source : ref targets) |= 1L << places[end];
                }

                if (seen[end] == topology.LinksAt[end].Length) leaving |= 1L << places[end];
            }

            taken &= ~leaving;
            steps[i] = new FrontierStep(places[link.From], places[link.To], link.IsOneWay, source, targets, leaving, seen[topology.Terminals[0]] > 0, missing.Count == 0);
        }

        return (steps, width);
    }
}
