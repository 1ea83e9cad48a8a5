using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Semantics;

namespace ArcadeLang.Reports;

internal sealed class ResultsSection() : Section("Results")
{
    private const int MostCards = 6, MostDiagnostics = 20;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        var report = subject.Report;
        var text = new ResultText(report.TimeUnit, report.HoursPerTimeUnit);
        html.Add($"""<div class="cards">""");
        foreach (var result in report.Results.Take(MostCards))
        {
            var (number, unit, also) = text.Parts(result);
            var remark = result.Status == ResultStatus.Imprecise ? "less precise than asked" : also == "" ? result.Reason : also;
            var bounds = ResultText.IsRough(result) ? Markup.Of($"<span>{ResultText.Bounds(result)}</span>") : null;
            html.Line($"""<div class="{(result.Status is ResultStatus.Failed or ResultStatus.Imprecise ? "card doubt" : "card")}"><span>{result.Measure}</span><div><b>{number}</b> {unit}</div><span>{remark}</span>{bounds}</div>""");
        }
        html.Line($"</div>");

        var table = new HtmlTable("Measure", "Value", "~Bounds", "~Method") { Most = int.MaxValue };
        foreach (var result in report.Results)
        {
            var (number, unit, _) = text.Parts(result);
            table.Add(result.Measure, $"{number} {unit}".TrimEnd(), ResultText.Bounds(result), result.Reason is null ? result.Method : $"{result.Method}; {result.Reason}");
        }
        html.Add($"{table.ToMarkup()}{Page.Note(ResultText.AboutBounds(report.Results))}{Meanings(report.Results)}{Diagnostics(report.Diagnostics)}");
    }

    public static Markup Diagnostics(ImmutableArray<Diagnostic> diagnostics)
    {
        var html = new Markup();
        foreach (var diagnostic in diagnostics.OrderBy(diagnostic => diagnostic.Severity != Severity.Error).Take(MostDiagnostics))
        {
            var headline = DiagnosticText.Headline(diagnostic with { Location = diagnostic.Location is { } at ? at with { File = Path.GetFileName(at.File) } : null });
            html.Line($"""<p class="callout">{headline}<br><span>{diagnostic.Remedy}</span></p>""");
        }
        return diagnostics.Length > MostDiagnostics ? html.Add($"{Page.Note($"And {Plural.Of(diagnostics.Length - MostDiagnostics, "more diagnostic")}.")}") : html;
    }

    private static Markup Meanings(ImmutableArray<Result> results)
    {
        var names = results.Select(result => MeasureKey.NameOf(result.Measure)).ToHashSet();
        var list = MeasureForms.All.Where(form => names.Contains(form.Name)).Aggregate(new Markup(), (items, form) => items.Line($"<dt>{form.Name}</dt><dd>{form.Description}</dd>"));
        return Page.Fold("What these measures mean", Markup.Of($"""<dl class="note meanings">{list}</dl>"""));
    }
}
