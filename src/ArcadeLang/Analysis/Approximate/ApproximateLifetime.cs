using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Simulation;

namespace ArcadeLang.Analysis;

/// <summary>The time until a network's output is first 1, by bounds or by simulation.</summary>
internal sealed class ApproximateLifetime(Approximation part) : Lifetime
{
    private const double Never = double.PositiveInfinity;

    public override bool IsExact => false;

    public override Odds EndedBy(double time) => part.AskOdds("ended", time, (explorer, side) => explorer.Lifetime.Ended(time, side), (simulator, side) => simulator.At(time, side));

    public override Interval Endless() => throw new InvalidOperationException("The mean and the median are asked for directly.");

    public override Interval Hazard(double time) => part.Ask("hazard", time, explorer => explorer.Lifetime.Hazard(time), simulator => simulator.Hazard(time));

    public Interval Mean() => part.Ask("mean", Never, explorer => explorer.Lifetime.Mean(), simulator => simulator.MeanLife());

    public Interval Median() => part.Ask("median", Never, explorer => Analysis.Median.Of(explorer.Lifetime, part.Options.ApproximatePrecision), SimulateMedian);

    private Estimator SimulateMedian(Simulator simulator) => simulator.ExponentialMedian(part.Refinement.Deadline) ?? simulator.MedianLife();
}
