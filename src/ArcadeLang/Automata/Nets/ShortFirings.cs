using System.Numerics;

namespace ArcadeLang.Automata;

/// <summary>
/// The usual instant, which passes through a few markings. It is solved as in <see cref="VanishingGraph"/>, but in a small
/// matrix and without allocating, since a large net has millions of them. One thread uses it.
/// </summary>
internal sealed class ShortFirings(NetRules rules, int width)
{
    /// <summary>The most markings, and the row that leads to the first. A set of them is the bits of one word.</summary>
    private const int Most = 31, Entry = Most, Side = Most + 1;

    private readonly int[] _views = new int[Side * width];
    private readonly double[] _weights = new double[Side * Side], _earned = new double[Side];
    private readonly uint[] _targets = new uint[Side];
    private readonly ulong[] _hashes = new ulong[Side];
    private readonly TangibleOutcomes _outcomes = new(rules.Initial.Length, Most);
    private readonly EnabledRules _enabled = new(rules);
    private int _count;
    private bool _isSolved;

    /// <summary>An instant is played once for each outcome, so the last one is asked for again.</summary>
    public TangibleOutcomes? Recall(ReadOnlySpan<int> view) => _isSolved && view.SequenceEqual(View(0)) ? _outcomes : null;

    /// <summary>Valid until the next call. Null where the instant is long or faulty.</summary>
    /// <param name="start">A vanishing marking, and the net's inputs.</param>
    /// <param name="first">The rules that are enabled there.</param>
    public TangibleOutcomes? From(ReadOnlySpan<int> start, EnabledRules first)
    {
        start.CopyTo(_views);
        (_count, _isSolved) = (1, false);
        var vanishing = 0u;
        for (var marking = 0; marking < _count; marking++)
        {
            if (marking > 0 && !_enabled.List(View(marking))) continue;
            vanishing |= 1u << marking;
            if (!Expand(marking, marking == 0 ? first : _enabled)) return null;
        }

        _isSolved = Eliminate(vanishing);
        return _isSolved ? _outcomes : null;
    }

    private Span<int> View(int marking) => _views.AsSpan(marking * width, width);

    private bool Expand(int marking, EnabledRules enabled)
    {
        (_targets[marking], _earned[marking]) = (0, 0);
        foreach (var (rule, weight) in enabled.Firings)
        {
            var next = View(_count);
            View(marking).CopyTo(next);
            var hash = _hashes[marking];
            foreach (var (place, change) in rule.Changes)
            {
                if ((next[place] += change) > rules.Bounds[place].Max) return false;
                hash += (ulong)change * BitOperations.RotateLeft(0x9E3779B97F4A7C15 * (ulong)(place + 1), place);
            }

            _hashes[_count] = hash;
            var target = 0;
            while (target < _count && !(_hashes[target] == hash && next.SequenceEqual(View(target)))) target++;
            if (target == _count && ++_count > Most) return false;
            Link(marking, target, weight);
            _earned[marking] += weight * rule.Impulse;
        }

        return true;
    }

    private bool Eliminate(uint vanishing)
    {
        (_targets[Entry], _earned[Entry]) = (0, 0);
        Link(Entry, 0, 1);
        for (var rows = vanishing | 1u << Entry; rows != 1u << Entry;)
        {
            var marking = TakeFirst(ref rows);
            if (_targets[marking] == 0) return false;
            var total = 0.0;
            for (var targets = _targets[marking]; targets != 0;) total += _weights[marking * Side + TakeFirst(ref targets)];
            for (var sources = rows; sources != 0;) Bypass(TakeFirst(ref sources), marking, total);
        }

        _outcomes.Clear();
        _outcomes.Earned = _earned[Entry];
        for (var ends = _targets[Entry]; ends != 0;)
        {
            var end = TakeFirst(ref ends);
            _outcomes.Add(View(end), _weights[Entry * Side + end]);
        }

        return true;
    }

    private void Bypass(int source, int marking, double total)
    {
        if ((_targets[source] >> marking & 1) == 0) return;
        _targets[source] ^= 1u << marking;
        var weight = _weights[source * Side + marking];
        _earned[source] += weight * (_earned[marking] / total);
        for (var targets = _targets[marking]; targets != 0;)
        {
            var target = TakeFirst(ref targets);
            Link(source, target, weight * (_weights[marking * Side + target] / total));
        }
    }

    private void Link(int from, int to, double weight)
    {
        if (from == to) return;
        ref var cell = ref _weights[from * Side + to];
        cell = ((_targets[from] >> to & 1) == 0 ? 0 : cell) + (weight > 0 ? weight : double.Epsilon);
        _targets[from] |= 1u << to;
    }

    private static int TakeFirst(ref uint set)
    {
        var first = BitOperations.TrailingZeroCount(set);
        set &= set - 1;
        return first;
    }
}
