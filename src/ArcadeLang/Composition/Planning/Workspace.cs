using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>A closed network in the course of its composition: groups of parts are replaced by tables until one is left.</summary>
internal sealed class Workspace
{
    private readonly List<Signal> _signals;
    private readonly List<Part> _parts = [];

    /// <param name="network">What to compose.</param>
    /// <param name="untilOutputHolds">Whether all that follows once the network's one output is 1 may be left out.</param>
    public Workspace(Network network, bool untilOutputHolds)
    {
        var fatal = untilOutputHolds ? FatalValues.Of(network) : null;
        _signals = [.. network.SignalMax.Select((max, signal) => new Signal(max, fatal?[signal] ?? FatalValues.None))];
        Observed = network.Outputs;
        foreach (var signal in Observed) _signals[signal].IsObserved = true;
        foreach (var automaton in network.Automata) Add(new Part(automaton, NameList.Of(automaton.Name)));
    }

    public int[] Observed { get; }
    public int LiveCount { get; private set; }
    public IEnumerable<Part> LiveParts => _parts.Where(part => part.IsLive);

    public Signal this[int signal] => _signals[signal];

    public int MaxOf(int signal) => _signals[signal].Max;

    public int AddSignal(int max, FatalValues fatal)
    {
        _signals.Add(new Signal(max, fatal));
        return _signals.Count - 1;
    }

    public void Add(Part part)
    {
        _parts.Add(part);
        LiveCount++;
        foreach (var (port, signal) in part.Automaton.Outputs.Index())
        {
            (_signals[signal].Producer, _signals[signal].Ties) = (part, part.Automaton.Shape.Outputs[port].Ties);
        }

        foreach (var signal in part.Automaton.Inputs) _signals[signal].Readers.Add(part);
    }

    public void Remove(Part part)
    {
        part.IsLive = false;
        LiveCount--;
        foreach (var signal in part.Automaton.Inputs) _signals[signal].Readers.Remove(part);
    }

    /// <summary>The parts that must be composed in the same step as this one.</summary>
    public IEnumerable<Part> TiedTo(Part part)
    {
        foreach (var signal in part.Automaton.Outputs)
        {
            if (!_signals[signal].Ties) continue;
            foreach (var reader in _signals[signal].Readers) yield return reader;
        }

        foreach (var signal in part.Automaton.Inputs)
        {
            if (_signals[signal].Ties) yield return _signals[signal].Producer;
        }
    }

    /// <summary>Whether a change in one of <paramref name="sources"/> can lead to one in <paramref name="targets"/> by way of parts outside a group.</summary>
    public bool Influences(IEnumerable<int> sources, HashSet<int> targets, HashSet<Part> group, bool withinAnInstant)
    {
        var seen = new HashSet<Part>();
        var pending = new Queue<int>(targets.Count == 0 ? [] : sources);
        while (pending.TryDequeue(out var signal))
        {
            if (targets.Contains(signal)) return true;
            foreach (var reader in _signals[signal].Readers)
            {
                if (group.Contains(reader) || (withinAnInstant && !ReactsTo(reader, signal)) || !seen.Add(reader)) continue;
                foreach (var output in reader.Automaton.Outputs) pending.Enqueue(output);
            }
        }

        return false;
    }

    private static bool ReactsTo(Part part, int signal) =>
        part.IsGate || part.Automaton.Inputs.Where((input, port) => input == signal && part.Automaton.Shape.Inputs[port].Use == InputUse.Instant).Any();

    public sealed class Signal(int max, FatalValues fatal)
    {
        private Part? _producer;

        public int Max => max;
        public FatalValues Fatal => fatal;
        public bool IsObserved { get; set; }
        public HashSet<Part> Readers { get; } = [];

        public Part Producer
        {
            get => _producer ?? throw new InvalidOperationException("The network is not closed.");
            set => _producer = value;
        }

        /// <summary>See <see cref="OutputPort.Ties"/>.</summary>
        public bool Ties { get; set; }
    }
}
