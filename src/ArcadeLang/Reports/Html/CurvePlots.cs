using ArcadeLang.Analysis;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>The curves of one model or several, each kind in one plot.</summary>
internal static class CurvePlots
{
    /// <summary>Closer to 1 than this, availability has more nines than an axis has room for.</summary>
    private const double Nines = 1e-8;

    public static void Write(Markup html, IReadOnlyList<(string Name, SystemModel Model)> models, AnalysisOptions options, CancellationToken cancellation)
    {
        options = Curves.Coarser(options);
        var horizons = models.Select(each => (Horizon: Horizon.Of(each.Model, options, cancellation), each.Model.TimeUnit.Hours)).ToArray();
        double start = horizons.Min(each => each.Horizon.Start * each.Hours), end = horizons.Max(each => each.Horizon.End * each.Hours);
        var all = models.Select(each => (each.Name, each.Model.TimeUnit.Hours,
            Curves: Curves.Of(each.Model, new Horizon(start / each.Model.TimeUnit.Hours, end / each.Model.TimeUnit.Hours), options, cancellation))).ToArray();

        var own = models[0].Model.TimeUnit;
        var readable = ResultText.ReadableUnit(end / 3);
        var (reliability, unreliability) = (Over(curves => curves.Reliability ?? new([]), readable), Over(curves => curves.Unreliability, own));
        var unavailability = Over(curves => curves.Unavailability, own);
        var hazard = Over(curves => curves.Hazard, own, isRate: true);

        // A curve that falls within the first step of an even grid would be drawn wrong there.
        var isSpread = reliability.Any(series => series.Points.IsEmpty || series.Points[1].Y < 0.7 * series.Points[0].Y);
        LinePlot[] plots =
        [
            new("Reliability R(t)", $"t ({(isSpread ? own : readable).Name})", isSpread ? Complement(unreliability) : reliability)
            {
                Note = "no system failure up to t", LogX = isSpread, LogY = false, Covers = [0, 1],
            },
            new("Unreliability 1 − R(t)", $"t ({own.Name})", unreliability) { Note = "a system failure by t", LogX = true },
            Availability(unavailability, $"t ({own.Name})"),
            new("Hazard h(t)", $"t ({own.Name})", hazard)
            {
                Note = $"first failures per {own.Name.TrimEnd('s')}", LogX = true, Covers = Scale.SuitsLogarithm(Values(hazard)) ? [] : [0],
            },
        ];
        html.Add($"""<div class="plots">""");
        foreach (var plot in plots) html.Add($"{(plot with { MarksPoints = true }).ToFigure()}");
        html.Line($"</div>");

        html.Line($"{Page.Note(About([.. all.Select(each => each.Curves)]))}");

        ImmutableArray<Series> Over(Func<Curves, Curve> pick, TimeUnit unit, bool isRate = false) => [.. all.Select(each => new Series(each.Name, [.. pick(each.Curves).Points
            .Select(point => Scaled(PlotPoint.Of(point.Time * each.Hours / unit.Hours, IsDrawn(point.Result) ? point.Result : null), isRate ? unit.Hours / each.Hours : 1))]))];
    }

    private static string About(Curves[] all)
    {
        Result[] results = [.. all.SelectMany(curves => curves.Results)];
        string?[] sentences =
        [
            "The curves start at time 0 from the model's initial state, with any repairs that it has.",
            results.Max(result => result.Confidence) is { } confidence
                ? $"Straight lines join the marked points, of which some are simulated; a band shows each point's {Digits.Plain(100 * confidence)}% interval."
                : "Where the bounds of a point are wider than the line, a band shows them.",
            results.FirstOrDefault(result => result.Status is ResultStatus.Failed or ResultStatus.Imprecise && !IsDrawn(result)) is { } missing ? $"Some points are missing. At one of them, {missing.Reason}." : null,
            all.Any(curves => curves.IsCutShort) ? "The curves end early, since later times take too long to compute." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>The middle of bounds that reach down to 0 is no estimate of anything.</summary>
    private static bool IsDrawn(Result result) => result.Value is not null && (result.Status != ResultStatus.Imprecise || (result.Lower > 0 && result.Upper < double.PositiveInfinity));

    private static PlotPoint Scaled(PlotPoint point, double factor) => new(point.X, point.Y * factor, point.Lower * factor, point.Upper * factor);

    private static IEnumerable<double> Values(ImmutableArray<Series> all) => all.SelectMany(series => series.Points).Select(point => point.Y);

    private static ImmutableArray<Series> Complement(ImmutableArray<Series> all) =>
        [.. all.Select(series => series with { Points = [.. series.Points.Select(point => new PlotPoint(point.X, 1 - point.Y, 1 - point.Upper, 1 - point.Lower))] })];

    private static LinePlot Availability(ImmutableArray<Series> down, string time)
    {
        double[] worst = [.. down.Select(series => Values([series]).Where(double.IsFinite).DefaultIfEmpty().Max())];
        if (worst.Max() is > 0 and < Nines || Scale.SuitsLogarithm(worst)) return new("Unavailability 1 − A(t)", time, down) { Note = "down at t", LogX = true, LogY = true };
        return new("Availability A(t)", time, Complement(down)) { Note = "up at t", LogX = true, LogY = false, Covers = [1] };
    }
}
