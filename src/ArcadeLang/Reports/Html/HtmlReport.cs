using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>Writes a study as one self-contained page with plots. For the page of a single model, see <c>ArcadeModel.WriteHtml</c>.</summary>
public static class HtmlReport
{
    /// <summary>A sweep gets a plot for each measure, and a comparison its models' curves.</summary>
    /// <param name="writer">Takes the page, which declares itself as UTF-8.</param>
    /// <param name="study">What to show.</param>
    /// <param name="options">For the curves of a comparison, which are computed here.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static void WriteStudy(TextWriter writer, Study study, AnalysisOptions? options = null, CancellationToken cancellation = default) =>
        LargeStack.Run(() => study.IsComparison ? ComparisonPage.Of(study, options ?? new(), cancellation) : SweepPage.Of(study)).Write(writer);

    internal static Markup Table(Study study)
    {
        var (headings, rows, notes) = StudyTable.Of(study);
        var table = new HtmlTable(headings) { IsGrid = !study.IsComparison, Shown = 30, Most = Axis.MostPoints };
        foreach (var row in rows) table.Add(row);
        var list = notes.Aggregate(new Markup(), (items, note) => items.Line($"<li>{note}</li>"));
        return table.ToMarkup().Add($"""<ul class="note">{list}</ul>{ResultsSection.Diagnostics(study.Diagnostics)}""");
    }
}
