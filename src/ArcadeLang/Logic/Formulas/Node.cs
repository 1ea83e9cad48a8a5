namespace ArcadeLang.Logic;

internal enum NodeKind
{
    Variable,

    /// <summary>Reads a variable that has more than two values.</summary>
    Test,

    /// <summary>With negated edges, also "or".</summary>
    And,
    Vote,
    Connected,
}

/// <summary>A node or its negation.</summary>
internal readonly record struct Edge(Node Node, bool Negated = false)
{
    public int Code => 2 * Node.Number + (Negated ? 1 : 0);

    public static Edge operator !(Edge edge) => new(edge.Node, !edge.Negated);

    public Edge NegatedIf(bool negate) => new(Node, Negated != negate);
}

/// <summary>A part of a formula in normal form. Its number is higher than those of its inputs.</summary>
internal sealed class Node(int number, NodeKind kind, Edge[] inputs)
{
    public int Number => number;
    public NodeKind Kind => kind;
    public Edge[] Inputs => inputs;
    public RandomVariable? Variable { get; init; }
    public Topology? Topology { get; init; }

    /// <summary>For a test, 1 for each value that it accepts. For a vote, the weight of each input and then the sum that is needed.</summary>
    public long[] Numbers { get; init; } = [];
}
