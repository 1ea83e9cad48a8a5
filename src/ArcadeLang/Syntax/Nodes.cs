using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Syntax;

/// <summary>A part of an entry's value. Whether it is a number, a condition or a time is for the checker to say.</summary>
internal abstract record Node(TextSpan Span);

/// <summary><paramref name="Text"/> is without the quotes.</summary>
internal sealed record NameNode(TextSpan Span, string Text, bool IsQuoted) : Node(Span)
{
    public bool Is(string keyword) => !IsQuoted && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);
}

/// <summary><c>[3]</c>, <c>[1..4]</c> or <c>[i in 1..4]</c>.</summary>
internal sealed record IndexNode(TextSpan Span, NameNode? Variable, Node From, Node? To) : Node(Span);

internal sealed record SegmentNode(TextSpan Span, NameNode Name, ImmutableArray<IndexNode> Indices) : Node(Span);

/// <summary>Segments joined by dots, as in <c>disk[i][1..4].down</c>.</summary>
internal sealed record ReferenceNode(TextSpan Span, ImmutableArray<SegmentNode> Segments) : Node(Span)
{
    /// <summary>The name, if this is no more than that.</summary>
    public NameNode? Word => Segments is [{ Indices: [] } only] ? only.Name : null;
}

internal sealed record NumberNode(TextSpan Span, double Value) : Node(Span);

/// <summary><c>5 min</c>, or <c>2 per year</c>.</summary>
internal sealed record UnitNode(TextSpan Span, Node Operand, Unit Unit, bool Per) : Node(Span);

internal sealed record NeverNode(TextSpan Span) : Node(Span);

internal sealed record CallNode(TextSpan Span, ReferenceNode Function, ImmutableArray<Node> Arguments) : Node(Span);

/// <summary><c>2of4(…)</c>, or <c>(2of4 …)</c>.</summary>
internal sealed record VoteNode(TextSpan Span, TextSpan Vote, double Needed, double Total, ImmutableArray<Node> Arguments) : Node(Span);

/// <summary>In parentheses.</summary>
internal sealed record GroupNode(TextSpan Span, ImmutableArray<Node> Items) : Node(Span);

/// <summary>In square brackets.</summary>
internal sealed record VectorNode(TextSpan Span, ImmutableArray<Node> Items) : Node(Span);

internal sealed record NotNode(TextSpan Span, Node Operand) : Node(Span);

internal sealed record SignNode(TextSpan Span, bool IsMinus, Node Operand) : Node(Span);

internal sealed record PowerNode(TextSpan Span, Node Base, Node Exponent) : Node(Span);

/// <summary>A whole sum or a whole product. Operation i stands between operands i and i + 1.</summary>
internal sealed record ChainNode(TextSpan Span, ImmutableArray<Node> Operands, ImmutableArray<BinaryOperation> Operations) : Node(Span);

/// <summary>A whole chain of <c>and</c>, or of <c>or</c>.</summary>
internal sealed record LogicNode(TextSpan Span, bool IsAnd, ImmutableArray<Node> Operands) : Node(Span);

internal sealed record ComparisonNode(TextSpan Span, Relation Relation, Node Left, Node Right) : Node(Span);

internal sealed record IfNode(TextSpan Span, Node Test, Node WhenTrue, Node WhenFalse) : Node(Span);

/// <summary><c>i in 1..6: item</c>.</summary>
internal sealed record LoopNode(TextSpan Span, NameNode Variable, Node From, Node To, Node Body) : Node(Span);

/// <summary><c>a -- b by cable</c>. <paramref name="Word"/> is what stands before <paramref name="By"/>.</summary>
internal sealed record LinkNode(TextSpan Span, ReferenceNode From, ReferenceNode To, bool IsOneWay, NameNode? Word, ReferenceNode? By) : Node(Span);

internal sealed record DefinitionNode(TextSpan Span, ReferenceNode Target, Node Value) : Node(Span);

/// <summary><paramref name="Without"/> is the word after <c>without</c>.</summary>
internal sealed record MeasureNode(TextSpan Span, ReferenceNode Name, ImmutableArray<Node> Arguments, NameNode? Without) : Node(Span);

internal sealed record ExpectationNode(TextSpan Span, MeasureNode Measure, Relation Relation, Node Threshold, Node? Tolerance) : Node(Span);
