using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArcadeLang.Automata;

/// <summary>
/// Runs a <see cref="Circuit"/>: it is put into a settled state, plays one instant from there, and is taken back. Only
/// what changes is touched, so an instant costs what it does and not what the network holds. One thread uses it.
/// </summary>
internal sealed class Machine
{
    public const int TimeZero = -2;

    private const int NoClock = -1;

    private readonly Circuit _circuit;
    private readonly Local[] _locals;
    private readonly int[] _values, _timed;
    private readonly ulong[] _due;
    private readonly int _variables;
    private readonly Circuit.Reader[]?[] _readersInAnInstant, _readersOnLoading;
    private Change[] _trail = new Change[32];
    private int _trailLength, _trailAtBegin, _firstDueWord;
    private bool _inInstant;

    public Machine(Circuit circuit)
    {
        (_circuit, _variables) = (circuit, circuit.Variables);
        (_readersInAnInstant, _readersOnLoading) = (circuit.ReadersInAnInstant, circuit.ReadersOnLoading);
        _values = new int[circuit.Slots];
        _due = new ulong[(circuit.Placements.Length + 63) / 64];
        _locals = [.. circuit.Placements.Select((placement, position) => new Local(this, _values, placement, position))];
        _timed = [.. Enumerable.Range(0, _locals.Length).Where(position => !_locals[position].IsGate)];
        for (var position = 0; position < _locals.Length; position++) Wake(position);
    }

    public Choices Choices { get; } = new();

    /// <summary>The position of the automaton whose clock began the instant, or <see cref="TimeZero"/>.</summary>
    public int Origin { get; private set; } = NoClock;

    /// <summary>A number that no earlier instant had.</summary>
    public long Instant { get; private set; }

    /// <summary>What the latest instant has earned.</summary>
    public double Earned { get; set; }

    /// <summary>All slots; see <see cref="Circuit"/>.</summary>
    public ReadOnlySpan<int> Values => _values;

    /// <summary>What the instant has changed so far. A slot may appear more than once.</summary>
    public ReadOnlySpan<Change> Changes => _trail.AsSpan(0, _trailLength);

    /// <summary>Sets a variable, or a signal from outside, without any reaction. <see cref="FinishLoading"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load(int slot, int value)
    {
        if (_values[slot] == value) return;
        if (slot >= _variables)
        {
            SetSignal(slot, value);
            return;
        }

        _values[slot] = value;
        Wake(_circuit.OwnerOfVariable[slot]);
    }

    /// <summary>Brings all signals in line with what was loaded.</summary>
    public void FinishLoading()
    {
        // Automata with state go first: a gate must not see old outputs beside new ones, which no state may have.
        for (var word = _firstDueWord; word < _due.Length; word++)
        {
            for (var due = _due[word]; due != 0; due &= due - 1)
            {
                var bit = BitOperations.TrailingZeroCount(due);
                var local = _locals[64 * word + bit];
                if (local.IsGate) continue;
                _due[word] &= ~(1UL << bit);
                local.Behaviour.Emit(local);
            }
        }

        while (NextDue() is { } local) local.Behaviour.Emit(local);
        _trailLength = 0;
    }

    public void ListSteps(StepList steps)
    {
        steps.Clear();
        foreach (var position in _timed)
        {
            var local = _locals.At(position);
            steps.Automaton = position;
            local.Behaviour.ListSteps(local, steps);
        }
    }

    /// <summary>Plays the instant that a step begins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fire(in Step step)
    {
        Begin(step.Automaton);
        var local = _locals[step.Automaton];
        local.Behaviour.Fire(local, step.Clock, step.Move);
        Settle();
    }

    /// <summary>Plays the instant at time 0, from the loaded start values.</summary>
    public void Start()
    {
        Begin(TimeZero);
        foreach (var position in _timed) Wake(position);
        Settle();
    }

    /// <summary>Plays an instant in which signals from outside change together.</summary>
    public void ChangeInputs(ReadOnlySpan<int> slots, ReadOnlySpan<int> values)
    {
        Begin(NoClock);
        for (var i = 0; i < slots.Length; i++) SetSignal(slots[i], values[i]);
        Settle();
    }

    /// <summary>Goes back to the loaded state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo()
    {
        var (trail, values) = (_trail, _values);
        for (var i = _trailLength - 1; i >= 0; i--) values.At(trail.At(i).Slot) = trail.At(i).OldValue;
        (_trailLength, Origin, _inInstant) = (0, NoClock, false);
    }

    /// <summary>Takes back all <see cref="Changes"/> but the first so many. Automata that are due stay due, and find nothing changed.</summary>
    public void RollBack(int checkpoint)
    {
        for (; _trailLength > checkpoint; _trailLength--) _values[_trail[_trailLength - 1].Slot] = _trail[_trailLength - 1].OldValue;
    }

    /// <summary>Makes the step that began the instant lead back to its own state. Changes that came from outside stay.</summary>
    public void Veto()
    {
        if (Origin >= 0) RollBack(_trailAtBegin);
    }

    /// <summary>Lets those automata react that are due and come before the one at a position, which is then no longer due.</summary>
    public void SettleBefore(int position)
    {
        while (NextDue() is { } local && local.Position != position)
        {
            if (local.Position > position)
            {
                Wake(local.Position);
                return;
            }

            local.Behaviour.React(local);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetVariable(int slot, int value)
    {
        if (_values[slot] != value) Record(slot, value);
    }

    /// <summary>Puts a variable among the <see cref="Changes"/> although it keeps its value.</summary>
    public void Touch(int slot) => Record(slot, _values[slot]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetSignal(int slot, int value)
    {
        if (_values.At(slot) != value && (_inInstant ? _readersInAnInstant : _readersOnLoading).At(slot) is { } readers) ChangeSignal(slot, value, readers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHeard(int slot) => (_inInstant ? _readersInAnInstant : _readersOnLoading).At(slot) is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wake(int position)
    {
        var word = position >> 6;
        _due.At(word) |= 1UL << position;
        if (word < _firstDueWord) _firstDueWord = word;
    }

    private void Begin(int origin)
    {
        (Origin, _inInstant, Earned, _trailAtBegin) = (origin, true, 0, _trailLength);
        Instant++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle()
    {
        while (NextDue() is { } local) local.Behaviour.React(local);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Local? NextDue()
    {
        for (var word = _firstDueWord; word < _due.Length; word++)
        {
            var due = _due.At(word);
            if (due == 0) continue;
            (_due.At(word), _firstDueWord) = (due & (due - 1), word);
            return _locals.At(64 * word + BitOperations.TrailingZeroCount(due));
        }

        _firstDueWord = _due.Length;
        return null;
    }

    private void ChangeSignal(int slot, int value, Circuit.Reader[] readers)
    {
        var rise = value - _values.At(slot);
        Record(slot, value);
        for (var i = 0; i < readers.Length; i++)
        {
            ref readonly var reader = ref readers[i];
            if (reader.Effect == Circuit.Effect.Receive)
            {
                var local = _locals.At(reader.Position);
                local.Behaviour.Receive(local, reader.Port);
                continue;
            }

            if (reader.Effect == Circuit.Effect.React) _locals.At(reader.Position).NoteChange(reader.Port, Instant);
            else Record(reader.TallySlot, _values.At(reader.TallySlot) + reader.Weight * rise);
            Wake(reader.Position);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(int slot, int value)
    {
        var length = _trailLength;
        if (length == _trail.Length) GrowTrail();
        ref var current = ref _values.At(slot);
        _trail.At(length) = new Change(slot, current);
        (current, _trailLength) = (value, length + 1);
    }

    private void GrowTrail() => Array.Resize(ref _trail, 2 * _trailLength);

    public readonly record struct Change(int Slot, int OldValue);
}
