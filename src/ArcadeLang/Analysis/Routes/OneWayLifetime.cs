using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>The lifetime of a condition that holds for good once it holds: it has held by some time if it holds then.</summary>
internal sealed class OneWayLifetime(Indicator indicator) : Lifetime
{
    public override Odds EndedBy(double time) => indicator.At(time);

    public override Interval Endless() => indicator.InTheLongRun().No;

    public override Interval Hazard(double time) => indicator.OnsetsAt(time) / indicator.At(time).No;
}
