namespace ArcadeLang.Automata;

/// <summary>A behaviour with a signal on each of its ports. Gates have no name.</summary>
internal sealed class Automaton(string? name, Behaviour behaviour, int[] inputs, int[] outputs)
{
    public string? Name => name;
    public Behaviour Behaviour => behaviour;
    public Shape Shape => behaviour.Shape;
    public int[] Inputs => inputs;
    public int[] Outputs => outputs;
    public bool IsGate => behaviour is Gate;
}
