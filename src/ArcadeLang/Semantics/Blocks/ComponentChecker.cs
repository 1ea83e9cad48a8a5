using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics.Blocks;

internal sealed class ComponentChecker(Checker checker) : BlockChecker(checker)
{
    public static readonly Key InaccessibleMeansDown = new("INACCESSIBLE MEANS DOWN", "YES if it counts as down while it is inaccessible. Default NO.") { Choices = ["YES", "NO"] };
    public static readonly Key TimeToRepairs = new("TIME-TO-REPAIRS", "One time per failure mode, then one for df; or one for all. Default never.");
    public static readonly Key DestructiveDependency = new("DESTRUCTIVE FDEP", "While this condition holds, it fails at once in mode df.");
    public static readonly Key TimeToDetect = new("TIME-TO-DETECT", "The delay between a failure and the call for repair.");
    public static readonly Key FailureProbability = new("FAILURE PROBABILITY", "The chance that it has failed at time 0.");

    public static readonly BlockKind Kind = new(
        new Key("COMPONENT", "Opens the block of something that can fail."),
        "a component",
        [.. OperationalModes.Keys, InaccessibleMeansDown, FailureModes.Names, FailureModes.Probabilities, TimeToRepairs, DestructiveDependency, TimeToDetect, FailureProbability],
        checker => new ComponentChecker(checker));

    private FailureModes?[] _modes = [];
    private Condition?[] _down = [], _active = [];
    private bool[] _used = [];

    public override void Prepare()
    {
        var count = Instances.Count;
        (_modes, _down, _active, _used) = (new FailureModes?[count], new Condition?[count], new Condition?[count], new bool[count]);
        for (var i = 0; i < count; i++) _modes[i] = RepeatsPrevious(i) ? _modes[i - 1] : FailureModes.Read(Instances[i], Evaluator);
    }

    /// <summary>Notes that something depends on a component's state.</summary>
    public void MarkUsed(int index) => _used[index] = true;

    /// <summary><c>x.down</c>, for a block that depends on it.</summary>
    public Condition Use(int index)
    {
        MarkUsed(index);
        return Down(index);
    }

    public override Value Read(int index, ReferenceNode reference, ReadOnlySpan<SegmentNode> members, Scope scope)
    {
        MarkUsed(index);

        // Finding a failure mode, or listing them in an error, reads them all.
        if (_modes[index] is { Count: > 8 and var count } && !IsMember(members, "down") && !IsMember(members, "up")) Evaluator.Spend(count, reference.Span);
        if (IsMember(members, "active")) return Value.Of(reference, Active(index));
        if (IsMember(members, "inactive")) return Value.Of(reference, Gates.Not(Active(index)));
        if (members is not [_, { Indices: [], Name: var name }] || !IsMember(members[..1], "down")) return base.Read(index, reference, members, scope);
        if (_modes[index] is not { } modes) return default;
        if (modes.Find(name) is { } mode) return Value.Of(reference, new Condition.FailedInMode(index, mode));
        Report.UnknownFailureMode(name.Span, Instances[index].Name, modes.AllNames);
        return default;
    }

    public override Happening? OwnEvent(int index, NameNode name)
    {
        MarkUsed(index);
        return name.Is("failure") ? new Happening.Failure(index) : name.Is("repair") ? new Happening.Repair(index) : null;
    }

    public override SystemModel AddTo(SystemModel model)
    {
        var components = ImmutableArray.CreateBuilder<Component>(Instances.Count);
        for (var i = 0; i < Instances.Count; i++)
        {
            var component = RepeatsPrevious(i) ? components[i - 1] : Build(Instances[i], _modes[i]);
            components.Add(component with { Name = Instances[i].Name, Switches = WithOwnActivity(component.Switches, i) });
        }
        return model with { Components = components.MoveToImmutable() };
    }

    public override void Review(SystemModel model)
    {
        var means = new MeanTimes();
        for (var i = 0; i < Instances.Count; i++)
        {
            if (RepeatsPrevious(i) || Instances[i][TimeToRepairs] is not { } field) continue;
            var component = model.Components[i];
            if (means.Longest(component.RepairTimes) is { } repair && means.Longest(component.FailureTimes) is { } failure && repair > failure * (1 + 1e-9))
            {
                Report.RepairSlowerThanFailure(field.Entry.Value, component.Name, repair, failure, model.TimeUnit.Name);
            }
        }
        foreach (var unused in Enumerable.Range(0, _used.Length).Where(i => !_used[i]).GroupBy(i => Instances[i].Symbol))
        {
            Report.UnusedComponent(unused.Key.Declaration, Instances[unused.First()].Name, unused.Count() - 1);
        }
    }

    protected override Condition Down(int index) => _down[index] ??= new Condition.ComponentDown(index);

    protected override IReadOnlyCollection<string> MemberNames(int index) =>
        ["down", "up", "active", "inactive", .. (_modes[index]?.AllNames ?? []).Select(mode => "down." + mode)];

    private Condition Active(int index) => _active[index] ??= new Condition.ComponentActive(index);

    private bool RepeatsPrevious(int index) => index > 0 && Instances[index].ReadsLike(Instances[index - 1]);

    private ImmutableArray<ModeSwitch> WithOwnActivity(ImmutableArray<ModeSwitch> switches, int index)
    {
        for (var i = 0; i < switches.Length; i++)
        {
            if (switches[i].Mode == OperationalMode.Inactive) return switches.SetItem(i, switches[i] with { While = new Condition.Not(Active(index)) });
        }
        return switches;
    }

    private Component Build(Instance instance, FailureModes? modes)
    {
        var operation = new OperationalModes(instance, Evaluator);
        var meansDown = Evaluator.Choice(instance[InaccessibleMeansDown]?.Single(Report), "an answer", "NO", "YES") == 1;
        if (meansDown) operation.Require(OperationalMode.Inaccessible, InaccessibleMeansDown);
        return new Component
        {
            Name = instance.Name,
            Switches = operation.Switches(),
            InaccessibleMeansDown = meansDown,
            FailureTimes = operation.FailureTimes(),
            FailureModes = (modes ?? FailureModes.One).Modes,
            RepairTimes = RepairTimes(instance, modes),
            DestroyedWhile = Evaluator.AsCondition(ValueOf(instance, DestructiveDependency)),
            DetectionTime = TimeOf(instance, TimeToDetect),
            FailedAtStart = Evaluator.AsProbability(ValueOf(instance, FailureProbability)) ?? 0,
        };
    }

    private ImmutableArray<PhaseType> RepairTimes(Instance instance, FailureModes? modes)
    {
        var field = instance[TimeToRepairs];
        var times = Evaluator.Times(field?.Items, instance.Scope);
        var needed = modes?.Count ?? 1;
        if (times?.Count == needed) return [.. times.ConvertAll(written => written.Time)];
        if (times is { Count: not 1 } && modes is not null) Report.WrongNumberOfRepairTimes(field!.Entry.Value, times.Count, modes.AllNames);
        return [.. Enumerable.Repeat(times is [var only] ? only.Time : PhaseType.Never, needed)];
    }
}
