namespace ArcadeLang.Automata;

/// <summary>
/// Stands between some dependants and their triggers where the order of failures within an instant shows. It lets one
/// dependant fail at a time, the first that is due, and waits for all that follows. A failure that makes a forbidden
/// condition hold is taken back: a dependant then waits, and a failure by a component's own clock does not occur.
/// </summary>
/// <remarks>
/// It also reads, and ignores, the output of each automaton that sees the order. That closes a loop within the instant,
/// and no such loop is ever cut by composition.
/// </remarks>
internal sealed class SequencerBehaviour(int dependants, int forbidden, int watched) : Behaviour
{
    public override Shape Shape { get; } = new(
        Fingerprint.Of("sequencer").Add(dependants).Add(forbidden).Finish(),
        [.. Enumerable.Repeat(new Variable(1), dependants)],
        [.. Enumerable.Range(0, dependants + forbidden + watched).Select(port => new InputPort(InputUse.Instant, Math.Min(port, dependants + forbidden)))],
        [.. Enumerable.Repeat(new OutputPort(1), dependants)],
        []);

    public override bool ReactsLast => true;

    public override void Emit(Local local)
    {
        for (var dependant = 0; dependant < dependants; dependant++) local.Output(dependant, local[dependant]);
    }

    public override void React(Local local)
    {
        if (IsViolated(local))
        {
            if (local.IsTimeZero) throw new ModelFaultException("ARC0716", "a seq or mutex is violated at time 0", "Do not make an event that it holds back fail from the start.");
            local.Veto();
            return;
        }

        for (var dependant = 0; dependant < dependants; dependant++)
        {
            if (local[dependant] == local.Input(dependant)) continue;
            var checkpoint = local.Checkpoint;
            local.Output(dependant, local[dependant] = local.Input(dependant));
            local.SettleEarlier();
            if (IsViolated(local)) local.RollBack(checkpoint);
            else dependant = -1;
        }
    }

    private bool IsViolated(Local local)
    {
        for (var port = dependants; port < dependants + forbidden; port++)
        {
            if (local.Input(port) != 0) return true;
        }

        return false;
    }
}
