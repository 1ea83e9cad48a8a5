using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>The names around one automaton. Equal constructs share a <see cref="Behaviour"/>, so that knows none.</summary>
internal sealed class Naming(SystemModel model, Network network, Automaton automaton)
{
    public SystemModel Model => model;

    /// <summary>Null for a gate, and for the crew that a component has to itself.</summary>
    public string? Name => automaton.Name;

    /// <summary>The block that sets an input; behind gates, the first that they read.</summary>
    public string SourceOf(int port)
    {
        var source = ProducerOf(automaton.Inputs[port]);
        while (source is { IsGate: true, Inputs: [var first, ..] }) source = ProducerOf(first);
        return source.Name ?? "a constant";
    }

    public string OfInput(int port, int value)
    {
        var signal = automaton.Inputs[port];
        var source = ProducerOf(signal);
        if (source.Behaviour is ComponentBehaviour && signal == source.Outputs[ComponentBehaviour.FailedOutput]) return $"{source.Name} {(value == 0 ? "up" : "down")}";
        var subject = FormattableString.Invariant($"input {port + 1} ({SourceOf(port)}{(source.Inputs.Length > 1 && source.IsGate ? ", …" : "")})");
        return network.SignalMax[signal] > 1 ? FormattableString.Invariant($"{subject} = {value}") : $"{subject} {(value == 0 ? "false" : "true")}";
    }

    public Component ComponentNamed(string? name) => model.Components.First(component => component.Name == name);

    /// <summary>Empty where the component fails in one way only.</summary>
    public string OfMode(string? component, int mode) => ComponentNamed(component) switch
    {
        var found when mode == found.DestroyedMode => " (destroyed)",
        { FailureModes: [_, _, ..] modes } => $" ({modes[mode].Name})",
        _ => "",
    };

    /// <summary>Empty for the first phase, which is 0.</summary>
    public static string OfPhase(int phase) => phase == 0 ? "" : FormattableString.Invariant($", phase {phase + 1}");

    private Automaton ProducerOf(int signal) => network.Automata[network.Producers[signal]];
}
