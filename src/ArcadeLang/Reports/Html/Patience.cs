using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>Keeps the extras of a page from costing far more than the results that were asked for.</summary>
internal static class Patience
{
    private const double ShareOfTheTimeLimit = 1 / 3.0, LeastSeconds = 20, TimesTheAnalysis = 10;

    /// <summary>What <paramref name="write"/> writes, or a note that says why it was given up.</summary>
    public static Markup Within(AnalysisReport? report, AnalysisOptions options, Action<Markup, CancellationToken> write, CancellationToken cancellation, double worth = 1)
    {
        // Bounds and simulation take long for their precision, which says nothing of what a section needs.
        var spent = report is null || report.Results.Any(result => result.IsApproximate) ? 0 : report.Activities.Sum(activity => activity.Elapsed.TotalSeconds);
        var seconds = Math.Round(worth * Math.Max(Math.Max(LeastSeconds, ShareOfTheTimeLimit * options.TimeLimit.TotalSeconds), TimesTheAnalysis * spent));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue / 1000)));
        try
        {
            var html = new Markup();
            write(html, deadline.Token);
            cancellation.ThrowIfCancellationRequested();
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
