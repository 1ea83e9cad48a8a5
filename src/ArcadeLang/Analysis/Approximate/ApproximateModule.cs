using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>A module with one output of 0 or 1, by bounds or by simulation.</summary>
internal sealed class ApproximateModule(Approximation part) : ModuleSolution
{
    private const double Never = double.PositiveInfinity;

    public override int[][] Valuations { get; } = [[0], [1]];
    public override (int From, int To)[] Changes { get; } = [(0, 1), (1, 0)];
    public override bool IsExactOverTime => false;

    /// <summary>Whether fixed times may keep it in step with another module for ever.</summary>
    public bool MayBePeriodic => part.MaySimulate && !part.MayBound && part.Simulator.MayBePeriodic;

    public static bool Suits(Network module) => module.Outputs is [var only] && module.SignalMax[only] <= 1;

    public override Interval[] InTheLongRun() =>
        Chances(part.AskOdds("long run", Never, (explorer, side) => explorer.Enclosure.InTheLongRun(side), (simulator, side) => simulator.InTheLongRun(side)));

    public override Interval[] At(double time) =>
        Chances(part.AskOdds("at", time, (explorer, side) => explorer.Enclosure.At(time, side), (simulator, side) => simulator.At(time, side)));

    public override Interval[] Over(double time) =>
        Chances(part.AskOdds("over", time, (explorer, side) => explorer.Enclosure.Over(time, side), (simulator, side) => simulator.Over(time, side)));

    public override Flow[] FlowsInTheLongRun() =>
        part.Ask("onsets", Never, explorer => explorer.Enclosure.Onsets(), simulator => simulator.Onsets()) is { IsZero: false } rate ? [new(0, 1, rate), new(1, 0, rate)] : [];

    public override Flow[] FlowsAt(double time) => throw new LimitException(Limit.NoSimulation, "a rate of events at one moment is only computed from exact solutions");

    public override Interval StayEndsWithin(int valuation, double time) =>
        part.Ask("outages", time, explorer => explorer.Enclosure.StayEndsWithin(time), simulator => simulator.ShortOutages(time));

    private static Interval[] Chances(Odds odds) => [odds.No, odds.Yes];
}
