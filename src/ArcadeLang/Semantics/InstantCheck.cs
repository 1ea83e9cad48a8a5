using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics.Blocks;

namespace ArcadeLang.Semantics;

/// <summary>Refuses loops that leave an instant without one outcome, and warns of FDEPs that can stay down for good.</summary>
internal sealed class InstantCheck(Checker checker, SystemModel model)
{
    /// <summary>The search for triggers is quadratic at worst, and only serves a warning.</summary>
    private const int MostSteps = 2_000_000;

    private readonly InstantGraph _graph = new(model);
    private int _steps;

    public static void Run(Checker checker, SystemModel model)
    {
        if (!model.Components.Any(component => component.DestroyedWhile is not null || component.InaccessibleMeansDown) && model.Nets.IsEmpty) return;
        var check = new InstantCheck(checker, model);
        check.RefuseLoops();
        if (checker.Report.HasErrors) return;
        check.WarnOfMutualDependencies();
        foreach (var unit in model.RepairUnits) check.WarnOfStarvedTriggers(unit);
    }

    private void RefuseLoops()
    {
        foreach (var loop in _graph.Loops(_ => true))
        {
            HashSet<int> inside = [.. loop];
            var worst = loop.SelectMany(signal => _graph.Edges[signal]).Where(edge => inside.Contains(edge.Target)).Max(edge => edge.Link);
            if (worst <= Link.OwnFailure) continue;
            var signals = loop.ConvertAll(position => _graph.Signals[position]);
            var units = signals.Where(signal => signal.Kind == SignalKind.Spares).SelectMany(signal => _graph.UnitsOfPool(signal.Index));
            var components = Components(loop);
            if (worst == Link.ImmediateTransition)
            {
                RefuseLoopThroughNets(signals, inside, [.. Names(components), .. units.Select(unit => unit.Name)]);
                continue;
            }
            var first = components[0];
            var key = signals.Contains(new Signal(SignalKind.Failed, first)) ? ComponentChecker.DestructiveDependency : OperationalModes.AccessibleToInaccessible;
            checker.Report.LoopInAnInstant(PlaceOf(first, key), [.. Names(components), .. units.Select(unit => unit.Name)], worst switch
            {
                Link.Priority => "a pand or por",
                Link.Negation => "an FDEP with negation",
                Link.Inaccessibility => "inaccessibility that means down",
                _ => "an SMU",
            });
        }
    }

    private void RefuseLoopThroughNets(List<Signal> signals, HashSet<int> inside, List<string> others)
    {
        List<Net> nets = [.. signals.Where(signal => signal.Kind == SignalKind.Marking).Select(signal => signal.Index).Order().Select(index => model.Nets[index])];

        // A guard may read its own net, though not through a gate with a memory.
        if (nets.Count + others.Count == 1 && !signals.Exists(signal => signal.Term is Condition.InOrder)) return;
        bool IsInside(object term) => inside.Contains(_graph.PositionOf(new Signal(SignalKind.Rising, 0, term)));
        var transition = nets[0].Transitions.First(each => each.Timing is Timing.Immediately { Weight: var weight } && (IsInside(each.Guard) || IsInside(weight)));
        checker.Report.LoopInAnInstant(transition.Source, [.. nets.Select(net => net.Name), .. others], "an immediate transition");
    }

    private void WarnOfMutualDependencies()
    {
        foreach (var components in _graph.Loops(link => link == Link.Monotone).Select(Components))
        {
            if (!components.Exists(index => !model.Components[index].RepairTimes[^1].IsNever)) continue;
            checker.Report.MutualDependencies(PlaceOf(components[0], ComponentChecker.DestructiveDependency), Names(components));
        }
    }

    /// <summary>A trigger starves once every crew is taken by dependants that go first and are queued again at once.</summary>
    private void WarnOfStarvedTriggers(RepairUnit unit)
    {
        if (unit.Strategy is not (RepairStrategy.PreemptivePriority or RepairStrategy.NonPreemptivePriority)) return;
        var priorities = unit.Components.Zip(unit.Priorities).ToDictionary();
        Dictionary<int, int> dependantsAhead = [];
        foreach (var dependant in unit.Components)
        {
            var component = model.Components[dependant];
            if (component is not { DestroyedWhile: not null, DetectionTime: null, RepairTimes: [.., { IsNever: false }] }) continue;
            foreach (var trigger in Triggers(dependant).Where(trigger => priorities.GetValueOrDefault(trigger, int.MaxValue) < priorities[dependant]))
            {
                var ahead = dependantsAhead[trigger] = dependantsAhead.GetValueOrDefault(trigger) + 1;
                if (ahead != unit.Crews || model.Components[trigger].RepairTimes.All(time => time.IsNever)) continue;
                checker.Report.RepairedAheadOfTrigger(PlaceOf(dependant, ComponentChecker.DestructiveDependency), component.Name, model.Components[trigger].Name, unit.Name);
            }
        }
    }

    private IEnumerable<int> Triggers(int dependant)
    {
        var start = _graph.PositionOf(new Signal(SignalKind.Failed, dependant));
        HashSet<int> seen = [start];
        Stack<int> pending = new([start]);
        while (_steps < MostSteps && pending.TryPop(out var position))
        {
            if (_graph.Signals[position] is { Kind: SignalKind.Failed, Index: var component }) yield return component;
            _steps += _graph.Edges[position].Length;
            foreach (var (target, link) in _graph.Edges[position])
            {
                if (link != Link.Negation && seen.Add(target)) pending.Push(target);
            }
        }
    }

    private List<int> Components(List<int> loop) =>
        [.. loop.Select(position => _graph.Signals[position]).Where(signal => signal.Kind is SignalKind.Failed or SignalKind.Down).Select(signal => signal.Index).Distinct().Order()];

    private List<string> Names(List<int> components) => components.ConvertAll(index => model.Components[index].Name);

    private TextSpan PlaceOf(int component, Key key)
    {
        var instance = checker.Blocks<ComponentChecker>().Instances[component];
        return instance[key]?.Entry.Value ?? instance.Symbol.Declaration;
    }
}
