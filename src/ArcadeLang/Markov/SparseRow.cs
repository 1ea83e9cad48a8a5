using System.Numerics;

namespace ArcadeLang.Markov;

/// <summary>The rates out of one state during elimination: an open-addressing table that sheds eliminated targets as it grows.</summary>
internal struct SparseRow(int capacity)
{
    private int _used;

    /// <summary>A target plus one; 0 marks a free slot.</summary>
    public int[] Keys { get; private set; } = new int[SlotsFor(capacity)];

    public Wide[] Rates { get; private set; } = new Wide[SlotsFor(capacity)];

    /// <summary>The number of targets that are not eliminated.</summary>
    public int Degree { get; set; }

    public readonly Wide this[int target] => Rates[Find(target)];

    /// <summary>True if the target is new.</summary>
    public bool Add(int target, Wide rate, bool[] eliminated)
    {
        var slot = Find(target);
        if (Keys[slot] != 0)
        {
            Rates[slot] += rate;
            return false;
        }

        if (4 * (_used + 1) > 3 * Keys.Length)
        {
            var old = this;
            this = new SparseRow(Degree + Degree / 2 + 1);
            for (var i = 0; i < old.Keys.Length; i++)
            {
                if (old.Keys[i] != 0 && !eliminated[old.Keys[i] - 1]) Add(old.Keys[i] - 1, old.Rates[i], eliminated);
            }

            slot = Find(target);
        }

        (Keys[slot], Rates[slot]) = (target + 1, rate);
        _used++;
        Degree++;
        return true;
    }

    private static int SlotsFor(int capacity) => (int)BitOperations.RoundUpToPowerOf2((uint)(capacity + capacity / 3 + 2));

    private readonly int Find(int target)
    {
        var keys = Keys;
        var slot = (int)((ulong)target * 0x9E3779B97F4A7C15 >> 36) & (keys.Length - 1);
        while (keys[slot] != 0 && keys[slot] != target + 1) slot = (slot + 1) & (keys.Length - 1);
        return slot;
    }
}
