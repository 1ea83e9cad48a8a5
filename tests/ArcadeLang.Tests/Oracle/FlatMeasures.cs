using ArcadeLang.Model;

namespace ArcadeLang.Tests.Oracle;

/// <summary>The measures of a chain whose marked states are the down states, straight from their definitions.</summary>
internal sealed class FlatMeasures(FlatChain chain, TimeUnit unit)
{
    private const double MostJumpsForAMedian = 1000;

    private readonly Lazy<double[]> _limit = new(() => new StateElimination(chain).Limit());
    private readonly FlatChain _life = chain.Absorbing().Lumped();

    public FlatChain Chain => chain;

    private double Up => chain.UnmarkedShare(_limit.Value);

    private double Down => chain.MarkedShare(_limit.Value);

    private double Frequency => chain.Entries(_limit.Value).Sum();

    /// <summary>NaN where the measure is undefined, and null where these plain methods cannot tell.</summary>
    public double? ValueOf(Measure measure) => (measure.Kind, measure.Time) switch
    {
        (MeasureKind.Availability, null) => Up,
        (MeasureKind.Availability, { } time) => chain.UnmarkedShare(At(chain, time)),
        (MeasureKind.Unavailability or MeasureKind.Probability, null) => Down,
        (MeasureKind.Unavailability or MeasureKind.Probability, { } time) => chain.MarkedShare(At(chain, time)),
        (MeasureKind.IntervalAvailability, { } time) => chain.UnmarkedShare(new PoissonSteps(chain).Run(chain.Start, time).Sojourns) / time,
        (MeasureKind.Reliability, { } time) => _life.UnmarkedShare(At(_life, time)),
        (MeasureKind.Unreliability, { } time) => _life.MarkedShare(At(_life, time)),
        (MeasureKind.Hazard, { } time) => Hazard(At(_life, time)),
        (MeasureKind.Mttf, _) => MeanLife(),
        (MeasureKind.MedianTtf, _) => MedianLife(),
        (MeasureKind.Frequency, _) => Frequency,
        (MeasureKind.Mut, _) => PerOutage(Up),
        (MeasureKind.Mdt, _) => PerOutage(Down),
        (MeasureKind.Mtbf, _) => PerOutage(1),
        (MeasureKind.Downtime, _) => Down * 8760 / unit.Hours,
        (MeasureKind.Nines, _) => Up < 0.5 ? 2 * Math.Atanh(Up / (2 - Up)) / Math.Log(10) : -Math.Log10(Down),
        (MeasureKind.Maintainability, { } time) => Maintainability(time),
        _ => throw new NotSupportedException($"The flat generator does not know {measure.Text}."),
    };

    private static double[] At(FlatChain chain, double time) => new PoissonSteps(chain).Run(chain.Start, time).Distribution;

    private double PerOutage(double share) => share / Frequency;

    private double Hazard(double[] distribution) => _life.Entries(distribution).Sum() / _life.UnmarkedShare(distribution);

    private double Maintainability(double time)
    {
        var outage = (chain with { Start = chain.Entries(_limit.Value) }).Negated().Absorbing();
        return PerOutage(outage.MarkedShare(At(outage, time)));
    }

    private double MeanLife()
    {
        var elimination = new StateElimination(_life);
        return _life.UnmarkedShare(elimination.Limit()) > 0 ? double.PositiveInfinity : elimination.Sojourns().Sum();
    }

    private double? MedianLife()
    {
        var (first, last) = (_life.MarkedShare(_life.Start), _life.MarkedShare(new StateElimination(_life).Limit()));
        if (Math.Abs(first - 0.5) < 1e-2 || Math.Abs(last - 0.5) < 1e-2) return null;
        if (first > 0.5) return 0;
        if (last < 0.5) return double.PositiveInfinity;

        var steps = new PoissonSteps(_life);
        var (time, distribution, stride) = (0.0, _life.Start, 32 / steps.Rate);
        while (stride > 1e-14 * time)
        {
            if (time * steps.Rate > MostJumpsForAMedian) return null;
            var later = steps.Run(distribution, stride).Distribution;
            if (_life.MarkedShare(later) < 0.5) (time, distribution) = (time + stride, later);
            else stride /= 2;
        }
        return time;
    }
}
