using ArcadeLang.Diagnostics;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>What a reference starts with, and the position of the segment that ends that name. The segments after it are members.</summary>
internal readonly record struct Binding(Symbol? Symbol, int Segment);

/// <summary>
/// The names of a model, of one copy of a subsystem, or inside one net, with where each is declared and used. All but indices
/// share one name space. A net also sees the names <paramref name="around"/> it.
/// </summary>
internal sealed class SymbolTable(DiagnosticBag report, SymbolTable? around = null)
{
    /// <summary>Each suggestion reads all names, and nobody reads this many errors.</summary>
    private const int MostSuggestions = 100;

    private readonly Dictionary<string, Symbol> _globals = [];
    private readonly Dictionary<NameNode, IndexSymbol> _indices = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<ReferenceNode, Binding> _bindings = new(ReferenceEqualityComparer.Instance);
    private int _mostSegments = 1;
    private int _suggestions;

    /// <summary>What the keyword <c>system</c> stands for; null if the model does not say.</summary>
    public DefinedSymbol? System { get; set; }

    /// <summary>When the subsystem or the net is down; null if it does not say.</summary>
    public DefinedSymbol? Down { get; set; }

    public IEnumerable<Symbol> Globals => _globals.Values;
    public IEnumerable<Symbol> All => Globals.Concat(_indices.Values);

    public Symbol? this[string name] => _globals.GetValueOrDefault(name);

    /// <summary>Splits <c>crew[i in 1..6]</c> into its name and its ranges; null after an error.</summary>
    public (string Name, TextSpan Span, ImmutableArray<IndexNode> Indices)? Declarator(Node node, bool allowDots)
    {
        if (node is not ReferenceNode { Segments: var segments } || segments[0].Name.Is("system")
            || (segments.Length > 1 && (!allowDots || segments[..^1].Any(segment => segment.Indices.Length > 0))))
        {
            report.NameExpected(node.Span);
            return null;
        }
        _mostSegments = Math.Max(_mostSegments, Math.Min(segments.Length, InputLimits.Nesting));
        return (Dotted(segments, segments.Length - 1), node.Span.To(segments[^1].Name.Span), segments[^1].Indices);
    }

    public bool Declare(Symbol symbol)
    {
        if (_globals.TryAdd(symbol.Name, symbol)) return true;
        var first = _globals[symbol.Name];
        report.DeclaredTwice(symbol.Declaration, symbol.Name, first.Noun, first.Declaration);
        return false;
    }

    public void DeclareBroken(Entry entry)
    {
        foreach (var name in entry.LeadingNames()) _globals.TryAdd(name.Text, new BrokenSymbol(name));
    }

    public IndexSymbol? DeclareIndex(NameNode? name, Scope scope)
    {
        if (name is null) return null;
        if (_indices.TryGetValue(name, out var known)) return known;
        if ((scope.Find(name.Text)?.Index ?? this[name.Text]) is { } hidden) report.IndexHidesName(name.Span, name.Text, hidden.Noun);
        return _indices[name] = new IndexSymbol(name);
    }

    /// <summary>Looks a reference up, once for all elements of an array. Its symbol is null after an error.</summary>
    public Binding Bind(ReferenceNode reference, Scope scope)
    {
        if (_bindings.TryGetValue(reference, out var binding)) return binding;
        binding = Find(reference.Segments, scope);
        binding.Symbol?.Uses.Add(reference.Span.To(reference.Segments[binding.Segment].Name.Span));
        return _bindings[reference] = binding.Symbol is BrokenSymbol ? default : binding;
    }

    /// <summary>Looks up the name that starts at a segment, among this table's own.</summary>
    public Binding FindOwn(ImmutableArray<SegmentNode> segments, int first)
    {
        for (var last = LongestName(segments, first); last >= first; last--)
        {
            if (this[Dotted(segments, last, first)] is { } symbol) return new(symbol, last);
        }
        return default;
    }

    private Binding Find(ImmutableArray<SegmentNode> segments, Scope scope)
    {
        var (head, file) = (segments[0].Name, around ?? this);
        if (head.Is("system")) return new(file.System, 0);
        if (scope.Find(head.Text) is { } bound) return new(bound.Index, 0);
        if (FindOwn(segments, 0) is { Symbol: not null } own) return own;
        if (around?.FindOwn(segments, 0) is { Symbol: not null } outer) return outer;
        string? nearest = null;
        for (var last = Math.Min(file.LongestName(segments, 0), 2); last >= 0 && nearest is null && file._suggestions++ < MostSuggestions; last--)
        {
            nearest = Spelling.Nearest(Dotted(segments, last), around is null ? _globals.Keys : _globals.Keys.Concat(around._globals.Keys));
        }
        report.UnknownName(head.Span, head.Text, nearest, segments.Length == 1 && Unit.Find(head.Text) is not null);
        return default;
    }

    private int LongestName(ImmutableArray<SegmentNode> segments, int first)
    {
        var last = first;
        while (last + 1 < Math.Min(segments.Length, first + _mostSegments) && segments[last].Indices.IsEmpty) last++;
        return last;
    }

    private static string Dotted(ImmutableArray<SegmentNode> segments, int last, int first = 0) =>
        last == first ? segments[first].Name.Text : string.Join('.', segments.Take(first..(last + 1)).Select(segment => segment.Name.Text));
}
