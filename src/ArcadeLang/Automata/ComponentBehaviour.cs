using System.Runtime.CompilerServices;

namespace ArcadeLang.Automata;

/// <summary>What a component's automaton needs to know of it.</summary>
/// <param name="FailureClocks">One for each valuation of the rate inputs, input i being bit i.</param>
/// <param name="ModeProbabilities">Of the modes in which it fails by itself.</param>
/// <param name="CallsForRepair">For each of those modes, and then for <c>df</c> if it can be destroyed.</param>
/// <param name="Detection">Null where a failure is noticed at once.</param>
/// <param name="FailedAtStart">The chance that it has failed at time 0.</param>
internal sealed record ComponentTraits(Clock[] FailureClocks, double[] ModeProbabilities, bool[] CallsForRepair, Clock? Detection, double FailedAtStart)
{
    /// <summary>What each failure and each repair earns.</summary>
    public (double Failure, double Repair) Impulses { get; init; }

    /// <summary>Whether a common cause can fail it.</summary>
    public bool TakesShocks { get; init; }

    public int Modes => CallsForRepair.Length;
    public int Switches => int.Log2(FailureClocks.Length);
    public bool CanBeDestroyed => Modes > ModeProbabilities.Length;
    public bool IsRepairable => CallsForRepair.Contains(true);
}

/// <summary>
/// A component: it works through the phases of its failure time, fails in some mode, is detected, and calls for repair
/// until its repair unit reports that done. Its one variable counts the working phases first, and then for each mode
/// the phases of detection and a last value for "known to have failed".
/// </summary>
internal sealed partial class ComponentBehaviour : Behaviour
{
    public const int FailedOutput = 0;
    public const int CallOutput = 1;

    private const int State = 0;
    private const int FirstModeOutput = 2;

    private readonly ComponentTraits _traits;
    private readonly Clock _newLife;
    private readonly int _workingPhases, _detectionPhases, _switches, _modes, _destroyInput, _repairedInput;
    private readonly StartValue[] _start;

    /// <summary>The inputs are the switches, then the FDEP condition, the repair unit's pulse and the shock where there are such.</summary>
    public ComponentBehaviour(ComponentTraits traits)
    {
        _traits = traits;
        _newLife = traits.FailureClocks.MaxBy(clock => clock.Phases)!;
        _workingPhases = Math.Max(1, _newLife.Phases);
        _detectionPhases = traits.Detection?.Phases ?? 0;
        (_switches, _modes) = (traits.Switches, traits.Modes);

        var inputs = Enumerable.Repeat(InputUse.Rate, _switches).ToList();
        _destroyInput = traits.CanBeDestroyed ? inputs.Count : -1;
        if (traits.CanBeDestroyed) inputs.Add(InputUse.Instant);
        _repairedInput = traits.IsRepairable ? inputs.Count : -1;
        if (traits.IsRepairable) inputs.Add(InputUse.Trigger);
        if (traits.TakesShocks) inputs.Add(InputUse.Trigger);

        _start = [.. StartValues().Where(start => start.Probability > 0)];
        Shape = new Shape(
            Identify(traits),
            [new Variable(FirstValueOf(traits.Modes) - 1)],
            [.. inputs.Select((use, role) => new InputPort(use, role))],
            [new(1), new(RepairCall.Max(traits.Modes), Ties: true), .. Enumerable.Repeat(new OutputPort(1), traits.Modes > 1 ? traits.Modes : 0)],
            []);
    }

    public override Shape Shape { get; }
    public override ReadOnlySpan<StartValue> Start => _start;
    public override bool Earns => _traits.Impulses != default;
    public ComponentTraits Traits => _traits;

    public int OutputOfMode(int mode) => _traits.Modes > 1 ? FirstModeOutput + mode : FailedOutput;

    public override Health HealthOf(ReadOnlySpan<int> variables) => variables[State] < _workingPhases ? Health.Working : Health.Failed;

    public override void Emit(Local local)
    {
        var state = local[State];
        if (state < _workingPhases) Emit(local, mode: -1, known: false);
        else Emit(local, ModeOf(state), known: state == FirstValueOf(ModeOf(state)) + _detectionPhases);
    }

    public override void ListSteps(Local local, StepList steps)
    {
        var state = local[State];
        if (state < _workingPhases)
        {
            var operationalState = 0;
            for (var input = 0; input < _switches; input++) operationalState |= local.Input(input) << input;
            _traits.FailureClocks[operationalState].ListSteps(state, State, steps);
        }
        else if (_detectionPhases > 0 && state - FirstValueOf(ModeOf(state)) is var phase && phase < _detectionPhases)
        {
            _traits.Detection!.ListSteps(phase, State, steps);
        }
    }

    public override void Fire(Local local, int clock, int move)
    {
        var state = local[State];
        if (state >= _workingPhases)
        {
            local[State] = FirstValueOf(ModeOf(state)) + (move == Clock.End ? _detectionPhases : move);
            Emit(local);
        }
        else if (move == Clock.End)
        {
            Fail(local, local.Choose(_traits.ModeProbabilities));
        }
        else
        {
            local[State] = move;
        }
    }

    public override void Receive(Local local, int input)
    {
        if (input != _repairedInput)
        {
            if (local[State] < _workingPhases) Fail(local, mode: 0);
            return;
        }

        local.Earn(_traits.Impulses.Repair);
        local[State] = _newLife.Draw(local);
        Emit(local, mode: -1, known: false);
        if (_destroyInput >= 0) local.ReactLater();
    }

    public override void React(Local local)
    {
        if (_destroyInput >= 0 && local[State] < _workingPhases && local.Input(_destroyInput) != 0) Fail(local, _traits.Modes - 1);
    }

    private void Fail(Local local, int mode)
    {
        local.Earn(_traits.Impulses.Failure);
        var known = !WaitsForDetection(mode);
        local[State] = FirstValueOf(mode) + (known ? _detectionPhases : _traits.Detection!.Draw(local));
        Emit(local, mode, known);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Emit(Local local, int mode, bool known)
    {
        local.Output(FailedOutput, mode >= 0 ? 1 : 0);
        if (_repairedInput >= 0)
        {
            var calls = known && _traits.CallsForRepair[mode];
            local.Output(CallOutput, calls ? RepairCall.For(mode, ownClock: local.HasFired || local.Input(_repairedInput) != 0) : RepairCall.None);
        }

        if (_modes > 1) EmitMode(local, mode);
    }

    private void EmitMode(Local local, int mode)
    {
        for (var other = 0; other < _modes; other++) local.Output(FirstModeOutput + other, other == mode ? 1 : 0);
    }

    // Nobody acts on the detection of a failure that is never repaired.
    private bool WaitsForDetection(int mode) => _detectionPhases > 0 && _traits.CallsForRepair[mode];

    private int FirstValueOf(int mode) => _workingPhases + mode * (_detectionPhases + 1);

    private int ModeOf(int state) => _detectionPhases == 0 ? state - _workingPhases : (state - _workingPhases) / (_detectionPhases + 1);

    private IEnumerable<StartValue> StartValues()
    {
        for (var phase = 0; phase < _workingPhases; phase++)
        {
            yield return new(phase, (1 - _traits.FailedAtStart) * (_newLife.IsNever ? 1 : _newLife.Start[phase]));
        }

        for (var mode = 0; mode < _traits.ModeProbabilities.Length; mode++)
        {
            var chance = _traits.FailedAtStart * _traits.ModeProbabilities[mode];
            if (!WaitsForDetection(mode))
            {
                yield return new(FirstValueOf(mode) + _detectionPhases, chance);
                continue;
            }

            for (var phase = 0; phase < _detectionPhases; phase++) yield return new(FirstValueOf(mode) + phase, chance * _traits.Detection!.Start[phase]);
        }
    }

    private static UInt128 Identify(ComponentTraits traits)
    {
        var fingerprint = Fingerprint.Of("component").Add(traits.FailureClocks.Length);
        foreach (var clock in traits.FailureClocks) fingerprint.Add(clock.Identity);
        fingerprint.Add(traits.ModeProbabilities).Add(traits.FailedAtStart).Add(traits.Detection?.Identity ?? 0);
        fingerprint.Add(traits.Impulses.Failure).Add(traits.Impulses.Repair).Add(traits.TakesShocks);
        foreach (var calls in traits.CallsForRepair) fingerprint.Add(calls);
        return fingerprint.Finish();
    }
}
