namespace ArcadeLang.Automata;

/// <summary>What can change a signal within an instant. It may name too much, never too little.</summary>
internal sealed class InstantCauses(Network network, Func<Automaton, bool> isDependant)
{
    /// <summary>The producers of some signals, and all that they react to, however indirectly.</summary>
    public HashSet<Automaton> Of(params IEnumerable<int> signals)
    {
        HashSet<Automaton> found = [];
        Stack<int> pending = new(signals);
        while (pending.TryPop(out var signal))
        {
            if (!found.Add(ProducerOf(signal))) continue;
            foreach (var input in InstantInputs(ProducerOf(signal))) pending.Push(input);
        }

        // A pulse comes straight from a clock, and may reach several at once. That of a repair reaches one.
        found.UnionWith([.. found.SelectMany(reader => reader.Inputs.Where((_, port) => reader.Shape.Inputs[port].Use == InputUse.Trigger))
            .Select(ProducerOf).Where(source => source.Behaviour is not RepairUnitBehaviour)]);
        return found;
    }

    public bool IsInALoop(Automaton automaton) => Of(InstantInputs(automaton)).Contains(automaton);

    /// <summary>Whether one instant can change two of its inputs, or one of them by way of its own output, with a dependant on the way.</summary>
    public bool CanRace(Automaton automaton)
    {
        HashSet<Automaton> seen = [];
        bool isShared = false, startsEarlier = false;
        foreach (var causes in InstantInputs(automaton).Select(input => Of(input)))
        {
            var starts = causes.Any(MayHoldAtTimeZero);
            isShared |= (starts && startsEarlier) || seen.Overlaps(causes);
            startsEarlier |= starts;
            seen.UnionWith(causes);
        }

        return (isShared || seen.Contains(automaton)) && seen.Any(isDependant);
    }

    /// <summary>The automata on the ways from some to some signals, with both ends.</summary>
    public HashSet<Automaton> Between(IEnumerable<Automaton> sources, IEnumerable<int> signals)
    {
        var readers = Of(signals).SelectMany(reader => InstantInputs(reader).Select(input => (Source: ProducerOf(input), Reader: reader))).ToLookup(edge => edge.Source, edge => edge.Reader);
        HashSet<Automaton> found = [];
        Stack<Automaton> pending = new(sources);
        while (pending.TryPop(out var automaton))
        {
            if (!found.Add(automaton)) continue;
            foreach (var reader in readers[automaton]) pending.Push(reader);
        }

        return found;
    }

    /// <summary>The outputs of automata with state, among some, that a signal reads through gates, and whether it rises with each.</summary>
    public IEnumerable<(Automaton Source, int Port, bool Rising)> Sources(int signal, HashSet<Automaton> among)
    {
        HashSet<(int, bool)> seen = [];
        Stack<(int Signal, bool Rising)> pending = new([(signal, true)]);
        while (pending.TryPop(out var read))
        {
            var producer = ProducerOf(read.Signal);
            if (!among.Contains(producer) || !seen.Add(read)) continue;
            if (!producer.IsGate)
            {
                yield return (producer, Array.IndexOf(producer.Outputs, read.Signal), read.Rising);
                continue;
            }

            foreach (var (port, input) in producer.Inputs.Index())
            {
                var weight = (producer.Behaviour as ThresholdGate)?.Weights[port] ?? 0;
                if (weight >= 0) pending.Push((input, read.Rising));
                if (weight <= 0) pending.Push((input, !read.Rising));
            }
        }
    }

    private static bool MayHoldAtTimeZero(Automaton automaton) => automaton.Behaviour switch
    {
        ThresholdGate gate => gate.Offset > 0,
        ComponentBehaviour component => component.Traits.FailedAtStart > 0,
        PriorityBehaviour or SparePoolBehaviour => false,
        _ => true,
    };

    private static IEnumerable<int> InstantInputs(Automaton automaton) => automaton.Inputs.Where((_, port) => automaton.Shape.Inputs[port].Use == InputUse.Instant);

    private Automaton ProducerOf(int signal) => network.Automata[network.Producers[signal]];
}
