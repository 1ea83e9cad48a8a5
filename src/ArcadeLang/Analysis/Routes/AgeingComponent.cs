using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>
/// A component that fails once, after a time that is not Markov. It is as it began until then, and as it ends from then
/// on; <paramref name="means"/>, its chain with an exponential time of the same mean, tells both.
/// </summary>
internal sealed class AgeingComponent(Law life, SolvedChain means, Journal journal) : ModuleSolution
{
    /// <summary>Covers the special functions, and the rounding of their arguments.</summary>
    private const double Rounding = 2e-14;

    private Interval[]? _atStart, _atEnd;
    private Flow[]? _flowsAtStart;

    public override int[][] Valuations => means.Valuations;
    public override (int From, int To)[] Changes => means.Changes;

    public override Interval[] InTheLongRun() => means.InTheLongRun();

    public override Flow[] FlowsInTheLongRun() => [];

    public override Interval[] At(double time) => Mix(FailedBy(time));

    public override Interval[] Over(double time)
    {
        if (life is Law.Fixed { Time: var end })
        {
            return Mix(time <= end ? FailedBy(0) : new Odds(Interval.Exactly((time - end) / time).Widened(Rounding), Interval.Exactly(end / time).Widened(Rounding)));
        }

        journal.Applied("quadrature", isEstimate: true);
        return Mix(new Odds(Quadrature.Mean(at => FailedBy(at).Yes, time, Rounding), Quadrature.Mean(at => FailedBy(at).No, time, Rounding)).Narrowed());
    }

    public override Flow[] FlowsAt(double time)
    {
        var density = life.Density(time) * life.Mean;
        var factor = life is Law.Fixed || time == 0 ? Interval.Exactly(density) : Enclose(density, Allowance(time) * (1 + life.CumulativeHazard(time)));
        return factor.IsZero ? [] : Array.ConvertAll(_flowsAtStart ??= means.FlowsAt(0), flow => flow with { Rate = flow.Rate * factor });
    }

    public override Interval StayEndsWithin(int valuation, double time) => Interval.Zero;

    private static Interval Enclose(double value, double relative) => value > 1e-300 ? Interval.Exactly(value).Widened(relative) : new Interval(0, 2e-300);

    private Interval[] Mix(Odds failed)
    {
        journal.Used("closed form", isEstimate: false);
        _atStart ??= means.At(0);
        _atEnd ??= means.InTheLongRun();
        return [.. _atStart.Zip(_atEnd, (start, end) => start == end ? start : (start * failed.No + end * failed.Yes).AtMost(1))];
    }

    private Odds FailedBy(double time)
    {
        var hazard = life.CumulativeHazard(time);
        if (life is Law.Fixed || time == 0) return hazard == 0 ? new Odds(Interval.Zero, Interval.One) : new Odds(Interval.One, Interval.Zero);
        var allowance = Allowance(time);
        return new Odds(Enclose(Law.ChanceOf(hazard), allowance).AtMost(1), Enclose(Math.Exp(-hazard), allowance * (1 + hazard)).AtMost(1)).Narrowed();
    }

    /// <summary>The relative error of the cumulative hazard: that of the time, magnified by how steep the hazard is there.</summary>
    private double Allowance(double time)
    {
        const double Nudge = 1e-9;
        var steepness = (life.CumulativeHazard(time * (1 + Nudge)) / life.CumulativeHazard(time) - 1) / Nudge;
        return Rounding + (double.IsFinite(steepness) ? 4 * Interval.Roundoff * Math.Abs(steepness) * (1 + Math.Abs(Math.Log(time / life.Mean))) : 0);
    }
}
