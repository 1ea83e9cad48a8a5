using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArcadeLang.Composition;

/// <summary>Some bits of one word of a packed state. The default has none, and writing to it changes nothing.</summary>
internal readonly record struct Field(int Word, int Shift, ulong Mask)
{
    public static int BitsFor(int max) => 32 - BitOperations.LeadingZeroCount((uint)max);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read(ReadOnlySpan<ulong> key) => (key[Word] & Mask) >> Shift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Span<ulong> key, ulong value) => key[Word] = Replace(key[Word], value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Replace(ulong word, ulong value) => (word & ~Mask) | ((value << Shift) & Mask);

    public Field Within(int offset, int bits) => bits == 0 ? default : new(Word, Shift + offset, (ulong.MaxValue >> (64 - bits)) << (Shift + offset));

    /// <summary>Hands out fields one after the other, none across two words.</summary>
    public sealed class Allocator
    {
        private int _word, _used;

        public int Words => _word + 1;

        public Field Take(int bits)
        {
            if (_used + bits > 64) (_word, _used) = (_word + 1, 0);
            var field = new Field(_word, 0, 0).Within(_used, bits);
            _used += bits;
            return field;
        }
    }
}
