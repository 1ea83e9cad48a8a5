using ArcadeLang.Composition;
using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>
/// The first passage of a system between those of two chains. In the worse, what leaves the explored states fails at once
/// with the most chance that it can have, and is else home at once. In the better it never fails, or not before it is home.
/// </summary>
internal sealed class EnclosedLifetime(Enclosure enclosure) : Lifetime
{
    private FirstPassage Better => field ??= PassageOf(enclosure.Leaking, outsideFails: false);

    private FirstPassage Worse => field ??= enclosure.IsComplete ? Better : PassageOf(enclosure.With(FailingAtOnce), outsideFails: true);

    public bool IsEstimate { get; private set; }

    public Interval Ended(double time, bool side)
    {
        var value = side ? new Interval(Better.Reached(time).Lower, Worse.Reached(time).Upper) : new Interval(Worse.NotReached(time).Lower, Better.NotReached(time).Upper);
        IsEstimate |= Better.IsEstimate || Worse.IsEstimate;
        return value;
    }

    public override Odds EndedBy(double time) => Ended(time, true) is var ended ? new Odds(ended, ended.Complement()) : default;

    public override Interval Endless() => new(Worse.Never().Lower, Better.Never().Upper);

    public override Interval Hazard(double time) => enclosure.IsComplete ? Better.Hazard(time) : throw Enclosure.NoBound("a hazard depends on which states the survivors are in");

    public Interval Mean()
    {
        var least = Worse.Mean();
        if (enclosure.IsComplete || least == Interval.Infinity) return least;
        var longest = enclosure.RequireDrift().TimeAway(enclosure.Part.States.Max(state => state.Load));
        return new Interval(least.Lower, PassageOf(enclosure.With(state => (state.Escape, 0), returnRate: 1 / longest), outsideFails: false).Mean().Upper).Widened(1e-12);
    }

    private (double, double) FailingAtOnce(PartialState state) =>
        (enclosure.Drift?.ChanceToRise(state.Load) ?? 1) is var chance ? (state.Escape * chance, state.Escape * (1 - chance)) : default;

    private FirstPassage PassageOf(Ctmc chain, bool outsideFails) =>
        new(chain, [.. enclosure.Part.States.Select(state => state.Holds), .. Enumerable.Repeat(outsideFails, chain.States - enclosure.Outside)], enclosure.Settings);
}
