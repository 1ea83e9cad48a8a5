using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Model;
using MathNet.Numerics;

namespace ArcadeLang.Analysis;

/// <summary>The definition of each measure, in terms of what the <see cref="Router"/> provides.</summary>
internal sealed class MeasureSolver(SystemModel model, AnalysisOptions options, Journal journal)
{
    private const string NoOutages = "in the long run the system does not fail";
    private const string DownForGood = "in the long run the system stays down";

    private readonly Router _router = new(model, options, journal);
    private readonly Dictionary<(double?, bool), ImportanceSolver> _importance = [];
    private RewardSolver? _rewards;

    public SystemStructure Structure => field ??= new SystemStructure(model, journal);

    public static Dimension DimensionOf(MeasureKind kind) => kind switch
    {
        MeasureKind.Mttf or MeasureKind.MedianTtf or MeasureKind.Mut or MeasureKind.Mdt or MeasureKind.Mtbf => Dimension.Time,
        MeasureKind.Reward or MeasureKind.Accumulated => Dimension.Number,
        MeasureKind.Hazard or MeasureKind.Frequency or MeasureKind.Throughput => Dimension.Rate,
        MeasureKind.Downtime => Dimension.TimePerYear,
        MeasureKind.Nines or (>= MeasureKind.CutSets and <= MeasureKind.Sensitivity) => Dimension.Number,
        _ => Dimension.Probability,
    };

    /// <summary>Importance and sensitivity are small differences between results, which bounds and simulation are too coarse for.</summary>
    public static bool NeedsExactSolutions(MeasureKind kind) => kind is >= MeasureKind.Birnbaum and <= MeasureKind.Sensitivity;

    /// <summary>What bounds and simulation try to make small: the relative error, and for a chance of being up also that of the chance of being down.</summary>
    public static double ErrorOf(Measure measure, Answer answer) => answer.Value is not { } value || value.Lower == value.Upper ? 0 : measure.Kind switch
    {
        MeasureKind.Availability or MeasureKind.IntervalAvailability or MeasureKind.Reliability when value.Lower < 1 - 1e-13 =>
            Math.Max(value.RelativeError, (value.Upper - value.Lower) / (2 * Math.Max(0, 1 - value.Upper))),
        MeasureKind.Nines => Math.Max(value.RelativeError, (Math.Pow(10, value.Upper - value.Lower) - 1) / 2),
        _ => value.RelativeError,
    };

    public Answer Solve(Measure measure) => measure.Kind switch
    {
        MeasureKind.Availability => Chance(model.Down, measure).No,
        MeasureKind.Unavailability => Chance(model.Down, measure).Yes,
        MeasureKind.Probability => Chance(measure.Condition!, measure).Yes,
        MeasureKind.Downtime => Chance(model.Down, measure).Yes * (TimeUnit.HoursPerYear / model.TimeUnit.Hours),
        MeasureKind.Nines => Nines(Chance(model.Down, measure)),
        MeasureKind.IntervalAvailability => DownOverInterval(measure).No,
        MeasureKind.Frequency => Frequency(measure),
        MeasureKind.Mut => PerFailure(Chance(model.Down, measure).No, measure, NoOutages, DownForGood),
        MeasureKind.Mdt => PerFailure(Chance(model.Down, measure).Yes, measure, DownForGood, NoOutages),
        MeasureKind.Mtbf => PerFailure(Interval.One, measure, "in the long run the system no longer goes from up to down", NoOutages),
        MeasureKind.Maintainability => Maintainability(measure),
        MeasureKind.Reliability => _router.TimeToFailure(measure.WithoutRepair).EndedBy(TimeOf(measure)).No,
        MeasureKind.Unreliability => _router.TimeToFailure(measure.WithoutRepair).EndedBy(TimeOf(measure)).Yes,
        MeasureKind.CutSets or MeasureKind.PathSets => Structure.Count(paths: measure.Kind == MeasureKind.PathSets),
        >= MeasureKind.Birnbaum and <= MeasureKind.Rrw => ImportanceFor(measure).Solve(measure.Kind, measure.Component!.Value),
        MeasureKind.Sensitivity => new SensitivitySolver(model, options, journal, measure.Of!, measure.Parameter!).Solve(),
        MeasureKind.Hazard => Hazard(measure),
        MeasureKind.Mttf => MeanTimeToFailure(measure),
        MeasureKind.MedianTtf => MedianTimeToFailure(measure),
        _ when measure.Reward is not null => (_rewards ??= new RewardSolver(model, _router, options, journal)).Solve(measure),
        _ => throw new ArgumentOutOfRangeException(nameof(measure)),
    };

    /// <summary>A measure that is a probability, together with its complement; null where that is not at hand.</summary>
    public Odds? OddsOf(Measure measure) => measure.Kind switch
    {
        MeasureKind.Availability => Chance(model.Down, measure).Opposite,
        MeasureKind.Unavailability => Chance(model.Down, measure),
        MeasureKind.Probability => Chance(measure.Condition!, measure),
        MeasureKind.IntervalAvailability => DownOverInterval(measure).Opposite,
        MeasureKind.Reliability => _router.TimeToFailure(measure.WithoutRepair).EndedBy(TimeOf(measure)).Opposite,
        MeasureKind.Unreliability => _router.TimeToFailure(measure.WithoutRepair).EndedBy(TimeOf(measure)),
        _ => null,
    };

    private ImportanceSolver ImportanceFor(Measure measure) => _importance.TryGetValue((measure.Time, measure.WithoutRepair), out var known)
        ? known
        : _importance[(measure.Time, measure.WithoutRepair)] = new ImportanceSolver(model, options, journal, _router, measure.Time, measure.WithoutRepair);

    private static double TimeOf(Measure measure) => measure.Time ?? throw new ArgumentException("The measure needs a time.", nameof(measure));

    private static Answer Nines(Odds down)
    {
        if (down.Yes.IsZero) return Answer.Infinite(NoOutages);
        var logarithm = down.Yes.Upper < 0.5
            ? new Interval(-Math.Log(down.Yes.Upper), -Math.Log(down.Yes.Lower))
            : new Interval(Math.Abs(SpecialFunctions.Log1p(-down.No.Lower)), Math.Abs(SpecialFunctions.Log1p(-down.No.Upper)));
        return (logarithm / Interval.Exactly(Math.Log(10))).Widened(4 * Interval.Roundoff);
    }

    private Odds Chance(Condition condition, Measure measure)
    {
        var indicator = _router.IndicatorOf(condition, measure.WithoutRepair);
        return measure.Time is { } time ? indicator.At(time) : indicator.InTheLongRun();
    }

    private Interval Frequency(Measure measure) => _router.IndicatorOf(model.Down, measure.WithoutRepair).OnsetsInTheLongRun();

    private Answer PerFailure(Interval share, Measure measure, string whyInfinite, string whyUndefined) =>
        Frequency(measure) is { IsZero: false } frequency ? share / frequency : share.IsZero ? Answer.Undefined(whyUndefined) : Answer.Infinite(whyInfinite);

    private Odds DownOverInterval(Measure measure)
    {
        var end = TimeOf(measure);
        if (end == 0) return Chance(model.Down, measure);
        var indicator = _router.IndicatorPreferringOneChain(measure.WithoutRepair);
        if (indicator.IsOneChain) return indicator.Over(end);

        journal.Applied("quadrature", isEstimate: true);
        var down = Quadrature.Mean(time => indicator.At(time).Yes, end, _router.Jumps, options.Precision).AtMost(1);
        return new Odds(down, down.Upper < 0.5 ? down.Complement() : Quadrature.Mean(time => indicator.At(time).No, end, _router.Jumps, options.Precision).AtMost(1));
    }

    private Answer Maintainability(Measure measure)
    {
        var indicator = _router.IndicatorOf(model.Down, measure.WithoutRepair, asOneChain: true);
        return indicator.OnsetsInTheLongRun().IsZero
            ? Answer.Undefined("in the long run no outage begins")
            : indicator.EndsWithin(TimeOf(measure)).AtMost(1);
    }

    private Answer Hazard(Measure measure)
    {
        var lifetime = _router.TimeToFailure(measure.WithoutRepair);
        if (lifetime.IsExact && lifetime.EndedBy(0).No.IsZero) return Answer.Undefined("the system is down from the start");

        // Only a fixed time can make a later failure certain.
        return lifetime.IsExact && _router.Jumps.Count > 0 && lifetime.EndedBy(TimeOf(measure)).No.IsZero
            ? Answer.Undefined("the system is certain to have failed by then")
            : lifetime.Hazard(TimeOf(measure));
    }

    private Answer MeanTimeToFailure(Measure measure)
    {
        var mean = MeanOf(_router.TimeToFailurePreferringOneChain(measure.WithoutRepair));
        return mean == Interval.Infinity ? Answer.Infinite("the system may never fail") : mean;
    }

    private Interval MeanOf(Lifetime lifetime)
    {
        if (lifetime is ChainLifetime chain) return chain.Mean();
        if (lifetime is ApproximateLifetime approximate) return approximate.Mean();
        if (!lifetime.Endless().IsZero) return Interval.Infinity;
        if (lifetime.EndedBy(0).No.IsZero) return Interval.Zero;
        journal.BeginResult();
        journal.Applied("quadrature", isEstimate: true);
        return Quadrature.OfDecay(time => lifetime.EndedBy(time).No, _router.Jumps, options.Precision);
    }

    private Answer MedianTimeToFailure(Measure measure)
    {
        var lifetime = _router.TimeToFailureOverAllTimes(measure.WithoutRepair);
        if (lifetime.IsExact) journal.Applied("bisection", isEstimate: false);
        var median = lifetime is ApproximateLifetime approximate ? approximate.Median() : Median.Of(lifetime, options.Precision);
        if (median == Interval.Infinity) return Answer.Infinite("the system is at least as likely never to fail as to fail");
        if (!lifetime.IsExact || median.IsZero) return median;
        if (median.Lower == 0 && Median.IsHalf(lifetime.EndedBy(0).Yes))
        {
            return new Answer(median, "within rounding, the system is as likely to start down as up") { Borderline = 0 };
        }

        // With a fixed time, the half may be reached and not only approached.
        return double.IsInfinity(median.Upper) && _router.Jumps.Count == 0 && Median.IsHalf(lifetime.Endless())
            ? new Answer(median, "within rounding, the system is as likely never to fail as to fail") { Borderline = double.PositiveInfinity }
            : median;
    }
}
