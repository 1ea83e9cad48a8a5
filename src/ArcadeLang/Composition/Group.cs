using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>What one step of the composition takes together.</summary>
/// <param name="Network">The automata, with all signals hidden but its outputs.</param>
/// <param name="Fatal">For each output, the values at which exploration may stop.</param>
/// <param name="Name">Which part of the model it is, for messages.</param>
internal sealed record Group(Network Network, FatalValues[] Fatal, string Name)
{
    public InputValuations Inputs { get; } = new(Network);
}
