using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Composition;

/// <summary>Cuts a closed network whose one output is an "or" into independent networks, any of which sets that output.</summary>
internal static class SeriesSplit
{
    /// <summary>Null if there are not at least two.</summary>
    public static DistinctNetworks? Of(Network network)
    {
        var causes = Causes(network);
        if (causes.Count < 2) return null;

        var automata = network.Automata;
        var sets = new DisjointSets(automata.Length);
        var isNeeded = new bool[automata.Length];
        var pending = new Stack<int>(causes.Select(cause => network.Producers[cause.Signal]));
        while (pending.TryPop(out var reader))
        {
            if (isNeeded[reader]) continue;
            isNeeded[reader] = true;
            foreach (var signal in automata[reader].Inputs)
            {
                sets.Join(reader, network.Producers[signal]);
                pending.Push(network.Producers[signal]);
            }
        }

        var groups = causes.ToLookup(cause => sets.Find(network.Producers[cause.Signal]));
        if (groups.Count < 2) return null;

        var members = Enumerable.Range(0, automata.Length).Where(index => isNeeded[index]).ToLookup(sets.Find, index => automata[index]);
        var parts = new DistinctNetworks();
        foreach (var group in groups) parts.Add(AnyOf([.. group], [.. members[group.Key]], network));
        return parts;
    }

    /// <summary>The terms of the output's "or", and of those directly under it. A negative one holds while its signal is not at its maximum.</summary>
    private static List<(int Signal, int Sign)> Causes(Network network)
    {
        var causes = new List<(int Signal, int Sign)>();
        var seen = new HashSet<(int, int)>();
        var pending = new Queue<(int Signal, int Sign)>([(network.Outputs[0], 1)]);
        while (pending.TryDequeue(out var term))
        {
            if (!seen.Add(term)) continue;
            var producer = network.Automata[network.Producers[term.Signal]];
            if (term.Sign > 0 && producer.Behaviour is ThresholdGate { Max: > 0 } gate && gate.Range(port => network.SignalMax[producer.Inputs[port]]).Least == 0)
            {
                foreach (var (port, signal) in producer.Inputs.Index()) pending.Enqueue((signal, Math.Sign(gate.Weights[port])));
            }
            else
            {
                causes.Add(term);
            }
        }

        return causes;
    }

    private static Network AnyOf((int Signal, int Sign)[] causes, List<Automaton> members, Network whole)
    {
        var output = whole.SignalMax.Length;
        int MaxOf(int signal) => signal < whole.SignalMax.Length ? whole.SignalMax[signal] : 1;
        if (causes is [(var only, 1)] && MaxOf(only) == 1) return Network.Extract(members, [only], MaxOf, out _);

        // A signal that is a cause both ways always holds, and no gate may read a signal twice.
        var alwaysHolds = causes.DistinctBy(cause => cause.Signal).Count() < causes.Length && causes.CountBy(cause => cause.Signal).Any(uses => uses.Value > 1 && MaxOf(uses.Key) > 0);
        causes = alwaysHolds ? [] : Array.FindAll(causes, cause => MaxOf(cause.Signal) > 0);
        var gate = new ThresholdGate([.. causes.Select(cause => cause.Sign)], alwaysHolds ? 1 : causes.Sum(cause => cause.Sign < 0 ? MaxOf(cause.Signal) : 0), 1);
        members.Add(new Automaton(null, gate, [.. causes.Select(cause => cause.Signal)], [output]));
        return Network.Extract(members, [output], MaxOf, out _);
    }
}
