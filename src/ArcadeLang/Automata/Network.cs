namespace ArcadeLang.Automata;

/// <summary>Automata wired together by signals, which are small whole numbers and are themselves numbered from 0.</summary>
/// <param name="automata">Each signal is set by at most one of them.</param>
/// <param name="signalMax">For each signal, how high it can be.</param>
/// <param name="inputs">The signals that come from outside. A network without any is closed.</param>
/// <param name="outputs">The signals that are read from outside. All others are hidden.</param>
internal sealed class Network(Automaton[] automata, int[] signalMax, int[] inputs, int[] outputs)
{
    public const int Outside = -1;

    public Automaton[] Automata => automata;
    public int[] SignalMax => signalMax;
    public int[] Inputs => inputs;
    public int[] Outputs => outputs;

    /// <summary>For each signal, the position of the automaton that sets it, or <see cref="Outside"/>.</summary>
    public int[] Producers => field ??= FindProducers();

    /// <summary>
    /// Some automata as a network of their own. Signals are numbered anew in the order of their first mention, so that
    /// equal groups give equal networks.
    /// </summary>
    /// <param name="members">The automata, wired by the signals of a larger network.</param>
    /// <param name="exposed">Which of those signals are read from outside the group.</param>
    /// <param name="maxOf">How high each of those signals can be.</param>
    /// <param name="originalSignals">For each new signal, the one that it stands for.</param>
    public static Network Extract(IReadOnlyList<Automaton> members, IEnumerable<int> exposed, Func<int, int> maxOf, out List<int> originalSignals)
    {
        var numbers = new Dictionary<int, int>();
        var originals = originalSignals = [];
        int Number(int signal)
        {
            if (numbers.TryAdd(signal, originals.Count)) originals.Add(signal);
            return numbers[signal];
        }

        var outputs = members.Select(member => Array.ConvertAll(member.Outputs, Number)).ToArray();
        var produced = originals.Count;
        var automata = members.Select((member, i) => new Automaton(member.Name, member.Behaviour, Array.ConvertAll(member.Inputs, Number), outputs[i])).ToArray();
        return new Network(automata, [.. originals.Select(maxOf)], [.. Enumerable.Range(produced, originals.Count - produced)], [.. exposed.Select(Number)]);
    }

    /// <summary>Equal for networks that are the same automaton by automaton and signal by signal.</summary>
    public UInt128 Identify()
    {
        var fingerprint = new Fingerprint().Add(signalMax).Add(inputs).Add(outputs);
        foreach (var automaton in automata) fingerprint.Add(automaton.Shape.Identity).Add(automaton.Inputs).Add(automaton.Outputs);
        return fingerprint.Finish();
    }

    /// <summary>Marks the signals that some automaton with state reacts to within an instant, or that bear on <paramref name="watched"/> then.</summary>
    public bool[] SignalsThatMatterInAnInstant(IEnumerable<int> watched)
    {
        var matters = new bool[signalMax.Length];
        var pending = new Stack<int>(watched);
        foreach (var automaton in automata.Where(automaton => !automaton.IsGate))
        {
            for (var port = 0; port < automaton.Inputs.Length; port++)
            {
                if (automaton.Shape.Inputs[port].Use != InputUse.Rate) pending.Push(automaton.Inputs[port]);
            }
        }

        while (pending.TryPop(out var signal))
        {
            if (matters[signal]) continue;
            matters[signal] = true;
            if (Producers[signal] == Outside || !automata[Producers[signal]].IsGate) continue;
            foreach (var input in automata[Producers[signal]].Inputs) pending.Push(input);
        }

        return matters;
    }

    private int[] FindProducers()
    {
        var producers = new int[signalMax.Length];
        Array.Fill(producers, Outside);
        for (var position = 0; position < automata.Length; position++)
        {
            foreach (var signal in automata[position].Outputs) producers[signal] = position;
        }

        return producers;
    }
}
