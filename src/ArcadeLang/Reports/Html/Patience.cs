using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>Keeps the extras of a page from costing far more than the results that were asked for.</summary>
internal static class Patience
{
    private const double LeastSeconds = 20, TimesTheAnalysis = 10;

    /// <summary>What <paramref name="write"/> writes, or a note that says why it was given up.</summary>
    public static Markup Within(IEnumerable<AnalysisReport> reports, Action<Markup, CancellationToken> write, CancellationToken cancellation)
    {
        var seconds = Math.Ceiling(Math.Max(LeastSeconds, TimesTheAnalysis * reports.SelectMany(report => report.Activities).Sum(activity => activity.Elapsed.TotalSeconds)));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue / 1000)));
        try
        {
            var html = new Markup();
            write(html, deadline.Token);
            return html;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return Page.Note($"Left out: it takes more than {Digits.Plain(seconds)} seconds to compute.");
        }
        catch (Exception failure) when (Analyzer.Explain(failure) is { } diagnostic)
        {
            return Page.Note($"Left out: {diagnostic.Message}.");
        }
    }
}
