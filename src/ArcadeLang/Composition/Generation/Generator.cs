using System.Globalization;
using System.Runtime.InteropServices;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Composition;

/// <summary>
/// Explores a product breadth first into a table. While one wave of states is expanded on all cores, one thread numbers
/// the successors of the wave before. That happens in order, so the table does not depend on the number of threads.
/// </summary>
internal sealed class Generator
{
    private const int BatchesInAWave = 32;
    private const int BatchesWorthThreads = 4;
    private const int FirstProbeAt = 4_000;
    private const int LeastBytesOfAState = 32;

    /// <summary>Once there are so many states, or words of them, it pays to ask whether the rest can fit.</summary>
    private const int WordsBeforeSizeProbe = 400_000;

    private readonly Product _product;
    private readonly Budget _budget;
    private readonly long _maxStates;
    private readonly StateSet _states, _valuations;
    private readonly RateMatrix.Builder[] _matrices, _earnings;
    private readonly List<int> _labels = [];
    private readonly Expander?[] _expanders = new Expander?[Math.Min(Environment.ProcessorCount, 8)];
    private readonly Stack<Successors> _spareBatches = [];
    private readonly int _batchStates;
    private int[] _numbers = [];
    private int _handedOut;
    private bool _isSizeProbed;
    private long _nextProbeAt = FirstProbeAt;

    private Generator(Product product, long maxStates, Budget budget)
    {
        (_product, _maxStates, _budget) = (product, maxStates, budget);
        _states = new StateSet(product.Packing.Words, budget, product.Name);
        _valuations = new StateSet(product.Labels.Words, budget, product.Name);
        var rows = product.Inputs.Rate.Length + (product.InstantSlots.Length > 0 ? product.Inputs.Instant.Length : 0);
        _matrices = [.. Enumerable.Range(0, rows).Select(_ => new RateMatrix.Builder())];
        _earnings = product.Earns ? Array.ConvertAll(_matrices, _ => new RateMatrix.Builder()) : [];
        _batchStates = (int)Math.Clamp((1 << 15) / ((long)product.Packing.Words * (product.Circuit.Variables + 1) * rows), 1, 256);
    }

    /// <exception cref="LimitException">It has more than <paramref name="maxStates"/> states, or does not fit in memory.</exception>
    public static Table Generate(Product product, long maxStates, Budget budget) => new Generator(product, maxStates, budget).Generate();

    /// <summary>Also gives the packed states, in the order of the table.</summary>
    public static Table Generate(Product product, long maxStates, Budget budget, out StateSet states)
    {
        var generator = new Generator(product, maxStates, budget);
        states = generator._states;
        return generator.Generate();
    }

    public static LimitException TooManyStates(string name, long maxStates) =>
        new(Limit.States, string.Create(CultureInfo.InvariantCulture, $"{name} has more than {maxStates:N0} states"));

    private Table Generate()
    {
        var initial = ExploreTimeZero();
        List<Successors> expanded = [];
        while (_handedOut < _states.Count || expanded.Count > 0)
        {
            var (previous, wave) = (expanded, NextWave());
            if (wave.Count >= BatchesWorthThreads && _expanders.Length > 1)
            {
                NumberAndExpandInParallel(previous, wave);
                _budget.Reserve(0, _product.Name);
            }
            else
            {
                Number(previous);
                foreach (var batch in wave) ExpanderOf(0).Expand(batch);
            }

            foreach (var batch in previous) _spareBatches.Push(batch);
            expanded = wave;
            if (_states.Count >= _nextProbeAt) ProbeForGrowth();
            if (!_isSizeProbed && (long)_states.Count * _product.Packing.Words > WordsBeforeSizeProbe) ProbeForSize();
            _budget.Tick(() => $"Composing {_product.Name}: {_states.Count:N0} states");
        }

        var matrices = Array.ConvertAll(_matrices, matrix => matrix.Build());
        var timed = _product.Inputs.Rate.Length;
        int[][] valuations = [.. Enumerable.Range(0, _valuations.Count).Select(label => _product.Labels.Unpack(_valuations.Keys(label, 1)))];
        return new Table(initial, matrices[..timed], matrices[timed..], [.. _labels], valuations) { Earnings = Array.ConvertAll(_earnings, diagonal => diagonal.Build()) };
    }

    private void ProbeForGrowth()
    {
        GrowthProbe.Run(_product, _states.Keys(_states.Count - 1, 1), Math.Max(FirstProbeAt, _states.Count / 16), _budget);
        _nextProbeAt = 8L * _states.Count;
    }

    private void ProbeForSize()
    {
        _isSizeProbed = true;
        var (start, limit) = (_labels.Count > 1 && _product.Packing.Sink.Read(_states.Keys(0, 1)) != 0 ? 1 : 0, Math.Min(_maxStates, _budget.MaxMemory / LeastBytesOfAState));
        if (_product.Circuit.Network.Inputs.Length > 0 || limit < 4L * _states.Count || !SizeProbe.Exceeds(_product, _states.Keys(start, 1), limit, _budget)) return;
        if (limit < _maxStates) _budget.Reserve(_budget.MaxMemory, _product.Name);
        throw TooManyStates(_product.Name, _maxStates);
    }

    private Expander ExpanderOf(int worker) => _expanders[worker] ??= new Expander(_product, _budget);

    private RateMatrix ExploreTimeZero()
    {
        if (StartValues.Count(_product.Symmetry, _product.Circuit.Network) > _maxStates + 0.5) throw TooManyStates(_product.Name, _maxStates);
        var start = StartValues.Of(_product.Symmetry, _product.Circuit);
        var initial = new RateMatrix.Builder();
        var batch = new Successors(_product.Packing.Words);
        for (var valuation = 0; valuation < _product.Inputs.Instant.Length; valuation++)
        {
            var chances = new Dictionary<int, double>();
            foreach (var (values, probability) in start.Outcomes)
            {
                batch.Clear();
                ExpanderOf(0).Start(start.Slots, values, probability, valuation, batch);
                for (var entry = 0; entry < batch.Count; entry++)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(chances, _states.Add(batch.Key(entry)), out _) += batch.Weights[entry];
                }

                _budget.Cancellation.ThrowIfCancellationRequested();
            }

            foreach (var (state, chance) in chances) initial.Add(state, Math.Min(chance, 1));
            initial.EndRow();
        }

        return initial.Build();
    }

    private List<Successors> NextWave()
    {
        var wave = new List<Successors>();
        while (_handedOut < _states.Count && wave.Count < BatchesInAWave)
        {
            var count = Math.Min(_batchStates, _states.Count - _handedOut);
            var batch = _spareBatches.TryPop(out var spare) ? spare : new Successors(_product.Packing.Words);
            batch.Clear();
            batch.Sources.AddRange(_states.Keys(_handedOut, count));
            wave.Add(batch);
            _handedOut += count;
        }

        return wave;
    }

    private void NumberAndExpandInParallel(List<Successors> previous, List<Successors> wave)
    {
        var taken = -1;
        ParallelWork.Run(() => Parallel.For(0, _expanders.Length, worker =>
        {
            if (worker == 0) Number(previous);
            while (Interlocked.Increment(ref taken) is var next && next < wave.Count) ExpanderOf(worker).Expand(wave[next]);
        }));
    }

    private void Number(List<Successors> wave)
    {
        foreach (var batch in wave)
        {
            if (_numbers.Length < batch.Count) _numbers = new int[2 * batch.Count];
            _states.AddAll(batch.Keys, _numbers.AsSpan(0, batch.Count));
            if (_states.Count > _maxStates) throw TooManyStates(_product.Name, _maxStates);

            int start = 0, matrix = 0;
            foreach (var end in batch.RowEnds)
            {
                _matrices[matrix].Add(_numbers.AsSpan(start..end), batch.Weights[start..end]);
                _matrices[matrix].EndRow();
                (start, matrix) = (end, matrix + 1 == _matrices.Length ? 0 : matrix + 1);
            }

            for (var row = 0; row < batch.Earnings.Count; row++)
            {
                var diagonal = _earnings[row % _earnings.Length];
                if (batch.Earnings[row] > 0) diagonal.Add(diagonal.Rows, batch.Earnings[row]);
                diagonal.EndRow();
            }

            var labels = CollectionsMarshal.AsSpan(batch.Labels);
            for (var word = 0; word < labels.Length; word += _product.Labels.Words) _labels.Add(_valuations.Add(labels.Slice(word, _product.Labels.Words)));
        }
    }
}
