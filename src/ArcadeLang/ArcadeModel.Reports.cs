using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang;

public sealed partial class ArcadeModel
{
    /// <summary>Writes one self-contained page: the results, curves over time, drawings of the model, its parameters and its source.</summary>
    /// <param name="writer">Takes the page, which declares itself as UTF-8.</param>
    /// <param name="report">What <see cref="Analyze"/> gave for this model.</param>
    /// <param name="options">For what the page computes itself, such as the curves.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidModelException">The model has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public void WriteHtml(TextWriter writer, AnalysisReport report, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var whole = report with { Diagnostics = [.. Check(cancellation).Diagnostics.Union(report.Diagnostics)] };
        var subject = new Subject(Studied(cancellation), whole, Validated(options));
        LargeStack.Run(() => ModelPage.Of(subject, cancellation)).Write(writer);
    }

    /// <summary>The minimal Markov chain of the whole system, or the automaton of one block, in another tool's format.</summary>
    /// <param name="kind">One of <see cref="ExportReport.Kinds"/>.</param>
    /// <param name="block">The name of a block, with its indices; null for the whole system.</param>
    /// <param name="options">The limits and reductions.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidModelException">The model has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ExportReport Export(string kind, string? block = null, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var exporter = Exporter.All.FirstOrDefault(known => known.Kind == kind) ?? throw new ArgumentOutOfRangeException(nameof(kind));
        var settings = Validated(options);
        var (model, place) = Valid(cancellation);
        var export = LargeStack.Run(() => exporter.Run(new ExportRequest(model, block, settings, Analyzer.BudgetFor(settings, cancellation))));
        return export.LimitReached ? ExportReport.Failed(Placed(export.Diagnostics, place)[0]) : export;
    }
}
