using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>
/// Builds priority gates, and puts a <see cref="SequencerBehaviour"/> in front of those dependants whose order within an
/// instant can show. All others keep failing together with their triggers, and so can be composed apart from what reads them.
/// </summary>
internal sealed class OrderLowering(NetworkBuilder builder)
{
    private static readonly PriorityBehaviour Pand = new(Priority.And), Por = new(Priority.Or);

    private readonly Dictionary<Condition, Literal> _gates = [];
    private readonly Dictionary<Automaton, Dependant> _dependants = [];
    private readonly List<Automaton> _observers = [];
    private readonly Dictionary<Automaton, SpareUnit[]> _pools = [];

    public Literal Lower(Condition.InOrder gate)
    {
        if (_gates.TryGetValue(gate, out var known)) return known;
        var wiring = builder.Wiring;
        Automaton[] chain = [.. Enumerable.Range(0, gate.Kind == Priority.And ? gate.Operands.Length - 1 : 1).Select(_ => wiring.Add(null, gate.Kind == Priority.And ? Pand : Por))];
        _observers.AddRange(chain);
        builder.WireLater(() =>
        {
            Literal[] operands = [.. gate.Operands.Select(operand => builder.Conditions.Lower(operand))];
            foreach (var (link, automaton) in chain.Index())
            {
                automaton.Inputs[0] = link == 0 ? wiring.SignalOf(operands[0]) : chain[link - 1].Outputs[0];
                automaton.Inputs[1] = wiring.SignalOf(gate.Kind == Priority.And ? operands[link + 1] : wiring.AtLeast(1, operands.AsSpan(1)));
            }
        });
        return _gates[gate] = new Literal(chain[^1].Outputs[0]);
    }

    /// <summary>Call when the automaton's <paramref name="port"/> has been wired to its trigger.</summary>
    public void AddDependant(Automaton automaton, int port, int component) => _dependants[automaton] = new Dependant(
        automaton, port, component, builder.Model.Components[component].Forbidden is { } forbidden ? builder.Wiring.SignalOf(builder.Conditions.Lower(forbidden)) : null);

    public void AddPool(Automaton pool, SpareUnit[] units)
    {
        _pools[pool] = units;
        if (units[0].SeesOrder) _observers.Add(pool);
    }

    /// <summary>Call when all else is wired.</summary>
    public void AddSequencers()
    {
        int[] forbidden = [.. _dependants.Values.Select(dependant => dependant.Forbidden).OfType<int>().Distinct()];
        if (_dependants.Count == 0 || _observers.Count + forbidden.Length == 0) return;

        var causes = new InstantCauses(builder.Wiring.ToNetwork([]), _dependants.ContainsKey);
        bool SeesOrder(Automaton observer) => _pools.GetValueOrDefault(observer) is [_] ? causes.IsInALoop(observer) : causes.CanRace(observer);
        var watches = _observers.Where(SeesOrder).Select(observer => (Signal: observer.Outputs[0], IsForbidden: false)).Concat(forbidden.Select(signal => (Signal: signal, IsForbidden: true)))
            .Select(watch => (watch.Signal, watch.IsForbidden, Dependants: causes.Of(watch.Signal).Where(_dependants.ContainsKey).Select(automaton => _dependants[automaton]).ToArray()))
            .Where(watch => watch.Dependants.Length > 0).ToList();

        var sets = new DisjointSets(builder.Model.Components.Length);
        foreach (var (_, _, dependants) in watches)
        {
            foreach (var dependant in dependants) sets.Join(dependant.Component, dependants[0].Component);
        }

        // Regions share no dependant, and all that leads to a region's dependants is in it, so wiring one leaves the others as they are.
        foreach (var region in watches.GroupBy(watch => sets.Find(watch.Dependants[0].Component)))
        {
            Dependant[] dependants = [.. region.SelectMany(watch => watch.Dependants).Distinct().OrderBy(dependant => dependant.Component)];
            var signals = region.ToLookup(watch => watch.IsForbidden, watch => watch.Signal);
            var automata = Array.ConvertAll(dependants, dependant => dependant.Automaton);
            RefuseWhatNeedsSettledInputs(causes, causes.Between(automata, region.Select(watch => watch.Signal)), dependants);

            // A dependant that waits is tried again whenever something changes on the way to what forbids it.
            var unblocking = signals.Contains(true) ? causes.Between(automata, signals[true]).Where(automaton => !_dependants.ContainsKey(automaton)).SelectMany(automaton => automaton.Inputs) : [];
            Sequence(dependants, [.. signals[true]], [.. signals[false].Union(unblocking)]);
        }
    }

    private void Sequence(Dependant[] dependants, int[] forbidden, int[] watched)
    {
        var wiring = builder.Wiring;
        var sequencer = wiring.Add(null, new SequencerBehaviour(dependants.Length, forbidden.Length, watched.Length));
        int[] inputs = [.. dependants.Select(dependant => dependant.Trigger), .. forbidden, .. watched];
        inputs.CopyTo(sequencer.Inputs, 0);
        foreach (var (dependant, released) in dependants.Zip(sequencer.Outputs))
        {
            // One that has just been repaired is destroyed again at once, but only if its trigger outlasts the repair.
            var isRepairable = ((ComponentBehaviour)dependant.Automaton.Behaviour).Traits.IsRepairable;
            dependant.Automaton.Inputs[dependant.Port] = isRepairable ? wiring.SignalOf(wiring.AtLeast(2, new Literal(released), new Literal(dependant.Trigger))) : released;
        }
    }

    /// <summary>All between the dependants and those who watch them sees states that are not settled. That must not change what it does.</summary>
    private void RefuseWhatNeedsSettledInputs(InstantCauses causes, HashSet<Automaton> between, Dependant[] dependants)
    {
        bool IsIndifferent(Automaton automaton) => _pools.TryGetValue(automaton, out var units)
            ? units is [{ SeesOrder: true }, ..] or [{ Coverage: 1 }] || !causes.CanRace(automaton)
            : automaton.Behaviour is Gate or ComponentBehaviour or PriorityBehaviour;

        // An SMU is down while too few of its spares are active.
        bool OnlyRises(Automaton source, int port, bool rising) => _pools.TryGetValue(source, out var units) ? !rising && port < units.Length : rising;
        var culprit = between.FirstOrDefault(automaton => !IsIndifferent(automaton))
            ?? Array.Find(dependants, dependant => !causes.Sources(dependant.Trigger, between).All(read => OnlyRises(read.Source, read.Port, read.Rising)))?.Automaton;
        if (culprit is null) return;
        throw new ModelFaultException(
            "ARC0717",
            $"'{culprit.Name}' must read a settled state, but lies between an FDEP and a pand or por that sees its dependants fail one by one",
            "Let the pand or por read components directly, or take the negation out of the FDEP.");
    }

    private sealed record Dependant(Automaton Automaton, int Port, int Component, int? Forbidden)
    {
        public int Trigger { get; } = Automaton.Inputs[Port];
    }
}
