using ArcadeLang.Diagnostics;

namespace ArcadeLang.Model;

/// <summary>Something that happens in an instant. Nothing does at time 0: a model starts in its first settled state.</summary>
internal abstract record Happening
{
    /// <summary>In any mode, and also when it is destroyed again.</summary>
    public sealed record Failure(int Component) : Happening;

    public sealed record Repair(int Component) : Happening;

    public sealed record Firing(int Net, string Transition) : Happening;

    /// <summary>A settled state in which the condition holds follows one in which it does not.</summary>
    public sealed record Onset(Condition Condition) : Happening;
}

internal readonly record struct Impulse(double Amount, Happening On);

/// <param name="Rate">Earned per unit of time.</param>
/// <param name="Impulses">Each is earned whenever its event happens.</param>
/// <param name="Source">Where the rate is written.</param>
internal sealed record Reward(Quantity Rate, ImmutableArray<Impulse> Impulses, TextSpan Source);
