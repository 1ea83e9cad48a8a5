using System.Runtime.InteropServices;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Automata;

/// <summary>
/// The markings of one instant, numbered from where it starts. Vanishing ones are eliminated one by one as in Grassmann,
/// Taksar and Heyman (1985): a loop is left out of the total and never subtracted from it, so a tiny way out keeps its digits.
/// </summary>
internal sealed class VanishingGraph
{
    private const long MostWork = 200_000_000;
    private const int Recent = 1000;

    private readonly List<Edge[]> _edges = [];

    /// <summary>Adds the next marking. One without edges is tangible.</summary>
    public void Add(Edge[] edges) => _edges.Add(edges);

    public IEnumerable<Rule> RecentRules() => _edges.TakeLast(Recent).SelectMany(edges => edges).Select(edge => edge.Rule);

    /// <summary>The chance of ending in each tangible marking, and the mean of what is earned on the way.</summary>
    /// <param name="net">For messages.</param>
    /// <param name="endless">Makes the fault for a marking from which none can be reached, and the rules that fire from there on.</param>
    public (KeyValuePair<int, double>[] Chances, double Earned) Ends(string net, Func<int, IEnumerable<Rule>, Exception> endless)
    {
        // One more row leads to the first marking, and is the only one left in the end.
        var entry = _edges.Count;
        var rows = new Dictionary<int, double>?[entry + 1];
        var sources = new List<int>?[entry];
        var earned = new double[entry + 1];
        Link(entry, 0, 1);
        for (var marking = 0; marking < entry; marking++)
        {
            foreach (var edge in _edges[marking]) Link(marking, edge.Target, edge.Weight);
            earned[marking] = _edges[marking].Sum(edge => edge.Weight * edge.Rule.Impulse);
        }

        var work = 0L;
        for (var marking = 0; marking < entry; marking++)
        {
            if (_edges[marking].Length == 0) continue;
            if (rows[marking] is not { Count: > 0 } row) throw endless(marking, RulesFrom(marking));
            rows[marking] = null;
            var total = row.Values.Sum();
            foreach (var source in sources[marking]!)
            {
                if (rows[source] is not { } before || !before.Remove(marking, out var weight)) continue;
                foreach (var (target, share) in row) Link(source, target, weight * (share / total));
                earned[source] += weight * (earned[marking] / total);
                work += row.Count;
            }

            if (work > MostWork) throw new LimitException(Limit.Work, $"the loops among the immediate transitions of '{net}' are too large to solve");
        }

        return ([.. rows[entry]!], earned[entry]);

        void Link(int from, int to, double weight)
        {
            if (from == to) return;

            // What can happen must stay possible, even if it is too unlikely for a double.
            CollectionsMarshal.GetValueRefOrAddDefault(rows[from] ??= [], to, out var exists) += Math.Max(weight, double.Epsilon);
            if (!exists) (sources[to] ??= []).Add(from);
        }
    }

    private IEnumerable<Rule> RulesFrom(int marking)
    {
        HashSet<int> seen = [marking];
        Queue<int> pending = new([marking]);
        while (pending.TryDequeue(out var from))
        {
            foreach (var edge in _edges[from])
            {
                yield return edge.Rule;
                if (seen.Add(edge.Target)) pending.Enqueue(edge.Target);
            }
        }
    }

    public readonly record struct Edge(int Target, double Weight, Rule Rule);
}
