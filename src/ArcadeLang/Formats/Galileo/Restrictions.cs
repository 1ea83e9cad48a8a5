using ArcadeLang.Model;
using ArcadeLang.Semantics;

namespace ArcadeLang.Formats.Galileo;

/// <summary>
/// The seq and mutex gates. One that only holds back plain exponential events just stops their clocks. Any other must see
/// what a failure leads to, and so forbids it to every event below what it holds back.
/// </summary>
internal sealed class Restrictions
{
    private readonly ILookup<Node, (Node Gate, int Position)> _stoppedBy;
    private readonly ILookup<Node, Node> _forbiddenBy;
    private readonly Dictionary<Node, Condition> _conditions = [];

    public Restrictions(List<Node> nodes)
    {
        var gates = nodes.Where(node => node is { Kind: NodeKind.Seq or NodeKind.Mutex, Children.Count: > 1 }).ToLookup(OnlyStopsClocks);
        General = [.. gates[false]];
        _stoppedBy = gates[true].SelectMany(gate => gate.Children.Select((child, position) => (child, gate, position)))
            .Where(held => held.gate.Kind == NodeKind.Mutex || held.position > 0).ToLookup(held => held.child, held => (held.gate, held.position));
        _forbiddenBy = General.SelectMany(gate => Node.Below(gate.HeldBack).Select(node => (node, gate))).ToLookup(held => held.node, held => held.gate);
    }

    /// <summary>Those that do more than stop clocks.</summary>
    public List<Node> General { get; }

    public IEnumerable<Node> Forbidding(Node node) => _forbiddenBy[node];

    /// <summary>While an event's clock stands still; null if it never does.</summary>
    public Condition? Blocked(Node node, Func<Node, Condition> failed) => AnyOf(_stoppedBy[node].Select(held => held.Gate.Kind == NodeKind.Seq
        ? Gates.Not(failed(held.Gate.Children[held.Position - 1]))
        : Once(held.Gate, () => Gates.AtLeast(1, held.Gate.Children.ConvertAll(child => failed(child))))));

    /// <summary>What must not hold after a failure of the node; null if nothing.</summary>
    public Condition? Forbidden(Node node, Func<Node, Condition> failed) => AnyOf(_forbiddenBy[node].Select(gate => Once(gate, () =>
    {
        var children = gate.Children.ConvertAll(child => failed(child));
        return gate.Kind == NodeKind.Mutex
            ? Gates.AtLeast(2, children)
            : Gates.AtLeast(1, [.. children.Zip(children.Skip(1), (earlier, later) => Gates.AtLeast(2, [Gates.Not(earlier), later]))]);
    })));

    private static bool OnlyStopsClocks(Node gate) =>
        gate.HeldBack.All(child => child is { Kind: NodeKind.Event, Phases: 1, Probability: 0, Dependencies: [] })
        && (gate.Kind == NodeKind.Mutex || !Node.Below(gate.Children[0]).Overlaps(gate.HeldBack));

    private static Condition? AnyOf(IEnumerable<Condition> conditions) => conditions.ToList() is [_, ..] some && Gates.AtLeast(1, some) is var any && any != Condition.False ? any : null;

    private Condition Once(Node gate, Func<Condition> build)
    {
        if (_conditions.TryGetValue(gate, out var known)) return known;
        var body = build();
        return _conditions[gate] = body is Condition.Constant ? body : new Condition.Named(gate.Name, body);
    }
}
