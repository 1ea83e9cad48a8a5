using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>A point without a value (NaN) leaves a gap.</summary>
internal readonly record struct PlotPoint(double X, double Y, double Lower, double Upper)
{
    public static PlotPoint Of(double x, Result? result) =>
        result?.Value is { } value ? new(x, value, result.Lower ?? value, result.Upper ?? value) : new(x, double.NaN, double.NaN, double.NaN);
}

internal sealed record Series(string Name, ImmutableArray<PlotPoint> Points);

/// <summary>Curves over one axis. Bounds show as a band where they are wide enough to see.</summary>
internal sealed record LinePlot(string Title, string XTitle, ImmutableArray<Series> Series)
{
    /// <summary>The style sheet has this many colours, each with its own dashes so that they also differ in grey.</summary>
    public const int Styles = 8;

    private const double Width = 440, Height = 270, Top = 12, Right = 22, Bottom = 46;

    public string? Note { get; init; }
    public bool LogX { get; init; }

    /// <summary>Null chooses by the values.</summary>
    public bool? LogY { get; init; }

    /// <summary>Values that the vertical axis covers in any case, such as 0.</summary>
    public ImmutableArray<double> Covers { get; init; } = [];

    public bool MarksPoints { get; init; }

    public Markup ToFigure()
    {
        PlotPoint[] points = [.. Series.SelectMany(series => series.Points)];
        var figure = Markup.Of($"""<figure class="plot"><figcaption><b>{Title}</b> <span>{Note}</span></figcaption>""");
        if (!points.Any(point => double.IsFinite(point.Y))) return figure.Line($"""<p class="note">There is no finite value to draw.</p></figure>""");

        var x = Scale.Of(points.Select(point => point.X), LogX, tight: true);
        var y = Scale.Of(points.SelectMany(point => (double[])[point.Y, point.Lower, point.Upper]).Concat(Covers), LogY ?? Scale.SuitsLogarithm(points.Select(point => point.Y)));
        var frame = new Frame(x, y, Math.Max(44, 14 + 1.1 * Svg.WidthOf(y.Ticks.Select(tick => tick.Label))));
        figure.Add($"""<svg role="img" aria-label="{Title}" viewBox="0 0 {Width} {Height}">{Axes(frame)}""");
        foreach (var (index, series) in Series.Index()) figure.Add($"""<g class="s{index % Styles}">{Curve(series, frame)}</g>""");
        return figure.Line($"</svg>{Legend()}</figure>");
    }

    private Markup Axes(Frame frame)
    {
        var axes = new Markup();
        foreach (var (value, label) in frame.YScale.Ticks)
        {
            axes.Add($"""<path class="grid" d="M{frame.Left} {frame.Y(value)}H{Width - Right}"/><text class="y" x="{frame.Left - 7}" y="{frame.Y(value) + 4}">{label}</text>""");
        }
        var isCrowded = frame.XScale.Ticks.Length * (8 + Svg.WidthOf(frame.XScale.Ticks.Select(tick => tick.Label))) > Width - frame.Left;
        foreach (var (index, (value, label)) in frame.XScale.Ticks.Index())
        {
            axes.Add($"""<path class="grid" d="M{frame.X(value)} {Top}V{Height - Bottom}"/>""");
            if (!isCrowded || index % 2 == 0) axes.Add($"""<text x="{frame.X(value)}" y="{Height - Bottom + 18}">{label}</text>""");
        }
        return axes.Add($"""<path class="axis" d="M{frame.Left} {Top}V{Height - Bottom}H{Width - Right}"/><text x="{(frame.Left + Width - Right) / 2}" y="{Height - 6}">{XTitle}</text>""");
    }

    private Markup Curve(Series series, Frame frame)
    {
        var curve = new Markup();
        foreach (var run in Runs(series, frame))
        {
            if (run.Any(point => frame.Y(point.Lower) - frame.Y(point.Upper) > 1))
            {
                var outline = run.Select(point => (point.X, point.Upper)).Concat(Enumerable.Reverse(run).Select(point => (point.X, point.Lower)));
                curve.Add($"""<polygon class="band" points="{frame.Points(outline)}"/>""");
            }
            curve.Add($"""<polyline class="curve" points="{frame.Points(run.Select(point => (point.X, point.Y)))}"/>""");
            foreach (var point in run.Where(_ => run.Count == 1 || (MarksPoints && series.Points.Length <= 40)))
            {
                curve.Add($"""<circle class="mark" cx="{frame.X(point.X)}" cy="{frame.Y(point.Y)}" r="3"><title>{Digits.Plain(point.X)}: {Digits.Value(point.Y, point.Lower, point.Upper, point.Y < 1)}</title></circle>""");
            }
        }
        return curve;
    }

    private static IEnumerable<List<PlotPoint>> Runs(Series series, Frame frame)
    {
        List<List<PlotPoint>> runs = [[]];
        foreach (var point in series.Points.OrderBy(point => point.X))
        {
            if (frame.XScale.Shows(point.X) && frame.YScale.Shows(point.Y)) runs[^1].Add(point);
            else runs.Add([]);
        }
        return runs.Where(run => run.Count > 0);
    }

    private Markup? Legend()
    {
        if (Series is [{ Name: "" }]) return null;
        var legend = Markup.Of($"""<ul class="legend">""");
        foreach (var (index, series) in Series.Index())
        {
            legend.Add($"""<li><svg class="s{index % Styles}" viewBox="0 0 28 8" aria-hidden="true"><path class="curve" d="M0 4H28"/></svg>{series.Name}</li>""");
        }
        return legend.Add($"</ul>");
    }

    private sealed record Frame(Scale XScale, Scale YScale, double Left)
    {
        public double X(double value) => Left + XScale.ShareOf(value) * (Width - Right - Left);

        public double Y(double value) => Height - Bottom - YScale.ShareOf(value) * (Height - Bottom - Top);

        public Markup Points(IEnumerable<(double X, double Y)> points) => points.Aggregate(new Markup(), (list, point) => list.Add($"{X(point.X)},{Y(point.Y)} "));
    }
}
