using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics;

namespace ArcadeLang.Formats.Galileo;

/// <summary>When each element is in use: while some gate above it is, and a spare only once such a gate has claimed it.</summary>
internal sealed class Activation
{
    private readonly Translation _translation;
    private readonly Node _top;
    private readonly Structure _structure;
    private readonly DiagnosticBag _report;
    private readonly HashSet<Node> _users, _readElsewhere;
    private readonly Dictionary<Node, (Condition InUse, Spares Under)> _known = [];
    private readonly List<Node> _unstated = [], _contradicting = [];

    public Activation(Translation translation, List<Node> nodes, Node top, Structure structure, DiagnosticBag report)
    {
        (_translation, _top, _structure, _report) = (translation, top, structure, report);

        // A gate that only serves as a trigger or in a restriction looks at its children without using them.
        _users = Node.Below(nodes.Where(node => node.Kind == NodeKind.Spare).Append(top));
        _readElsewhere = [top, .. nodes.Where(node => !node.HasOutput).SelectMany(node => node.Kind == NodeKind.Dependency ? node.Children[..1] : node.Children)];
    }

    /// <summary>The types of the gates that can keep an element dormant.</summary>
    [Flags]
    private enum Spares
    {
        None = 0,
        Cold = 1,
        Warm = 2,
        Hot = 4,
    }

    /// <summary>While a basic event is dormant, null if it never is, and the factor on its rate then.</summary>
    public (Condition? While, double Factor) Dormancy(Node node)
    {
        var (inUse, under) = Of(node);
        if (inUse == Condition.True) return (null, 1);
        if (node.Dormancy is null && under is not (Spares.Cold or Spares.Hot)) _unstated.Add(node);
        if ((under, node.Dormancy) is (Spares.Cold, > 0) or (Spares.Hot, < 1 or > 1)) _contradicting.Add(node);
        return (Gates.Not(inUse), node.Dormancy ?? (under.HasFlag(Spares.Cold) ? 0 : 1));
    }

    public void Warn()
    {
        if (_unstated is [var first, ..]) _report.DormancyAssumed(first.Span, first.Name, _unstated.Count, Of(first).Under.HasFlag(Spares.Cold) ? 0 : 1);
        if (_contradicting is [var odd, ..]) _report.DormancyContradictsGate(odd.Span, odd.Name, _contradicting.Count);
    }

    private (Condition InUse, Spares Under) Of(Node node)
    {
        if (_known.TryGetValue(node, out var known)) return known;
        var parents = node == _top ? [] : node.Parents.FindAll(_users.Contains);
        var claimants = parents.Exists(parent => parent.Kind == NodeKind.Spare && parent.Children[0] == node) ? [] : parents.FindAll(parent => parent.Kind == NodeKind.Spare);
        var users = parents.FindAll(parent => parent.Kind != NodeKind.Spare || parent.Children[0] == node);
        List<Condition> ways = [.. users.Select(parent => Of(parent).InUse).Distinct()];
        if (parents.Count == 0 || ways.Contains(Condition.True)) return _known[node] = (Condition.True, Spares.None);

        var under = users.Concat(claimants).Aggregate(Spares.None, (all, parent) => all | Of(parent).Under);
        under = claimants.Aggregate(under, (all, gate) => all | gate.Type switch { "csp" => Spares.Cold, "hsp" => Spares.Hot, _ => Spares.Warm });
        if (claimants.Count > 0) ways.Add(Claimed(node, claimants));
        var inUse = Gates.AtLeast(1, ways);
        return _known[node] = (inUse is Condition.AtLeast ? new Condition.Named(_translation.FreshName(node, "in_use"), inUse) : inUse, under);
    }

    private Condition Claimed(Node spare, List<Node> claimants)
    {
        if (claimants.Exists(gate => Of(gate).InUse != Of(claimants[0]).InUse))
        {
            _report.Refused(spare.Span, $"'{spare.Name}' is shared by spare gates that come into use at different times, which", "Share a spare only within one spare module, or outside all.");
        }

        var claimed = Gates.AtLeast(2, [new Condition.ComponentActive(_translation.StandIn(spare)), Of(claimants[0]).InUse]);

        // A module that has failed is let go, but does not fall asleep again. That only shows where its parts are read from outside.
        return spare.Kind != NodeKind.Event && !_structure.CanRecover(spare) && IsSeenInto(spare) ? _translation.Latch(spare, "woken", claimed) : claimed;
    }

    private bool IsSeenInto(Node module)
    {
        var parts = Node.Below(module);
        return parts.Any(part => part != module && (_readElsewhere.Contains(part) || !part.Parents.TrueForAll(parts.Contains)));
    }
}
