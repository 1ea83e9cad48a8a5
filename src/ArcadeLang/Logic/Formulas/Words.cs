using System.Runtime.InteropServices;

namespace ArcadeLang.Logic;

/// <summary>Compares arrays by their contents, and lets a table of them be searched with a span.</summary>
internal sealed class Words : IEqualityComparer<long[]>, IAlternateEqualityComparer<ReadOnlySpan<long>, long[]>
{
    public static readonly Words Comparer = new();

    public bool Equals(long[]? x, long[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(long[] obj) => GetHashCode(obj.AsSpan());

    public bool Equals(ReadOnlySpan<long> alternate, long[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(ReadOnlySpan<long> alternate)
    {
        ulong hash = 0;
        foreach (var word in MemoryMarshal.Cast<long, ulong>(alternate)) hash = (ulong.RotateLeft(hash, 29) ^ word) * 0x9E3779B97F4A7C15 + 1;
        return (int)(hash >> 32);
    }

    public long[] Create(ReadOnlySpan<long> alternate) => [.. alternate];
}
