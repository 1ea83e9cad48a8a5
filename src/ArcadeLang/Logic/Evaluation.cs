using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>A difference of two chances, as what is gained less what is lost.</summary>
internal readonly record struct Shift(Interval Gain, Interval Loss)
{
    public static Shift operator *(Shift a, Shift b) => new(a.Gain * b.Gain + a.Loss * b.Loss, a.Gain * b.Loss + a.Loss * b.Gain);
}

/// <summary>The odds of a function given each value of a variable, and how much likelier each value makes it than value 0 does.</summary>
internal sealed record Influence(Odds[] Given, Shift[] Shifts);

/// <summary>A diagram, with a chance for each value of each variable.</summary>
internal sealed class Evaluation(Diagram diagram, Interval[][] chances)
{
    private readonly Odds[] _odds = diagram.Upwards(chances);
    private readonly Dictionary<long, Interval> _gains = [];

    public Odds Odds => _odds[diagram.Root].Narrowed();

    /// <summary>How often the function becomes true, and how often false, when only one variable changes at a time.</summary>
    public (Interval Rise, Interval Fall) Changes(Flow[][] flows)
    {
        var reach = diagram.Downwards(chances);
        Total rise = default, fall = default;
        for (var node = Diagram.FirstNode; node < diagram.Count; node++)
        {
            foreach (var flow in flows[diagram.VariableOf(node)])
            {
                int before = diagram.Child(node, flow.From), after = diagram.Child(node, flow.To);
                rise.Add(reach[node] * flow.Rate * Gain(before, after));
                fall.Add(reach[node] * flow.Rate * Gain(after, before));
            }
        }

        return (rise.Value, fall.Value);
    }

    /// <summary>The influence of every variable, from one pass down the diagram.</summary>
    /// <param name="polarities">What is known of how the function depends on each variable.</param>
    /// <param name="precision">Where subtraction gives a shift less well than this, it is found without.</param>
    public Influence[] Influences(Polarity[] polarities, double precision)
    {
        var (reach, count) = (diagram.Downwards(chances), diagram.Variables);
        var (atNodes, skipping) = (Array.ConvertAll(chances, values => new OddsTotal[values.Length]), new OddsTotal[2 * count]);
        Skip(skipping, 0, diagram.VariableOf(diagram.Root), Interval.One, Odds);
        for (var node = Diagram.FirstNode; node < diagram.Count; node++)
        {
            var variable = diagram.VariableOf(node);
            for (var value = 0; value < chances[variable].Length; value++)
            {
                var child = diagram.Child(node, value);
                atNodes[variable][value].Add(reach[node], _odds[child]);
                Skip(skipping, variable + 1, diagram.VariableOf(child), reach[node] * chances[variable][value], _odds[child]);
            }
        }

        var shifts = Shifts(reach, atNodes, polarities, precision);
        return [.. atNodes.Select((totals, variable) => new Influence(Array.ConvertAll(totals, total => Given(variable, total)), shifts[variable]))];

        Odds Given(int variable, OddsTotal total)
        {
            for (var range = count + variable; range > 0; range /= 2) total.Add(Interval.One, skipping[range].Value);
            return total.Value.Narrowed();
        }
    }

    /// <summary>Credits the walks along an edge to the variables that it passes over, in a segment tree.</summary>
    private static void Skip(OddsTotal[] ranges, int from, int to, Interval chance, Odds odds)
    {
        for (int left = from + ranges.Length / 2, right = to + ranges.Length / 2; left < right; left /= 2, right /= 2)
        {
            if (left % 2 == 1) ranges[left++].Add(chance, odds);
            if (right % 2 == 1) ranges[--right].Add(chance, odds);
        }
    }

    private static Interval? Less(Interval larger, Interval smaller, double precision) =>
        larger.Lower > smaller.Upper && new Interval(larger.Lower - smaller.Upper, larger.Upper - smaller.Lower).Widened(Interval.Roundoff) is var difference
        && difference.RelativeError <= precision ? difference : null;

    private static Interval? Less(Odds likelier, Odds other, double precision) => Less(likelier.Yes, other.Yes, precision) ?? Less(other.No, likelier.No, precision);

    private static Shift? Difference(Odds before, Odds after, double precision) =>
        Less(after, before, precision) is { } gain ? new Shift(gain, default) : Less(before, after, precision) is { } loss ? new Shift(default, loss) : null;

    private Shift[][] Shifts(Interval[] reach, OddsTotal[][] atNodes, Polarity[] polarities, double precision)
    {
        var bySubtraction = Array.ConvertAll(atNodes, totals => Array.ConvertAll(totals, total => Difference(totals[0].Value, total.Value, precision)));
        var sums = Array.ConvertAll(atNodes, totals => new (Total Gain, Total Loss)[totals.Length]);
        for (var node = Diagram.FirstNode; node < diagram.Count; node++)
        {
            var variable = diagram.VariableOf(node);
            var polarity = chances[variable].Length == 2 ? polarities[variable] : Polarity.Both;
            for (var value = 1; value < chances[variable].Length && !reach[node].IsZero; value++)
            {
                if (bySubtraction[variable][value] is not null) continue;
                var (low, high, shortcut) = (diagram.Child(node, 0), diagram.Child(node, value), polarity == Polarity.Both ? 0 : precision);
                if (polarity != Polarity.Falling) sums[variable][value].Gain.Add(reach[node] * Gain(low, high, shortcut));
                if (polarity != Polarity.Rising) sums[variable][value].Loss.Add(reach[node] * Gain(high, low, shortcut));
            }
        }

        return [.. sums.Select((ofValues, variable) => ofValues.Select((sum, value) => bySubtraction[variable][value] ?? new Shift(sum.Gain.Value, sum.Loss.Value)).ToArray())];
    }

    /// <summary>
    /// The chance of "not before, but after". Where the one implies the other that is a difference, which is taken
    /// wherever it is as precise as <paramref name="shortcut"/> asks.
    /// </summary>
    private Interval Gain(int before, int after, double shortcut = 0)
    {
        if (before == after || before == Diagram.True || after == Diagram.False) return Interval.Zero;
        if (before == Diagram.False) return _odds[after].Yes;
        if (after == Diagram.True) return _odds[before].No;
        if (shortcut > 0 && Less(_odds[after], _odds[before], shortcut) is { } difference) return difference;
        var pair = NodePair.Key(before, after);
        if (_gains.TryGetValue(pair, out var gain)) return gain;

        var variable = Math.Min(diagram.VariableOf(before), diagram.VariableOf(after));
        for (var value = 0; value < chances[variable].Length; value++)
        {
            gain += chances[variable][value] * Gain(diagram.Given(before, variable, value), diagram.Given(after, variable, value), shortcut);
        }

        NodePair.Account(_gains.Count, diagram.Budget);
        return _gains[pair] = gain;
    }

    private struct OddsTotal
    {
        private Total _yes, _no;

        public readonly Odds Value => new(_yes.Value, _no.Value);

        public void Add(Interval chance, Odds odds)
        {
            _yes.Add(chance * odds.Yes);
            _no.Add(chance * odds.No);
        }
    }
}

/// <summary>For tables of results about two nodes.</summary>
internal static class NodePair
{
    /// <summary>The odd factor keeps keys apart, and spreads their hashes.</summary>
    public static long Key(int first, int second) => unchecked(((long)first << 32 | (uint)second) * 0x2545F4914F6CDD1D);

    /// <summary>Call before each entry is added.</summary>
    public static void Account(int entries, Budget budget)
    {
        if (entries == 0 || entries % (1 << 18) != 0) return;
        budget.Tick(() => $"Comparing parts of a decision diagram: {entries:N0} pairs");
        budget.Reserve(80L * entries, "comparing the parts of the condition's decision diagram");
    }
}
