using System.Runtime.CompilerServices;

namespace ArcadeLang.Automata;

/// <summary>One automaton's view of a running <see cref="Machine"/>: its own variables and ports, numbered from 0.</summary>
internal sealed class Local
{
    private readonly Machine _machine;
    private readonly int[] _values, _inputSlots, _outputSlots, _scratch, _changedInputs;
    private readonly int _position, _firstVariable, _variables, _tallySlot;
    private readonly long[] _notedIn;
    private long _changesOf = -1;
    private int _changes;

    public Local(Machine machine, int[] values, Circuit.Placement placement, int position)
    {
        (_machine, _values, _position, Behaviour) = (machine, values, position, placement.Automaton.Behaviour);
        (_inputSlots, _outputSlots, _firstVariable, _tallySlot) = (placement.InputSlots, placement.OutputSlots, placement.FirstVariable, placement.TallySlot);
        IsGate = Behaviour is Gate;
        _variables = Behaviour.Shape.Variables.Length;
        _scratch = Behaviour is ThresholdGate ? [] : new int[_inputSlots.Length];
        _changedInputs = IsGate ? [] : new int[_inputSlots.Length];
        _notedIn = IsGate ? [] : new long[_inputSlots.Length];
    }

    public Behaviour Behaviour { get; }
    public bool IsGate { get; }
    public int Position => _position;

    /// <summary>How far the instant has got, for <see cref="RollBack"/>.</summary>
    public int Checkpoint => _machine.Changes.Length;

    /// <summary>A live view: it shows later changes too.</summary>
    public ReadOnlySpan<int> Variables => _values.AsSpan(_firstVariable, _variables);

    /// <summary>The weighted sum of the inputs, which the machine keeps up to date.</summary>
    public int Tally => _values.At(_tallySlot);

    /// <summary>Whether it was a clock of this automaton that began the instant.</summary>
    public bool HasFired => _machine.Origin == _position;

    public bool IsTimeZero => _machine.Origin == Machine.TimeZero;

    /// <summary>Room for as many numbers as there are inputs, valid during one call.</summary>
    public Span<int> Scratch => _scratch;

    /// <summary>Whatever the behaviour keeps for this thread, such as buffers. It is no part of the state.</summary>
    public object? Memo { get; set; }

    public int this[int variable]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _values[_firstVariable + variable];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => _machine.SetVariable(_firstVariable + variable, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Input(int port) => _values.At(_inputSlots[port]);

    /// <summary>All inputs, in <see cref="Scratch"/>.</summary>
    public ReadOnlySpan<int> Inputs()
    {
        for (var port = 0; port < _inputSlots.Length; port++) _scratch[port] = Input(port);
        return _scratch;
    }

    /// <summary>The <see cref="InputUse.Instant"/> inputs that changed in this instant, in order; at time 0, all inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ChangedInputs()
    {
        if (IsTimeZero) return AllInputs();
        var changed = _changedInputs.AsSpan(0, _changesOf == _machine.Instant ? _changes : 0);
        if (changed.Length > 1) changed.Sort();
        return changed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Output(int port, int value) => _machine.SetSignal(_outputSlots[port], value);

    /// <summary>False where <see cref="Output"/> would do nothing just now, so that a dear value need not be worked out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHeard(int port) => _machine.IsHeard(_outputSlots[port]);

    /// <summary>Picks a position with the chance given for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Choose(ReadOnlySpan<double> chances) => chances.Length == 1 ? 0 : _machine.Choices.Choose(chances);

    /// <summary>Adds to what this instant earns. The amount is not negative, and may be a mean over outcomes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earn(double amount) => _machine.Earned += amount;

    /// <summary>Forgets the age of a time that is not Markov. Any change of its clock variable does so too.</summary>
    public void Restart(int clock) => _machine.Touch(_firstVariable + clock);

    /// <summary>Asks for <see cref="Behaviour.React"/> in this instant, even if no input changes.</summary>
    public void ReactLater() => _machine.Wake(_position);

    /// <summary>Lets the rest of its loop react to its outputs now. Only for an automaton that <see cref="Behaviour.ReactsLast"/>, as are the next two.</summary>
    public void SettleEarlier() => _machine.SettleBefore(_position);

    public void RollBack(int checkpoint) => _machine.RollBack(checkpoint);

    public void Veto() => _machine.Veto();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteChange(int port, long instant)
    {
        if (_changesOf != instant) (_changesOf, _changes) = (instant, 0);
        if (_notedIn[port] == instant) return;
        _notedIn[port] = instant;
        _changedInputs[_changes++] = port;
    }

    private int[] AllInputs()
    {
        for (var port = 0; port < _changedInputs.Length; port++) _changedInputs[port] = port;
        return _changedInputs;
    }
}
