using ArcadeLang.Diagnostics;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>A declared name. An array is one symbol.</summary>
internal abstract class Symbol(string name, string noun, TextSpan declaration)
{
    public string Name => name;

    /// <summary>With its article, as in "a component".</summary>
    public string Noun => noun;

    /// <summary>The name, without indices, where it is declared.</summary>
    public TextSpan Declaration => declaration;

    public List<TextSpan> Uses { get; } = [];
}

/// <summary>The <c>i</c> of <c>i in 1..6</c>.</summary>
internal sealed class IndexSymbol(NameNode name) : Symbol(name.Text, "an index", name.Span);

/// <summary>A name whose declaration has an error. Its uses are not checked.</summary>
internal sealed class BrokenSymbol(NameNode name) : Symbol(name.Text, "a name", name.Span);

/// <summary>A name that may be an array.</summary>
internal abstract class ArraySymbol(string name, string noun, TextSpan declaration, ImmutableArray<IndexNode> indices) : Symbol(name, noun, declaration)
{
    public ImmutableArray<IndexNode> Indices => indices;

    /// <summary>Where its ranges and its value are evaluated.</summary>
    public Scope Home { get; init; } = Scope.Empty;

    /// <summary>What stands before the names of its elements: the subsystem that holds it, as in <c>node[2].</c>.</summary>
    public string Prefix { get; init; } = "";

    public Progress Layout { get; set; }

    /// <summary>Null until it is laid out, and after an error in its ranges.</summary>
    public Shape? Shape { get; set; }

    public List<Element> Elements { get; } = [];
}

internal enum Progress : byte
{
    NotStarted,
    Started,
    Done,
}

/// <summary>One element of an array, and the values that its indices have there. A plain name has one element.</summary>
internal readonly record struct Element(string Name, Scope Scope);

internal sealed class BlockSymbol(string name, TextSpan declaration, ImmutableArray<IndexNode> indices, Block block, BlockChecker owner)
    : ArraySymbol(name, block.Kind.Noun, declaration, indices)
{
    public Block Block => block;
    public BlockChecker Owner => owner;

    /// <summary>The position of its first element among all blocks of its kind.</summary>
    public int First { get; set; }
}

/// <summary>A state of one chain, or a place of one net. <paramref name="term"/> makes a position among those into a condition or a number.</summary>
internal sealed class PlaceSymbol(string name, string noun, TextSpan declaration, ImmutableArray<IndexNode> indices, Func<int, object> term)
    : ArraySymbol(name, noun, declaration, indices)
{
    /// <summary>The position of its first element in its net.</summary>
    public int First { get; set; }

    public object Term(int offset) => term(First + offset);
}

/// <summary>A parameter, a named condition, or the system condition. Each element is evaluated once, when it is first needed.</summary>
internal sealed class DefinedSymbol(string name, TextSpan declaration, ImmutableArray<IndexNode> indices, Key key, Node body)
    : ArraySymbol(name, key == Vocabulary.Parameter ? "a parameter" : "a condition", declaration, indices)
{
    public Key Key => key;
    public Node Body => body;
    public (Progress Progress, Value Value, Depth Height)[] Values { get; set; } = [];
}

/// <summary>The indices that are bound at some place, and the names that can be seen there.</summary>
internal sealed class Scope(IndexSymbol? index, int value, Scope? outer, bool isSystemUp, SymbolTable? names)
{
    public static readonly Scope Empty = new(null, 0, null, false, null);

    /// <summary>Those of a subsystem or a net; null for those of the model's own file.</summary>
    public SymbolTable? Names => names;

    public IndexSymbol? Index => index;
    public int Value => value;
    public Scope? Outer => outer;

    /// <summary>Whether this is the block-diagram view, where a bare name means that it is up.</summary>
    public bool IsSystemUp => isSystemUp;

    public Scope With(IndexSymbol? inner, int innerValue) => inner is null ? this : new(inner, innerValue, this, isSystemUp, names);

    public Scope Seeing(SymbolTable table) => new(index, value, outer, isSystemUp, table);

    public Scope UnderSystemUp() => new(index, value, outer, true, names);

    public Scope? Find(string name)
    {
        var scope = this;
        while (scope is not null && scope.Index?.Name != name) scope = scope.Outer;
        return scope;
    }
}
