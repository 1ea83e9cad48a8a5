using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>Builds the automata of components, and of the repair units that come with them.</summary>
internal sealed class ComponentLowering
{
    private readonly NetworkBuilder _builder;
    private readonly bool _withoutRepair;
    private readonly HashSet<string> _staticDependants;
    private readonly HashSet<int> _triggered = [];
    private readonly Automaton?[] _automata;
    private readonly Literal?[] _down;
    private readonly RepairUnit?[] _unitOf;
    private readonly Dictionary<RepairUnit, (Automaton Automaton, Dictionary<int, int> Ports)?> _units = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<UInt128, Blueprint> _blueprints = [];
    private readonly Dictionary<UInt128, RepairUnitBehaviour> _unitBehaviours = [];
    private readonly Blueprint?[] _blueprintOf;
    private readonly Fingerprint _fingerprint = new();
    private readonly Dictionary<int, CommonCause> _causeOf;
    private readonly Dictionary<CommonCause, int> _shocks = new(ReferenceEqualityComparer.Instance);

    public ComponentLowering(NetworkBuilder builder, bool withoutRepair, HashSet<string> staticDependants)
    {
        (_builder, _withoutRepair, _staticDependants) = (builder, withoutRepair, staticDependants);
        var count = builder.Model.Components.Length;
        _causeOf = builder.Model.CommonCauses.Where(cause => cause.Beta * cause.Rate > 0).SelectMany(cause => cause.Components.Select(component => (component, cause))).ToDictionary();
        (_automata, _down, _unitOf, _blueprintOf) = (new Automaton?[count], new Literal?[count], new RepairUnit?[count], new Blueprint?[count]);
        foreach (var unit in builder.Model.RepairUnits.Where(unit => unit.Strategy != RepairStrategy.Dedicated))
        {
            foreach (var component in unit.Components) _unitOf[component] = unit;
        }
    }

    /// <summary>Whether a static dependant's trigger names it after all, in a part that constants fold away. The gates are then of no use.</summary>
    public bool IsCircular { get; private set; }

    public Literal Down(int index)
    {
        if (_down[index] is { } known) return known;
        if (_builder.Model.Components[index].StandsFor is { } meaning) return (_down[index] = _builder.Conditions.Lower(meaning)).Value;
        var down = new Literal(AutomatonOf(index).Outputs[ComponentBehaviour.FailedOutput]);
        var component = _builder.Model.Components[index];
        if (_staticDependants.Contains(component.Name)) down = _builder.Wiring.AtLeast(1, down, TriggerOf(index));
        if (component.InaccessibleMeansDown && component.Switches.FirstOrDefault(each => each.Mode == OperationalMode.Inaccessible) is { } inaccessible)
        {
            down = _builder.Wiring.AtLeast(1, down, _builder.Conditions.Lower(inaccessible.While));
        }

        return (_down[index] = down).Value;
    }

    public Literal FailedIn(int index, int mode) => new(AutomatonOf(index).Outputs[BlueprintOf(index).Behaviour.OutputOfMode(mode)]);

    public Literal CallsForRepair(int index) =>
        BlueprintOf(index).Behaviour.Traits.IsRepairable ? _builder.Wiring.IsPositive(new LinearSum().Add(AutomatonOf(index).Outputs[ComponentBehaviour.CallOutput], 1)) : Literal.False;

    private Literal TriggerOf(int index)
    {
        IsCircular |= !_triggered.Add(index);
        return IsCircular ? Literal.False : _builder.Conditions.Lower(_builder.Model.Components[index].DestroyedWhile!);
    }

    private Automaton AutomatonOf(int index)
    {
        if (_automata[index] is { } built) return built;
        _builder.WireLater(() => Wire(index));
        return _automata[index] = _builder.Wiring.Add(_builder.Model.Components[index].Name, BlueprintOf(index).Behaviour);
    }

    private void Wire(int index)
    {
        var (component, blueprint, inputs) = (_builder.Model.Components[index], BlueprintOf(index), _automata[index]!.Inputs);
        var port = 0;
        foreach (var position in blueprint.Switches)
        {
            inputs[port++] = _builder.Wiring.SignalOf(_builder.RateConditions.Lower(component.Switches[position].While));
        }

        if (blueprint.Behaviour.Traits.CanBeDestroyed)
        {
            inputs[port] = _builder.Wiring.SignalOf(_builder.Conditions.Lower(component.DestroyedWhile!));
            _builder.Order.AddDependant(_automata[index]!, port++, index);
        }

        if (blueprint.Behaviour.Traits.IsRepairable) inputs[port++] = RepairedSignal(index);
        if (_causeOf.TryGetValue(index, out var cause)) inputs[port] = ShockSignal(cause);
    }

    private int ShockSignal(CommonCause cause) =>
        _shocks.TryGetValue(cause, out var signal) ? signal : _shocks[cause] = _builder.Wiring.Add(cause.Name, new ShockBehaviour(cause.Beta * cause.Rate)).Outputs[0];

    private int RepairedSignal(int index)
    {
        if (_unitOf[index] is { } unit)
        {
            if (!_units.TryGetValue(unit, out var shared)) _units[unit] = shared = BuildSharedUnit(unit);
            if (shared is var (automaton, ports)) return automaton.Outputs[ports[index]];
        }

        return BuildUnit(null, [(index, 0)], crews: 1, preemptive: true).Outputs[0];
    }

    /// <summary>Null where there are so many crews that nobody ever waits.</summary>
    private (Automaton, Dictionary<int, int>)? BuildSharedUnit(RepairUnit unit)
    {
        var clients = new List<(int Component, int Priority)>(unit.Components.Length);
        var ports = new Dictionary<int, int>(unit.Components.Length);
        for (var i = 0; i < unit.Components.Length; i++)
        {
            if (!BlueprintOf(unit.Components[i]).Behaviour.Traits.IsRepairable) continue;
            ports[unit.Components[i]] = clients.Count;
            clients.Add((unit.Components[i], unit.Priorities[i]));
        }

        if (clients.Count <= unit.Crews) return null;

        // Among equals nobody is pre-empted, and the order of those under repair need not be kept.
        var preemptive = unit.Strategy == RepairStrategy.PreemptivePriority && clients.Exists(client => client.Priority != clients[0].Priority);
        return (BuildUnit(unit.Name, clients, unit.Crews, preemptive), ports);
    }

    private Automaton BuildUnit(string? name, List<(int Component, int Priority)> clients, int crews, bool preemptive)
    {
        foreach (var (component, priority) in clients) _fingerprint.Add(BlueprintOf(component).Identity).Add(priority);
        var key = _fingerprint.Add(crews).Add(preemptive).Finish();
        if (!_unitBehaviours.TryGetValue(key, out var behaviour))
        {
            RepairClient[] described = [.. clients.Select(client => BlueprintOf(client.Component).AsClient(client.Priority))];
            _unitBehaviours[key] = behaviour = new RepairUnitBehaviour(described, crews, preemptive);
        }

        var automaton = _builder.Wiring.Add(name, behaviour);
        for (var port = 0; port < clients.Count; port++) automaton.Inputs[port] = AutomatonOf(clients[port].Component).Outputs[ComponentBehaviour.CallOutput];
        return automaton;
    }

    private Blueprint BlueprintOf(int index)
    {
        if (_blueprintOf[index] is { } known) return known;
        var component = _builder.Model.Components[index];
        if (component.Formula is { } formula)
        {
            throw new ModelFaultException(
                "ARC0714",
                $"the event '{component.Name}' {formula.Description}, so it is not known when it fails or is repaired",
                formula.ChanceAt is null ? "Give it an expression, or ask for cutsets." : "Ask for unavailability(t), cut sets or importance at a time.");
        }

        if (_staticDependants.Contains(component.Name)) component = component with { DestroyedWhile = null, RepairTimes = component.RepairTimes[..^1] };
        if (_causeOf.TryGetValue(index, out var cause))
        {
            component = component with { FailureTimes = [.. component.FailureTimes.Select(time => time.IsNever ? time : PhaseType.Exponential((1 - cause.Beta) * cause.Rate))] };
        }

        var fingerprint = _fingerprint.Add(cause is not null).Add(component.FailureTimes.Length).Add(component.RepairTimes.Length).Add(component.FailedAtStart);
        foreach (var time in component.FailureTimes) fingerprint.Add(_builder.ClockOf(time).Identity);
        foreach (var time in component.RepairTimes) fingerprint.Add(_builder.ClockOf(time).Identity);
        foreach (var mode in component.FailureModes) fingerprint.Add(mode.Probability);
        var impulses = _builder.Rewards.OfComponent(index);
        fingerprint.Add(impulses.Failure).Add(impulses.Repair);
        var key = fingerprint.Add(component.DetectionTime is { } detection ? _builder.ClockOf(detection).Identity : 0).Finish();
        if (!_blueprints.TryGetValue(key, out var blueprint)) _blueprints[key] = blueprint = Design(component, key, impulses, takesShocks: cause is not null);
        return _blueprintOf[index] = blueprint;
    }

    private Blueprint Design(Component component, UInt128 identity, (double Failure, double Repair) impulses, bool takesShocks)
    {
        Clock[] failure = [.. component.FailureTimes.Select(_builder.ClockOf)];
        var everyState = Enumerable.Range(0, failure.Length).ToArray();
        int[] switches = [.. Enumerable.Range(0, component.Switches.Length)
            .Where(position => everyState.Any(state => failure[state].Identity != failure[state ^ (1 << position)].Identity))];
        var unread = everyState[^1] - switches.Sum(position => 1 << position);

        var isNeverRepaired = _withoutRepair || component.DetectionTime is { IsNever: true };
        Clock[] repair = [.. component.RepairTimes.Select(time => _builder.ClockOf(isNeverRepaired ? PhaseType.Never : time))];
        var callsForRepair = Array.ConvertAll(repair, clock => !clock.IsNever);
        var traits = new ComponentTraits(
            [.. everyState.Where(state => (state & unread) == 0).Select(state => failure[state])],
            [.. component.FailureModes.Select(mode => mode.Probability)],
            callsForRepair,
            component.DetectionTime is { } detection && callsForRepair.Contains(true) ? _builder.ClockOf(detection) : null,
            component.FailedAtStart);
        return new Blueprint(identity, new ComponentBehaviour(traits with { Impulses = impulses, TakesShocks = takesShocks }), switches, repair);
    }

    /// <summary>What equal components share. <paramref name="Switches"/> are those that change a failure time; the others are not read.</summary>
    private sealed record Blueprint(UInt128 Identity, ComponentBehaviour Behaviour, int[] Switches, Clock[] RepairClocks)
    {
        public RepairClient AsClient(int priority) => new(RepairClocks, priority, Behaviour.Traits switch
        {
            { Detection: not null } or { CanBeDestroyed: false, FailedAtStart: 0, TakesShocks: false } => Ties.Never,
            { FailedAtStart: > 0, Modes: > 1 } or { TakesShocks: true, Modes: > 1 } => Ties.Unlike,
            _ => Ties.Alike,
        });
    }
}
