using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

internal sealed record Curve(ImmutableArray<(double Time, Result Result)> Points);

/// <summary>The times worth plotting for a model, in its own unit.</summary>
/// <param name="Start">Early enough to show the first repairs.</param>
/// <param name="End">By when nearly every system has failed.</param>
internal sealed record Horizon(double Start, double End)
{
    private const double MeansToShow = 3, LeastDecades = 3, MostDecades = 14;

    /// <summary>A simulated point costs in proportion to its time, and no plant runs for longer.</summary>
    private const double MostYearsToSimulate = 100;

    /// <summary>The means may take as long as so many points.</summary>
    private const int PointsInAMean = 4;

    public static Horizon Of(SystemModel model, AnalysisOptions options, CancellationToken cancellation)
    {
        var means = Analyzer.Analyze(model, [new("mttf", MeasureKind.Mttf), new("mdt", MeasureKind.Mdt)], options with { TimeLimit = PointsInAMean * options.TimeLimit }, cancellation).Results;
        var asked = model.Measures.Select(measure => measure.Time ?? 0).DefaultIfEmpty().Max();
        var life = means[0].Value is > 0 and < double.PositiveInfinity and var mttf ? MeansToShow * mttf : Settling(model, options, cancellation);
        if (means.Any(mean => mean.IsApproximate)) life = Math.Min(life, MostYearsToSimulate * TimeUnit.HoursPerYear / model.TimeUnit.Hours);
        var end = Math.Min(1e290, Math.Max(asked, life));
        var start = means[1].Value is > 0 and < double.PositiveInfinity and var mdt ? mdt / 10 : end;
        return new(Math.Clamp(start, end / Math.Pow(10, MostDecades), end / Math.Pow(10, LeastDecades)), end);
    }

    /// <summary>Where there is no mean: the decade in which the chance of a failure stops growing, or a year if it never grows.</summary>
    private static double Settling(SystemModel model, AnalysisOptions options, CancellationToken cancellation)
    {
        double[] times = [0, .. Enumerable.Range(-3, 14).Select(power => Math.Pow(10, power) / model.TimeUnit.Hours)];
        var solve = Analyzer.SolverOf(model, options, new Journal(Analyzer.BudgetFor(options, cancellation)), []);
        double[] failed = [.. times.Select(time => solve(new Measure("unreliability", MeasureKind.Unreliability) { Time = time }).Value).TakeWhile(value => value is not null).OfType<double>().DefaultIfEmpty()];
        var growth = failed.Max() - failed[0];
        return growth > 1e-6 * failed[0] ? times[Array.FindIndex(failed, value => value - failed[0] >= 0.95 * growth)] : TimeUnit.HoursPerYear / model.TimeUnit.Hours;
    }
}

/// <summary>A model's measures over time on a logarithmic grid, and its reliability on an even one.</summary>
/// <param name="Reliability">Null where it would cost simulations of its own, or time ran out.</param>
/// <param name="Unreliability">By each time.</param>
/// <param name="Unavailability">At each time.</param>
/// <param name="Hazard">At each time.</param>
/// <param name="IsCutShort">Whether they end early, because of the cancellation.</param>
internal sealed record Curves(Curve? Reliability, Curve Unreliability, Curve Unavailability, Curve Hazard, bool IsCutShort)
{
    /// <summary>Far finer than a plot can show.</summary>
    public const double Precision = 1e-6;

    // Each point of a curve that is simulated has runs of its own, so it has few points.
    private const double ApproximatePrecision = 0.05, PointsInATimeLimit = 120;
    private const int Steps = 60, ApproximateStride = 5;

    /// <summary>The usual first wave suits a precision of 1%, and would be most of the work here.</summary>
    private const long FirstWave = 200;

    private static readonly ImmutableArray<MeasureKind> Kinds = [MeasureKind.Unreliability, MeasureKind.Unavailability, MeasureKind.Hazard];

    public IEnumerable<Result> Results => ((Curve?[])[Reliability, Unreliability, Unavailability, Hazard]).SelectMany(curve => curve?.Points ?? []).Select(point => point.Result);

    public static AnalysisOptions Coarser(AnalysisOptions options) => options with
    {
        Precision = Math.Max(options.Precision, Precision),
        CoarsestApproximation = ApproximatePrecision,
        TimeLimit = options.TimeLimit / PointsInATimeLimit,
        FirstWave = Math.Min(options.FirstWave, FirstWave),
    };

    /// <summary>Later times cost more, so all curves advance together, and a cancellation leaves what they have so far.</summary>
    public static Curves Of(SystemModel model, Horizon horizon, AnalysisOptions options, CancellationToken cancellation)
    {
        var solve = Analyzer.SolverOf(model, options, new Journal(Analyzer.BudgetFor(options, cancellation)), []);
        List<(double Time, Result Result)>[] points = [.. Kinds.Select(_ => new List<(double, Result)>())];
        Curve? reliability = null;
        var reached = 0;
        try
        {
            for (; reached <= Steps; reached++)
            {
                var time = horizon.Start * Math.Pow(horizon.End / horizon.Start, (double)reached / Steps);
                foreach (var (kind, curve) in Kinds.Zip(points))
                {
                    if (reached % ApproximateStride == 0 || IsExact(curve[^1].Result)) curve.Add(At(kind, time));
                }
            }
            if (points[0].TrueForAll(point => IsExact(point.Result))) reliability = new([.. Enumerable.Range(0, Steps + 1).Select(step => At(MeasureKind.Reliability, horizon.End * step / Steps))]);
        }
        catch (OperationCanceledException) when (reached > ApproximateStride)
        {
            // What there is can be drawn.
        }
        return new(reliability, new([.. points[0]]), new([.. points[1]]), new([.. points[2]]), IsCutShort: reached <= Steps);

        (double, Result) At(MeasureKind kind, double time) => (time, solve(new Measure("a point of a curve", kind) { Time = time }));

        static bool IsExact(Result result) => !result.IsApproximate && result.Status != ResultStatus.Failed;
    }
}
