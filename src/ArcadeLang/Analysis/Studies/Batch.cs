using System.Collections.Concurrent;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Analysis;

/// <summary>Runs independent analyses on all cores, and gives their outcomes in order.</summary>
internal static class Batch
{
    /// <param name="items">What to analyse.</param>
    /// <param name="noun">What they are, in the plural, for the line of progress.</param>
    /// <param name="work">Analyses one.</param>
    /// <param name="diagnosticsOf">What went wrong in an outcome.</param>
    /// <param name="options">Its progress hears of the whole, and of a single analysis only when that runs alone.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static TOutcome[] Run<TItem, TOutcome>(
        IReadOnlyList<TItem> items, string noun, Func<TItem, AnalysisOptions, TOutcome> work, Func<TOutcome, IEnumerable<Diagnostic>> diagnosticsOf, AnalysisOptions options, CancellationToken cancellation)
    {
        if (items.Count == 1) return [work(items[0], options)];
        var outcomes = new TOutcome[items.Count];
        var count = new Count(options.Progress, items.Count, noun);
        var oneByOne = Partitioner.Create(Enumerable.Range(0, items.Count), EnumerablePartitionerOptions.NoBuffering);
        ParallelWork.Run(() => Parallel.ForEach(oneByOne, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation }, index =>
        {
            outcomes[index] = LargeStack.Run(() => work(items[index], options with { Progress = options.Progress is null ? null : count }));
            count.Add();
        }));

        // The limit on memory is one for the process, so what ran out of it beside others may fit alone.
        for (var index = 0; index < items.Count; index++)
        {
            if (diagnosticsOf(outcomes[index]).Any(diagnostic => diagnostic.Code == "ARC0902")) outcomes[index] = work(items[index], options);
        }
        return outcomes;
    }

    private sealed class Count(IProgress<string>? progress, int total, string noun) : IProgress<string>
    {
        private int _done;

        public void Add()
        {
            Interlocked.Increment(ref _done);
            Report("");
        }

        public void Report(string value) => progress?.Report(FormattableString.Invariant($"{_done:N0} of {total:N0} {noun} done. {value}").TrimEnd());
    }
}
