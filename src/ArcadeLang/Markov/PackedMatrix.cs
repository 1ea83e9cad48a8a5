using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArcadeLang.Markov;

internal enum MatrixPart
{
    OffDiagonal,
    Upper,
    Lower,
}

/// <summary>
/// The rates of a chain as the iterative solvers read them. A block of rows with few distinct rates keeps each entry in
/// 32 bits: the target, and the place of the rate in the block's palette. Any other block has a double for each entry.
/// </summary>
internal sealed unsafe class PackedMatrix
{
    private const int BlockRows = 4096;

    private readonly Block[] _blocks;
    private readonly SolverSettings _settings;
    private readonly int _paletteBits;

    public PackedMatrix(SubChain chain, MatrixPart part, SolverSettings settings)
    {
        (Rows, _settings) = (chain.States, settings);
        _paletteBits = Math.Min(10, BitOperations.LeadingZeroCount((uint)Rows));
        _blocks = new Block[(Rows + BlockRows - 1) / BlockRows];
        if (chain.Transitions > 100_000) settings.Budget.Reserve(4 * (chain.Transitions + Rows), "the solver's matrix");
        settings.ForEach(_blocks.Length, chain.Transitions, index => _blocks[index] = Pack(chain, part, index * BlockRows, withPalette: true));
        Entries = _blocks.Sum(block => (long)block.Entries.Length);
    }

    private interface ILayout
    {
        static abstract nuint Target(uint entry, int bits);

        static abstract double Rate(double* rates, uint entry, uint mask, nint position);
    }

    public int Rows { get; }
    public long Entries { get; }

    /// <summary>The bytes of matrix and vectors that <see cref="Step"/> reads or writes, each counted once.</summary>
    public long BytesPerStep => _blocks.Sum(block => 4L * block.Starts.Length + 4L * block.Entries.Length + 8L * block.Rates.Length) + 24L * Rows;

    /// <summary>next = stay ∘ values + scale · (this · values).</summary>
    public void Step(double[] stay, double scale, double[] values, double[] next)
    {
        RequireRows(stay, values, next);
        _settings.ForEach(_blocks.Length, Entries + Rows, index =>
        {
            if (_blocks[index].HasPalette) Step<Paletted>(_blocks[index], stay, scale, values, next);
            else Step<Plain>(_blocks[index], stay, scale, values, next);
        });
    }

    /// <summary>
    /// Half a sweep over a triangular part, in the direction of its entries. Each state turns its inflow into time spent,
    /// passes on that time and what it had pending, and keeps the new time pending for the other half.
    /// </summary>
    public void Push(bool ascending, double[] holding, double[] inflow, double[] pending, double[] time)
    {
        RequireRows(holding, inflow, pending, time);
        for (var b = 0; b < _blocks.Length; b++)
        {
            var block = _blocks[ascending ? b : _blocks.Length - 1 - b];
            if (block.HasPalette) Push<Paletted>(block, ascending, holding, inflow, pending, time);
            else Push<Plain>(block, ascending, holding, inflow, pending, time);
        }
    }

    /// <summary>The number of entries on the longest path through a triangular part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LongestPath(bool ascending)
    {
        var lengths = new int[Rows];
        for (var step = 0; step < Rows; step++)
        {
            var state = ascending ? Rows - 1 - step : step;
            var block = _blocks[state / BlockRows];
            int shift = block.HasPalette ? _paletteBits : 0, row = state % BlockRows, longest = 0;
            foreach (var entry in block.Entries.AsSpan(block.Starts[row]..block.Starts[row + 1])) longest = Math.Max(longest, lengths[entry >> shift] + 1);
            lengths[state] = longest;
        }

        return lengths.Max();
    }

    private void RequireRows(params ReadOnlySpan<double[]> vectors)
    {
        foreach (var vector in vectors) ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, Rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step<TLayout>(Block block, double[] stay, double scale, double[] values, double[] next)
        where TLayout : struct, ILayout
    {
        var bits = _paletteBits;
        var mask = (1u << bits) - 1;
        fixed (int* starts = block.Starts)
        fixed (uint* entries = block.Entries)
        fixed (double* rates = block.Rates, x = values, own = &values[block.First], diagonal = &stay[block.First], y = &next[block.First])
        {
            nint e = 0, rows = block.Starts.Length - 1;
            for (nint row = 0; row < rows; row++)
            {
                double even = 0, odd = 0;
                nint end = starts[row + 1];
                for (; e + 1 < end; e += 2)
                {
                    uint first = entries[e], second = entries[e + 1];
                    even = double.MultiplyAddEstimate(TLayout.Rate(rates, first, mask, e), x[TLayout.Target(first, bits)], even);
                    odd = double.MultiplyAddEstimate(TLayout.Rate(rates, second, mask, e + 1), x[TLayout.Target(second, bits)], odd);
                }

                if (e < end)
                {
                    even = double.MultiplyAddEstimate(TLayout.Rate(rates, entries[e], mask, e), x[TLayout.Target(entries[e], bits)], even);
                    e++;
                }

                y[row] = double.MultiplyAddEstimate(diagonal[row], own[row], scale * (even + odd));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push<TLayout>(Block block, bool ascending, double[] holding, double[] inflow, double[] pending, double[] time)
        where TLayout : struct, ILayout
    {
        var bits = _paletteBits;
        var mask = (1u << bits) - 1;
        fixed (int* starts = block.Starts)
        fixed (uint* entries = block.Entries)
        fixed (double* rates = block.Rates, flow = inflow, own = &inflow[block.First])
        fixed (double* hold = &holding[block.First], kept = &pending[block.First], total = &time[block.First])
        {
            nint rows = block.Starts.Length - 1, step = ascending ? 1 : -1, stop = ascending ? rows : -1;
            for (var row = ascending ? 0 : rows - 1; row != stop; row += step)
            {
                var spent = own[row] * hold[row];
                var passed = spent + kept[row];
                own[row] = 0;
                kept[row] = spent;
                total[row] += spent;
                for (nint e = starts[row], end = starts[row + 1]; e < end; e++)
                {
                    var entry = entries[e];
                    var target = flow + TLayout.Target(entry, bits);
                    *target = double.MultiplyAddEstimate(TLayout.Rate(rates, entry, mask, e), passed, *target);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block Pack(SubChain chain, MatrixPart part, int first, bool withPalette)
    {
        const int SlotBits = 12;
        var starts = new int[Math.Min(BlockRows, Rows - first) + 1];
        int capacity = 0, count = 0, used = 0, bits = _paletteBits;
        for (var i = 1; i < starts.Length; i++) capacity += chain[first + i - 1].Length;
        var entries = ArrayPool<uint>.Shared.Rent(capacity);
        var rates = new double[withPalette ? 1 << bits : capacity];
        var slots = stackalloc short[1 << SlotBits];
        for (var i = 1; i < starts.Length; i++)
        {
            var state = first + i - 1;
            var row = chain[state];
            var targets = row.Targets;
            var rowRates = row.Rates;
            int from = part == MatrixPart.Upper ? state : 0, to = part == MatrixPart.Lower ? state : Rows;
            for (var e = 0; e < targets.Length; e++)
            {
                var target = chain.Local(targets[e]);
                if ((uint)(target - from) >= (uint)(to - from) || target == state) continue;
                var rate = rowRates[e];
                if (!withPalette)
                {
                    rates[count] = rate;
                    entries[count++] = (uint)target;
                    continue;
                }

                var slot = BitConverter.DoubleToUInt64Bits(rate) * 0x9E3779B97F4A7C15 >> (64 - SlotBits);
                while (slots[slot] != 0 && rates[slots[slot] - 1] != rate) slot = (slot + 1) & ((1 << SlotBits) - 1);
                if (slots[slot] == 0)
                {
                    if (used == rates.Length)
                    {
                        ArrayPool<uint>.Shared.Return(entries);
                        return Pack(chain, part, first, withPalette: false);
                    }

                    rates[used] = rate;
                    slots[slot] = (short)++used;
                }

                entries[count++] = (uint)target << bits | (uint)(slots[slot] - 1);
            }

            starts[i] = count;
        }

        var block = new Block(first, starts, entries.AsSpan(0, count).ToArray(), rates[..(withPalette ? used : count)], withPalette);
        ArrayPool<uint>.Shared.Return(entries);
        return block;
    }

    private sealed record Block(int First, int[] Starts, uint[] Entries, double[] Rates, bool HasPalette);

    private readonly struct Paletted : ILayout
    {
        public static nuint Target(uint entry, int bits) => entry >> bits;

        public static double Rate(double* rates, uint entry, uint mask, nint position) => rates[entry & mask];
    }

    private readonly struct Plain : ILayout
    {
        public static nuint Target(uint entry, int bits) => entry;

        public static double Rate(double* rates, uint entry, uint mask, nint position) => rates[position];
    }
}
