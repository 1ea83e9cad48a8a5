using System.Runtime.InteropServices;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Automata;

/// <summary>Follows a net's immediate transitions from a marking to their end, and remembers recent long ways. One thread uses it.</summary>
internal sealed class ImmediateFirings(NetRules rules, int width)
{
    /// <summary>The most markings that one instant may pass through, and the most numbers that they may hold together.</summary>
    private const int MostMarkings = 500_000, MostNumbers = 50_000_000;

    private const int RememberedNumbers = 1 << 20;

    private readonly Dictionary<int[], TangibleOutcomes> _known = new(SameNumbers.Instance);
    private readonly EnabledRules _enabled = new(rules);
    private readonly ShortFirings _short = new(rules, width);
    private long _remembered;

    /// <summary>Null if the marking at the start of the view is tangible. Valid until the next call.</summary>
    public TangibleOutcomes? From(int[] view)
    {
        if (_short.Recall(view) is { } last) return last;
        if (!_enabled.List(view)) return null;
        if (_known.Count > 0 && _known.TryGetValue(view, out var known)) return known;
        if (_short.From(view, _enabled) is { } few) return few;
        var outcomes = AfterForcedFirings(view) ?? Explore([.. view]);
        if ((_remembered += (outcomes.Chances.Length + 1L) * (view.Length + 16)) > RememberedNumbers)
        {
            _known.Clear();
            _remembered = 0;
        }

        return _known[[.. view]] = outcomes;
    }

    /// <summary>
    /// Fires for as long as there is no choice, up to a marking whose ends are known. Emptying a place of n tokens thus
    /// takes one step more than for n − 1. What is remembered changes no rounding. Null where the way is faulty.
    /// </summary>
    private TangibleOutcomes? AfterForcedFirings(int[] start)
    {
        int[] view = [.. start];
        Stack<double> impulses = [];
        TangibleOutcomes? rest;
        while (!_known.TryGetValue(view, out rest) && _enabled.List(view) && _enabled.Firings is [var (rule, _)])
        {
            foreach (var (place, change) in rule.Changes)
            {
                if ((view[place] += change) > rules.Bounds[place].Max) return null;
            }

            impulses.Push(rule.Impulse);
            if (impulses.Count > MostMarkings) return null;
        }

        rest ??= Explore(view);
        var outcomes = new TangibleOutcomes(rules.Initial.Length, rest.Chances.Length) { Earned = impulses.Aggregate(rest.Earned, (later, impulse) => later + impulse) };
        for (var end = 0; end < rest.Chances.Length; end++) outcomes.Add(rest.Marking(end), rest.Chances[end]);
        return outcomes;
    }

    private TangibleOutcomes Explore(int[] start)
    {
        List<int[]> views = [start];
        var numbers = new Dictionary<int[], int>(SameNumbers.Instance) { [start] = 0 };
        var graph = new VanishingGraph();
        var canEnd = false;
        for (var next = 0; next < views.Count; next++)
        {
            canEnd |= !_enabled.List(views[next]);
            graph.Add([.. _enabled.Firings.ToArray().Select(firing => new VanishingGraph.Edge(Number(views[next], firing.Rule), firing.Weight, firing.Rule))]);
            if (views.Count <= Math.Min(MostMarkings, MostNumbers / start.Length)) continue;
            throw new LimitException(
                Limit.Work, FormattableString.Invariant($"the immediate transitions of '{rules.Net.Name}' pass through more than {next:N0} markings within one instant"));
        }

        var (ends, earned) = graph.Ends(rules.Net.Name, (marking, loop) => NetFaults.EndlessFiring(rules.Net, loop, views[marking]));
        var outcomes = new TangibleOutcomes(rules.Initial.Length, ends.Length) { Earned = earned };
        foreach (var (end, chance) in ends) outcomes.Add(views[end], chance);
        return outcomes;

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
