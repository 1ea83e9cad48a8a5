using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>The nodes of a decision diagram, each once. A node is numbered after those that it points to.</summary>
internal sealed class NodeTable
{
    private const int MostNodes = 1 << 29;

    /// <summary>A node, its two slots, and its share of a table of results.</summary>
    private const int BytesPerNode = 12 + 8 + 16;

    private readonly Budget _budget;
    private readonly int _terminals;
    private Entry[] _entries = new Entry[16];

    // Open addressing. The low bits of a slot are a node's number, and the others are those of its hash, so that a
    // search seldom reads a node that it does not want.
    private int[] _slots = new int[32];

    public NodeTable(Budget budget, int terminals, int terminalLevel)
    {
        (_budget, _terminals, Count) = (budget, terminals, terminals);
        _entries.AsSpan(0, terminals).Fill(new Entry(terminalLevel, 0, 0));
    }

    public int Count { get; private set; }
    public int Capacity => _entries.Length;

    public ref Entry this[int node] => ref _entries[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(int first, int second, int third)
    {
        var mixed = (uint)first * 0x9E3779B97F4A7C15 + (uint)second * 0xBF58476D1CE4E5B9 + (uint)third * 0x94D049BB133111EB;
        return (int)((mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93 >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T item)
    {
        if (Sse.IsSupported) Sse.Prefetch0(Unsafe.AsPointer(ref item));
    }

    /// <summary>The number of a node, which is added if it is new.</summary>
    public int Find(int level, int low, int high)
    {
        if (Count == _entries.Length) Grow();
        var slots = _slots;
        int hash = Hash(level, low, high), mask = slots.Length - 1, place = hash & mask;
        for (; slots[place] != 0; place = (place + 1) & mask)
        {
            if (((slots[place] ^ hash) & ~mask) != 0) continue;
            ref var entry = ref _entries[slots[place] & mask];
            if (entry.Level == level && entry.Low == low && entry.High == high) return slots[place] & mask;
        }

        slots[place] = (hash & ~mask) | Count;
        _entries[Count] = new Entry(level, low, high);
        return Count++;
    }

    /// <summary>Drops what the roots do not reach, and renumbers them. Only for tables whose edges have a complement bit.</summary>
    public void KeepOnly(Span<int> roots)
    {
        var numbers = new int[Count];
        foreach (var root in roots) numbers[root >> 1] = 1;
        for (var node = Count - 1; node >= _terminals; node--)
        {
            if (numbers[node] != 0) numbers[_entries[node].Low >> 1] = numbers[_entries[node].High >> 1] = 1;
        }

        int Renumbered(int edge) => 2 * numbers[edge >> 1] + (edge & 1);
        for (var node = 0; node < _terminals; node++) numbers[node] = node;
        Count = _terminals;
        for (var node = _terminals; node < numbers.Length; node++)
        {
            if (numbers[node] == 0) continue;
            var (level, low, high) = _entries[node];
            _entries[numbers[node] = Count++] = new Entry(level, Renumbered(low), Renumbered(high));
        }

        foreach (ref var root in roots) root = Renumbered(root);
        Array.Clear(_slots);
        Index();
    }

    private void Grow()
    {
        if (Count >= MostNodes) throw new LimitException(Limit.Memory, "the decision diagram of the condition has more than 500 million nodes");
        var capacity = Count * (Count < 1 << 16 ? 4 : 2);
        if (Count >= 1 << 16) _budget.Reserve((long)capacity * BytesPerNode, "the decision diagram of the condition");
        var entries = LargeArray.Uninitialised<Entry>(capacity);
        _entries.CopyTo(entries, 0);
        (_entries, _slots) = (entries, LargeArray.Zeroed<int>(2 * capacity));
        Index();
    }

    private void Index()
    {
        const int Ahead = 16;
        var (slots, mask) = (_slots, _slots.Length - 1);
        int HashOf(int node) => Hash(_entries[node].Level, _entries[node].Low, _entries[node].High);
        for (var node = _terminals; node < Count; node++)
        {
            if (node + Ahead < Count) Prefetch(ref slots[HashOf(node + Ahead) & mask]);
            int hash = HashOf(node), place = hash & mask;
            while (slots[place] != 0) place = (place + 1) & mask;
            slots[place] = (hash & ~mask) | node;
        }
    }

    public readonly record struct Entry(int Level, int Low, int High);
}
