using ArcadeLang.Model;

namespace ArcadeLang.Tests.Oracle;

/// <summary>The repair units, and one more for the components that have a crew of their own.</summary>
internal sealed class Crews
{
    private readonly SystemModel _model;
    private readonly RepairUnit[] _units;

    public Crews(SystemModel model)
    {
        ImmutableArray<int> unlisted = [.. Enumerable.Range(0, model.Components.Length).Except(model.RepairUnits.SelectMany(unit => unit.Components))];
        _model = model;
        _units = [.. model.RepairUnits, new RepairUnit("own crews", unlisted, RepairStrategy.Dedicated, [], 1)];
    }

    public List<int>[] EmptyQueues() => [.. _units.Select(_ => new List<int>())];

    public void Receive(FlatState state, HashSet<int> callers, int? owner)
    {
        foreach (var (unit, queue) in _units.Zip(state.Queues))
        {
            queue.AddRange(unit.Components.Where(callers.Contains).OrderBy(component => component != owner));

            // Nobody waits here, and keeping the order would multiply the states for nothing.
            if (unit.Strategy == RepairStrategy.Dedicated) queue.Sort();
        }
    }

    public void Release(FlatState state, int component)
    {
        foreach (var (_, queue) in _units.Zip(state.Queues)) queue.Remove(component);
    }

    /// <summary>A repair's first phase is drawn when a crew first starts on it.</summary>
    public void Assign(FlatState state, Dice dice)
    {
        foreach (var component in Served(state).Where(component => !HasStarted(state, component)))
        {
            var before = state.Components[component];
            state.Components[component] = before with { Phase = dice.FirstPhase(_model.Components[component].RepairTimes[before.Mode]) };
        }
    }

    public List<int> Served(FlatState state) => [.. _units.Zip(state.Queues).SelectMany(pair => Served(state, pair.First, pair.Second))];

    private static IEnumerable<int> Served(FlatState state, RepairUnit unit, List<int> queue)
    {
        return unit.Strategy switch
        {
            RepairStrategy.Dedicated => queue,
            RepairStrategy.FirstComeFirstServed => queue.Take(unit.Crews),
            RepairStrategy.PreemptivePriority => queue.OrderByDescending(Priority).Take(unit.Crews),
            _ => queue.OrderByDescending(component => HasStarted(state, component)).ThenByDescending(Priority).Take(unit.Crews),
        };

        int Priority(int component) => unit.Priorities[unit.Components.IndexOf(component)];
    }

    private static bool HasStarted(FlatState state, int component) => state.Components[component].Phase != ComponentState.NoPhase;
}
