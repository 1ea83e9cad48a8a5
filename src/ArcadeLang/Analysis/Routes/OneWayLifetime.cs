using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>The lifetime of a condition that holds for good once it holds: it has held by some time if it holds then.</summary>
/// <param name="indicator">Whether it holds.</param>
/// <param name="asOneChain">The same lifetime as one chain of modest size, which keeps its hazard where the chance of lasting underflows.</param>
internal sealed class OneWayLifetime(Indicator indicator, Lazy<Lifetime> asOneChain) : Lifetime
{
    /// <summary>Below this chance of lasting, its flow into failure may underflow.</summary>
    private const double Faint = 1e-250;

    public override Odds EndedBy(double time) => indicator.At(time);

    public override Interval Endless() => indicator.InTheLongRun().No;

    public override Interval Hazard(double time)
    {
        var lasts = indicator.At(time).No;
        try
        {
            if (lasts.Lower < Faint && !lasts.IsZero) return asOneChain.Value.Hazard(time);
        }
        catch (LimitException)
        {
            // The quotient's bounds still hold, however wide.
        }

        return indicator.OnsetsAt(time) / lasts;
    }
}
