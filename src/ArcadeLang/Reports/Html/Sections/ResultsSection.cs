using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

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
            html.Line($"""<div class="{(result.Status is ResultStatus.Failed or ResultStatus.Imprecise ? "card doubt" : "card")}"><span>{result.Measure}</span><div><b>{number}</b> {unit}</div><span>{remark}</span></div>""");
        }
        html.Line($"</div>");

        var table = new HtmlTable("Measure", "Value", "~Bounds", "~Method") { Most = int.MaxValue };
        foreach (var result in report.Results) table.Add(result.Measure, text.Value(result), ResultText.Bounds(result), result.Reason is null ? result.Method : $"{result.Method}; {result.Reason}");
        html.Add($"{table.ToMarkup()}{Page.Note(ResultText.AboutBounds(report.Results))}{Diagnostics(report.Diagnostics)}");
    }

    public static Markup Diagnostics(ImmutableArray<Diagnostic> diagnostics)
    {
        var html = new Markup();
        foreach (var diagnostic in diagnostics.OrderByDescending(diagnostic => diagnostic.Severity).Take(MostDiagnostics))
        {
            var headline = DiagnosticText.Headline(diagnostic with { Location = diagnostic.Location is { } at ? at with { File = Path.GetFileName(at.File) } : null });
            html.Line($"""<p class="callout">{headline}<br><span>{diagnostic.Remedy}</span></p>""");
        }
        return diagnostics.Length > MostDiagnostics ? html.Add($"{Page.Note($"And {Digits.Count(diagnostics.Length - MostDiagnostics, "more diagnostic")}.")}") : html;
    }
}
