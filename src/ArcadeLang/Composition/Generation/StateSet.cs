using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Composition;

/// <summary>Numbers packed states in the order in which they are first added. Open addressing, at most half full.</summary>
internal sealed class StateSet(int words, Budget budget, string purpose)
{
    /// <summary>So many lookups wait for memory together.</summary>
    private const int Flight = 64;

    // The high half of a slot is the state's hash, whose top bits are also its home; the low half is its number plus one.
    private ulong[] _slots = new ulong[16];
    private ulong[] _keys = new ulong[8 * words];
    private int _homeShift = 64 - 4;

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> Keys(int first, int count) => _keys.AsSpan(first * words, count * words);

    public int Add(ReadOnlySpan<ulong> key) => Add(key, Hash(key));

    public int? Find(ReadOnlySpan<ulong> key)
    {
        var hash = Hash(key);
        for (var place = (int)(hash >> _homeShift); _slots[place] != 0; place = (place + 1) & (_slots.Length - 1))
        {
            if ((_slots[place] ^ hash) >> 32 == 0 && key.SequenceEqual(Keys((int)_slots[place] - 1, 1))) return (int)_slots[place] - 1;
        }

        return null;
    }

    public unsafe void AddAll(ReadOnlySpan<ulong> keys, Span<int> numbers)
    {
        Span<ulong> hashes = stackalloc ulong[Flight];
        for (var first = 0; first < numbers.Length; first += Flight)
        {
            var count = Math.Min(Flight, numbers.Length - first);
            for (var i = 0; i < count; i++)
            {
                var hash = hashes[i] = Hash(keys.Slice((first + i) * words, words));
                if (Sse.IsSupported) Sse.Prefetch0(Unsafe.AsPointer(ref _slots[hash >> _homeShift]));
            }

            for (var i = 0; i < count && Sse.IsSupported; i++)
            {
                var likelyNumber = Math.Max((int)_slots[hashes[i] >> _homeShift] - 1, 0);
                Sse.Prefetch0(Unsafe.AsPointer(ref _keys[likelyNumber * words]));
            }

            for (var i = 0; i < count; i++) numbers[first + i] = Add(keys.Slice((first + i) * words, words), hashes[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(ReadOnlySpan<ulong> key)
    {
        var hash = 0UL;
        foreach (var word in key)
        {
            hash = (hash ^ word) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        return hash * 0xBF58476D1CE4E5B9 & ~(ulong)uint.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(ReadOnlySpan<ulong> key, ulong hash)
    {
        var slots = _slots;
        for (var place = (int)(hash >> _homeShift); ; place = (place + 1) & (slots.Length - 1))
        {
            var slot = slots[place];
            if (slot == 0) return Insert(key, hash, place);
            if ((slot ^ hash) >> 32 != 0) continue;
            var number = (int)slot - 1;
            if (words == 1 ? _keys[number] == key[0] : key.SequenceEqual(Keys(number, 1))) return number;
        }
    }

    private int Insert(ReadOnlySpan<ulong> key, ulong hash, int place)
    {
        if (Count * words == _keys.Length) GrowKeys();
        if (words == 1) _keys[Count] = key[0];
        else key.CopyTo(_keys.AsSpan(Count * words));
        _slots[place] = hash | (uint)++Count;
        if (Count > _slots.Length / 2) GrowSlots();
        return Count - 1;
    }

    private void GrowKeys()
    {
        Reserve(2L * _keys.Length);
        var keys = LargeArray.Uninitialised<ulong>(2 * _keys.Length);
        _keys.CopyTo(keys, 0);
        _keys = keys;
    }

    private void GrowSlots()
    {
        Reserve(2L * _slots.Length);
        var slots = LargeArray.Zeroed<ulong>(2 * _slots.Length);
        _homeShift--;
        foreach (var slot in _slots)
        {
            if (slot == 0) continue;
            var place = (int)(slot >> _homeShift);
            while (slots[place] != 0) place = (place + 1) & (slots.Length - 1);
            slots[place] = slot;
        }

        _slots = slots;
    }

    private void Reserve(long length)
    {
        if (length > Array.MaxLength) throw new LimitException(Limit.States, $"{purpose} has more states than one table can hold");
        if (length > 1 << 16) budget.Reserve(length * sizeof(ulong), purpose);
    }
}
