using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>Each measure against the first variable, with a curve for each value of the second.</summary>
internal static class SweepPage
{
    public static Page Of(Study study)
    {
        var (model, source, settings) = study.Models[0];
        var ranges = study.Axes.Select(axis => $"{StudyTable.TitleOf(study, axis)} from {Digits.Plain(axis.Values.Min())} to {Digits.Plain(axis.Values.Max())}");
        var page = new Page("What-if study", Path.GetFileName(source.Name), $"{Plural.Of(study.Points.Length, "point")}: {string.Join(", and ", ranges)}.");
        page.Add("Plots", Plots(study));
        page.Add("Results", HtmlReport.Table(study));
        page.Add("Parameters", ParametersSection.Table(model, settings, varied: study.Variables));
        page.Add("Source", SourceSection.Listings(study.Models[0]));
        return page;
    }

    private static Markup Plots(Study study)
    {
        var (across, curves) = (study.Axes[0], study.Points.Length / study.Axes[0].Values.Length);
        var shown = Math.Min(curves, LinePlot.Styles);
        int[] chosen = [.. Enumerable.Range(0, shown).Select(i => shown == 1 ? 0 : (int)Math.Round(i * (curves - 1.0) / (shown - 1)))];
        var html = Markup.Of($"""<div class="plots">""");
        for (var measure = 0; measure < study.Measures.Length; measure++)
        {
            ImmutableArray<Series> series = [.. chosen.Select(curve => new Series(
                StudyTable.NameOf(study.Axes[1..], study.Points[curve].Values[1..], study.Unit),
                [.. study.Points.Where((_, index) => index % curves == curve).Select(point => PlotPoint.Of(point.Values[0], point.Results[measure]))]))];
            var plot = new LinePlot(study.Measures[measure], StudyTable.TitleOf(study, across), series)
            {
                Note = ResultText.UnitOf(study.DimensionOf(measure), study.TimeUnit),
                LogX = across.IsLogarithmic || IsSpreadInRatios(across),
                MarksPoints = true,
            };
            html.Add($"{plot.ToFigure()}");
        }
        html.Line($"</div>");
        var omitted = shown < curves ? $" Of {Plural.Of(curves, "value")} of {study.Axes[1].Name}, {Digits.Plain(shown)} are drawn; the table has all." : "";
        return html.Add($"{Page.Note($"Straight lines join the computed points. A point without a finite value leaves a gap.{omitted}")}");
    }

    /// <summary>As a list such as 1, 10, 100 is: most of it would crowd at one end of a linear axis.</summary>
    private static bool IsSpreadInRatios(Axis axis) => Scale.SuitsLogarithm(axis.Values) && axis.Values.Order().ElementAt(axis.Values.Length / 2) < axis.Values.Max() / 5;
}
