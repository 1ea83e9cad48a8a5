using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>What a network without outputs earns.</summary>
internal interface IEarnings
{
    /// <summary>Per unit of time: in the long run, or at a time.</summary>
    Interval Earning(double? time);

    Interval EarnedBy(double time);
}

internal sealed class SimulatedEarnings(Approximation part) : IEarnings
{
    public Interval Earning(double? time) => time is { } at
        ? part.Ask("earning", at, null, simulator => simulator.EarningAt(at))
        : part.Ask("earning", double.PositiveInfinity, null, simulator => simulator.Earning());

    public Interval EarnedBy(double time) => time == 0 ? Interval.Zero : part.Ask("earned", time, null, simulator => simulator.EarnedBy(time));
}
