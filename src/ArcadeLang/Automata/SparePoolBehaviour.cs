namespace ArcadeLang.Automata;

/// <summary>An SMU as its pool sees it. Its spares are positions in the pool, in the order that it lists them.</summary>
internal sealed record SpareClaimant(int Primaries, int[] Spares, Clock? Failover, double Coverage, Clock Recovery)
{
    public double[] Ways { get; } = [Coverage, 1 - Coverage];
    public int FailoverPhases => Failover?.Phases ?? 0;
}

/// <summary>
/// One SMU, or several that share spares. For each spare it keeps who holds it and how far the switch has got. It reads
/// how many spares each SMU wants and which spares are down; it puts out how many active spares each SMU has, and
/// which spares are active.
/// </summary>
internal sealed partial class SparePoolBehaviour : Behaviour
{
    private const int Nobody = 0;

    // The stages of a claim: these two, then the phases of the failover, then those of the recovery.
    private const int SwitchedIn = 0;
    private const int Stuck = 1;
    private const int FirstPhase = 2;

    private readonly SpareClaimant[] _units;
    private readonly int _spares;

    /// <param name="units">In the order in which they claim.</param>
    /// <param name="memoryless">For each spare, whether it has only one way of working, so that equal spares that are up are alike.</param>
    public SparePoolBehaviour(SpareClaimant[] units, bool[] memoryless)
    {
        (_units, _spares) = (units, memoryless.Length);
        var lastStage = units.Max(unit => unit.Failover is null && unit.Coverage == 1 ? SwitchedIn : Stuck + unit.FailoverPhases + unit.Recovery.Phases);

        // Which of two equal spares is claimed or let go cannot matter if no two claims can be at different stages.
        var claimsAreAlike = units is [var only] && (lastStage == SwitchedIn || only.Primaries == 1);
        var everySpare = Enumerable.Range(0, _spares).ToArray();
        var order = 0;
        Shape = new Shape(
            Identify(units),
            [.. everySpare.SelectMany(spare => new Variable[] { new(units.Length, spare), new(lastStage, spare) })],
            [.. units.Select((_, unit) => new InputPort(InputUse.Instant, unit)), .. everySpare.Select(spare => new InputPort(InputUse.Instant, 0, spare))],
            [.. units.Select(unit => new OutputPort(Math.Min(unit.Primaries, unit.Spares.Length))), .. everySpare.Select(spare => new OutputPort(1, spare))],
            [.. everySpare.Select(spare => claimsAreAlike ? new Member(0, order += memoryless[spare] ? 1 : 2) : new Member((UInt128)spare + 1))]);
    }

    public override Shape Shape { get; }

    /// <summary>The input and the output that belong to a spare. Those of SMU u are at u.</summary>
    public int PortOfSpare(int spare) => _units.Length + spare;

    public override void Emit(Local local)
    {
        var active = local.Scratch[.._units.Length];
        active.Clear();
        for (var spare = 0; spare < _spares; spare++)
        {
            var isActive = local[Holder(spare)] != Nobody && local[Stage(spare)] == SwitchedIn;
            if (isActive) active[local[Holder(spare)] - 1]++;
            local.Output(PortOfSpare(spare), isActive ? 1 : 0);
        }

        for (var unit = 0; unit < _units.Length; unit++) local.Output(unit, active[unit]);
    }

    public override Health HealthOf(ReadOnlySpan<int> variables) => Health.Serving;

    public override void ListSteps(Local local, StepList steps)
    {
        for (var spare = 0; spare < _spares; spare++)
        {
            if (local[Stage(spare)] < FirstPhase) continue;
            var (clock, firstStage) = RunningClock(local, spare);
            clock.ListSteps(local[Stage(spare)] - firstStage, Stage(spare), steps);
        }
    }

    public override void Fire(Local local, int clock, int move)
    {
        local[clock] = move == Clock.End ? SwitchedIn : RunningClock(local, clock / 2).FirstStage + move;
        Emit(local);
    }

    public override void React(Local local)
    {
        for (var unit = 0; unit < _units.Length; unit++) LetGo(local, unit);
        for (var unit = 0; unit < _units.Length; unit++) Claim(local, unit);
        Emit(local);
    }

    private static int Holder(int spare) => 2 * spare;

    private static int Stage(int spare) => 2 * spare + 1;

    private bool IsDown(Local local, int spare) => local.Input(PortOfSpare(spare)) != 0;

    private (Clock Clock, int FirstStage) RunningClock(Local local, int spare)
    {
        var unit = _units[local[Holder(spare)] - 1];
        var firstOfRecovery = FirstPhase + unit.FailoverPhases;
        return local[Stage(spare)] < firstOfRecovery ? (unit.Failover!, FirstPhase) : (unit.Recovery, firstOfRecovery);
    }

    private void LetGo(Local local, int unit)
    {
        var wanted = local.Input(unit);
        foreach (var spare in _units[unit].Spares)
        {
            if (local[Holder(spare)] != unit + 1 || (!IsDown(local, spare) && wanted-- > 0)) continue;
            local[Holder(spare)] = Nobody;
            local[Stage(spare)] = SwitchedIn;
        }
    }

    private void Claim(Local local, int unit)
    {
        var claimant = _units[unit];
        var missing = local.Input(unit);
        foreach (var spare in claimant.Spares) missing -= local[Holder(spare)] == unit + 1 ? 1 : 0;

        foreach (var spare in claimant.Spares)
        {
            if (missing == 0) return;
            if (local[Holder(spare)] != Nobody || IsDown(local, spare)) continue;
            missing--;
            local[Holder(spare)] = unit + 1;
            local[Stage(spare)] = local.Choose(claimant.Ways) == 0
                ? Begin(local, claimant.Failover, FirstPhase)
                : Begin(local, claimant.Recovery, FirstPhase + claimant.FailoverPhases);
        }
    }

    private static int Begin(Local local, Clock? clock, int firstStage) =>
        clock is null ? SwitchedIn : clock.IsNever ? Stuck : firstStage + clock.Draw(local);

    private static UInt128 Identify(SpareClaimant[] units)
    {
        var fingerprint = Fingerprint.Of("spare pool");
        foreach (var unit in units)
        {
            fingerprint.Add(unit.Primaries).Add(unit.Spares).Add(unit.Failover?.Identity ?? 0).Add(unit.Coverage).Add(unit.Recovery.Identity);
        }

        return fingerprint.Finish();
    }
}
