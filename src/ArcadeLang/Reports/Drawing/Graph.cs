namespace ArcadeLang.Reports;

internal enum NodeShape
{
    Rounded,
    Box,
    Ellipse,

    /// <summary>A small filled circle without text.</summary>
    Point,
}

internal enum NodeTone
{
    Plain,
    Accent,
    Down,
}

internal sealed record GraphNode(ImmutableArray<string> Lines, NodeShape Shape = NodeShape.Rounded, NodeTone Tone = NodeTone.Plain);

/// <summary>Its ends are positions in <see cref="Graph.Nodes"/>. A line break in the label starts a new line.</summary>
internal sealed record GraphEdge(int From, int To, string Label = "", bool IsDashed = false, bool IsDirected = true);

/// <summary>Nodes and edges without places. <see cref="GraphDot"/> writes it for Graphviz, and <see cref="GraphSvg"/> draws it.</summary>
internal sealed class Graph(string title)
{
    public string Title => title;
    public List<GraphNode> Nodes { get; } = [];
    public List<GraphEdge> Edges { get; } = [];

    /// <summary>From left to right, not from top to bottom.</summary>
    public bool IsHorizontal { get; init; }

    /// <summary>Earlier nodes come first whichever way their edges point, which suits states that are numbered breadth first.</summary>
    public bool KeepsOrder { get; init; }

    public int Add(GraphNode node)
    {
        Nodes.Add(node);
        return Nodes.Count - 1;
    }
}
