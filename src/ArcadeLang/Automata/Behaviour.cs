namespace ArcadeLang.Automata;

internal readonly record struct StartValue(int Value, double Probability);

/// <summary>
/// What one kind of construct does, as a successor function. It is immutable and knows nothing of where it is wired in:
/// state and signals are reached through a <see cref="Local"/>. Chance is expressed by <see cref="Local.Choose"/>, so one
/// piece of code serves both to enumerate the outcomes of an instant and to sample one.
/// </summary>
internal abstract class Behaviour
{
    public abstract Shape Shape { get; }

    /// <summary>The distribution of variable 0 just before time 0, empty if it is 0. The other variables are 0.</summary>
    public virtual ReadOnlySpan<StartValue> Start => [];

    /// <summary>Whether it may call <see cref="Local.Earn"/> or <see cref="StepList.Earn"/>. Its identity then holds the amounts.</summary>
    public virtual bool Earns => false;

    /// <summary>Whether it is like a gate with a memory: it has no clock, and tells less than it reads.</summary>
    public virtual bool Summarises => false;

    /// <summary>Whether, in a loop, all the others settle before it reacts.</summary>
    public virtual bool ReactsLast => false;

    /// <summary>Sets the outputs. Except in a <see cref="Gate"/>, they depend on the variables alone.</summary>
    public abstract void Emit(Local local);

    /// <summary>Lists the timed steps that are enabled in a settled state.</summary>
    public virtual void ListSteps(Local local, StepList steps)
    {
    }

    /// <summary>Takes a step that <see cref="ListSteps"/> listed, and sets the outputs that change.</summary>
    public virtual void Fire(Local local, int clock, int move)
    {
    }

    /// <summary>Takes a <see cref="InputUse.Trigger"/> pulse.</summary>
    public virtual void Receive(Local local, int input)
    {
    }

    /// <summary>Reacts at time 0, and whenever an <see cref="InputUse.Instant"/> input may have changed.</summary>
    public virtual void React(Local local)
    {
    }

    public virtual Health HealthOf(ReadOnlySpan<int> variables) => Health.Unknown;

    /// <summary>A state in words, a phrase for each thing that is not as it is when all is well. Only drawings ask for words.</summary>
    public virtual IEnumerable<string> Describe(int[] variables, Naming naming) =>
        variables.Any(value => value != 0) ? [$"{naming.Name} ({string.Join(", ", variables)})"] : [];

    /// <summary>An input's value in words; null for a value that it does not take in a settled state.</summary>
    public virtual string? DescribeInput(int port, int value, Naming naming) => naming.OfInput(port, value);

    /// <summary>An output's new value in words; null where that says nothing that the state does not.</summary>
    public virtual string? DescribeOutput(int port, int value, Naming naming) => null;

    /// <summary>Whether its surroundings can change an input in a state. A drawing of the automaton alone leaves out what they cannot do.</summary>
    public virtual bool Expects(int[] variables, int port) => true;
}
