namespace ArcadeLang.Diagnostics;

internal enum Limit
{
    States,
    Memory,

    /// <summary>A solver would need more steps than anyone would wait for.</summary>
    Work,

    /// <summary>A chain was asked for, of a part that has a time with an age.</summary>
    NotMarkov,

    /// <summary>What the states that were not explored add cannot be bounded.</summary>
    NoBound,

    /// <summary>No simulation would give an interval that can be trusted.</summary>
    NoSimulation,

    /// <summary>Bounds or simulation were asked for, and are too coarse for the measure.</summary>
    NeedsExact,

    /// <summary>The time limit passed before there was any interval.</summary>
    Time,
}

/// <summary>Ends a computation that cannot finish. The analysis turns it into a diagnostic; it never reaches a caller.</summary>
internal sealed class LimitException(Limit limit, string message) : Exception(message)
{
    public Limit Limit => limit;

    /// <summary>What to try other than raising the limit, where the usual advice does not fit.</summary>
    public string? Remedy { get; init; }
}
