using System.Text.RegularExpressions;
using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Model;
using ArcadeLang.Reports;
using ArcadeLang.Semantics;
using ArcadeLang.Semantics.Blocks;
using ArcadeLang.Syntax;
using static ArcadeLang.Syntax.ArcadeLexer;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>What a key, a function or a name means.</summary>
internal sealed partial class Hovers(QuickAnalysis analysis)
{
    private const int MostElements = 8, MostLines = 12;

    public async Task<Hover?> AtAsync(CheckedText snapshot, int offset, CancellationToken cancellation)
    {
        var field = snapshot.FieldAt(offset);
        if (field is not null && offset <= field.Entry.Key.End) return Show(field.Entry.Key, [Code(field.Key.Name), Text(field.Key.Description)]);
        if (snapshot.Names.At(snapshot.Source, offset) is var (span, symbol))
        {
            return Show(span, [.. Describe(symbol, snapshot), .. await FiguresAsync(symbol, span, snapshot, cancellation).ConfigureAwait(false)]);
        }
        var token = snapshot.Tokens.Before(offset + 1);
        return token >= 0 && offset < snapshot.Tokens.Span(token).End && BuiltIn(snapshot.Tokens, token, field) is var (usage, description)
            ? Show(snapshot.Tokens.Span(token), [Code(usage), Text(description)])
            : null;

        Hover Show(TextSpan at, string[] paragraphs) => new(new(string.Join("\n\n", paragraphs)), snapshot.Lines.RangeOf(at));
    }

    private static (string Usage, string Description)? BuiltIn(Tokens tokens, int token, Field? field)
    {
        var word = tokens.Span(token).Text;
        if (tokens.Type(token) == VOTE && word.ToUpperInvariant().Split("OF") is [var needed, var total]) return ($"{word}(conditions)", $"At least {needed} of the {total} hold.");
        if (tokens.Type(token) != NAME || tokens.Type(token - 1) == DOT) return null;
        if (ValueScanner.EndsOperand(tokens.Type(token - 1)) && Unit.Find(word) is { } unit)
        {
            return (unit.Name, unit.IsRate ? "Failures in 1e9 hours." : $"One is {Digits.Plain(unit.Seconds / Unit.Hour)} h.");
        }
        var known = tokens.Type(token + 1) == OPEN ? Proposals.Times.Concat(Proposals.AllFunctions) : [];
        if (field?.Key.Form is ValueForm.Measures or ValueForm.Expectations) known = Proposals.Measures.Concat(known);
        return known.FirstOrDefault(each => each.Label.Equals(word, StringComparison.OrdinalIgnoreCase)) is { Detail: { } usage, Documentation: { } description } ? (usage, description) : null;
    }

    private static IEnumerable<string> Describe(Symbol symbol, CheckedText snapshot)
    {
        switch (symbol)
        {
            case BlockSymbol block:
                yield return Code(CheckedText.Extent(block.Block).Text);
                break;
            case DefinedSymbol defined:
                yield return Code($"{defined.Key.Name}: {defined.Declaration.Text}{string.Concat(defined.Indices.Select(index => index.Span.Text))} = {defined.Body.Span.Text}");
                var unit = TimeUnitOf(snapshot);
                var values = defined.Elements.Zip(defined.Values, (element, slot) => (element.Name, slot.Value)).Where(each => each.Value.IsConstant);
                foreach (var (name, value) in values.Take(MostElements)) yield return Text($"{name} = {ResultText.WithUnit(Digits.Plain(value.Number, 10), ResultText.UnitOf(value.Units.Power, unit))}");
                break;
            default:
                yield return Text($"{symbol.Name} is {symbol.Noun}.");
                break;
        }
    }

    private static string TimeUnitOf(CheckedText snapshot) =>
        snapshot.Outline.All(Vocabulary.TimeUnit).FirstOrDefault()?.Items is [ReferenceNode { Word.Text: var word }] && Unit.Find(word) is { } unit ? unit.Name : TimeUnit.Hour.Name;

    /// <summary>Those of a component. For an array, they are of the element that is named by plain numbers, or else of the first.</summary>
    private async Task<string[]> FiguresAsync(Symbol symbol, TextSpan at, CheckedText snapshot, CancellationToken cancellation)
    {
        if (snapshot.Result.Model is not { } model || symbol is not BlockSymbol { Elements.Count: > 0 } block || block.Block.Kind != ComponentChecker.Kind) return [];
        var indices = PlainIndices().Match(at.Source.Text, at.End).Value;
        var index = block.First + Math.Max(0, block.Elements.FindIndex(element => element.Name.EndsWith(block.Name + indices, StringComparison.Ordinal)));
        var component = model.Components[index];
        Measure up = new($"{component.Name} is up", MeasureKind.Probability) { Condition = new Condition.Not(new Condition.ComponentDown(index)) };
        var availability = (await analysis.SolveAsync(snapshot, [up], cancellation).ConfigureAwait(false))[0];
        return
        [
            $"**{Text(component.Name)}**",
            Text($"Mean time to failure: {Means(component.FailureTimes, "operational state")}"),
            Text($"Mean time to repair: {Means(component.RepairTimes, "failure mode")}"),
            Text(availability is null ? "Its availability takes longer to compute: ask arcade analyze." : $"Availability in this system: {availability.Value} ({availability.Basis})"),
        ];

        string Means(ImmutableArray<PhaseType> times, string per)
        {
            var means = new MeanTimes();
            var texts = times.Select(time => time.IsNever ? "never" : means.Longest([time]) is { } mean ? ResultText.Given(mean, 1, model.TimeUnit, digits: 6) : "unknown").Distinct().ToList();
            return texts.Count == 1 ? texts[0] : $"{string.Join(", ", texts.Take(MostElements))}, depending on the {per}";
        }
    }

    private static string Text(string text) => Markup().Replace(text, @"\$0");

    private static string Code(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var fence = "```";
        while (text.Contains(fence, StringComparison.Ordinal)) fence += "`";
        return $"{fence}arcade\n{string.Join('\n', lines.Length > MostLines ? [.. lines[..MostLines], "..."] : lines)}\n{fence}";
    }

    /// <summary>What Markdown could take for its own. A square bracket needs its partner, and an underscore the edge of a word.</summary>
    [GeneratedRegex(@"[\\`*<>&#~|!$]|(?<=\])[(:]|(?<![^\W_])_|_(?![^\W_])")]
    private static partial Regex Markup();

    [GeneratedRegex(@"\G(\[[0-9]+\])+")]
    private static partial Regex PlainIndices();
}
