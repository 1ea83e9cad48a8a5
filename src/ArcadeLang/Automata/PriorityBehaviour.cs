using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>A <c>pand</c> or <c>por</c> of two conditions. It remembers whether the second has been holding since before the first began.</summary>
internal sealed class PriorityBehaviour(Priority kind) : Behaviour
{
    private const int State = 0, First = 0, Second = 1;
    private const int Waiting = 0, Holding = 1, Overtaken = 2;

    public override Shape Shape { get; } = new(
        Fingerprint.Of("priority").Add((int)kind).Finish(),
        [new Variable(Overtaken)],
        [new InputPort(InputUse.Instant, First), new InputPort(InputUse.Instant, Second)],
        [new OutputPort(1)],
        []);

    public override bool Summarises => true;

    public override void Emit(Local local) => local.Output(0, local[State] == Holding ? 1 : 0);

    public override void React(Local local)
    {
        bool first = local.Input(First) != 0, second = local.Input(Second) != 0;
        local[State] = second && (!first || local[State] == Overtaken) ? Overtaken : first && (second || kind == Priority.Or) ? Holding : Waiting;
        Emit(local);
    }
}
