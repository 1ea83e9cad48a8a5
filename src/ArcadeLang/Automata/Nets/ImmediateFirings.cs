using System.Runtime.InteropServices;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Automata;

/// <summary>The tangible markings in which immediate firing can end, the chance of each, and what is earned on the way in the mean.</summary>
internal sealed record TangibleOutcomes(int[][] Markings, double[] Chances, double Earned);

/// <summary>Follows a net's immediate transitions from a marking to their end, and remembers recent answers. One thread uses it.</summary>
internal sealed class ImmediateFirings(NetRules rules)
{
    /// <summary>The most markings that one instant may pass through, and the most numbers that they may hold together.</summary>
    private const int MostMarkings = 500_000, MostNumbers = 50_000_000;

    private const int RememberedNumbers = 1 << 20;

    private readonly Dictionary<int[], TangibleOutcomes> _known = new(SameNumbers.Instance);
    private readonly List<(Rule Rule, double Weight)> _enabled = [];
    private readonly int _places = rules.Initial.Length;
    private long _remembered;

    /// <summary>Null if the marking at the start of the view is tangible.</summary>
    public TangibleOutcomes? From(int[] view)
    {
        if (!ListEnabled(view)) return null;
        if (_known.TryGetValue(view, out var known)) return known;
        var outcomes = Explore([.. view]);
        if ((_remembered += (outcomes.Markings.Length + 1L) * (view.Length + 16)) > RememberedNumbers)
        {
            _known.Clear();
            _remembered = 0;
        }

        return _known[[.. view]] = outcomes;
    }

    private bool ListEnabled(int[] view)
    {
        _enabled.Clear();
        foreach (var rule in rules.Immediate(view[0]))
        {
            if (_enabled.Count > 0 && rule.Priority < _enabled[0].Rule.Priority) break;
            if (rules.SpeedOf(rule, view) is > 0 and var weight) _enabled.Add((rule, weight));
        }

        return _enabled.Count > 0;
    }

    private TangibleOutcomes Explore(int[] start)
    {
        List<int[]> views = [start];
        var numbers = new Dictionary<int[], int>(SameNumbers.Instance) { [start] = 0 };
        var graph = new VanishingGraph();
        var canEnd = false;
        for (var next = 0; next < views.Count; next++)
        {
            canEnd |= !ListEnabled(views[next]);
            graph.Add([.. _enabled.Select(firing => new VanishingGraph.Edge(Number(views[next], firing.Rule), firing.Weight, firing.Rule))]);
            if (views.Count <= Math.Min(MostMarkings, MostNumbers / start.Length)) continue;
            throw new LimitException(
                Limit.Work, FormattableString.Invariant($"the immediate transitions of '{rules.Net.Name}' pass through more than {next:N0} markings within one instant"));
        }

        var (ends, earned) = graph.Ends(rules.Net.Name, (marking, loop) => NetFaults.EndlessFiring(rules.Net, loop, views[marking]));
        return new TangibleOutcomes([.. ends.Select(end => views[end.Key][.._places])], [.. ends.Select(end => end.Value)], earned);

        int Number(int[] from, Rule rule)
        {
            int[] to = [.. from];
            foreach (var (place, change) in rule.Changes)
            {
                if ((to[place] += change) <= rules.Bounds[place].Max) continue;
                throw canEnd ? NetFaults.Unbounded(rules, place, rule.Source) : NetFaults.EndlessFiring(rules.Net, graph.RecentRules().Append(rule), start, place);
            }

            if (numbers.TryAdd(to, views.Count)) views.Add(to);
            return numbers[to];
        }
    }

    private sealed class SameNumbers : IEqualityComparer<int[]>
    {
        public static readonly SameNumbers Instance = new();

        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] obj)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
