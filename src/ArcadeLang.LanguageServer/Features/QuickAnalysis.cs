using System.Runtime.CompilerServices;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.Model;
using ArcadeLang.Reports;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>A result in words.</summary>
/// <param name="Value">With its unit.</param>
/// <param name="Basis">Its bounds and its method.</param>
internal sealed record Figure(string Value, string Basis);

/// <summary>Solves measures where that is cheap: exactly, on small chains, one at a time, and for no longer than <paramref name="patience"/>.</summary>
internal sealed class QuickAnalysis(TimeSpan patience) : IDisposable
{
    private const int MostStates = 50_000, MostMemory = 256 << 20;

    private readonly SemaphoreSlim _turn = new(1);
    private readonly ConditionalWeakTable<CheckedText, Dictionary<string, Figure?>> _known = [];

    /// <summary>A figure for each measure; null where it was not to be had to full precision within the limits.</summary>
    public async Task<Figure?[]> SolveAsync(CheckedText snapshot, IReadOnlyList<Measure> measures, CancellationToken cancellation)
    {
        var figures = new Figure?[measures.Count];
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(patience);
        try
        {
            for (var i = 0; i < figures.Length; i++) figures[i] = await SolveAsync(snapshot, measures[i], deadline.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The rest are not cheap.
        }
        return figures;
    }

    public void Dispose() => _turn.Dispose();

    private static Figure? Solve(SystemModel model, Measure measure, CancellationToken cancellation)
    {
        var options = new AnalysisOptions { Method = Method.Exact, MaxStates = MostStates, MaxMemory = GC.GetTotalMemory(forceFullCollection: false) + MostMemory };
        var result = LargeStack.Run(() => Analyzer.Analyze(model, [measure], options, cancellation)).Results[0];
        return result.Status switch
        {
            ResultStatus.Solved => new(new ResultText(model.TimeUnit.Name, model.TimeUnit.Hours).Value(result), $"{ResultText.Bounds(result)}, by {result.Method}"),
            ResultStatus.Undefined => new("undefined", result.Reason ?? ""),
            _ => null,
        };
    }

    private async Task<Figure?> SolveAsync(CheckedText snapshot, Measure measure, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            var known = _known.GetOrCreateValue(snapshot);
            return known.TryGetValue(measure.Text, out var figure)
                ? figure
                : known[measure.Text] = await Task.Run(() => Solve(snapshot.Result.Model!, measure, cancellation), cancellation).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }
}
