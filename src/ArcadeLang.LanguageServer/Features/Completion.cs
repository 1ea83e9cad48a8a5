using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Semantics;
using ArcadeLang.Semantics.Blocks;
using ArcadeLang.Syntax;
using static ArcadeLang.Syntax.ArcadeLexer;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>What can be typed at a place. It goes by tokens, since the entry that is being typed seldom parses.</summary>
internal sealed class Completion(CheckedText snapshot, int offset)
{
    private readonly Tokens _tokens = snapshot.Tokens;

    public CompletionItem[] Items(bool withSnippets)
    {
        if (IsInComment()) return [];
        var text = snapshot.Source.Text;
        var line = text[snapshot.Source.LineStart(snapshot.Source.LineAt(offset))..offset];
        var keyStart = offset - line.TrimStart().Length;
        var current = _tokens.Before(offset);
        var isTyping = current >= 0 && _tokens.Span(current).End >= offset && (_tokens.IsWord(current) || _tokens.Type(current) is QUOTED or UNCLOSED_QUOTE);
        var couldBeKey = line.All(c => char.IsLetter(c) || char.IsWhiteSpace(c) || c is '-' or '_');
        var field = snapshot.FieldAt(offset);
        var existingKey = field is not null && field.Entry.Key.Start == keyStart && offset <= field.Entry.Key.End;
        var continues = !existingKey && field is not null && IsUnfinished(field, _tokens.Before(keyStart));

        List<CompletionItem> items = [];
        if (couldBeKey && (!continues || (keyStart == offset - line.Length && _tokens.Type(_tokens.Before(keyStart)) == COMMA)))
        {
            var keys = Keys(snapshot.BlockAt(keyStart - 1)).Select(Proposals.Of);
            Add(existingKey ? keys.Select(key => key with { Label = key.Label[..^2] }) : keys, keyStart, existingKey ? field!.Entry.Key.End : offset);
        }
        if (field is not null && !existingKey && (!couldBeKey || continues || keyStart > offset - line.Length))
        {
            Add(Values(field, isTyping ? current - 1 : current), isTyping ? _tokens.Span(current).Start : offset, offset);
        }
        return [.. items.DistinctBy(item => item.Label).Select((item, rank) => item with { SortText = FormattableString.Invariant($"{rank:D6}") })];

        void Add(IEnumerable<CompletionItem> proposals, int start, int end) => items.AddRange(proposals.Select(item =>
        {
            var isCall = withSnippets && item.Kind == CompletionKind.Function && item.Detail!.StartsWith(item.Label + "(", StringComparison.Ordinal) && !text.AsSpan(end).StartsWith("(");
            var range = snapshot.Lines.RangeOf(new TextSpan(snapshot.Source, start, end));
            return item with { Label = item.Label.TrimEnd(), TextEdit = new(range, isCall ? item.Label + "($0)" : item.Label), InsertTextFormat = isCall ? 2 : null };
        }));
    }

    private static IEnumerable<Key> Keys(Block? block) =>
        [.. block?.Kind.Keys.Where(key => key.Repeats || block[key] is null) ?? [], .. Vocabulary.Blocks.Select(kind => kind.Header), .. Vocabulary.GlobalKeys];

    private bool IsInComment() => _tokens.Type(_tokens.Before(offset)) == UNCLOSED_COMMENT || snapshot.Outline.Document.Comments.Any(comment =>
        comment.Start < offset && (offset < comment.End || (offset == comment.End && !comment.Text.StartsWith("/*", StringComparison.Ordinal))));

    private bool IsUnfinished(Field field, int last) => !ValueScanner.EndsOperand(_tokens.Type(last)) && _tokens.Type(last) != IMMEDIATELY || OpenBracket(field, last) is not null;

    /// <summary>The innermost bracket that is open after a token.</summary>
    private int? OpenBracket(Field field, int last)
    {
        for (int i = last, depth = 0; i >= field.Entry.Tokens.Offset; i--)
        {
            if ((depth += _tokens.Nesting(i)) > 0) return i;
        }
        return null;
    }

    /// <summary>What fits after the token <paramref name="last"/>.</summary>
    private IEnumerable<CompletionItem> Values(Field field, int last)
    {
        var type = last < field.Entry.Tokens.Offset ? COMMA : _tokens.Type(last);
        var open = OpenBracket(field, last);
        if (type == DOT) return _tokens.PathBefore(last) is [_, ..] path ? Proposals.Members(Members.Of(snapshot.Result.Symbols, path, TakesEvents(field, open))) : [];
        if (field.Key == NetworkChecker.Terminals || (field.Key == NetworkChecker.Link && open is null && !ValueScanner.EndsOperand(type))) return [.. Nodes(), .. Names(field, Slot.Components)];
        if (field.Key == SubsystemChecker.With && type == COMMA && open is null) return InnerParameters();
        if (IsWord(last, "per")) return Proposals.TimeUnits;
        if (IsWord(last, "without")) return Proposals.Words("repair");
        if (IsWord(last, "by")) return Names(field, Slot.Components);
        if (TakesEvents(field, open) && !ValueScanner.EndsOperand(type) || IsWord(last, "on")) return [.. Blocks(_ => true), .. Proposals.Words("system")];
        if (type == OPEN && MeasureForms.All.FirstOrDefault(form => IsCall(open, form.Name))?.Subjects is [var subject, ..]
            && Vocabulary.Blocks.FirstOrDefault(kind => kind.Header.Matches(Key.Identity(subject.Name))) is { } wanted) return Blocks(kind => kind == wanted);
        if (type is NUMBER && _tokens.Span(last).End == offset) return [];
        var slot = open is { } bracket ? Within(field, bracket) : Outermost(field, last, type);
        if ((ValueScanner.EndsOperand(type) || type == IMMEDIATELY) && !IsWord(last, "within") && !IsWord(last, "weight") && !IsWord(last, "priority"))
        {
            return [.. Connectives(field, slot, open is null), .. type is NUMBER or CLOSE ? Proposals.Units : []];
        }
        var arguments = type is OPEN or COMMA && TimeForms.All.FirstOrDefault(form => IsCall(open, form.Name)) is { } time ? Proposals.NamedArguments(time) : [];
        return slot switch
        {
            Slot.Time => [.. arguments, .. Proposals.Times],
            Slot.Measure => Proposals.Measures,
            Slot.Components => Names(field, slot),
            Slot.Constant => [.. arguments, .. Names(field, slot), .. Proposals.Arithmetic],
            Slot.Expression => [.. Names(field, slot), .. Proposals.FunctionsIn(field.Key == Vocabulary.SystemUp), .. Proposals.Words("not", "if", "system")],
            _ when field.Key == Vocabulary.TimeUnit => Proposals.TimeUnits,
            _ => Proposals.Words(open is null ? field.Key.Choices : field.Key.Choices.SelectMany(group => group.Split(['(', ',', ' ', ')'], StringSplitOptions.RemoveEmptyEntries))),
        };
    }

    private Slot Outermost(Field field, int last, int type)
    {
        if (type == AFTER) return Slot.Time;
        if (field.Key.Form is ValueForm.Definitions or ValueForm.Places && type == COMMA) return Slot.Word;
        var slot = Slots.Of(field.Key);
        return slot == Slot.Measure && type != COMMA && (!ValueScanner.EndsOperand(type) || IsWord(last, "within")) ? Slot.Constant : slot;
    }

    private Slot Within(Field field, int bracket)
    {
        if (_tokens.Type(bracket) == OPEN_SQUARE) return Slot.Constant;
        var argument = _tokens.Before(offset) <= bracket + 1 && _tokens.Type(bracket + 1) != COMMA;
        if (IsCall(bracket, "fit") && argument) return Slot.Time;
        if (TimeForms.All.Any(form => IsCall(bracket, form.Name))) return Slot.Constant;
        var slot = Slots.Of(field.Key);
        if (slot != Slot.Measure) return slot == Slot.Time ? Slot.Constant : slot;
        if (MeasureForms.All.FirstOrDefault(form => IsCall(bracket, form.Name)) is not { } measure) return Slot.Expression;
        return measure.Subjects.IsEmpty ? Slot.Constant : measure.Subjects[0].Name == "measure" && argument ? Slot.Measure : Slot.Expression;
    }

    private static IEnumerable<CompletionItem> Connectives(Field field, Slot slot, bool isOutermost) => Proposals.Words((field.Key.Name, slot) switch
    {
        ("TRANSITION", _) when isOutermost => ["at", "after", "immediately", "when", "weight", "priority", "and", "or"],
        ("LINK", _) => ["by"],
        ("IMPULSE", _) when isOutermost => ["on"],
        ("EXPECT", Slot.Measure) => ["without repair", "within"],
        (_, Slot.Measure) => ["without repair"],
        (_, Slot.Expression) => ["and", "or"],
        _ => [],
    });

    /// <summary>The nearest come first: indices and places of this block, then the model's names in their order.</summary>
    private IEnumerable<CompletionItem> Names(Field field, Slot slot)
    {
        var block = snapshot.Outline.Globals.Contains(field) ? null : snapshot.BlockAt(offset);
        var near = block is null ? CheckedText.Extent(field) : CheckedText.Extent(block);
        var globals = snapshot.Result.Symbols.Globals;
        var local = snapshot.Names.Symbols.Except(globals).Where(symbol => symbol.Declaration is var at && at.Source == near.Source && at.Start >= near.Start && at.End <= near.End);
        var fitting = local.Concat(globals).Where(symbol => symbol is BrokenSymbol || slot switch
        {
            Slot.Constant => symbol is IndexSymbol || IsParameter(symbol),
            Slot.Components => symbol is BlockSymbol { Block.Kind: var kind } && (kind == ComponentChecker.Kind || kind == SubsystemChecker.Kind),
            _ => symbol is not LabelSymbol,
        });
        return [.. slot == Slot.Components ? [] : LoopIndices(field), .. fitting.Select(Proposals.Of)];
    }

    private IEnumerable<CompletionItem> Blocks(Func<BlockKind, bool> fits) =>
        snapshot.Result.Symbols.Globals.OfType<BlockSymbol>().Where(block => fits(block.Block.Kind)).Select(Proposals.Of);

    /// <summary>The nodes of a network are not declared: they are the ends of its other links.</summary>
    private IEnumerable<CompletionItem> Nodes() =>
        snapshot.BlockAt(offset)!.Fields.SelectMany(field => field.Items ?? []).OfType<LinkNode>().SelectMany(link => new[] { link.From, link.To })
            .Select(end => end.Segments[0].Name.Span).Where(name => name.End != offset).Select(name => new CompletionItem(name.Text, CompletionKind.Variable, "a node"));

    private bool TakesEvents(Field field, int? open) => open is null
        ? field.Key == RewardChecker.Impulses && Enumerable.Range(field.Entry.Tokens.Offset, field.Entry.Tokens.Count).Any(i => IsWord(i, "on") && _tokens.Span(i).End < offset)
        : MeasureForms.All.Any(form => IsCall(open, form.Name) && form.Subjects.Contains(RewardChecker.EventArgument));

    private IEnumerable<CompletionItem> InnerParameters() =>
        snapshot.Result.Symbols.Globals.OfType<BlockSymbol>().Where(subsystem => subsystem.Block == snapshot.BlockAt(offset))
            .SelectMany(subsystem => NameIndex.Inside(subsystem)?.Globals ?? []).Where(IsParameter).Select(Proposals.Of);

    private static bool IsParameter(Symbol symbol) => symbol is DefinedSymbol defined && defined.Key == Vocabulary.Parameter;

    /// <summary>An entry that does not parse has declared none.</summary>
    private IEnumerable<CompletionItem> LoopIndices(Field field) => Enumerable.Range(field.Entry.Tokens.Offset, field.Entry.Tokens.Count)
        .Where(i => _tokens.IsName(i) && _tokens.Type(i + 1) == IN && _tokens.Span(i).End < offset).Select(i => new CompletionItem(_tokens.Span(i).Text, CompletionKind.Variable, "an index"));

    private bool IsCall(int? bracket, string function) => bracket is { } open && _tokens.Type(open - 1) == NAME && _tokens.Name(open - 1).Is(function);

    /// <summary>Whether a token is this word where it is a keyword: straight after an operand.</summary>
    private bool IsWord(int token, string word) =>
        _tokens.Type(token) == NAME && _tokens.Name(token).Is(word) && (ValueScanner.EndsOperand(_tokens.Type(token - 1)) || _tokens.Type(token - 1) == IMMEDIATELY);
}
