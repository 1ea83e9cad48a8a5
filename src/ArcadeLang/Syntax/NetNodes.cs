using ArcadeLang.Diagnostics;

namespace ArcadeLang.Syntax;

internal enum ClauseKind
{
    At,
    After,
    Immediately,
    Weight,
    Priority,
    When,
}

/// <summary>A keyword of a transition, and what follows it. Only <c>immediately</c> has no value.</summary>
internal sealed record ClauseNode(TextSpan Span, Node? Value, ClauseKind Kind) : Node(Span);

/// <summary><c>name = takes -> gives clauses</c>. An empty side is null.</summary>
internal sealed record TransitionNode(TextSpan Span, NameNode? Name, Node? Takes, Node? Gives, ImmutableArray<ClauseNode> Clauses) : Node(Span);

/// <summary><c>500 on pump.repair, system.failure</c>.</summary>
internal sealed record ImpulseNode(TextSpan Span, Node Amount, ImmutableArray<Node> Events) : Node(Span);
