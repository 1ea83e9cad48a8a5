namespace ArcadeLang.Composition;

/// <summary>Interchangeable blocks in a packed state.</summary>
/// <param name="fields">Those of the first block, then those of the second, and so on.</param>
/// <param name="count">How many blocks there are.</param>
/// <param name="firstBlock">The blocks are numbered from this on.</param>
/// <param name="parent">The number of the block that holds them.</param>
internal sealed class BlockClass(Field[] fields, int count, int firstBlock, int parent)
{
    private readonly int _width = fields.Length / count;
    private readonly (int Word, ulong Mask)[] _extent = [.. fields.AggregateBy(field => field.Word, 0UL, (mask, field) => mask | field.Mask).Select(word => (word.Key, word.Value))];

    /// <summary>The room that <see cref="Sort"/> and <see cref="CountCopies"/> need.</summary>
    public int ScratchLength => fields.Length + _width;

    /// <summary>By insertion, as a step seldom moves more than one block. <paramref name="source"/> is a sorted state to compare with, or empty.</summary>
    public void Sort(ReadOnlySpan<ulong> source, Span<ulong> key, Span<ulong> scratch)
    {
        if (!source.IsEmpty && IsUntouched(source, key)) return;
        var values = Read(key, scratch);
        var (firstMoved, lastMoved) = _width == 1 ? SortNumbers(values) : SortRows(values, scratch.Slice(fields.Length, _width));
        for (var i = firstMoved * _width; i < (lastMoved + 1) * _width; i++) fields[i].Write(key, values[i]);
    }

    /// <summary>Of blocks in the same local state, the first acts for all and the others not at all.</summary>
    public void CountCopies(ReadOnlySpan<ulong> key, Span<ulong> scratch, Span<double> copiesOfBlock)
    {
        var values = Read(key, scratch);
        var copies = copiesOfBlock.Slice(firstBlock, count);
        copies.Clear();
        for (int block = 0, leader = 0; block < count; block++)
        {
            if (_width == 1 ? values[block] != values[leader] : !Row(values, block).SequenceEqual(Row(values, leader))) leader = block;
            copies[leader] += copiesOfBlock[parent];
        }
    }

    private bool IsUntouched(ReadOnlySpan<ulong> source, ReadOnlySpan<ulong> key)
    {
        foreach (var (word, mask) in _extent)
        {
            if (((source[word] ^ key[word]) & mask) != 0) return false;
        }

        return true;
    }

    private Span<ulong> Read(ReadOnlySpan<ulong> key, Span<ulong> scratch)
    {
        var values = scratch[..fields.Length];
        for (var i = 0; i < values.Length; i++) values[i] = fields[i].Read(key);
        return values;
    }

    private Span<ulong> Row(Span<ulong> values, int block) => values.Slice(block * _width, _width);

    private static (int FirstMoved, int LastMoved) SortNumbers(Span<ulong> values)
    {
        int firstMoved = values.Length, lastMoved = -1;
        for (var next = 1; next < values.Length; next++)
        {
            var value = values[next];
            if (values[next - 1] <= value) continue;
            var place = next;
            for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
            values[place] = value;
            (firstMoved, lastMoved) = (Math.Min(firstMoved, place), next);
        }

        return (firstMoved, lastMoved);
    }

    private (int FirstMoved, int LastMoved) SortRows(Span<ulong> values, Span<ulong> held)
    {
        int firstMoved = count, lastMoved = -1;
        for (var next = 1; next < count; next++)
        {
            var place = next;
            while (place > 0 && Row(values, place - 1).SequenceCompareTo(Row(values, next)) > 0) place--;
            if (place == next) continue;
            Row(values, next).CopyTo(held);
            values[(place * _width)..(next * _width)].CopyTo(values[((place + 1) * _width)..]);
            held.CopyTo(Row(values, place));
            (firstMoved, lastMoved) = (Math.Min(firstMoved, place), next);
        }

        return (firstMoved, lastMoved);
    }
}
