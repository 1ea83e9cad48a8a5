using System.Runtime.CompilerServices;

namespace ArcadeLang.Composition;

/// <summary>The rows of some states, with their targets still packed. It is filled by one thread, emptied by another, and reused.</summary>
internal sealed class Successors(int words)
{
    private ulong[] _keys = new ulong[16 * words];
    private double[] _weights = new double[16];

    public List<ulong> Sources { get; } = [];

    /// <summary>The packed outputs of each source.</summary>
    public List<ulong> Labels { get; } = [];

    /// <summary>What each row earns; empty if the product earns nothing.</summary>
    public List<double> Earnings { get; } = [];

    /// <summary>Where set, it gets for each entry whether the first output is not 0 there. The product must watch its outputs.</summary>
    public List<bool>? Raised { get; init; }

    public List<int> RowEnds { get; } = [];
    public int Count { get; private set; }
    public ReadOnlySpan<ulong> Keys => _keys.AsSpan(0, Count * words);
    public Span<double> Weights => _weights.AsSpan(0, Count);

    public void Clear()
    {
        Count = 0;
        Sources.Clear();
        Labels.Clear();
        RowEnds.Clear();
        Earnings.Clear();
        Raised?.Clear();
    }

    public ReadOnlySpan<ulong> Key(int entry) => _keys.AsSpan(entry * words, words);

    /// <summary>Room for the next key, which only counts once <see cref="Keep"/> is called.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Next()
    {
        if (Count == _weights.Length) Grow();
        return _keys.AsSpan(Count * words, words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep(double weight) => _weights[Count++] = weight;

    public void EndRow() => RowEnds.Add(Count);

    private void Grow()
    {
        Array.Resize(ref _keys, checked(2 * _keys.Length));
        Array.Resize(ref _weights, 2 * _weights.Length);
    }
}
