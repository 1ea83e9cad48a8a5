using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics.Blocks;

/// <summary>The operational states of one component, and its failure time in each.</summary>
internal sealed class OperationalModes
{
    public static readonly Key Groups = new("OPERATIONAL MODES", "Groups from (inactive, active), (on, off), (accessible, inaccessible), (normal, degraded).")
    {
        Choices = ["(inactive, active)", "(on, off)", "(accessible, inaccessible)", "(normal, degraded)"],
    };

    public static readonly Key OnToOff = new("ON-TO-OFF", "It is off while this condition holds.");
    public static readonly Key AccessibleToInaccessible = new("ACCESSIBLE-TO-INACCESSIBLE", "It is inaccessible while this condition holds.");
    public static readonly Key NormalToDegraded = new("NORMAL-TO-DEGRADED", "It is degraded while this condition holds.");
    public static readonly Key TimeToFailures = new("TIME-TO-FAILURES", "One time per operational state, or one for all that are not off. Default never.");

    public static readonly ImmutableArray<Key> Keys = [TimeToFailures, Groups, OnToOff, AccessibleToInaccessible, NormalToDegraded];

    private static readonly ImmutableArray<Group> Known =
    [
        new(OperationalMode.Inactive, "active", "inactive", null),
        new(OperationalMode.Off, "on", "off", OnToOff),
        new(OperationalMode.Inaccessible, "accessible", "inaccessible", AccessibleToInaccessible),
        new(OperationalMode.Degraded, "normal", "degraded", NormalToDegraded),
    ];

    private readonly Instance _instance;
    private readonly Evaluator _evaluator;
    private readonly List<(Group Group, bool UnusualFirst, Node Source)> _written = [];
    private readonly bool _sound;

    public OperationalModes(Instance instance, Evaluator evaluator)
    {
        (_instance, _evaluator) = (instance, evaluator);
        var field = instance[Groups];
        foreach (var item in field?.Items ?? []) AddGroup(item);
        _sound = field is null ? !instance.Symbol.Block.IsDamaged : _written.Count == field.Items?.Length;
    }

    /// <summary>Reports a key that is there although its group is not.</summary>
    public void Require(OperationalMode mode, Key key)
    {
        if (!_sound || _instance[key] is not { } field || _written.Exists(written => written.Group.Mode == mode)) return;
        _evaluator.Report.ModeGroupMissing(field.Entry.Key, key.Name, Known.First(group => group.Mode == mode).Text);
    }

    /// <summary>The switch of <c>inactive</c> is left for the caller to fill in, since it differs from element to element.</summary>
    public ImmutableArray<ModeSwitch> Switches()
    {
        foreach (var group in Known)
        {
            if (group.Key is not null) Require(group.Mode, group.Key);
        }
        return [.. _written.ConvertAll(written => new ModeSwitch(written.Group.Mode, ConditionOf(written.Group, written.Source) ?? Condition.False))];
    }

    public ImmutableArray<PhaseType> FailureTimes()
    {
        var byState = new PhaseType[1 << _written.Count];
        Array.Fill(byState, PhaseType.Never);
        var field = _instance[TimeToFailures];
        if (_evaluator.Times(field?.Items, _instance.Scope) is not { } times || !_sound) return [.. byState];

        var states = StatesAsWritten();
        var off = _written.FindIndex(written => written.Group.Mode == OperationalMode.Off);
        var timed = times.Count == states.Count || off < 0 ? states : states.FindAll(state => (state >> off & 1) == 0);
        if (times.Count != 1 && times.Count != timed.Count)
        {
            _evaluator.Report.WrongNumberOfFailureTimes(field!.Entry.Value, times.Count, states.ConvertAll(Describe));
            return [.. byState];
        }
        for (var i = 0; i < timed.Count; i++) byState[timed[i]] = times[times.Count == 1 ? 0 : i].Time;
        if (times.Count > 1) CheckPhases(times.FindAll(written => !written.Time.IsNever));
        return GeneralTimes.SharingAnAge(byState);
    }

    private void AddGroup(Node item)
    {
        if (item is GroupNode { Items: [ReferenceNode { Word: { } first }, ReferenceNode { Word: { } second }] }
            && Known.FirstOrDefault(known => (first.Is(known.Usual) && second.Is(known.Unusual)) || (first.Is(known.Unusual) && second.Is(known.Usual))) is { } group)
        {
            if (_written.Exists(written => written.Group == group)) _evaluator.Report.ListedTwice(item.Span, group.Text);
            else _written.Add((group, first.Is(group.Unusual), item));
        }
        else
        {
            _evaluator.Report.UnknownModeGroup(item.Span, Known.Select(known => known.Text));
        }
    }

    private Condition? ConditionOf(Group group, Node source)
    {
        if (group.Key is null) return null;
        var field = _instance[group.Key];
        if (field is null && !_instance.Symbol.Block.IsDamaged) _evaluator.Report.ModeNeverEntered(source.Span, group.Unusual, group.Key.Name);
        return _evaluator.AsCondition(_evaluator.Evaluate(field?.Single(_evaluator.Report), _instance.Scope));
    }

    /// <summary>The model's index of each state, in the order of the text: there the first group varies slowest.</summary>
    private List<int> StatesAsWritten()
    {
        List<int> states = [0];
        foreach (var (position, written) in _written.Index())
        {
            var first = written.UnusualFirst ? 1 << position : 0;
            states = [.. states.SelectMany(state => new[] { state | first, state | (first ^ (1 << position)) })];
        }
        return states;
    }

    private string Describe(int state) =>
        string.Join(' ', _written.Select((written, position) => (state >> position & 1) == 1 ? written.Group.Unusual : written.Group.Usual));

    private void CheckPhases(List<WrittenTime> times)
    {
        foreach (var (time, source) in times.Skip(1))
        {
            var first = times[0];
            if (time.Phases != first.Time.Phases) _evaluator.Report.PhasesDiffer(source.Span, first.Source.Span, "number of phases");
            else if (time.Start.Zip(first.Time.Start).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-14 * pair.First)) _evaluator.Report.PhasesDiffer(source.Span, first.Source.Span, "chances of starting in each phase");
        }
    }

    private sealed record Group(OperationalMode Mode, string Usual, string Unusual, Key? Key)
    {
        public string Text => Key is null ? $"({Unusual}, {Usual})" : $"({Usual}, {Unusual})";
    }
}
