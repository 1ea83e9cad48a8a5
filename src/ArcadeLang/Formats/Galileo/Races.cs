using ArcadeLang.Diagnostics;

namespace ArcadeLang.Formats.Galileo;

/// <summary>Finds the gates whose outcome may hang on an order that the format leaves open. It looks at the tree's shape, not at its states.</summary>
internal sealed class Races(Restrictions restrictions, DiagnosticBag report, CancellationToken cancellation)
{
    /// <summary>The search is cubic at worst. Past this, any two dependants are taken to race.</summary>
    private const long MostSteps = 3_000_000;

    private readonly Dictionary<(Node, Node), bool> _areDueTogether = [];
    private long _steps;

    /// <summary>The first gates of the pools that may see a trigger's claim before its dependant's.</summary>
    public List<Node> OrderedPools { get; } = [];

    public void Review(List<Node> nodes)
    {
        var hasDependants = nodes.Exists(IsDependant);
        foreach (var gate in nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            if (gate.Pool is [var first, _, ..] && first == gate) ReviewPool(gate, hasDependants);
            else if (hasDependants && gate.Kind is NodeKind.Pand or NodeKind.Por) ReviewInputs(gate, gate.Children.ConvertAll(child => Behind([child])));
        }

        // Under a seq of basic events a dependant that comes too early waits, and so all orders end alike.
        foreach (var gate in restrictions.General.Where(gate => gate.Kind == NodeKind.Mutex || gate.Children.Exists(child => child.Kind != NodeKind.Event)))
        {
            var causes = Behind(gate.HeldBack);
            ReviewInputs(gate, [causes, causes]);
        }
    }

    private static bool MayStartFailed(Node node) => node is { Kind: NodeKind.Event, Probability: > 0 };

    private static bool ShareACause(IEnumerable<HashSet<Node>> causes)
    {
        HashSet<Node> seen = [];
        var starting = 0;
        foreach (var some in causes)
        {
            if (seen.Overlaps(some) || (some.Any(MayStartFailed) && ++starting > 1)) return true;
            seen.UnionWith(some);
        }

        return false;
    }

    private bool IsDependant(Node node) => node.Dependencies.Count > 0 || (MayStartFailed(node) && restrictions.Forbidding(node).Any());

    private HashSet<Node> Behind(IEnumerable<Node> nodes, Func<Node, bool>? avoid = null)
    {
        var causes = Node.Behind(nodes, avoid);
        _steps += causes.Count;
        return causes;
    }

    private void ReviewPool(Node first, bool hasDependants)
    {
        List<Node> children = [.. first.Pool.SelectMany(gate => gate.Children).Distinct()];
        var sharesAPrimary = first.Pool.DistinctBy(gate => gate.Children[0]).Count() < first.Pool.Count;
        if (sharesAPrimary || ShareACause(children.Select(child => Node.Reach([child], node => node.Children.Concat(node.Pool))))) report.ClaimsRace(first.Span, [.. first.Pool.Select(gate => gate.Name)]);
        if (!hasDependants) return;

        var causes = children.ConvertAll(child => Behind([child]));
        if ((sharesAPrimary || ShareACause(causes)) && causes.Exists(some => some.Any(IsDependant))) OrderedPools.Add(first);
        ReviewInputs(first, causes);
    }

    private void ReviewInputs(Node gate, List<HashSet<Node>> causes)
    {
        HashSet<Node> earlier = [];
        foreach (var dependants in causes.Select(some => some.Where(IsDependant).ToList()))
        {
            foreach (var (one, other) in earlier.SelectMany(one => dependants.Select(other => (one, other))))
            {
                if (one == other || !AreDueTogether(one, other)) continue;
                report.DependantsRace(gate.Span, gate.Name, one.Name, other.Name);
                return;
            }

            earlier.UnionWith(dependants);
        }
    }

    private bool AreDueTogether(Node one, Node other)
    {
        if (++_steps > MostSteps) return true;
        if (_areDueTogether.TryGetValue((one, other), out var known)) return known;
        HashSet<Node> Releasing(Node dependant)
        {
            var causes = Behind(dependant.Triggers.Concat(restrictions.Forbidding(dependant).SelectMany(gate => gate.Kind == NodeKind.Seq ? gate.Children : [])), node => node == one || node == other);
            if (MayStartFailed(dependant) && restrictions.Forbidding(dependant).Any()) causes.Add(dependant);
            return causes;
        }

        return _areDueTogether[(one, other)] = ShareACause([Releasing(one), Releasing(other)]);
    }
}
