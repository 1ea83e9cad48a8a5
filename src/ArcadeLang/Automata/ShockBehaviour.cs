namespace ArcadeLang.Automata;

/// <summary>A common cause: it has no state, and puts out a pulse at a constant rate.</summary>
internal sealed class ShockBehaviour(double rate) : Behaviour
{
    public override Shape Shape { get; } = new(Fingerprint.Of("shock").Add(rate).Finish(), [new Variable(0)], [], [new OutputPort(1, Ties: true)], []);

    public double Rate => rate;

    public override Health HealthOf(ReadOnlySpan<int> variables) => Health.Working;

    // A pulse is 0 in every settled state.
    public override void Emit(Local local)
    {
    }

    public override void ListSteps(Local local, StepList steps) => steps.Add(0, Clock.End, rate);

    public override void Fire(Local local, int clock, int move) => local.Output(0, 1);
}
