using System.Runtime.CompilerServices;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>
/// Reduced ordered binary decision diagrams with complement edges (Brace, Rudell and Bryant, 1990). A function is an
/// edge: twice a node's number, plus one if it is negated. Lower levels are tested first.
/// </summary>
internal sealed class Bdd
{
    public const int True = 0;
    public const int False = 1;
    public const int TerminalLevel = int.MaxValue;

    private const int FirstCapacity = 256;

    private readonly Budget _budget;
    private Node[] _nodes = new Node[FirstCapacity];
    private int[] _buckets = new int[FirstCapacity];
    private Computed[] _computed = new Computed[FirstCapacity];

    public Bdd(Budget budget)
    {
        _budget = budget;
        _nodes[0] = new Node(TerminalLevel, True, True, 0);
    }

    public int Nodes { get; private set; } = 1;

    public static int Not(int function) => function ^ 1;

    public int Level(int function) => _nodes[function >> 1].Level;

    public int Low(int function) => _nodes[function >> 1].Low ^ (function & 1);

    public int High(int function) => _nodes[function >> 1].High ^ (function & 1);

    public int And(int first, int second) => IfThenElse(first, second, False);

    /// <summary>The function that tests a level above those of both branches.</summary>
    public int Branch(int level, int low, int high)
    {
        if (low == high) return low;
        var negated = high & 1;
        (low, high) = (low ^ negated, high ^ negated);
        var hash = Hash(level, low, high);
        for (var node = _buckets[hash & (_buckets.Length - 1)]; node != 0; node = _nodes[node].Next)
        {
            if (_nodes[node].Level == level && _nodes[node].Low == low && _nodes[node].High == high) return 2 * node + negated;
        }

        if (Nodes == _nodes.Length) Grow();
        ref var bucket = ref _buckets[hash & (_buckets.Length - 1)];
        _nodes[Nodes] = new Node(level, low, high, bucket);
        bucket = Nodes++;
        if (Nodes % (1 << 16) == 0) _budget.Tick(() => $"Building a decision diagram: {Nodes:N0} nodes");
        return 2 * bucket + negated;
    }

    public int IfThenElse(int test, int then, int otherwise)
    {
        if (test <= False) return test == True ? then : otherwise;
        if (then >> 1 == test >> 1) then = then == test ? True : False;
        if (otherwise >> 1 == test >> 1) otherwise = otherwise == test ? False : True;
        if (then == otherwise) return then;
        if (then <= False && otherwise <= False) return test ^ then;
        if ((test & 1) != 0) (test, then, otherwise) = (Not(test), otherwise, then);

        var negated = then & 1;
        (then, otherwise) = (then ^ negated, otherwise ^ negated);
        var hash = Hash(test, then, otherwise);
        var known = _computed[hash & (_computed.Length - 1)];
        if (known.Test == test && known.Then == then && known.Otherwise == otherwise) return known.Result ^ negated;

        var level = Math.Min(Level(test), Math.Min(Level(then), Level(otherwise)));
        var low = IfThenElse(LowAt(test, level), LowAt(then, level), LowAt(otherwise, level));
        var high = IfThenElse(HighAt(test, level), HighAt(then, level), HighAt(otherwise, level));
        var result = Branch(level, low, high);
        _computed[hash & (_computed.Length - 1)] = new Computed(test, then, otherwise, result);
        return result ^ negated;
    }

    public int LowAt(int function, int level) => Level(function) == level ? Low(function) : function;

    public int HighAt(int function, int level) => Level(function) == level ? High(function) : function;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int first, int second, int third) =>
        (int)(((uint)first * 0x9E3779B97F4A7C15 + (uint)second * 0xBF58476D1CE4E5B9 + (uint)third * 0x94D049BB133111EB) >> 33);

    private void Grow()
    {
        if (Nodes >= 1 << 29) throw new LimitException(Limit.Memory, "the decision diagram of the condition has more than 500 million nodes");
        _budget.Reserve(2L * Nodes * (Unsafe.SizeOf<Node>() + sizeof(int) + Unsafe.SizeOf<Computed>()), "the decision diagram of the condition");
        Array.Resize(ref _nodes, 2 * Nodes);
        (_buckets, _computed) = (new int[2 * Nodes], new Computed[2 * Nodes]);
        for (var number = 1; number < Nodes; number++)
        {
            var node = _nodes[number];
            ref var bucket = ref _buckets[Hash(node.Level, node.Low, node.High) & (_buckets.Length - 1)];
            (_nodes[number], bucket) = (node with { Next = bucket }, number);
        }
    }

    private readonly record struct Node(int Level, int Low, int High, int Next);

    private readonly record struct Computed(int Test, int Then, int Otherwise, int Result);
}
