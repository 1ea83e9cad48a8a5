using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>
/// The clock of a transition with <c>after</c>. Its one input says whether the transition is enabled, and its one output
/// is the pulse that fires it. As nothing reacts to it, it hears only settled states, and its guard may be part of any loop.
/// </summary>
internal sealed class TimerBehaviour(Clock time, Net net, Transition transition) : Behaviour
{
    // A phase is stored plus one; 0 is a clock that is idle or has made no progress.
    private const int Phase = 0, Untouched = 0;

    public override Shape Shape { get; } = new(
        Fingerprint.Of("timer").Add(time.Identity).Finish(), [new Variable(time.Phases)], [new InputPort(InputUse.Instant, 0)], [new OutputPort(1, Ties: true)], []);

    // The pulse is 0 in every settled state.
    public override void Emit(Local local)
    {
    }

    public override void ListSteps(Local local, StepList steps)
    {
        if (local.Input(0) != 0) time.ListSteps(local[Phase] == Untouched ? time.CertainStart.GetValueOrDefault() : local[Phase] - 1, Phase, steps);
    }

    public override void Fire(Local local, int clock, int move)
    {
        local[Phase] = move == Clock.End || move == time.CertainStart ? Untouched : move + 1;
        if (move != Clock.End) return;
        local.Output(0, 1);
        local.ReactLater();
    }

    public override void React(Local local)
    {
        if (local.Input(0) == 0 && time.Law is not null) local.Restart(Phase);
        if (local.Input(0) == 0) local[Phase] = Untouched;
        else if (time.CertainStart is null && local[Phase] == Untouched) local[Phase] = time.Draw(local) + 1;
    }

    public override IEnumerable<string> Describe(int[] variables, Naming naming) =>
        variables[Phase] > 1 ? [$"{net.Name}: {transition.Label}{Naming.OfPhase(variables[Phase] - 1)}"] : [];
}
