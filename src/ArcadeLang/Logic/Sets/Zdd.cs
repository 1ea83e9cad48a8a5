using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>Families of sets as zero-suppressed decision diagrams (Minato, 1993). A family is the number of a node.</summary>
internal sealed class Zdd(Budget budget)
{
    public const int NoSet = 0;
    public const int EmptySet = 1;
    public const int FirstNode = 2;

    private readonly NodeTable _nodes = new(budget, FirstNode, int.MaxValue);
    private (int First, int Second, int Result)[] _computed = new (int, int, int)[16];
    private long _work;

    public Budget Budget => budget;
    public int Count => _nodes.Count;

    /// <summary>The lowest member, the sets without it, and the rest of those with it.</summary>
    public NodeTable.Entry this[int family] => _nodes[family];

    public int Branch(int member, int without, int with) => with == NoSet ? without : _nodes.Find(member, without, with);

    /// <summary>The sets of a family that are not in another or, if <paramref name="supersets"/>, that contain no set of it.</summary>
    public int Except(int family, int other, bool supersets)
    {
        if (family == NoSet || family == other || (supersets && other == EmptySet)) return NoSet;
        var (member, without, with) = _nodes[family];
        while (_nodes[other].Level < member) other = _nodes[other].Low;
        if (other == NoSet) return family;
        if (family == other || (supersets && other == EmptySet)) return NoSet;

        var second = supersets ? ~other : other;
        var hash = NodeTable.Hash(family, second, 0);
        var known = _computed[hash & (_computed.Length - 1)];
        if (known.First == family && known.Second == second) return known.Result;
        if ((++_work & 0xFF) == 0) Maintain();

        var (otherWithout, otherWith) = _nodes[other] is var node && node.Level == member ? (node.Low, node.High) : (other, NoSet);
        int low = Except(without, otherWithout, supersets), high = Except(with, otherWith, supersets);
        if (supersets) high = Except(high, otherWithout, supersets);
        var result = low == without && high == with ? family : Branch(member, low, high);
        _computed[hash & (_computed.Length - 1)] = (family, second, result);
        return result;
    }

    private void Maintain()
    {
        if ((_work & 0xFFFF) == 0) budget.Tick(() => $"Finding minimal sets: {Count:N0} nodes");
        if (_computed.Length < _nodes.Capacity) _computed = new (int, int, int)[_nodes.Capacity];
    }
}
