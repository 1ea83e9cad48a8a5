namespace ArcadeLang.Automata;

/// <summary>An automaton without state, whose one output is a function of its inputs.</summary>
internal abstract class Gate : Behaviour
{
    public int Max => Shape.Outputs[0].Max;

    public sealed override void React(Local local) => Emit(local);

    public override string? DescribeOutput(int port, int value, Naming naming) => value == 0 ? "up" : "down";
}
