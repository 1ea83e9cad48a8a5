using ArcadeLang.Markov;
using MathNet.Numerics.Distributions;

namespace ArcadeLang.Simulation;

/// <summary>
/// The mean time to failure by regeneration: the time until the system first comes home or fails, and if it comes home,
/// the mean length of a cycle over the chance that a cycle ends in failure.
/// </summary>
internal sealed class RenewalLifetimes(Goal goal, Situation start, Home home, Mixture mixture, Mixture? forLength) : RenewalCycles(goal, start, home, mixture, forLength)
{
    public const int Lead = 2, Arrivals = 3, Count = 4;

    private readonly Home _home = home;

    public override void Sample(Crew crew, Tally tally)
    {
        base.Sample(crew, tally);
        crew.Main.Start();
        var lead = _home.Contains(crew.Main.Player) ? new Trip { CameHome = true } : crew.Main.Walk(Goal, _home, Mixture.Natural);
        tally.Add(Lead, lead.Time);
        tally.Add(Arrivals, lead.CameHome ? 1 : 0);
        tally.Add(Count, 1);
    }

    protected override double Value(double[] sums) => (sums[Lead] + sums[Arrivals] * (sums[Length] / sums[Tally.Rare])) / sums[Count];

    protected override bool IsCount(int column) => column == Count;
}

/// <summary>
/// The mean rest of a life that has forgotten how it began: the mean length of its cycles over the chance that one fails.
/// A path that fails starts anew, as failures that come in clusters would else be counted many times.
/// </summary>
internal sealed class SteadyLifetimes(Goal goal, Situation start, Home home, Mixture mixture, double warmUp) : PathCycles(goal, start, home, mixture, warmUp)
{
    protected override double Value(double[] sums) => sums[Length] / sums[Tally.Rare];
}

/// <summary>Whole lives, as the model has them, for their mean or their median.</summary>
internal sealed class Lifetimes(bool wantsMedian) : Experiment(Mixture.Natural)
{
    private const int Count = 1;

    private static readonly Goal ForMean = new(Payoff.AtTheEnd) { StopsAtOutput = true }, ForMedian = ForMean with { NeedsTrueWaits = true };

    public override string Name => "whole lives";

    public override void Sample(Crew crew, Tally tally)
    {
        var life = crew.Main.WalkFromTheStart(wantsMedian ? ForMedian : ForMean, Home.None, Mixture).Time;
        if (wantsMedian) tally.Observations.Add(life);
        else tally.Add(Tally.Rare, life);
        tally.Add(Count, 1);
    }

    /// <summary>The median lies between two order statistics, whatever the distribution.</summary>
    public override Interval Enclose(Tally[] lanes, double risk)
    {
        if (!wantsMedian) return base.Enclose(lanes, risk);
        double[] lives = [.. lanes.SelectMany(lane => lane.Observations)];
        Array.Sort(lives);
        var below = (int)Math.Floor(lives.Length / 2.0 - Normal.InvCDF(0, 1, 1 - risk / 2) * Math.Sqrt(lives.Length) / 2) - 1;
        return below < 0 ? new Interval(0, double.PositiveInfinity) : new Interval(lives[below], lives[^(below + 1)]);
    }

    protected override double Value(double[] sums) => sums[Tally.Rare] / sums[Count];

    protected override double LargestEarning(Tally all) => all.Largest[Tally.Rare] > 0 ? all.Largest[Tally.Rare] : double.PositiveInfinity;

    protected override bool IsCount(int column) => column == Count;
}
