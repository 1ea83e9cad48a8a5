using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

internal sealed record Curve(ImmutableArray<(double Time, Result Result)> Points);

/// <summary>The times worth plotting for a model, in its own unit.</summary>
/// <param name="Start">Early enough to show the first repairs.</param>
/// <param name="End">By when nearly every system has failed.</param>
internal sealed record Horizon(double Start, double End)
{
    private const double MeansToShow = 3, LeastDecades = 3, MostDecades = 14;

    public static Horizon Of(SystemModel model, AnalysisOptions options, CancellationToken cancellation)
    {
        var means = Analyzer.Analyze(model, [new("mttf", MeasureKind.Mttf), new("mdt", MeasureKind.Mdt)], options, cancellation).Results;
        var asked = model.Measures.Select(measure => measure.Time ?? 0).DefaultIfEmpty().Max();
        var end = Math.Min(1e290, Math.Max(asked, means[0].Value is > 0 and < double.PositiveInfinity and var mttf ? MeansToShow * mttf : Settling(model, options, cancellation)));
        var start = means[1].Value is > 0 and < double.PositiveInfinity and var mdt ? mdt / 10 : end;
        return new(Math.Clamp(start, end / Math.Pow(10, MostDecades), end / Math.Pow(10, LeastDecades)), end);
    }

    /// <summary>Where there is no mean: the decade in which the chance of a failure stops growing, or a year if it never grows.</summary>
    private static double Settling(SystemModel model, AnalysisOptions options, CancellationToken cancellation)
    {
        double[] times = [0, .. Enumerable.Range(-3, 14).Select(power => Math.Pow(10, power) / model.TimeUnit.Hours)];
        var failed = Analyzer.Analyze(model, [.. times.Select(time => new Measure("unreliability", MeasureKind.Unreliability) { Time = time })], options, cancellation).Results;
        double first = failed[0].Value ?? 0, growth = failed.Max(result => result.Value ?? 0) - first;
        return growth > 1e-6 * first ? times.Where((_, i) => failed[i].Value - first >= 0.95 * growth).First() : TimeUnit.HoursPerYear / model.TimeUnit.Hours;
    }
}

/// <summary>A model's measures over time: reliability on an even grid, and the others on a logarithmic one.</summary>
internal sealed record Curves(Curve Reliability, Curve Unreliability, Curve Unavailability, Curve Hazard)
{
    /// <summary>Far finer than a plot can show.</summary>
    public const double Precision = 1e-6;

    // Each point of a curve that is simulated has runs of its own.
    private const double ApproximatePrecision = 0.05, PointsInATimeLimit = 60;

    private const int Steps = 60;

    public static AnalysisOptions Coarser(AnalysisOptions options) =>
        options with { Precision = Math.Max(options.Precision, Precision), CoarsestApproximation = ApproximatePrecision, TimeLimit = options.TimeLimit / PointsInATimeLimit };

    public static Curves Of(SystemModel model, Horizon horizon, AnalysisOptions options, CancellationToken cancellation)
    {
        double[] even = [.. Enumerable.Range(0, Steps + 1).Select(step => horizon.End * step / Steps)];
        double[] spread = [.. Enumerable.Range(0, Steps + 1).Select(step => horizon.Start * Math.Pow(horizon.End / horizon.Start, (double)step / Steps))];
        (MeasureKind Kind, double[] Times)[] grids = [(MeasureKind.Reliability, even), (MeasureKind.Unreliability, spread), (MeasureKind.Unavailability, spread), (MeasureKind.Hazard, spread)];
        var results = Analyzer.Analyze(model, [.. grids.SelectMany(grid => grid.Times.Select(time => new Measure("a point of a curve", grid.Kind) { Time = time }))], options, cancellation).Results;
        Curve[] curves = [.. results.Chunk(Steps + 1).Zip(grids, (points, grid) => new Curve([.. grid.Times.Zip(points)]))];
        return new(curves[0], curves[1], curves[2], curves[3]);
    }
}
