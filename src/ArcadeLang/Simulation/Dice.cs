using System.Numerics;

namespace ArcadeLang.Simulation;

/// <summary>
/// Blackman and Vigna's xoshiro256++. <see cref="Random"/> will not do: its seeded sequence is weak, and is not promised
/// to stay the same.
/// </summary>
internal sealed class Dice
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong _a, _b, _c, _d;

    public Dice(ulong seed) => (_a, _b, _c, _d) = (Mix(seed + Golden), Mix(seed + unchecked(2 * Golden)), Mix(seed + unchecked(3 * Golden)), Mix(seed + unchecked(4 * Golden)));

    /// <summary>The finaliser of SplitMix64: a bijection that spreads every bit over all.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform()
    {
        var result = BitOperations.RotateLeft(_a + _d, 23) + _a;
        var shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return ((long)(result >> 12) + 0.5) / (1L << 52);
    }

    /// <summary>Exponential, with mean 1.</summary>
    public double Exponential() => -Math.Log(Uniform());

    /// <summary>A position, with the chance given for it. Rounding never yields one whose chance is 0.</summary>
    public int Pick(ReadOnlySpan<double> chances)
    {
        var (left, last) = (Uniform(), 0);
        for (var i = 0; i < chances.Length; i++)
        {
            if (chances[i] == 0) continue;
            if ((left -= chances[i]) < 0) return i;
            last = i;
        }

        return last;
    }
}
