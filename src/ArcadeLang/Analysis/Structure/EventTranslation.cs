using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;

namespace ArcadeLang.Analysis;

/// <summary>Turns the network of <see cref="BasicEvents"/> into a proposition. A loop of FDEPs is unrolled to its least fixed point.</summary>
internal sealed class EventTranslation
{
    private const long MostUnrolled = 5_000_000;

    private readonly GateTranslation _translation = new();
    private readonly Network _network;

    private EventTranslation(Network network) => _network = network;

    public static Proposition Translate(Network network, Func<int, RandomVariable> variableOfSignal)
    {
        if (!GateTranslation.IsPossible(network.Automata.Where(automaton => automaton.IsGate), signal => network.SignalMax[signal]))
        {
            throw new ModelFaultException(
                "ARC0582",
                "the system condition has a comparison that is not linear in whole numbers, over too many cases to write out",
                "Write it with count(...) and whole weights, or with atleast.");
        }

        var events = new EventTranslation(network);
        foreach (var group in events.Loops())
        {
            if (group is [{ IsGate: false, Inputs: [], Outputs: [var signal] }]) events._translation[signal] = new Proposition.Test(variableOfSignal(signal), [false, true]);
            else events.Add(group);
        }

        return events._translation[network.Outputs[0]];
    }

    /// <summary>The automata in the order in which they react: each alone, or with those that it forms a loop with.</summary>
    private IEnumerable<Automaton[]> Loops()
    {
        var order = ReactionOrder.Of(_network);
        var places = new int[order.Length];
        foreach (var (place, index) in order.Index()) places[index] = place;
        for (int start = 0, end = 0, last = 0; start < order.Length; last = start = end)
        {
            for (; end <= last; end++)
            {
                foreach (var signal in _network.Automata[order[end]].Inputs) last = Math.Max(last, places[_network.Producers[signal]]);
            }

            yield return Array.ConvertAll(order[start..end], index => _network.Automata[index]);
        }
    }

    private void Add(Automaton[] loop)
    {
        // A gate is made after its inputs, so the order of the signals is one in which gates can be worked out.
        Automaton[] relays = Array.FindAll(loop, automaton => !automaton.IsGate), gates = [.. loop.Where(automaton => automaton.IsGate).OrderBy(gate => gate.Outputs[0])];
        if (relays.Length * loop.Sum(automaton => (long)automaton.Inputs.Length) > MostUnrolled) throw new LimitException(Limit.Memory, "a loop of FDEPs is too large to unroll for minimal sets");
        foreach (var relay in relays) _translation[relay.Outputs[0]] = GateTranslation.Never;
        for (var round = 0; ; round++)
        {
            foreach (var gate in gates) _translation.Add(gate);
            if (round == relays.Length) return;
            foreach (var relay in relays) _translation[relay.Outputs[0]] = _translation[relay.Inputs[0]];
        }
    }
}
