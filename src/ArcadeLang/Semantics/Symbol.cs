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

/// <summary>A parameter, a named condition, or the system condition. Each element is evaluated once, when it is first needed.</summary>
internal sealed class DefinedSymbol(string name, TextSpan declaration, ImmutableArray<IndexNode> indices, Key key, Node body)
    : ArraySymbol(name, key == Vocabulary.Parameter ? "a parameter" : "a condition", declaration, indices)
{
    public Key Key => key;
    public Node Body => body;
    public (Progress Progress, Value Value, Depth Height)[] Values { get; set; } = [];
}

/// <summary>The indices that are bound at some place.</summary>
internal sealed class Scope(IndexSymbol? index, int value, Scope? outer, bool isSystemUp)
{
    public static readonly Scope Empty = new(null, 0, null, false);
    public static readonly Scope SystemUp = new(null, 0, null, true);

    public IndexSymbol? Index => index;
    public int Value => value;
    public Scope? Outer => outer;

    /// <summary>Whether this is the block-diagram view, where a bare name means that it is up.</summary>
    public bool IsSystemUp => isSystemUp;

    public Scope With(IndexSymbol? inner, int innerValue) => inner is null ? this : new(inner, innerValue, this, isSystemUp);

    public Scope? Find(string name)
    {
        var scope = this;
        while (scope is not null && scope.Index?.Name != name) scope = scope.Outer;
        return scope;
    }
}
