using ArcadeLang.Model;

namespace ArcadeLang.Tests.Oracle;

/// <summary>
/// The whole state space of a model, built as plainly as the language is described, to judge the engine by.
/// It takes the checked model as data and shares no behaviour with the library.
/// </summary>
internal sealed class FlatGenerator(SystemModel model)
{
    private readonly Crews _crews = new(model);

    /// <summary>A running clock, with what happens when it moves to another phase and when it ends.</summary>
    private sealed record Clock(PhaseType Time, int Phase, int? Owner, Action<FlatState, int> Move, Action<Instant> End);

    public static SystemModel WithoutRepair(SystemModel model) => model with
    {
        Components = [.. model.Components.Select(component => component with { RepairTimes = [.. component.RepairTimes.Select(_ => PhaseType.Never)] })],
    };

    /// <summary>Null where there are more than <paramref name="mostStates"/>.</summary>
    public FlatSpace? Explore(int mostStates)
    {
        List<FlatState> states = [];
        Dictionary<string, int> numbers = [];
        var start = Collect(Dice.Outcomes(Begin));
        List<Dictionary<int, double>> rows = [];
        while (rows.Count < states.Count)
        {
            if (states.Count > mostStates) return null;
            var row = Collect(Steps(states[rows.Count]));
            row.Remove(rows.Count);
            rows.Add(row);
        }
        return new FlatSpace(model, states, [.. states.Select((_, state) => start.GetValueOrDefault(state))], [.. rows]);

        Dictionary<int, double> Collect(IEnumerable<(FlatState State, double Weight)> outcomes)
        {
            Dictionary<int, double> sums = [];
            foreach (var (state, weight) in outcomes.TakeWhile(_ => states.Count <= mostStates))
            {
                var key = state.Key();
                if (numbers.TryAdd(key, states.Count)) states.Add(state);
                sums[numbers[key]] = sums.GetValueOrDefault(numbers[key]) + weight;
            }
            return sums;
        }
    }

    private FlatState Begin(Dice dice)
    {
        var count = model.Components.Length;
        var instant = new Instant(model, _crews, new FlatState(new ComponentState[count], new Claim?[count], _crews.EmptyQueues()), dice);
        for (var component = 0; component < count; component++)
        {
            if (dice.Happens(model.Components[component].FailedAtStart)) instant.Fail(component);
            else instant.Renew(component);
        }
        return instant.Settle(owner: null);
    }

    private IEnumerable<(FlatState, double)> Steps(FlatState state) =>
        from clock in ComponentClocks(state).Concat(ClaimClocks(state)).Concat(ShockClocks())
        where !clock.Time.IsNever
        from move in clock.Time.Moves[clock.Phase]
        from step in Dice.Outcomes(dice => Fire(state.Copy(), clock, move.Target, dice))
        select (step.Outcome, move.Rate * step.Probability);

    private FlatState Fire(FlatState state, Clock clock, int target, Dice dice)
    {
        var instant = new Instant(model, _crews, state, dice);
        if (target == PhaseType.End) clock.End(instant);
        else clock.Move(state, target);
        return instant.Settle(clock.Owner);
    }

    private IEnumerable<Clock> ComponentClocks(FlatState state)
    {
        var (reading, served) = (new SettledReading(model, state), _crews.Served(state));
        foreach (var (index, component) in model.Components.Index())
        {
            var now = state.Components[index];
            if (now.Health == Health.Working)
            {
                var operationalState = component.Switches.Select((mode, bit) => reading.Holds(mode.While) ? 1 << bit : 0).Sum();
                var (life, cause) = (component.FailureTimes[operationalState], model.CommonCauses.FirstOrDefault(each => each.Components.Contains(index)));
                yield return Running(cause is null || life.IsNever ? life : PhaseType.Exponential((1 - cause.Beta) * life.Moves[0][0].Rate), instant => instant.Fail(index));
            }
            if (now.Health == Health.Undetected) yield return Running(component.DetectionTime!, instant => instant.Report(index));
            if (served.Contains(index)) yield return Running(component.RepairTimes[now.Mode], instant => instant.Renew(index));

            Clock Running(PhaseType time, Action<Instant> end) => new(time, now.Phase, index, (next, phase) => next.Components[index] = now with { Phase = phase }, end);
        }
    }

    private IEnumerable<Clock> ShockClocks() => model.CommonCauses.Select(cause => new Clock(PhaseType.Exponential(cause.Beta * cause.Rate), 0, Owner: null, (_, _) => { }, instant =>
    {
        foreach (var component in cause.Components.Where(component => !instant.State.Components[component].HasFailed)) instant.Fail(component);
    }));

    private IEnumerable<Clock> ClaimClocks(FlatState state)
    {
        foreach (var (spare, held) in state.Claims.Index())
        {
            if (held is not { Switching: not Switching.Done } claim) continue;
            var unit = model.SpareUnits[claim.Unit];
            yield return new Clock(
                claim.Switching == Switching.Failover ? unit.FailoverTime! : unit.RecoveryTime,
                claim.Phase,
                Owner: null,
                (next, phase) => next.Claims[spare] = claim with { Phase = phase },
                instant => instant.State.Claims[spare] = new Claim(claim.Unit, Switching.Done, ComponentState.NoPhase));
        }
    }
}

/// <summary>All reachable, settled states of a model, and the rates between them.</summary>
internal sealed record FlatSpace(SystemModel Model, List<FlatState> States, double[] Start, Dictionary<int, double>[] Rows)
{
    public FlatChain Marking(Condition condition) => new(Start, Rows, [.. States.Select(state => new SettledReading(Model, state).Holds(condition))]);
}
