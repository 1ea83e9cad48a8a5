using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>An automaton in a <see cref="Workspace"/>.</summary>
internal sealed class Part(Automaton automaton, NameList blocks)
{
    /// <summary>A gate is replaced by a smaller one when some of its inputs are folded into a group.</summary>
    public Automaton Automaton { get; set; } = automaton;

    /// <summary>The blocks of the model that it stands for.</summary>
    public NameList Blocks => blocks;

    /// <summary>False once it has been composed into another part.</summary>
    public bool IsLive { get; set; } = true;

    public bool IsGate => Automaton.IsGate;
    public Table? Table => (Automaton.Behaviour as TableBehaviour)?.Table;
}
