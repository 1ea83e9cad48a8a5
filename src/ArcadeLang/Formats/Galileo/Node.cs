using ArcadeLang.Diagnostics;

namespace ArcadeLang.Formats.Galileo;

internal enum NodeKind
{
    Event,
    And,
    Vote,
    Pand,
    Por,
    Spare,
    Dependency,
    Seq,
    Mutex,
}

/// <summary>An element of a Galileo tree.</summary>
internal sealed class Node(string name, TextSpan span, NodeKind kind)
{
    public string Name => name;
    public TextSpan Span => span;
    public NodeKind Kind => kind;

    /// <summary>The gate's type as written, in lower case.</summary>
    public string Type { get; init; } = "";

    public int Needed { get; init; } = 1;
    public double Rate { get; init; }
    public double RepairRate { get; init; }
    public double? Dormancy { get; init; }
    public int Phases { get; init; } = 1;

    /// <summary>That an event has failed at time 0, or that a dependency passes a failure on.</summary>
    public double Probability { get; init; }

    /// <summary>For a dependency, the trigger and then the dependants. Never a node without an output.</summary>
    public List<Node> Children { get; } = [];

    /// <summary>The gates that read it.</summary>
    public List<Node> Parents { get; } = [];

    /// <summary>The dependencies that can fail it.</summary>
    public List<Node> Dependencies { get; } = [];

    /// <summary>For a spare gate, all that are linked to it by shared spares, with itself, in the order of the file.</summary>
    public List<Node> Pool { get; set; } = [];

    public bool HasOutput => kind is not (NodeKind.Dependency or NodeKind.Seq or NodeKind.Mutex);
    public IEnumerable<Node> Triggers => Dependencies.Select(dependency => dependency.Children[0]);

    /// <summary>The children of a seq or mutex whose failure it can forbid.</summary>
    public IEnumerable<Node> HeldBack => Children.Skip(kind == NodeKind.Seq ? 1 : 0);

    /// <summary>Some nodes, and all that are below them.</summary>
    public static HashSet<Node> Below(params IEnumerable<Node> nodes) => Reach(nodes, node => node.Children);

    /// <summary>Some nodes, and all that bear on them within an instant: also through dependencies and shared spares.</summary>
    public static HashSet<Node> Behind(IEnumerable<Node> nodes, Func<Node, bool>? avoid = null) =>
        Reach(nodes.Where(node => avoid?.Invoke(node) != true), node => node.Children.Concat(node.Triggers).Concat(node.Pool).Where(next => avoid?.Invoke(next) != true));

    public static HashSet<Node> Reach(IEnumerable<Node> nodes, Func<Node, IEnumerable<Node>> next)
    {
        HashSet<Node> found = [];
        Stack<Node> pending = new(nodes);
        while (pending.TryPop(out var node))
        {
            if (!found.Add(node)) continue;
            foreach (var neighbour in next(node)) pending.Push(neighbour);
        }

        return found;
    }
}
