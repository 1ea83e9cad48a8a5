using ArcadeLang.Model;

namespace ArcadeLang.Semantics;

internal enum SignalKind
{
    /// <summary>Whether a component has failed, and in which mode.</summary>
    Failed,

    /// <summary>Whether it is down, which inaccessibility can also cause.</summary>
    Down,

    /// <summary>The claims of all SMUs that are linked by shared spares. The index is that of one of them.</summary>
    Spares,

    /// <summary>The marking of a net, or the state of a chain.</summary>
    Marking,

    /// <summary>A condition or a number that its reader rises with.</summary>
    Rising,

    /// <summary>A condition or a number that its reader falls with.</summary>
    Falling,
}

internal readonly record struct Signal(SignalKind Kind, int Index, object? Term = null);

/// <summary>How one signal reads another. Only the first two may be part of a loop.</summary>
internal enum Link
{
    Monotone,

    /// <summary>Reads a mode of failure that an FDEP cannot cause.</summary>
    OwnFailure,
    Negation,
    Inaccessibility,
    SpareManagement,
    Priority,
    ImmediateTransition,
}

/// <summary>Who reads whom within one instant, from every FDEP, SMU, immediate transition and inaccessibility that means down.</summary>
internal sealed class InstantGraph
{
    private readonly SystemModel _model;
    private readonly Dictionary<Signal, int> _positions = [];
    private readonly Dictionary<int, int> _unitOfSpare = [];
    private readonly DisjointSets _pools;
    private readonly ILookup<int, SpareUnit> _unitsOfPool;

    public InstantGraph(SystemModel model)
    {
        _model = model;
        _pools = new DisjointSets(model.SpareUnits.Length);
        for (var unit = 0; unit < model.SpareUnits.Length; unit++)
        {
            foreach (var spare in model.SpareUnits[unit].Spares)
            {
                if (!_unitOfSpare.TryAdd(spare, unit)) _pools.Join(unit, _unitOfSpare[spare]);
            }
        }
        _unitsOfPool = Enumerable.Range(0, model.SpareUnits.Length).ToLookup(_pools.Find, unit => model.SpareUnits[unit]);

        // SMUs alone cannot form a loop: it has to come back through a condition of some component.
        for (var index = 0; index < model.Components.Length; index++)
        {
            if (model.Components[index] is { DestroyedWhile: not null } or { InaccessibleMeansDown: true }) PositionOf(new Signal(SignalKind.Down, index));
        }
        for (var net = 0; net < model.Nets.Length; net++) PositionOf(new Signal(SignalKind.Marking, net));
        for (var position = 0; position < Signals.Count; position++)
        {
            Edges.Add([.. Reads(Signals[position]).Select(read => (PositionOf(read.Signal), read.Link))]);
        }
    }

    public List<Signal> Signals { get; } = [];
    public List<(int Target, Link Link)[]> Edges { get; } = [];

    public IEnumerable<SpareUnit> UnitsOfPool(int pool) => _unitsOfPool[pool];

    /// <summary>The strongly connected sets of more than one signal.</summary>
    public IEnumerable<List<int>> Loops(Func<Link, bool> follows) => StrongComponents
        .Of(Signals.Count, signal => Edges[signal].Length, (signal, edge) => follows(Edges[signal][edge].Link) ? Edges[signal][edge].Target : StrongComponents.Nowhere)
        .Where(members => members.Count > 1).Select(members => members.ToList());

    public int PositionOf(Signal signal)
    {
        if (_positions.TryAdd(signal, Signals.Count)) Signals.Add(signal);
        return _positions[signal];
    }

    private IEnumerable<(Signal Signal, Link Link)> Reads(Signal signal)
    {
        switch (signal.Kind)
        {
            case SignalKind.Failed:
                return _model.Components[signal.Index].DestroyedWhile is { } trigger ? [(Term(trigger, true), Link.Monotone)] : [];
            case SignalKind.Down:
                var component = _model.Components[signal.Index];
                return component.Switches.Where(mode => mode.Mode == OperationalMode.Inaccessible && component.InaccessibleMeansDown)
                    .Select(mode => (Term(mode.While, true), Link.Inaccessibility))
                    .Append((signal with { Kind = SignalKind.Failed }, Link.Monotone));
            case SignalKind.Spares:
                return _unitsOfPool[signal.Index].SelectMany(unit => unit.Primaries.Concat(unit.Spares))
                    .Select(member => (new Signal(SignalKind.Down, member), Link.SpareManagement));
            case SignalKind.Marking:
                return _model.Nets[signal.Index].Transitions
                    .SelectMany(transition => transition.Timing is Timing.Immediately { Weight: var weight } ? new object[] { transition.Guard, weight } : [])
                    .Select(term => (Term(term, true), Link.ImmediateTransition));
            default:
                return Reads(signal.Term!, signal.Kind == SignalKind.Rising);
        }
    }

    private IEnumerable<(Signal, Link)> Reads(object term, bool rising)
    {
        var direct = rising ? Link.Monotone : Link.Negation;
        return term switch
        {
            Condition.ComponentDown down => [(new(SignalKind.Down, down.Component), direct)],
            Condition.FailedInMode failed =>
                [(new(SignalKind.Failed, failed.Component), rising && failed.Mode != _model.Components[failed.Component].DestroyedMode ? Link.OwnFailure : direct)],
            Condition.ComponentActive active => _unitOfSpare.TryGetValue(active.Component, out var unit) ? [(new(SignalKind.Spares, _pools.Find(unit)), Link.SpareManagement)] : [],
            Condition.SpareUnitDown down => [(new(SignalKind.Spares, _pools.Find(down.Unit)), Link.SpareManagement)],
            Condition.InState state => [(new(SignalKind.Marking, state.Net), direct)],
            Quantity.Tokens tokens => [(new(SignalKind.Marking, tokens.Net), direct)],
            Condition.InOrder gate => gate.Operands.Select(operand => (Term(operand, rising), Link.Priority)),
            Condition.SystemDown => [(Term(_model.Down, rising), Link.Monotone)],
            _ => Monotonicity.Operands(term).Select(operand => (Term(operand.Term, operand.Rising == rising), Link.Monotone)),
        };
    }

    private static Signal Term(object term, bool rising) => new(rising ? SignalKind.Rising : SignalKind.Falling, 0, term);
}
