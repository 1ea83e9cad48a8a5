using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

internal sealed class ImportanceSection() : Section("Importance")
{
    private const int MostBars = 12;

    public override void Write(Markup html, Subject subject, CancellationToken cancellation)
    {
        var report = Rankings.OfComponents(subject.Model, subject.Moment, subject.Exactly, cancellation);
        if (report.Components.IsEmpty) return;
        if (report.System.Value is null || report.Components.All(row => row.FussellVesely.Status == ResultStatus.Failed))
        {
            html.Add($"{Page.Note(subject.LeftOut(report.System.Reason ?? report.Components[0].FussellVesely.Reason))}");
            return;
        }

        var chart = new BarChart("Fussell-Vesely importance", [.. report.Components.Take(MostBars)
            .Select(row => new Bar(row.Component, 0, row.FussellVesely.Value ?? double.NaN, StructureText.Number(row.FussellVesely)))])
        {
            Note = $"the share of {report.System.Measure} that goes if a component never fails",
        };
        var table = new HtmlTable("Component", ">Fussell-Vesely", ">Birnbaum", ">Criticality", ">RAW", ">RRW") { Shown = int.MaxValue, Most = 50, IsGrid = true };
        foreach (var row in report.Components.Take(table.Most)) table.Add([row.Component, .. StructureText.Results(row).Select(StructureText.Number)]);
        var all = Markup.Of($"{table.ToMarkup()}{Page.Note(string.Join(' ', StructureText.ImportanceFormulas))}");
        html.Add($"{chart.ToFigure()}{(report.Notes.IsEmpty ? null : Page.Note(string.Join(' ', report.Notes)))}");
        html.Add($"{Page.Fold(report.Components.Length > table.Most ? $"Five measures for the first {Plural.Of(table.Most, "component")}" : "Five measures for each component", all)}");
    }
}
