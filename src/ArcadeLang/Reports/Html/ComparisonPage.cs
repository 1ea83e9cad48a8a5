using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>Alternatives side by side.</summary>
internal static class ComparisonPage
{
    public static Page Of(Study study, AnalysisOptions options, CancellationToken cancellation)
    {
        string[] names = [.. study.Points.Select(point => point.Name)];
        var settings = study.Models[0].Settings is [_, ..] set ? $" With {string.Join(", ", set)}." : "";
        var title = names.Length <= 3 ? string.Join(" vs ", names) : Plural.Of(names.Length, "alternative");
        var page = new Page("Comparison", title, $"{Plural.Of(names.Length, "model")} under the same measures.{settings} Times are in {study.TimeUnit} unless stated.");
        page.Add("Results", HtmlReport.Table(study));
        page.Add("Over time", Patience.Within(null, options, (html, deadline) => CurvePlots.Write(html, [.. names.Zip(study.Models, (name, each) => (name, each.Model))], options, deadline), cancellation));
        page.Add("Measure by measure", Bars(study));
        page.Add("Structure", names.Zip(study.Models).Aggregate(new Markup(), (html, each) => html.Add($"<h3>{each.First}</h3>{StructureSection.Drawings(each.Second.Model)}")));
        page.Add("Parameters", Parameters(study, names));
        page.Add("Sources", study.Models.Aggregate(new Markup(), (html, each) => html.Add($"{SourceSection.Listings(each, mayOpen: false)}")));
        return page;
    }

    private static Markup Bars(Study study)
    {
        var text = new ResultText(study.Unit.Name, study.Unit.Hours);
        var html = Markup.Of($"""<div class="plots">""");
        for (var measure = 0; measure < study.Measures.Length; measure++)
        {
            // Bars of probabilities close to 1 would all look alike.
            var isNearOne = study.DimensionOf(measure) == Dimension.Probability && study.ResultsOf(measure).All(result => result.Value is null or > 0.9);
            var results = study.ResultsOf(measure).Select(result => isNearOne ? result with { Value = 1 - result.Value, Lower = 1 - result.Upper, Upper = 1 - result.Lower } : result);
            var bars = study.Points.Zip(results, (point, result) => new Bar(point.Name, 0, result.Value ?? double.NaN, text.Parts(result).Number));
            html.Add($"{new BarChart((isNearOne ? "1 − " : "") + study.Measures[measure], [.. bars]) { Note = ResultText.UnitOf(study.DimensionOf(measure), study.TimeUnit) }.ToFigure()}");
        }
        return html.Line($"</div>");
    }

    private static Markup Parameters(Study study, string[] names)
    {
        var table = new HtmlTable(["Parameter", .. names.Select(name => $">{name}")]);
        var values = study.Models.Select(each => each.Model.Parameters.ToLookup(parameter => parameter.Name, parameter => ParametersSection.ValueOf(parameter, each.Model.TimeUnit))).ToArray();
        foreach (var name in values.SelectMany(model => model.Select(parameter => parameter.Key)).Distinct()) table.Add([name, .. values.Select(model => model[name].FirstOrDefault(""))]);
        return table.ToMarkup();
    }
}
