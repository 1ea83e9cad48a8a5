using System.Runtime.CompilerServices;
using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Simulation;

/// <summary>
/// A network in one settled state, which steps take further. Steps are numbered as the machine lists them: first the
/// exponential ones, then the timers. An instant that writes a clock's variable starts that clock anew.
/// </summary>
internal sealed class Player
{
    private readonly Stage _stage;
    private readonly Machine _machine;
    private readonly Situation _blank;
    private readonly int[] _variables, _pending, _ownerOfVariable;
    private readonly long[] _pendingIn;
    private readonly Health[] _health;
    private readonly int[] _unrestOf;
    private int _pendingCount;

    public Player(Stage stage, IChance chance)
    {
        (_stage, _machine, _ownerOfVariable) = (stage, new Machine(stage.Circuit), stage.Circuit.OwnerOfVariable);
        var count = stage.Circuit.Variables;
        (_variables, _pending, _pendingIn, _blank) = (new int[count], new int[count], new long[count], new Situation(new int[count]));
        Now = new Situation(_variables);
        _machine.Choices.Source = chance;
        _health = new Health[stage.Circuit.Placements.Length];
        _unrestOf = new int[_health.Length];
        for (var position = 0; position < _health.Length; position++) Examine(position);
    }

    public Situation Now { get; }
    public StepList Steps { get; } = new();
    public ulong Hash { get; private set; }

    /// <summary>How many components have failed, and how many variables of automata of other kinds are not as they began.</summary>
    public int Unrest { get; private set; }

    public ReadOnlySpan<int> Values => _machine.Values;
    public bool Holds => _stage.OutputSlot != Stage.NoOutput && _machine.Values[_stage.OutputSlot] != 0;

    /// <summary>By the latest instant.</summary>
    public double Earned => _machine.Earned;

    public int StepCount => Steps.Items.Length + Steps.Timers.Length;

    public Health HealthOf(int position) => _health[position];

    /// <summary>Whether a component works, but no clock of its own runs.</summary>
    public bool StandsStill(int position)
    {
        for (var step = 0; step < StepCount; step++)
        {
            if (StepAt(step).Automaton == position) return false;
        }

        return _health[position] == Health.Working;
    }

    /// <summary>The hash of one automaton's variables, which is 0 while they are as they began.</summary>
    public ulong HashOf(int position)
    {
        var (first, hash) = (_stage.FirstVariables[position], 0UL);
        for (var slot = first; slot < _variables.Length && _ownerOfVariable[slot] == position; slot++) hash += Stage.HashOf(slot, _variables[slot]);
        return hash;
    }

    public Step StepAt(int step) => step < Steps.Items.Length ? Steps.Items[step] : Steps.Timers[step - Steps.Items.Length].Step;

    /// <summary>The hazard of a step at its present age. That of a fixed time is taken as 0.</summary>
    public double RateNow(int step)
    {
        if (step < Steps.Items.Length) return Steps.Items[step].Rate;
        var timer = Steps.Timers[step - Steps.Items.Length];
        var age = Now.Ages[SlotOf(timer)];
        return timer.Law is Law.Fixed ? 0 : timer.Law.Density(age) * Math.Exp(timer.Law.CumulativeHazard(age));
    }

    public void Restore(Situation state)
    {
        Now.CopyTimesFrom(state);
        Load(state.Variables);
    }

    public void Load(int[] variables)
    {
        LoadOnly(variables);
        Settle();
    }

    public void SaveTo(Situation state)
    {
        _variables.CopyTo(state.Variables, 0);
        state.CopyTimesFrom(Now);
    }

    /// <summary>Plays the instant at time 0. <see cref="Keep"/> or <see cref="Undo"/> must follow.</summary>
    public void TryStart()
    {
        Now.CopyTimesFrom(_blank);
        LoadOnly(_blank.Variables);
        foreach (var (slot, values, chances) in _stage.Starts) Set(slot, values[values.Length == 1 ? 0 : _machine.Choices.Choose(chances)]);
        _machine.FinishLoading();
        _machine.Start();
    }

    /// <summary>Plays the instant that a step begins. <see cref="Keep"/> or <see cref="Undo"/> must follow.</summary>
    public void Try(int step) => _machine.Fire(StepAt(step));

    /// <summary>The hash of the state that the instant has led to.</summary>
    public ulong HashOfOutcome()
    {
        NotePending();
        var hash = Hash;
        foreach (var slot in _pending.AsSpan(0, _pendingCount)) hash += Stage.HashOf(slot, Values[slot]) - Stage.HashOf(slot, _variables[slot]);
        return hash;
    }

    public void Undo()
    {
        _pendingCount = 0;
        _machine.Undo();
    }

    /// <summary>Makes the outcome the present state. It is loaded afresh, which clears pulses and sets the signals that nothing read within the instant.</summary>
    public void Keep()
    {
        NotePending();
        var pending = _pending.AsSpan(0, _pendingCount);
        Span<int> outcome = pending.Length <= 64 ? stackalloc int[pending.Length] : new int[pending.Length];
        for (var i = 0; i < pending.Length; i++) outcome[i] = Values[pending[i]];
        Undo();
        for (var i = 0; i < pending.Length; i++)
        {
            if (Now.HasTimes) Now.Forget(pending[i]);
            Set(pending[i], outcome[i]);
        }

        Settle();
    }

    public void Take(int step)
    {
        if (step >= Steps.Items.Length) Now.Forget(SlotOf(Steps.Timers[step - Steps.Items.Length]));
        Try(step);
        Keep();
    }

    public int SlotOf(in RunningTime timer) => _stage.FirstVariables[timer.Step.Automaton] + timer.Step.Clock;

    public bool IsDrawn(in RunningTime timer) => timer.Law is Law.Fixed || ReferenceEquals(Now.DrawnUnder[SlotOf(timer)], timer.Law);

    /// <summary>Fixes when a timer runs out: once so much more hazard has accumulated.</summary>
    public void Draw(in RunningTime timer, double hazard)
    {
        var slot = SlotOf(timer);
        (Now.Left[slot], Now.DrawnUnder[slot], Now.HasTimes) = (TimeToAccumulate(timer, hazard), timer.Law, true);
    }

    public double TimeToAccumulate(in RunningTime timer, double hazard)
    {
        var age = Now.Ages[SlotOf(timer)];
        return Math.Max(0, timer.Law.TimeAt((age == 0 ? 0 : timer.Law.CumulativeHazard(age)) + hazard) - age);
    }

    /// <summary>For a timer that <see cref="IsDrawn"/>.</summary>
    public double TimeLeft(in RunningTime timer) => Math.Max(0, timer.Law is Law.Fixed ? timer.Law.Mean - Now.Ages[SlotOf(timer)] : Now.Left[SlotOf(timer)]);

    public void Pass(double time)
    {
        if (time == 0) return;
        foreach (ref readonly var timer in Steps.Timers)
        {
            var slot = SlotOf(timer);
            if (Now.Ages[slot] == 0) Now.Aged++;
            if (!ReferenceEquals(Now.DrawnUnder[slot], timer.Law)) Now.DrawnUnder[slot] = null;
            Now.Ages[slot] += time;
            Now.Left[slot] -= time;
            Now.HasTimes = true;
        }
    }

    private void LoadOnly(int[] variables)
    {
        for (var slot = 0; slot < variables.Length; slot++) Set(slot, variables[slot]);
    }

    private void Settle()
    {
        _machine.FinishLoading();
        _machine.ListSteps(Steps);
    }

    private void NotePending()
    {
        foreach (var (slot, _) in _machine.Changes)
        {
            if (slot >= _variables.Length || _pendingIn[slot] == _machine.Instant) continue;
            _pendingIn[slot] = _machine.Instant;
            _pending[_pendingCount++] = slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int slot, int value)
    {
        if (_variables[slot] == value) return;
        Hash += Stage.HashOf(slot, value) - Stage.HashOf(slot, _variables[slot]);
        _variables[slot] = value;
        _machine.Load(slot, value);
        if (_health[_ownerOfVariable[slot]] != Health.Serving) Examine(_ownerOfVariable[slot]);
    }

    private void Examine(int position)
    {
        var behaviour = _stage.Circuit.Placements[position].Automaton.Behaviour;
        var variables = _variables.AsSpan(_stage.FirstVariables[position], behaviour.Shape.Variables.Length);
        var health = _health[position] = behaviour.HealthOf(variables);
        var unrest = health == Health.Failed ? 1 : health == Health.Unknown ? variables.Length - variables.Count(0) : 0;
        (Unrest, _unrestOf[position]) = (Unrest + unrest - _unrestOf[position], unrest);
    }
}
