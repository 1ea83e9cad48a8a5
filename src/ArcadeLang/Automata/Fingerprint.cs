using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace ArcadeLang.Automata;

/// <summary>
/// Builds a 128-bit hash of a structure. Equal hashes are taken as equal structures: among a billion of them, the
/// chance of one collision is below 1e-20.
/// </summary>
internal sealed class Fingerprint
{
    private readonly List<long> _words = [];

    /// <summary>Starts a hash that differs from those of every other kind of thing.</summary>
    public static Fingerprint Of(string kind)
    {
        var fingerprint = new Fingerprint();
        return fingerprint.Add(XxHash128.HashToUInt128(MemoryMarshal.AsBytes(kind.AsSpan())));
    }

    public Fingerprint Add(long word)
    {
        _words.Add(word);
        return this;
    }

    public Fingerprint Add(int value) => Add((long)value);

    public Fingerprint Add(bool value) => Add(value ? 1L : 0L);

    public Fingerprint Add(double value) => Add(BitConverter.DoubleToInt64Bits(value));

    public Fingerprint Add(UInt128 hash) => Add((long)(ulong)hash).Add((long)(ulong)(hash >> 64));

    public Fingerprint Add(ReadOnlySpan<int> values)
    {
        Add(values.Length);
        foreach (var value in values) Add(value);
        return this;
    }

    public Fingerprint Add(ReadOnlySpan<double> values)
    {
        Add(values.Length);
        foreach (var value in values) Add(value);
        return this;
    }

    /// <summary>Returns the hash, and starts anew.</summary>
    public UInt128 Finish()
    {
        var hash = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_words)));
        _words.Clear();
        return hash;
    }
}
