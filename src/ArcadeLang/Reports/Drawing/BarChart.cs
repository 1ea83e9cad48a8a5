namespace ArcadeLang.Reports;

/// <summary>A bar from one value to another, with its value in words. One that is not finite shows the words alone.</summary>
internal sealed record Bar(string Label, double From, double To, string Text);

/// <summary>Horizontal bars on one scale. Those that run to the left have another colour.</summary>
internal sealed record BarChart(string Title, ImmutableArray<Bar> Bars)
{
    public string? Note { get; init; }

    public Markup ToFigure()
    {
        var scale = Scale.Of(Bars.SelectMany(bar => (double[])[bar.From, bar.To]), logarithmic: false, tight: true);
        var figure = Markup.Of($"""<figure class="bars"><figcaption><b>{Title}</b> <span>{Note}</span></figcaption><div role="img" aria-label="{Title}">""");
        foreach (var bar in Bars)
        {
            figure.Add($"""<span>{bar.Label}</span><span class="track">""");
            if (double.IsFinite(bar.From) && double.IsFinite(bar.To))
            {
                double from = 100 * scale.ShareOf(bar.From), to = 100 * scale.ShareOf(bar.To);
                figure.Add($"""<i class="s{(to < from ? 1 : 0)}" style="margin-left:{Math.Min(from, to)}%;width:{Math.Abs(to - from)}%"></i>""");
            }
            figure.Line($"""</span><span class="number">{bar.Text}</span>""");
        }
        return figure.Line($"</div></figure>");
    }
}
