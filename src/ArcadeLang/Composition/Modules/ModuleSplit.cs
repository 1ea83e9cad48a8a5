using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Composition;

/// <summary>A part of a network that neither reads another nor is read by one.</summary>
/// <param name="Kind">Its position in <see cref="ModuleSplit.Kinds"/>.</param>
/// <param name="Signals">The signals on its outputs.</param>
/// <param name="Members">Its automata, in the order of those of its kind.</param>
internal sealed record Module(int Kind, int[] Signals, List<Automaton> Members);

/// <summary>
/// A closed network with one output, cut into independent modules and the gates above them. Each module takes in the
/// gates that read it alone, and its share of those that read it several times, so that it shows as little as it can.
/// </summary>
internal sealed class ModuleSplit
{
    private const int Several = -1, None = -2;

    private readonly Network _network;
    private readonly List<int> _signalMax;
    private readonly List<int> _ownerOfSignal;
    private readonly Dictionary<int, List<Automaton>> _members = [];

    public ModuleSplit(Network network)
    {
        (_network, _signalMax) = (network, [.. network.SignalMax]);
        _ownerOfSignal = [.. Enumerable.Repeat(None, network.SignalMax.Length)];
        var feedsState = GroupAutomataWithState();
        foreach (var index in ReactionOrder.Of(network).Where(index => !feedsState[index])) PlaceGate(network.Automata[index]);

        var kinds = new DistinctNetworks();
        var read = Gates.SelectMany(gate => gate.Inputs).Concat(network.Outputs).Where(signal => _ownerOfSignal[signal] >= 0).Distinct();
        foreach (var signals in read.GroupBy(signal => _ownerOfSignal[signal]))
        {
            Modules.Add(new Module(kinds.Add(Network.Extract(_members[signals.Key], signals, MaxOf, out _)), [.. signals], _members[signals.Key]));
        }

        Kinds = kinds.Networks;
    }

    /// <summary>The modules that differ.</summary>
    public List<Network> Kinds { get; }

    public List<Module> Modules { get; } = [];

    /// <summary>Each comes after those that it reads.</summary>
    public List<Automaton> Gates { get; } = [];

    public int Output => _network.Outputs[0];

    public int MaxOf(int signal) => _signalMax[signal];

    /// <summary>Returns which automata have state or are read, however indirectly, by one that has.</summary>
    private bool[] GroupAutomataWithState()
    {
        var automata = _network.Automata;
        var sets = new DisjointSets(automata.Length);
        var feedsState = Array.ConvertAll(automata, automaton => !automaton.IsGate);
        var pending = new Stack<int>(Enumerable.Range(0, automata.Length).Where(index => feedsState[index]));
        while (pending.TryPop(out var reader))
        {
            foreach (var signal in automata[reader].Inputs)
            {
                var producer = _network.Producers[signal];
                sets.Join(reader, producer);
                if (!feedsState[producer]) pending.Push(producer);
                feedsState[producer] = true;
            }
        }

        for (var index = 0; index < automata.Length; index++)
        {
            if (feedsState[index]) Give(automata[index], sets.Find(index));
        }

        return feedsState;
    }

    private void Give(Automaton automaton, int owner)
    {
        foreach (var signal in automaton.Outputs) _ownerOfSignal[signal] = owner;
        if (owner < 0) Gates.Add(automaton);
        else if (_members.TryGetValue(owner, out var members)) members.Add(automaton);
        else _members[owner] = [automaton];
    }

    private void PlaceGate(Automaton gate)
    {
        var owner = gate.Inputs is [var first, ..] && Array.TrueForAll(gate.Inputs, signal => _ownerOfSignal[signal] == _ownerOfSignal[first]) ? _ownerOfSignal[first] : Several;
        Give(owner < 0 && gate.Behaviour is ThresholdGate threshold ? HandOutShares(gate, threshold) : gate, owner);
    }

    private Automaton HandOutShares(Automaton automaton, ThresholdGate gate)
    {
        int MaxOfPort(int port) => MaxOf(automaton.Inputs[port]);
        var range = gate.Range(MaxOfPort);
        var (inputs, weights, offset) = (new List<int>(), new List<int>(), gate.Offset);
        foreach (var ports in Enumerable.Range(0, automaton.Inputs.Length).GroupBy(port => _ownerOfSignal[automaton.Inputs[port]]))
        {
            if (ports.Key < 0 || ports.Count() == 1)
            {
                inputs.AddRange(ports.Select(port => automaton.Inputs[port]));
                weights.AddRange(ports.Select(port => gate.Weights[port]));
                continue;
            }

            var (share, shift) = gate.Part([.. ports], MaxOfPort, range);
            inputs.Add(_signalMax.Count);
            weights.Add(1);
            offset += shift;
            _signalMax.Add(share.Max);
            _ownerOfSignal.Add(ports.Key);
            Give(new Automaton(null, share, [.. ports.Select(port => automaton.Inputs[port])], [inputs[^1]]), ports.Key);
        }

        return inputs.Count == automaton.Inputs.Length ? automaton : new Automaton(null, new ThresholdGate([.. weights], offset, gate.Max), [.. inputs], automaton.Outputs);
    }
}
