using ArcadeLang.Diagnostics;

namespace ArcadeLang.Formats.Galileo;

/// <summary>The shape of a linked tree: it refuses loops of gates, finds the pools of shared spares, and knows what can be repaired.</summary>
internal sealed class Structure(List<Node> nodes, DiagnosticBag report)
{
    private const int Open = -1;

    private HashSet<Node> _repairable = [];

    /// <summary>A child that some gate uses from the start is never free to be claimed.</summary>
    public static IEnumerable<Node> SparesOf(Node gate) =>
        gate.Children.Skip(1).Where(spare => !spare.Parents.Exists(parent => parent.Kind == NodeKind.Spare && parent.Children[0] == spare));

    /// <summary>Whether it can come up again. A gate is forced for as long as its trigger is down.</summary>
    public bool CanRecover(Node node) => _repairable.Contains(node);

    /// <summary>False after an error.</summary>
    public bool Check(CancellationToken cancellation)
    {
        if (!IsAcyclic(node => node.HasOutput ? node.Children : [], loop => report.Circular(loop[0].Span, loop.ConvertAll(node => node.Name)))) return false;
        FindPools();
        IEnumerable<Node> AsOne(Node node) => node.Pool is [var first, ..] ? first == node ? node.Pool.SelectMany(gate => gate.Children) : [first] : node.HasOutput ? node.Children : [];
        if (!IsAcyclic(AsOne, loop => Refuse(loop.Find(node => node.Pool.Count > 1)!, "a spare gate that shares a spare with one above or below it", "Give one of them a spare of its own."))) return false;

        var forcedBy = nodes.Where(node => node.Kind != NodeKind.Event).SelectMany(gate => gate.Triggers.Select(trigger => (trigger, gate))).ToLookup(pair => pair.trigger, pair => pair.gate);
        _repairable = Node.Reach(nodes.Where(node => node.RepairRate > 0), node => node.Parents.Concat(forcedBy[node]).Concat(node.Pool));
        if (_repairable.Count > 0) CheckRepairs(cancellation);
        return !report.HasErrors;
    }

    private static bool SeesOrder(Node node) => node.Kind is NodeKind.Pand or NodeKind.Por or NodeKind.Seq or NodeKind.Mutex || node.Pool.Count > 1;

    /// <summary>No tool says what these mean, and there is more than one answer.</summary>
    private void CheckRepairs(CancellationToken cancellation)
    {
        const string Remedy = "Leave out the repair, or model this part in the Arcade language.";
        var ordered = Node.Behind(nodes.Where(SeesOrder));
        foreach (var node in nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            if (node.Kind == NodeKind.Seq && node.Children.Exists(CanRecover)) Refuse(node, "a seq over what can be repaired", Remedy);
            if (node is { Kind: NodeKind.Dependency, Probability: > 0 and < 1 } && CanRecover(node.Children[0])) Refuse(node, "a pdep whose trigger can be repaired", Remedy);
            if (node.Kind == NodeKind.Event && node.RepairRate > 0 && node.Dependencies.Count > 0 && Node.Behind(node.Triggers) is var causes && causes.Contains(node)
                && Node.Behind(causes.Where(cause => cause.Kind is NodeKind.Pand or NodeKind.Por or NodeKind.Spare)).Contains(node))
            {
                Refuse(node, "a repairable dependant that can cause its own trigger through a dynamic gate", Remedy);
            }

            if (node.Kind != NodeKind.Event && node.Triggers.Any(CanRecover) && ordered.Contains(node)) Refuse(node, "a gate with a repairable trigger, below a gate that sees order", Remedy);
        }

        IsAcyclic(
            node => node.HasOutput ? node.Children.Concat(node.Kind == NodeKind.Event ? [] : node.Triggers.Where(CanRecover)).Concat(node.Pool.Take(1).Where(first => first != node))
                .Concat(node.Pool is [var head, ..] && head == node ? node.Pool.SelectMany(gate => gate.Children) : []) : [],
            loop => Refuse(loop.Find(node => node.Dependencies.Count > 0) ?? loop[0], "a gate that can cause its own repairable trigger", Remedy));
    }

    private void Refuse(Node node, string what, string remedy) => report.Refused(node.Span, $"'{node.Name}' is {what}, which", remedy);

    private void FindPools()
    {
        var positions = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        foreach (var gate in nodes.Where(node => node is { Kind: NodeKind.Spare, Pool: [] }))
        {
            var linked = Node.Reach([gate], member => SparesOf(member).SelectMany(spare => spare.Parents).Where(parent => parent.Kind == NodeKind.Spare));
            List<Node> pool = [.. linked.OrderBy(member => positions[member])];
            foreach (var member in pool) member.Pool = pool;
        }
    }

    /// <summary>Reports the first loop, or the first node that is too deep.</summary>
    private bool IsAcyclic(Func<Node, IEnumerable<Node>> next, Action<List<Node>> reportLoop)
    {
        Dictionary<Node, int> heights = [];
        List<Node> path = [];
        return nodes.TrueForAll(Visit);

        bool Visit(Node node)
        {
            if (heights.TryGetValue(node, out var height))
            {
                if (height == Open) reportLoop(path[path.IndexOf(node)..]);
                return height != Open;
            }

            heights[node] = Open;
            path.Add(node);
            foreach (var child in path.Count <= Tree.MaxDepth ? next(node) : [])
            {
                if (!Visit(child)) return false;
                height = Math.Max(height, heights[child] + 1);
            }

            var isTooDeep = Math.Max(height, path.Count) > Tree.MaxDepth;
            if (isTooDeep) report.TooLarge(node.Span, "levels of gates", Tree.MaxDepth);
            path.RemoveAt(path.Count - 1);
            heights[node] = height;
            return !isTooDeep;
        }
    }
}
