using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>What a minimal set is made of: the failure of a component, in any mode or in one, or a condition that is not looked into.</summary>
/// <param name="Name">As it is written in a condition, less a plain <c>.down</c>.</param>
/// <param name="Holds">True once it has happened, by whatever cause.</param>
/// <param name="Component">The component that it is a failure of, if any.</param>
internal sealed record BasicEvent(string Name, Condition Holds, int? Component)
{
    /// <summary>Whether the name is that of a block, and the event its being down.</summary>
    public bool IsBlock { get; init; }

    /// <summary>The condition that it has happened, or that it has not.</summary>
    public string Text(bool holds) => !IsBlock
        ? holds ? Name : $"not {Name}"
        : $"{(char.IsLetter(Name[0]) && Name.All(c => char.IsLetterOrDigit(c) || c is '_' or '[' or ']' or '.') ? Name : $"\"{Name}\"")}.{(holds ? "down" : "up")}";
}

/// <summary>
/// The system condition as gates over basic events: what holds once some components have failed together, nothing has
/// been repaired, and every dependency and spare has reacted.
/// </summary>
internal sealed class BasicEvents
{
    private readonly SystemModel _model;
    private readonly Wiring _wiring = new();
    private readonly ConditionLowering _conditions;
    private readonly SettledSpares _spares;
    private readonly IReadOnlySet<int> _byMode;
    private readonly bool _modesExclude;
    private readonly Queue<Action> _unwired = [];
    private readonly Dictionary<(int Component, int Mode), Literal> _failures = [];
    private readonly Dictionary<(Condition, int), Literal> _consequences = [];

    /// <param name="model">The model.</param>
    /// <param name="byMode">The components that get an event for each failure mode: <see cref="ReadByMode"/> of a first try.</param>
    /// <param name="modesExclude">Whether two modes of one component together count as neither, which keeps them out of the same minimal set.</param>
    public BasicEvents(SystemModel model, IReadOnlySet<int> byMode, bool modesExclude)
    {
        (_model, _byMode, _modesExclude) = (model, byMode, modesExclude);
        _conditions = new ConditionLowering(_wiring, model.Down, Leaf, new NetEvents(model, NewEvent, Notes));
        _spares = new SettledSpares(model, _wiring, Down, Notes);
        var output = _wiring.SignalOf(_conditions.Lower(model.Down));
        while (_unwired.TryDequeue(out var wire)) wire();
        Network = _wiring.ToNetwork([output]);
    }

    /// <summary>Besides gates, it has an automaton without inputs for each event, and one with one input wherever a loop may close.</summary>
    public Network Network { get; }

    /// <summary>By the signal that carries each.</summary>
    public Dictionary<int, BasicEvent> Events { get; } = [];

    public HashSet<int> ReadByMode { get; } = [];

    /// <summary>How what is not a plain failure was read.</summary>
    public SortedSet<string> Notes { get; } = new(StringComparer.Ordinal);

    private Literal Leaf(Condition condition)
    {
        switch (condition)
        {
            case Condition.ComponentDown down: return Down(down.Component);
            case Condition.ComponentActive active: return _spares.Active(active.Component);
            case Condition.SpareUnitDown down: return _spares.Down(down.Unit);
            case Condition.FailedInMode failed:
                var component = _model.Components[failed.Component];
                if (failed.Mode == component.DestroyedMode) return Destroyed(failed.Component);
                if (component.FailureModes.Length > 1) ReadByMode.Add(failed.Component);
                return _byMode.Contains(failed.Component) ? InMode(failed.Component, failed.Mode) : Failed(failed.Component);
            default:
                throw new ModelFaultException("ARC0583", "the system condition depends on more than which components are down, such as the order in which they fail, so it has no minimal sets", "Importance and sensitivity still apply.");
        }
    }

    private Literal Down(int index)
    {
        var component = _model.Components[index];
        var inaccessible = component.InaccessibleMeansDown ? component.Switches.FirstOrDefault(each => each.Mode == OperationalMode.Inaccessible) : null;
        if (inaccessible is not null && !component.IsAuxiliary) Notes.Add("A component that counts as down while it is inaccessible is down with whatever cuts it off.");
        if (component.Forbidden is not null) Notes.Add("No seq or mutex is looked at, so a set may be one that cannot occur.");
        return _wiring.AtLeast(1, component.OnlyFollows ? Literal.False : Failed(index), Destroyed(index), inaccessible is null ? Literal.False : Consequence(inaccessible.While, index));
    }

    private Literal Destroyed(int index)
    {
        if (_model.Components[index].DestroyedWhile is not { } trigger) return Literal.False;
        Notes.Add("FDEPs are followed: a set names the trigger, and not the dependants that it destroys.");
        return Consequence(trigger, index);
    }

    private Literal Failed(int index)
    {
        var component = _model.Components[index];
        return _byMode.Contains(index)
            ? _wiring.AtLeast(1, [.. component.FailureModes.Select((_, mode) => InMode(index, mode))])
            : Event(index, -1, () => new BasicEvent(component.Name, new Condition.ComponentDown(index), index) { IsBlock = true });
    }

    private Literal InMode(int index, int mode)
    {
        Notes.Add("The failure modes that the condition tells apart are events of their own, and no cut set has two of one component.");
        var component = _model.Components[index];
        Literal Happened(int which) => Event(index, which, () => new BasicEvent($"{component.Name}.down.{component.FailureModes[which].Name}", new Condition.FailedInMode(index, which), index));
        return _modesExclude ? _wiring.AtLeast(component.FailureModes.Length, [.. component.FailureModes.Select((_, other) => Happened(other).NegatedIf(other != mode))]) : Happened(mode);
    }

    private Literal Event(int index, int mode, Func<BasicEvent> describe) =>
        _failures.TryGetValue((index, mode), out var known) ? known : _failures[(index, mode)] = NewEvent(describe());

    private Literal NewEvent(BasicEvent happening)
    {
        var signal = _wiring.Add(null, Terminal.Source).Outputs[0];
        Events[signal] = happening;
        return new Literal(signal);
    }

    private Literal Consequence(Condition cause, int component)
    {
        if (_consequences.TryGetValue((cause, component), out var known)) return known;
        var relay = _wiring.Add(null, Terminal.Relay);
        _unwired.Enqueue(() => relay.Inputs[0] = _wiring.SignalOf(_conditions.Lower(cause)));
        return _consequences[(cause, component)] = new Literal(relay.Outputs[0]);
    }

    /// <summary>A place in the network that is translated, and never run.</summary>
    private sealed class Terminal(InputPort[] inputs) : Behaviour
    {
        public static readonly Terminal Source = new([]), Relay = new([new InputPort(InputUse.Instant, 0)]);

        public override Shape Shape { get; } = new(0, [], inputs, [new OutputPort(1)], []);

        public override void Emit(Local local) => throw new InvalidOperationException("Basic events are not run.");
    }
}
