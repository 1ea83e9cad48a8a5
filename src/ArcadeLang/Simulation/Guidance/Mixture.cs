namespace ArcadeLang.Simulation;

internal enum Steering
{
    /// <summary>As the model has it.</summary>
    Natural,

    /// <summary>By a <see cref="Guide"/>.</summary>
    Guided,

    /// <summary>Failure biasing, towards the failures that a <see cref="Focus"/> finds important.</summary>
    Focused,

    /// <summary>Shahabuddin's balanced failure biasing (1994): all failures alike.</summary>
    Balanced,
}

/// <summary>One way to steer a whole walk.</summary>
/// <param name="Steering">Its kind.</param>
/// <param name="Share">How many of the walks take it.</param>
/// <param name="Bias">The least chance that the next step is a failure.</param>
internal readonly record struct Strategy(Steering Steering, double Share, double Bias = 0);

/// <summary>
/// Each walk follows one strategy, and is weighted by its natural chance over its chance under all of them together
/// (Hesterberg's defensive mixture, 1995). One is natural, so no weight exceeds one over its share; and what one
/// strategy overlooks keeps the weight that the best of the others gives it.
/// </summary>
internal sealed record Mixture(Strategy[] Strategies, Guide? Guide)
{
    public static readonly Mixture Natural = new([new(Steering.Natural, 1)], null);

    public bool IsNatural => Strategies.Length == 1;
    public double NaturalShare => Strategies[0].Share;
    public double[] Shares { get; } = Array.ConvertAll(Strategies, strategy => strategy.Share);
    public bool BiasesFailures { get; } = Array.Exists(Strategies, strategy => strategy.Bias > 0);

    public string Name => (Guide is not null, BiasesFailures) switch
    {
        (true, true) => "guided importance sampling and failure biasing",
        (true, false) => "guided importance sampling",
        (false, true) => "failure biasing",
        _ => "plain sampling",
    };

    /// <summary>For an event that is common. The other strategies then only watch for rarer ways that might matter too.</summary>
    public Mixture MostlyNatural()
    {
        const double Share = 0.85;
        return IsNatural ? this : new([new(Steering.Natural, Share), .. Strategies[1..].Select(other => other with { Share = other.Share * (1 - Share) / (1 - NaturalShare) })], Guide);
    }

    public static Mixture For(Atlas atlas, Goal goal, Home home)
    {
        var guide = new Guide(atlas, goal, home);
        if (!guide.IsUseful) return new([new(Steering.Natural, 0.15), new(Steering.Focused, 0.35, 0.5), new(Steering.Focused, 0.35, 0.9), new(Steering.Balanced, 0.15, 0.6)], null);

        // Only in a Markov model that the atlas has whole does the guide know every way.
        return atlas.IsComplete && atlas.Laws.Count == 0
            ? new([new(Steering.Natural, 0.2), new(Steering.Guided, 0.8)], guide)
            : new([new(Steering.Natural, 0.1), new(Steering.Guided, 0.5), new(Steering.Focused, 0.15, 0.5), new(Steering.Focused, 0.15, 0.9), new(Steering.Balanced, 0.1, 0.6)], guide);
    }
}
