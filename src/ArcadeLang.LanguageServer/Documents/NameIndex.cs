using ArcadeLang.Diagnostics;
using ArcadeLang.Semantics;
using ArcadeLang.Semantics.Blocks;
using ArcadeLang.Syntax;
using static ArcadeLang.Syntax.ArcadeLexer;

namespace ArcadeLang.LanguageServer.Documents;

/// <summary>A place in a file that every check of that file agrees on.</summary>
internal readonly record struct Anchor(string Path, int Start, int End)
{
    public static Anchor Of(TextSpan span) => new(Workspace.Normal(span.Source.Name), span.Start, span.End);
}

/// <summary>The name of a failure mode or of a transition. The checker needs no symbol for it, but an editor does.</summary>
internal sealed class LabelSymbol(NameNode name, string noun) : Symbol(name.Text, noun, name.Span);

/// <summary>Where each name of a model and its subsystems stands. The first element of an array stands for all.</summary>
internal sealed class NameIndex
{
    private readonly Dictionary<TextSpan, Symbol> _symbolAt = [];
    private readonly Dictionary<BlockSymbol, List<LabelSymbol>> _labels = [];
    private readonly Dictionary<SourceText, Tokens> _tokens;

    public NameIndex(CheckResult result)
    {
        _tokens = result.Files.ToDictionary(file => file.Document.Source, file => new Tokens(file.Document));
        Symbols.AddRange(result.Symbols.All);
        for (var i = 0; i < Symbols.Count; i++)
        {
            if (Symbols[i] is BlockSymbol block) Symbols.AddRange([.. Inside(block)?.All ?? [], .. LabelsOf(block)]);
        }
        foreach (var symbol in Symbols)
        {
            _symbolAt.TryAdd(symbol.Declaration, symbol);
            foreach (var use in symbol.Uses) AddUse(symbol, use);
            if (symbol is BlockSymbol block) AddSettings(block);
        }
    }

    public List<Symbol> Symbols { get; } = [];

    public IReadOnlyDictionary<TextSpan, Symbol> Occurrences => _symbolAt;

    public static bool IsPlaced(BlockSymbol block) => block.First < block.Owner.Instances.Count && block.Owner.Instances[block.First].Symbol == block;

    public static SymbolTable? Inside(BlockSymbol block) => IsPlaced(block) ? block.Owner.NamesInside(block.First) : null;

    /// <summary>The name that an offset is in, or at the end of.</summary>
    public (TextSpan Span, Symbol Symbol)? At(SourceText source, int offset) =>
        _symbolAt.Where(pair => pair.Key.Source == source && pair.Key.Start <= offset && offset <= pair.Key.End)
            .Select(pair => ((TextSpan, Symbol)?)(pair.Key, pair.Value)).FirstOrDefault();

    public IEnumerable<TextSpan> PlacesOf(Anchor declaration) =>
        _symbolAt.Where(pair => pair.Value.Declaration.Start == declaration.Start && Anchor.Of(pair.Value.Declaration) == declaration).Select(pair => pair.Key);

    public List<LabelSymbol> LabelsOf(BlockSymbol block)
    {
        if (_labels.TryGetValue(block, out var known)) return known;
        var modes = (block.Block[FailureModes.Names]?.Items ?? []).Select(item => (item as ReferenceNode)?.Word).OfType<NameNode>().Select(name => new LabelSymbol(name, "a failure mode"));
        var transitions = block.Block.Fields.Where(field => field.Key == NetChecker.Transitions).SelectMany(field => TransitionNames(field.Entry)).GroupBy(name => name.Text).Select(alike =>
        {
            var label = new LabelSymbol(alike.First(), "a transition");
            label.Uses.AddRange(alike.Skip(1).Select(name => name.Span));
            return label;
        });
        return _labels[block] = [.. modes, .. transitions];
    }

    private IEnumerable<NameNode> TransitionNames(Entry entry)
    {
        var tokens = _tokens[entry.Key.Source];
        for (int i = entry.Tokens.Offset, depth = 0; i < entry.Tokens.Offset + entry.Tokens.Count; depth += tokens.Nesting(i++))
        {
            if (depth == 0 && tokens.IsName(i) && tokens.Type(i + 1) == EQUAL && (tokens.Type(i - 1) is COLON or COMMA)) yield return tokens.Name(i);
        }
    }

    /// <summary>Also follows the dots after it, as in <c>node[1].valve.down.stuck</c>.</summary>
    private void AddUse(Symbol symbol, TextSpan use)
    {
        var tokens = _tokens[use.Source];
        _symbolAt.TryAdd(use, symbol);
        while (symbol is BlockSymbol block && tokens.MemberAfter(tokens.Before(use.End)) is { } member && Part(block, tokens, member) is var (part, span))
        {
            (symbol, use) = (part, span);
            _symbolAt.TryAdd(use, symbol);
        }
    }

    private (Symbol, TextSpan)? Part(BlockSymbol block, Tokens tokens, int first)
    {
        if (Inside(block) is not null)
        {
            List<SegmentNode> segments = [];
            for (int? at = first; at is { } token; at = tokens.MemberAfter(token) == token + 2 ? token + 2 : null) segments.Add(new(tokens.Span(token), tokens.Name(token), []));
            if (block.Owner.Inside(block.First, [.. segments], 0) is ({ } part, var last)) return (part, segments[0].Span.To(segments[last].Span));
        }
        var named = block.Block.Kind == ComponentChecker.Kind ? tokens.MemberAfter(first) : first;
        return named is { } name && LabelsOf(block).Find(label => label.Name == tokens.Name(name).Text) is { } found ? (found, tokens.Span(name)) : null;
    }

    private void AddSettings(BlockSymbol block)
    {
        foreach (var setting in block.Block.Fields.Where(field => field.Key == SubsystemChecker.With).SelectMany(field => field.Items ?? []).Cast<DefinitionNode>())
        {
            var name = setting.Target.Segments[0].Name;
            if (Inside(block)?[name.Text] is { } parameter) _symbolAt.TryAdd(name.Span, parameter);
        }
    }
}
