using System.Runtime.CompilerServices;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>
/// Reduced ordered binary decision diagrams with complement edges (Brace, Rudell and Bryant, 1990). A function is an
/// edge: twice a node's number, plus one if it is negated. Lower levels are tested first.
/// </summary>
internal sealed class Bdd
{
    public const int True = 0;
    public const int False = 1;

    /// <summary>What an operation gives once <see cref="Work"/> has reached <see cref="Allowance"/>. It may be tried again later.</summary>
    public const int Unfinished = -1;

    private const int TerminalLevel = int.MaxValue;

    private readonly Budget _budget;
    private readonly NodeTable _nodes;
    private Computed[] _computed = new Computed[16];

    public Bdd(Budget budget) => (_budget, _nodes) = (budget, new NodeTable(budget, terminals: 1, TerminalLevel));

    public int Nodes => _nodes.Count;

    /// <summary>The steps that all operations have taken.</summary>
    public long Work { get; private set; }

    public long Allowance { get; set; } = long.MaxValue;

    public int Level(int function) => _nodes[function >> 1].Level;

    public int LowAt(int function, int level) => _nodes[function >> 1] is var node && node.Level == level ? node.Low ^ (function & 1) : function;

    public int HighAt(int function, int level) => _nodes[function >> 1] is var node && node.Level == level ? node.High ^ (function & 1) : function;

    /// <summary>The function that tests a level above those of both branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Branch(int level, int low, int high)
    {
        if (low == high) return low;
        var negated = high & 1;
        return 2 * _nodes.Find(level, low ^ negated, high ^ negated) + negated;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int And(int first, int second)
    {
        if (first > second) (first, second) = (second, first);
        return first == True || first == second ? second : first == False || first == (second ^ 1) ? False : Conjoin(first, second);
    }

    public int IfThenElse(int test, int then, int otherwise)
    {
        if (test <= False) return test == True ? then : otherwise;
        if (then >> 1 == test >> 1) then = then == test ? True : False;
        if (otherwise >> 1 == test >> 1) otherwise = otherwise == test ? False : True;
        if (then == otherwise) return then;
        if ((test & 1) != 0) (test, then, otherwise) = (test ^ 1, otherwise, then);
        if (otherwise <= False) return otherwise == False ? And(test, then) : NegatedIf(And(test, then ^ 1), 1);
        if (then <= False) return then == False ? And(test ^ 1, otherwise) : NegatedIf(And(test ^ 1, otherwise ^ 1), 1);

        var negated = then & 1;
        (then, otherwise) = (then ^ negated, otherwise ^ negated);
        var hash = NodeTable.Hash(test, then, otherwise);
        var known = _computed[hash & (_computed.Length - 1)];
        if (known.First == test && known.Second == then && known.Third == otherwise) return known.Result ^ negated;
        if (!MayStep()) return Unfinished;

        var level = Math.Min(Level(test), Math.Min(Level(then), Level(otherwise)));
        var low = IfThenElse(LowAt(test, level), LowAt(then, level), LowAt(otherwise, level));
        var high = low == Unfinished ? low : IfThenElse(HighAt(test, level), HighAt(then, level), HighAt(otherwise, level));
        if (high == Unfinished) return high;
        var result = Branch(level, low, high);
        _computed[hash & (_computed.Length - 1)] = new Computed(test, then, otherwise, result);
        return result ^ negated;
    }

    /// <summary>Frees the nodes that none of these functions uses, and renumbers the functions.</summary>
    public void KeepOnly(Span<int> functions)
    {
        _nodes.KeepOnly(functions);
        Array.Clear(_computed);
    }

    public static int NegatedIf(int function, int negated) => function == Unfinished ? function : function ^ negated;

    private int Conjoin(int first, int second)
    {
        var hash = NodeTable.Hash(first, second, False);
        ref var known = ref _computed[hash & (_computed.Length - 1)];
        NodeTable.Entry left = _nodes[first >> 1], right = _nodes[second >> 1];
        if (known.First == first && known.Second == second && known.Third == False) return known.Result;
        if (!MayStep()) return Unfinished;

        var level = Math.Min(left.Level, right.Level);
        var (firstLow, firstHigh) = left.Level == level ? (left.Low ^ (first & 1), left.High ^ (first & 1)) : (first, first);
        var (secondLow, secondHigh) = right.Level == level ? (right.Low ^ (second & 1), right.High ^ (second & 1)) : (second, second);
        Prefetch(Math.Min(firstHigh, secondHigh), Math.Max(firstHigh, secondHigh));
        var low = And(firstLow, secondLow);
        var high = low == Unfinished ? low : And(firstHigh, secondHigh);
        if (high == Unfinished) return high;

        // Often one operand absorbs the other, and then the table of nodes need not be searched.
        var result = low == firstLow && high == firstHigh ? first : low == secondLow && high == secondHigh ? second : Branch(level, low, high);
        _computed[hash & (_computed.Length - 1)] = new Computed(first, second, False, result);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(int first, int second)
    {
        NodeTable.Prefetch(ref _computed[NodeTable.Hash(first, second, False) & (_computed.Length - 1)]);
        NodeTable.Prefetch(ref _nodes[first >> 1]);
        NodeTable.Prefetch(ref _nodes[second >> 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayStep()
    {
        if (Work >= Allowance) return false;
        if ((++Work & 0xFF) == 0) Maintain();
        return true;
    }

    private void Maintain()
    {
        if ((Work & 0xFFFF) == 0) _budget.Tick(() => $"Building a decision diagram: {Nodes:N0} nodes");
        if (_computed.Length >= _nodes.Capacity / 2) return;
        var old = _computed;
        _computed = LargeArray.Zeroed<Computed>(_nodes.Capacity / 2);
        foreach (var entry in old) _computed[NodeTable.Hash(entry.First, entry.Second, entry.Third) & (_computed.Length - 1)] = entry;
    }

    private readonly record struct Computed(int First, int Second, int Third, int Result);
}
