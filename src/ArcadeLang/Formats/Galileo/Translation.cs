using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics;

namespace ArcadeLang.Formats.Galileo;

/// <summary>
/// Turns a checked tree into a model. Basic events become components, spare gates SMUs, and dependencies destructive
/// FDEPs. What those cannot say of a gate is said of an auxiliary component that stands in for it.
/// </summary>
internal sealed class Translation
{
    private readonly List<Node> _nodes;
    private readonly Structure _structure;
    private readonly HashSet<string> _names;
    private readonly List<Component> _components = [];
    private readonly Dictionary<Node, int> _componentOf = [], _standIns = [], _units = [];
    private readonly Dictionary<Node, Condition> _failed = [], _fired = [];

    public Translation(List<Node> nodes, Structure structure)
    {
        (_nodes, _structure, _names) = (nodes, structure, [.. nodes.Select(node => node.Name)]);
        foreach (var gate in nodes.Where(node => node.Kind == NodeKind.Spare && Structure.SparesOf(node).Any())) _units[gate] = _units.Count;

        // Dependants that are due together fail in the order of their components.
        var dependants = nodes.Where(node => node.Kind == NodeKind.Dependency).SelectMany(dependency => dependency.Children.Skip(1));
        foreach (var node in nodes.Where(node => node is { Kind: NodeKind.Event, Dependencies: [] }).Concat(dependants).Distinct())
        {
            if (node.Kind == NodeKind.Event) _componentOf[node] = Add(new Component { Name = node.Name });
            else if (node.Triggers.Any(trigger => !structure.CanRecover(trigger))) _componentOf[node] = Add(Auxiliary(node, "forced"));
        }
    }

    public SystemModel Build(Node top, Restrictions restrictions, DiagnosticBag report)
    {
        var activation = new Activation(this, _nodes, top, _structure, report);
        foreach (var (node, index) in _componentOf)
        {
            var isHeldBack = restrictions.Forbidden(node, Failed) is not null;
            List<Condition> triggers = [.. node.Dependencies.Where(dependency => node.Kind == NodeKind.Event || !_structure.CanRecover(dependency.Children[0])).Select(Fired)];

            // Like a dependant, an event that should fail at time 0 waits while it is forbidden to.
            if (isHeldBack && node is { Kind: NodeKind.Event, Probability: > 0 }) triggers.Add(Chance(node, "due"));
            var component = node.Kind == NodeKind.Event ? Event(node, activation, restrictions) with { FailedAtStart = isHeldBack ? 0 : node.Probability } : _components[index];
            _components[index] = triggers.Count == 0 && !isHeldBack ? component : Destroyed(component, Gates.AtLeast(1, triggers)) with { Forbidden = restrictions.Forbidden(node, Failed) };
        }

        activation.Warn();
        ImmutableArray<SpareUnit> units = [.. _units.Keys.Select(gate =>
            new SpareUnit(gate.Name, [StandIn(gate.Children[0])], [.. Structure.SparesOf(gate).Select(StandIn)], null, 1, PhaseType.Never) { SeesOrder = true })];
        foreach (var node in _nodes.Where(node => node.HasOutput)) Failed(node);
        return new SystemModel { Components = [.. _components], SpareUnits = units, Down = Failed(top) };
    }

    public Condition Failed(Node node)
    {
        if (_failed.TryGetValue(node, out var known)) return known;
        if (node.Kind == NodeKind.Event) return _failed[node] = new Condition.ComponentDown(_componentOf[node]);

        var children = node.Children.ConvertAll(Failed);
        List<Condition> ways = [node.Kind switch
        {
            _ when children.Count == 0 => Condition.False,
            NodeKind.And => Gates.AtLeast(children.Count, children),
            NodeKind.Vote => Gates.AtLeast(node.Needed, children),
            NodeKind.Spare => _units.TryGetValue(node, out var unit) ? new Condition.SpareUnitDown(unit) : children[0],
            _ => Gates.InOrder(node.Kind == NodeKind.Pand ? Priority.And : Priority.Or, children),
        }];
        if (_componentOf.TryGetValue(node, out var forced)) ways.Add(new Condition.ComponentDown(forced));
        ways.AddRange(node.Dependencies.Where(dependency => _structure.CanRecover(dependency.Children[0])).Select(Fired));

        var body = Gates.AtLeast(1, ways);
        return _failed[node] = (body, _units.ContainsKey(node)) switch
        {
            (Condition.Constant, _) or (Condition.SpareUnitDown, true) => body,
            (_, var namesAUnit) => new Condition.Named(namesAUnit ? FreshName(node, "failed") : node.Name, body),
        };
    }

    /// <summary>The component that is down exactly while the node has failed.</summary>
    public int StandIn(Node node)
    {
        if (node.Kind == NodeKind.Event) return _componentOf[node];
        if (_standIns.TryGetValue(node, out var known)) return known;
        return _standIns[node] = Add(Auxiliary(node, "module") with
        {
            Switches = [new ModeSwitch(OperationalMode.Inaccessible, Failed(node))],
            FailureTimes = [PhaseType.Never, PhaseType.Never],
            InaccessibleMeansDown = true,
        });
    }

    /// <summary>Holds for good once <paramref name="condition"/> has held in a settled state.</summary>
    public Condition Latch(Node node, string role, Condition condition) => new Condition.ComponentDown(Add(Destroyed(Auxiliary(node, role), condition)));

    public string FreshName(Node node, string role)
    {
        var name = $"{node.Name}_{role}";
        while (!_names.Add(name)) name += "_";
        return name;
    }

    private static Component Destroyed(Component component, Condition trigger) =>
        component with { DestroyedWhile = trigger, RepairTimes = [component.RepairTimes[0], component.RepairTimes[0]] };

    private static PhaseType Erlang(int phases, double rate) => rate == 0 ? PhaseType.Never : new PhaseType(
        [.. Enumerable.Range(0, phases).Select(phase => phase == 0 ? 1.0 : 0)],
        [.. Enumerable.Range(1, phases).Select(next => ImmutableArray.Create(new PhaseMove(next == phases ? PhaseType.End : next, rate)))]);

    private Component Event(Node node, Activation activation, Restrictions restrictions)
    {
        ImmutableArray<ModeSwitch> switches = [];
        ImmutableArray<PhaseType> times = [Erlang(node.Phases, node.Rate)];
        if (node.Rate > 0 && activation.Dormancy(node) is ({ } dormant, var factor and not 1))
        {
            switches = [new ModeSwitch(OperationalMode.Inactive, dormant)];
            times = times.Add(Erlang(node.Phases, node.Rate * factor));
        }

        if (node.Rate > 0 && restrictions.Blocked(node, Failed) is { } blocked)
        {
            switches = switches.Add(new ModeSwitch(OperationalMode.Off, blocked));
            times = times.AddRange(times.Select(_ => PhaseType.Never));
        }

        return new Component { Name = node.Name, Switches = switches, FailureTimes = times, RepairTimes = [PhaseType.Exponential(node.RepairRate)] };
    }

    /// <summary>A trigger fails once at most, so whether a pdep will pass that on can be drawn at time 0: one draw for all dependants.</summary>
    private Condition Fired(Node dependency) =>
        _fired.TryGetValue(dependency, out var known) ? known : _fired[dependency] = Gates.AtLeast(2, [Failed(dependency.Children[0]), Chance(dependency, "passes")]);

    private Condition Chance(Node node, string role) => node.Probability is 0 or 1
        ? Gates.Constant(node.Probability == 1)
        : new Condition.ComponentDown(Add(Auxiliary(node, role) with { FailedAtStart = node.Probability }));

    private Component Auxiliary(Node node, string role) => new() { Name = FreshName(node, role), IsAuxiliary = true };

    private int Add(Component component)
    {
        _components.Add(component);
        return _components.Count - 1;
    }
}
