namespace ArcadeLang.Markov;

internal enum Reading
{
    /// <summary>The expected reward at the time.</summary>
    Instant,

    /// <summary>Its integral up to the time.</summary>
    Accumulated,

    /// <summary>The instant reward over the chance of survival plus <see cref="Question.Spared"/>.</summary>
    Conditional,
}

/// <summary>What a transient solver is asked about one of its rewards, at a positive time.</summary>
internal readonly record struct Question(Reading Reading, int Reward, double Time, Interval Spared = default);
