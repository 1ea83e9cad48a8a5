namespace ArcadeLang.Automata;

/// <summary>
/// Takes a component's place, port for port, and either never fails or has failed for good at time 0, in a mode drawn
/// as usual. It never calls for repair, and heeds none of its inputs.
/// </summary>
internal sealed class PinnedComponent(ComponentBehaviour component, bool hasFailed) : Behaviour
{
    private const int Mode = 0;

    private readonly StartValue[] _start =
        hasFailed ? [.. component.Traits.ModeProbabilities.Select((chance, mode) => new StartValue(mode, chance)).Where(start => start.Probability > 0)] : [];

    public override Shape Shape { get; } = new(
        Fingerprint.Of("pinned").Add(component.Shape.Identity).Add(hasFailed).Finish(),
        [new Variable(component.Traits.Modes - 1)],
        component.Shape.Inputs,
        component.Shape.Outputs,
        []);

    public override ReadOnlySpan<StartValue> Start => _start;

    /// <summary>The network with the component at some position pinned.</summary>
    public static Network In(Network network, int position, bool hasFailed)
    {
        Automaton[] automata = [.. network.Automata];
        var old = automata[position];
        automata[position] = new Automaton(old.Name, new PinnedComponent((ComponentBehaviour)old.Behaviour, hasFailed), old.Inputs, old.Outputs);
        return new Network(automata, network.SignalMax, network.Inputs, network.Outputs);
    }

    public override void Emit(Local local)
    {
        if (!hasFailed) return;
        for (var mode = 0; mode < component.Traits.Modes; mode++) local.Output(component.OutputOfMode(mode), mode == local[Mode] ? 1 : 0);
        local.Output(ComponentBehaviour.FailedOutput, 1);
    }
}
