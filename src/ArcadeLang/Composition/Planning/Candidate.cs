using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>
/// Some parts of a workspace, made into a group that shows the rest as little as it can. It takes in the parts tied to
/// them, the gates that read nothing else, and its own share of each threshold gate that does. The workspace stays as
/// it is until <see cref="Replace"/>.
/// </summary>
internal sealed class Candidate
{
    private readonly Workspace _workspace;
    private readonly List<Part> _parts = [];
    private readonly List<Share> _shares = [];
    private readonly List<int> _exposed, _signals;

    public Candidate(Workspace workspace, IEnumerable<Part> seeds)
    {
        _workspace = workspace;
        foreach (var seed in seeds) Take(seed);
        var inputsInside = new Dictionary<Part, (int Count, long Values)>();
        for (var next = 0; next < _parts.Count; next++) TakeNeighboursOf(_parts[next], inputsInside);

        // A single bit is as little as a gate can be shown.
        foreach (var (gate, _) in inputsInside.Where(gate => gate.Value.Values > 1 && !Parts.Contains(gate.Key))) TakeShareOf(gate);

        var sharedGates = _shares.Select(share => share.Gate).ToHashSet();
        bool IsReadOutside(int signal) => workspace[signal].Readers.Any(reader => !Parts.Contains(reader) && !sharedGates.Contains(reader));
        var produced = _parts.SelectMany(part => part.Automaton.Outputs);
        _exposed = IsEverything
            ? [.. workspace.Observed]
            : [.. produced.Where(signal => workspace[signal].IsObserved || IsReadOutside(signal)), .. _shares.Select(share => share.Inside.Outputs[0])];

        Blocks = NameList.Of(_parts.Select(part => part.Blocks));
        var network = Network.Extract([.. _parts.Select(part => part.Automaton), .. _shares.Select(share => share.Inside)], _exposed, workspace.MaxOf, out _signals);
        Group = new Group(network, [.. _exposed.Select(signal => workspace[signal].Fatal)], $"the part made of {Blocks}");
    }

    public HashSet<Part> Parts { get; } = [];
    public Group Group { get; }
    public NameList Blocks { get; }
    public bool IsEverything => _parts.Count == _workspace.LiveCount;

    /// <summary>Whether composing it would only copy a table.</summary>
    public bool IsOneTable => _parts is [{ Table: not null }] && _shares.Count == 0;

    /// <summary>Whether its outputs can come back to it within an instant. Then an instant could not be one transition of it.</summary>
    public bool HearsItself => FeedsBackInto(Group.Inputs.InstantInputs, withinAnInstant: true);

    /// <summary>Whether its inputs depend on its outputs. Alone it would then visit states that the system never does.</summary>
    public bool HasFeedback => FeedsBackInto(Enumerable.Range(0, Group.Network.Inputs.Length), withinAnInstant: false);

    public Part Replace(string name, TableBehaviour table)
    {
        foreach (var part in _parts) _workspace.Remove(part);
        foreach (var share in _shares)
        {
            foreach (var signal in share.Inside.Inputs) _workspace[signal].Readers.Remove(share.Gate);
            _workspace[share.Inside.Outputs[0]].Readers.Add(share.Gate);
            share.Gate.Automaton = share.Outside;
        }

        var result = new Part(new Automaton(name, table, [.. Group.Network.Inputs.Select(signal => _signals[signal])], [.. _exposed]), Blocks);
        _workspace.Add(result);
        return result;
    }

    private bool FeedsBackInto(IEnumerable<int> inputs, bool withinAnInstant) => _workspace.Influences(
        _parts.SelectMany(part => part.Automaton.Outputs),
        [.. inputs.Select(input => _signals[Group.Network.Inputs[input]])],
        Parts,
        withinAnInstant);

    private void Take(Part part)
    {
        if (Parts.Add(part)) _parts.Add(part);
    }

    private void TakeNeighboursOf(Part part, Dictionary<Part, (int Count, long Values)> inputsInside)
    {
        foreach (var tied in _workspace.TiedTo(part)) Take(tied);
        foreach (var signal in part.Automaton.Inputs)
        {
            if (_workspace[signal].Producer is { IsGate: true, Automaton.Inputs: [] } constant) Take(constant);
        }

        foreach (var signal in part.Automaton.Outputs)
        {
            // No gate reads a signal twice.
            foreach (var gate in _workspace[signal].Readers.Where(reader => reader.IsGate))
            {
                var (count, values) = inputsInside.GetValueOrDefault(gate);
                inputsInside[gate] = (count + 1, values + _workspace.MaxOf(signal));
                if (count + 1 == gate.Automaton.Inputs.Length) Take(gate);
            }
        }
    }

    private void TakeShareOf(Part part)
    {
        if (part.Automaton.Behaviour is not ThresholdGate gate) return;
        var inputs = part.Automaton.Inputs;
        var ports = Enumerable.Range(0, inputs.Length).ToLookup(port => Parts.Contains(_workspace[inputs[port]].Producer));
        int[] inside = [.. ports[true]];
        int MaxOfPort(int port) => _workspace.MaxOf(inputs[port]);

        var (share, shift) = gate.Part(inside, MaxOfPort, gate.Range(MaxOfPort));
        if (inside is [var only] && share.Max >= MaxOfPort(only)) return;

        int[] outside = [.. ports[false]];
        var rest = new ThresholdGate([.. outside.Select(port => gate.Weights[port]), 1], gate.Offset + shift, gate.Max);
        var range = rest.Range(port => port < outside.Length ? MaxOfPort(outside[port]) : share.Max);
        var signal = _workspace.AddSignal(share.Max, _workspace[part.Automaton.Outputs[0]].Fatal.OfInput(range, 1, share.Max));
        _shares.Add(new Share(
            part,
            new Automaton(null, share, [.. inside.Select(port => inputs[port])], [signal]),
            new Automaton(null, rest, [.. outside.Select(port => inputs[port]), signal], part.Automaton.Outputs)));
    }

    /// <summary>A gate cut in two.</summary>
    private sealed record Share(Part Gate, Automaton Inside, Automaton Outside);
}
