using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Composition;

/// <summary>
/// The successor function of a product, on packed states. A state has one row of timed steps for each valuation of the
/// rate inputs, then one row of reactions for each valuation of the instant inputs. One thread uses it.
/// </summary>
internal sealed class Expander(Product product, Budget budget)
{
    /// <summary>The most ways that chance may go within one instant.</summary>
    private const int MaxOutcomes = 1 << 24;

    /// <summary>An outcome is merged with an equal one among the first so many of its instant. The rest is left to minimisation.</summary>
    private const int MergeWindow = 64;

    private readonly Machine _machine = new(product.Circuit);
    private readonly Packing _packing = product.Packing;
    private readonly Field[] _fieldOfSlot = product.Packing.FieldOfSlot;
    private readonly int[] _firstVariables = [.. product.Circuit.Placements.Select(placement => placement.FirstVariable)];
    private readonly StepList _steps = new();
    private readonly ulong[] _scratch = new ulong[product.Packing.Classes.Select(blocks => blocks.ScratchLength).DefaultIfEmpty().Max()];
    private readonly double[] _copiesOfBlock = [.. Enumerable.Repeat(1.0, product.Packing.Blocks)];
    private readonly ulong[] _loaded = new ulong[product.Packing.Words];
    private double _earned;
    private int _firstOfInstant, _outcomes, _sinkEntry;

    public void Expand(Successors batch)
    {
        var sources = CollectionsMarshal.AsSpan(batch.Sources);
        for (var start = 0; start < sources.Length; start += _packing.Words)
        {
            var key = sources.Slice(start, _packing.Words);
            if (_packing.Sink.Read(key) != 0) ExpandSink(key, batch);
            else Expand(key, batch);
        }
    }

    /// <summary>Adds the settled states at time 0 that follow from some start values and a valuation of the instant inputs.</summary>
    public void Start(int[] slots, int[] values, double probability, int valuation, Successors batch)
    {
        Span<ulong> key = new ulong[_packing.Words];
        for (var i = 0; i < slots.Length; i++) _fieldOfSlot[slots[i]].Write(key, (ulong)values[i]);
        foreach (var (i, slot) in product.InstantSlots.Index()) _fieldOfSlot[slot].Write(key, (ulong)product.Inputs.Instant[valuation][i]);
        Load(key);
        _machine.FinishLoading();

        _sinkEntry = -1;
        BeginInstant(batch);
        do
        {
            _machine.Start();
            Record(key, probability, keepLoops: true, batch);
        }
        while (NextOutcome());
    }

    /// <summary>Adds where one step of a closed product's state can lead. Each of its steps is as likely to be that one.</summary>
    public void TakeAnyStep(ReadOnlySpan<ulong> key, Random random, Successors batch)
    {
        Load(key);
        _machine.FinishLoading();
        _machine.ListSteps(_steps);
        if (_steps.Items.IsEmpty) return;
        var step = _steps.Items[random.Next(_steps.Items.Length)];
        _sinkEntry = -1;
        BeginInstant(batch);
        do
        {
            _machine.Fire(step);
            Record(key, 1, keepLoops: false, batch);
        }
        while (NextOutcome());
    }

    private void Expand(ReadOnlySpan<ulong> key, Successors batch)
    {
        Load(key);
        for (var i = _packing.Classes.Length - 1; i >= 0; i--) _packing.Classes[i].CountCopies(key, _scratch, _copiesOfBlock);

        foreach (var valuation in product.Inputs.Rate)
        {
            for (var i = 0; i < valuation.Length; i++) _machine.Load(product.RateSlots[i], valuation[i]);
            _machine.FinishLoading();
            AddTimedRow(key, batch);
        }

        product.Labels.Pack(_machine.Values, batch.Labels);
        if (product.InstantSlots.Length == 0) return;
        foreach (var valuation in product.Inputs.Instant)
        {
            (_sinkEntry, _earned) = (-1, 0);
            BeginInstant(batch);
            do
            {
                _machine.ChangeInputs(product.InstantSlots, valuation);
                Record(key, 1, keepLoops: true, batch);
            }
            while (NextOutcome());
            EndRow(batch);
        }
    }

    private void Load(ReadOnlySpan<ulong> key)
    {
        for (var word = 0; word < key.Length; word++)
        {
            for (var changed = key[word] ^ _loaded[word]; changed != 0;)
            {
                var slot = _packing.SlotAtBit[64 * word + BitOperations.TrailingZeroCount(changed)];
                ref readonly var field = ref _fieldOfSlot.At(slot);
                _machine.Load(slot, (int)field.Read(key));
                changed &= ~field.Mask;
            }

            _loaded[word] = key[word];
        }
    }

    private void AddTimedRow(ReadOnlySpan<ulong> key, Successors batch)
    {
        _sinkEntry = -1;
        _machine.ListSteps(_steps);
        if (!_steps.Timers.IsEmpty) throw new LimitException(Limit.NotMarkov, $"{product.Name} has a time that is not Markov, so it has no Markov chain");
        _earned = _steps.Earning;
        foreach (ref readonly var step in _steps.Items)
        {
            var copies = _copiesOfBlock.Length == 1 ? 1 : _copiesOfBlock[_packing.BlockOfVariable[_firstVariables[step.Automaton] + step.Clock]];
            if (copies == 0) continue;
            BeginInstant(batch);
            do
            {
                _machine.Fire(step);
                Record(key, copies * step.Rate, keepLoops: false, batch);
            }
            while (NextOutcome());
        }

        EndRow(batch);
    }

    private void EndRow(Successors batch)
    {
        batch.EndRow();
        if (product.Earns) batch.Earnings.Add(_earned);
    }

    private void ExpandSink(ReadOnlySpan<ulong> key, Successors batch)
    {
        batch.Labels.AddRange(product.Labels.OfSink);
        foreach (var _ in product.Inputs.Rate) batch.EndRow();
        if (product.InstantSlots.Length == 0) return;
        foreach (var _ in product.Inputs.Instant)
        {
            key.CopyTo(batch.Next());
            batch.Keep(1);
            batch.EndRow();
        }
    }

    private void BeginInstant(Successors batch) => (_firstOfInstant, _outcomes) = (batch.Count, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NextOutcome()
    {
        _machine.Undo();
        if (!_machine.Choices.Advance()) return false;
        CountOutcome();
        return true;
    }

    private void CountOutcome()
    {
        budget.Cancellation.ThrowIfCancellationRequested();
        if (++_outcomes == MaxOutcomes) throw new LimitException(Limit.States, $"{product.Name} can go more than 16 million ways within one instant");
    }

    private void Record(ReadOnlySpan<ulong> source, double weight, bool keepLoops, Successors batch)
    {
        // What can happen must stay possible, even if it is too unlikely for a double.
        weight *= _machine.Choices.Probability;
        if (weight == 0) weight = double.Epsilon;
        if (_machine.Earned != 0) _earned += Math.Max(weight * _machine.Earned, double.Epsilon);

        var values = _machine.Values;
        var target = batch.Next();
        if (product.Labels.IsFatal(values))
        {
            RecordSink(target, weight, batch);
            return;
        }

        Pack(source, values, target);
        foreach (var blocks in _packing.Classes) blocks.Sort(_machine.Origin == Machine.TimeZero ? [] : source, target, _scratch);
        if (!keepLoops && target[0] == source[0] && target.SequenceEqual(source)) return;
        if (batch.Count != _firstOfInstant && TryMerge(target, weight, batch)) return;
        batch.Keep(weight);
        batch.Raised?.Add(values[product.Circuit.SlotOf(product.Circuit.Network.Outputs[0])] != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pack(ReadOnlySpan<ulong> source, ReadOnlySpan<int> values, Span<ulong> target)
    {
        var fields = _fieldOfSlot;
        if (source is [var packed])
        {
            // In a register, as each write would wait for the one before it to reach memory.
            foreach (var change in _machine.Changes) packed = fields.At(change.Slot).Replace(packed, (ulong)values[change.Slot]);
            target[0] = packed;
            return;
        }

        for (var word = 0; word < target.Length; word++) target[word] = source[word];
        foreach (var change in _machine.Changes) fields.At(change.Slot).Write(target, (ulong)values[change.Slot]);
    }

    private bool TryMerge(ReadOnlySpan<ulong> target, double weight, Successors batch)
    {
        for (var entry = _firstOfInstant; entry < Math.Min(batch.Count, _firstOfInstant + MergeWindow); entry++)
        {
            if (!batch.Key(entry).SequenceEqual(target)) continue;
            batch.Weights[entry] += weight;
            return true;
        }

        return false;
    }

    private void RecordSink(Span<ulong> target, double weight, Successors batch)
    {
        if (_sinkEntry >= 0)
        {
            batch.Weights[_sinkEntry] += weight;
            return;
        }

        _sinkEntry = batch.Count;
        target.Clear();
        _packing.Sink.Write(target, 1);
        batch.Keep(weight);
        batch.Raised?.Add(true);
    }
}
