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
}
