using ArcadeLang.Automata;

namespace ArcadeLang.Simulation;

// A path stays for good in one closed class of states. Cycles show that class alone, however rare the way to another,
// so the classes must be known: from an atlas that has every state, or from how the components recover.
internal sealed partial class Simulator
{
    private const int MostClasses = 32;

    /// <summary>An idler begins at a typical age, so a path forgets the rest in so many of its memories.</summary>
    private const double MemoriesOfAnIdler = 2;

    /// <summary>One is seldom used if it runs for less than this share of the time, and warming up for it would take so many events.</summary>
    private const double SeldomShare = 0.1, LongestWarmUp = 20_000;

    private List<int[]> Classes => field ??= ClosedClasses.Of(_atlas, _settings.Budget);

    public Estimator InTheLongRun(bool side) => LongRun(new Goal(Payoff.Time, side));

    public Estimator Onsets() => LongRun(new Goal(Payoff.Gains));

    public Estimator Earning() => LongRun(Earnings);

    /// <summary>The chance that an outage ends within some time.</summary>
    public Estimator ShortOutages(double time)
    {
        var goal = new Goal(Payoff.Gains) { ShortOutage = time, NeedsTrueWaits = true };
        if (!_atlas.IsComplete) return LongRun(goal);
        return Classes.FindAll(states => ConstantOf(states, goal) is null) is [var only] ? Within(HomeOf(only), goal) : throw Refusal("its outages differ with the way in which it has failed for good");
    }

    private Estimator LongRun(Goal goal)
    {
        if (_atlas.IsComplete) return OverClasses(goal);
        return _recovery switch
        {
            Recovery.Never => goal is { Payoff: Payoff.Gains, Side: not null } ? Estimator.Exactly(0)
                : Mission(goal with { Payoff = goal.Side is null ? Payoff.RateAtTheEnd : Payoff.AtTheEnd }, "end"),
            Recovery.Always => Within(_atlas.Start, goal),
            Recovery.Unknown when Classes.Count == 0 => Within(_atlas.Start, goal, "that the system always recovers"),
            _ => throw Refusal("some failures last for good, and it has too many states to tell where the long run ends"),
        };
    }

    private Estimator OverClasses(Goal goal)
    {
        var byValue = Classes.ToLookup(states => ConstantOf(states, goal));
        var byShape = byValue[null].GroupBy(states => ClosedClasses.ShapeOf(_atlas, HomeOf(states))).ToList();
        if (byShape.Count + byValue.Count > MostClasses) throw Refusal("it can fail for good in too many different ways");
        return Estimator.Sum(
        [
            .. byShape.Select(same => ChanceOfEndingIn([.. same]).Times(Within(HomeOf(same.First()), goal))),
            .. byValue.Where(same => same.Key > 0).Select(same => ChanceOfEndingIn([.. same]).Times(Estimator.Exactly(same.Key!.Value))),
        ]);
    }

    /// <summary>What a class earns per unit of time, where that is the same in all its states.</summary>
    private double? ConstantOf(int[] states, Goal goal)
    {
        var first = _atlas[states[0]];
        var isConstant = Array.TrueForAll(states, state => _atlas[state].Holds == first.Holds && _atlas[state].Earning == first.Earning && _atlas.RateOfGains(state) == first.Earning);
        return !isConstant ? null : goal.Payoff == Payoff.Gains ? first.Earning : first.Holds == goal.Side ? 1 : 0;
    }

    private int HomeOf(int[] states) => states.Contains(_atlas.Start) ? _atlas.Start : states.MinBy(state => (_atlas[state].Exit, state));

    private Estimator ChanceOfEndingIn(List<int[]> wanted)
    {
        if (wanted.Count == Classes.Count) return Estimator.Exactly(1);
        bool[] stops = new bool[_atlas.Count], counts = new bool[_atlas.Count];
        foreach (var state in Classes.SelectMany(states => states)) stops[state] = true;
        foreach (var state in wanted.SelectMany(states => states)) counts[state] = true;
        var goal = new Goal(Payoff.AtTheEnd) { States = (stops, counts) };
        return Begin(new Missions(goal, Home.None, _pilot.IsCommon(goal) ? Mixture.Natural : MixtureFor(goal, Home.None)), "class", goal, wanted[0][0]);
    }

    private Clock[] LivesOnlyOf(Idler[] idlers)
    {
        var others = _stage.Circuit.Placements.Where((_, position) => !Array.Exists(idlers, idler => idler.Position == position))
            .SelectMany(placement => (placement.Automaton.Behaviour as ComponentBehaviour)?.Traits.FailureClocks ?? []);
        return [.. idlers.Select(idler => idler.Life).ExceptBy(others.Select(clock => clock.Identity), life => life.Identity)];
    }

    private Estimator Within(int state, Goal goal, string? assumption = null)
    {
        if (_atlas.Rhythms > 1 && (state != _atlas.Start || _atlas.EdgesOf(Atlas.Origin).Length > 1))
        {
            throw Refusal("several fixed times may keep in step for ever, in a way that depends on how they began");
        }

        var (start, home) = (SituationOf(state), new Home.State(_atlas[state].Hash, Renews: true));
        var needsWholeOutages = goal.ShortOutage is not null;
        var (idlers, pace) = IdlersFrom(state);
        var seldom = Array.FindAll(idlers, idler => idler.Share < SeldomShare && MemoriesOfAnIdler * idler.Memory * pace > LongestWarmUp);

        // Once a part that is seldom used has aged, a cycle from a state without ages would hardly end.
        var mayRenew = seldom.Length == 0 || _atlas.Laws.Count == 0;
        if (mayRenew && !(needsWholeOutages && _atlas[state].Holds) && _pilot.Returns(start, home, stopsAtOutput: false))
        {
            return Begin(new RenewalCycles(goal, start, home, MixtureFor(goal, home), MixtureForLength(goal, home)) { Assumption = assumption }, "cycles", goal, state);
        }

        var calm = _pilot.Calm(start, out var isRestless);
        if (needsWholeOutages && calm is not Home.Calm { Output: false }) throw Refusal("no state in which the system is up comes back often enough");
        var mixture = calm == Home.None ? Mixture.Natural : isRestless ? MixtureFor(goal, calm).MostlyNatural() : MixtureFor(goal, calm);
        var warmUp = idlers.Except(seldom).Select(idler => MemoriesOfAnIdler * idler.Memory).Append(MemoriesToWarmUp * Memory(LivesOnlyOf(seldom))).Max();
        string?[] assumptions = [assumption, seldom.Length > 0 ? "that parts which seldom run are of any age" : null, "that the start is forgotten"];

        // A fixed time may keep in step with another, which a random age would undo.
        var aged = Array.FindAll(idlers, idler => idler.Life.Law is not Model.Law.Fixed || seldom.Contains(idler));
        return Begin(new PathCycles(goal, start, calm, mixture, warmUp) { Assumption = string.Join(" and ", assumptions.OfType<string>()), Idlers = aged, SeldomUsed = seldom }, "paths", goal, state);
    }
}
