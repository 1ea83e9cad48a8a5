using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>The likeliest states of a network, and what a <see cref="Drift"/> proves about the rest. Every interval from it is a bound.</summary>
internal sealed class Enclosure(PartialChain part, Drift? drift, string whyNoDrift, SolverSettings settings)
{
    /// <summary>Covers the rounding of the rates and times that stand for the rest.</summary>
    private const double Rounding = 1e-12;

    private readonly Dictionary<bool, Transient> _inside = [];
    private readonly Dictionary<bool, Interval> _longRun = [];

    public PartialChain Part => part;
    public SolverSettings Settings => settings;
    public bool IsComplete => part.IsComplete;
    public Drift? Drift => part.Home is null ? null : drift;

    /// <summary>The number that the one state outside has, in a chain that has it.</summary>
    public int Outside => part.States.Length;

    /// <summary>What leaves the part stays outside.</summary>
    public Ctmc Leaking => field ??= With(state => (state.Escape, 0));

    /// <summary>What leaves the part is home at once, so that each cycle is cut short there.</summary>
    private LongRun Restarting => field ??= new LongRun(With(state => (0, state.Escape)), settings);

    private Transient Escaped => field ??= new Transient(Leaking, Tabulate(Leaking, _ => 0, outside: 1), settings);

    /// <summary>Whether a transient solver has given only an estimate of its error.</summary>
    public bool IsEstimate => _inside.Values.Any(solver => solver.IsEstimate);

    /// <summary>The part, with steps from each state to the state outside and home. From outside it goes home at a rate.</summary>
    public Ctmc With(Func<PartialState, (double Outside, double Home)> escapes, double returnRate = 0)
    {
        if (IsComplete) return part.Chain;
        var (rates, isLeft) = (new RateMatrix.Builder(), false);
        foreach (var (number, state) in part.States.Index())
        {
            var (outside, home) = state.Escape == 0 ? default : escapes(state);
            rates.Add(part.Chain.Rates[number].Targets, part.Chain.Rates[number].Rates);
            if (outside > 0) rates.Add(Outside, outside);
            if (home > 0 && number != part.Home) rates.Add(part.Home!.Value, home);
            rates.EndRow();
            isLeft |= outside > 0;
        }

        if (isLeft && returnRate > 0) rates.Add(part.Home!.Value, returnRate);
        if (isLeft) rates.EndRow();
        return part.Chain with { Rates = rates.Build() };
    }

    public Drift RequireDrift() => Drift ?? throw NoBound(drift is null ? whyNoDrift : "it has not been seen with nothing failed");

    public Interval At(double time, bool side) => WithTheRest(InsideOf(side).At(time), IsComplete ? Interval.Zero : Escaped.At(time), side);

    public Interval Over(double time, bool side) =>
        WithTheRest(InsideOf(side).Accumulated(time) / Interval.Exactly(time), IsComplete ? Interval.Zero : Escaped.Accumulated(time) / Interval.Exactly(time), side);

    public Interval InTheLongRun(bool side)
    {
        if (!IsComplete) RequireDrift();
        return _longRun.TryGetValue(side, out var known) ? known : _longRun[side] = PerCycle(state => state.Holds == side ? 1 : 0, state => TimeOutside(state, side)).AtMost(1);
    }

    public Interval Onsets()
    {
        if (!IsComplete && !RequireDrift().IsCoherent) throw NoBound("something other than a failure can begin an outage");
        var onsets = new double[Outside];
        foreach (var (number, state) in part.States.Index().Where(each => !each.Item.Holds))
        {
            var row = part.Chain.Rates[number];
            for (var i = 0; i < row.Length; i++) onsets[number] += part.States[row.Targets[i]].Holds ? row.Rates[i] : 0;
            onsets[number] += state.EscapeDown;
        }

        return PerCycle(onsets, state => state.Escape * Drift!.FailureRate * Drift.TimeAway(state.Load));
    }

    public Interval StayEndsWithin(double time) => IsComplete
        ? Sojourn.EndsWithin(part.Chain, Restarting, Array.ConvertAll(part.States, state => state.Holds), time, settings, out _, out _)
        : throw NoBound("the length of an outage depends on how it began");

    public static LimitException NoBound(string why) => new(Limit.NoBound, $"there is no sound bound on what the states that were not explored add to this measure: {why}");

    private Transient InsideOf(bool side) =>
        _inside.TryGetValue(side, out var known) ? known : _inside[side] = new Transient(Leaking, Tabulate(Leaking, state => state.Holds == side ? 1 : 0, outside: 0), settings);

    private double[] Tabulate(Ctmc chain, Func<PartialState, double> value, double outside) =>
        [.. part.States.Select(value), .. Enumerable.Repeat(outside, chain.States - Outside)];

    private double TimeOutside(PartialState state, bool side) =>
        side ? state.EscapeDown * Drift!.TimeAway(state.Load) + state.EscapeUp * Drift.TimeRaised(state.Load) : state.Escape * Drift!.TimeAway(state.Load);

    /// <summary>
    /// All that has escaped may count. But from home, no set of states is ever likelier than it is in the long run, over the
    /// long-run chance of home. That bounds what is still outside, and what has come back.
    /// </summary>
    private Interval WithTheRest(Interval inside, Interval escaped, bool side)
    {
        var rest = escaped.Upper;
        if (rest > settings.Precision * inside.Lower && Drift is { } proven && part.Chain.Initial is [var only] && only.State == part.Home)
        {
            var outside = Restarting.Expect(Array.ConvertAll(part.States, state => TimeOutside(state, side)));
            rest = Math.Min(rest, (outside.Upper + rest * InTheLongRun(side).Upper) / (1 - proven.Load) * (1 + Rounding));
        }

        return (inside + new Interval(0, rest)).AtMost(1);
    }

    private Interval PerCycle(Func<PartialState, double> inside, Func<PartialState, double> outside) => PerCycle([.. part.States.Select(inside)], outside);

    /// <summary>A mean over a cycle, which is longer by up to the time away, and earns up to <paramref name="outside"/> more.</summary>
    private Interval PerCycle(double[] inside, Func<PartialState, double> outside)
    {
        var earned = Restarting.Expect(inside);
        if (IsComplete) return earned;
        var away = Restarting.Expect(Array.ConvertAll(part.States, state => state.Escape * Drift!.TimeAway(state.Load)));
        var more = Restarting.Expect([.. part.States.Select(outside)]);
        return new Interval(earned.Lower / (1 + away.Upper), earned.Upper + more.Upper).Widened(Rounding);
    }
}
