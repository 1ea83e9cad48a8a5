using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Model;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>The model's results, shown in its text.</summary>
internal sealed class InlineMeasures(QuickAnalysis analysis)
{
    /// <summary>While the user types on, nothing is solved.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private static readonly ImmutableArray<Measure> Headline =
        [new("availability", MeasureKind.Availability), new("downtime", MeasureKind.Downtime), new("mttf", MeasureKind.Mttf)];

    /// <summary>The value after each measure of a <c>MEASURE</c> or <c>EXPECT</c> entry.</summary>
    public async Task<InlayHint[]> HintsAsync(CheckedText snapshot, TextRange range, CancellationToken cancellation)
    {
        if (snapshot.Result.Model is not { } model) return [];
        var measures = ItemsOf(Vocabulary.Measure).Zip(model.Measures, (node, measure) => (node.Span.End, Measure: measure, Prefix: "= "));
        var expected = ItemsOf(Vocabulary.Expect).Zip(model.Expectations, (node, expectation) => (node.Span.End, expectation.Measure, Prefix: "is "));
        int first = snapshot.Lines.OffsetOf(range.Start), last = snapshot.Lines.OffsetOf(range.End);
        var shown = measures.Concat(expected).Where(each => each.End >= first && each.End <= last).ToList();
        var figures = await SolveAsync(snapshot, [.. shown.Select(each => each.Measure)], cancellation).ConfigureAwait(false);
        return [.. shown.Zip(figures, (each, figure) => figure is null ? null : new InlayHint(snapshot.Lines.PositionOf(each.End), each.Prefix + figure.Value, figure.Basis)).OfType<InlayHint>()];

        IEnumerable<Node> ItemsOf(Key key) => snapshot.Outline.All(key).SelectMany(field => field.Items ?? []);
    }

    /// <summary>The headline figures, over the system's condition.</summary>
    public async Task<CodeLens[]> LensesAsync(CheckedText snapshot, CancellationToken cancellation)
    {
        if (snapshot.Result is not { Model: not null, Symbols.System.Declaration: var key }) return [];
        var figures = await SolveAsync(snapshot, Headline, cancellation).ConfigureAwait(false);
        return [.. Headline.Zip(figures, (measure, figure) => figure is null ? null : new CodeLens(snapshot.Lines.RangeOf(key), new($"{measure.Text} {figure.Value}"))).OfType<CodeLens>()];
    }

    private async Task<Figure?[]> SolveAsync(CheckedText snapshot, ImmutableArray<Measure> measures, CancellationToken cancellation)
    {
        if (!measures.IsEmpty) await Task.Delay(Pause, cancellation).ConfigureAwait(false);
        return await analysis.SolveAsync(snapshot, measures, cancellation).ConfigureAwait(false);
    }
}
