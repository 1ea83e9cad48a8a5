namespace ArcadeLang.Simulation;

internal enum Payoff
{
    /// <summary>1 if the walk is in a state that counts when it stops or its time is up.</summary>
    AtTheEnd,

    /// <summary>The time spent in states that count.</summary>
    Time,

    /// <summary>1 each time that the output rises, and what the automata earn. No network has both.</summary>
    Gains,

    /// <summary>The rate of those gains in the state in which the walk's time is up.</summary>
    RateAtTheEnd,
}

/// <summary>What a walk earns, and where it stops.</summary>
/// <param name="Payoff">How it earns.</param>
/// <param name="Side">The states that count are those with this output; null for all.</param>
internal sealed record Goal(Payoff Payoff, bool? Side = true)
{
    public double Horizon { get; init; } = double.PositiveInfinity;

    public bool StopsAtOutput { get; init; }

    /// <summary>By the states of an atlas that has them all: where it stops, and which of those count in place of <see cref="Side"/>.</summary>
    public (bool[] Stops, bool[] Counts)? States { get; init; }

    /// <summary>Where set, the outages that are no longer than this are counted too.</summary>
    public double? ShortOutage { get; init; }

    /// <summary>The most that a step, and a unit of time, has been seen to gain. A gain that was never sampled is taken to be no larger.</summary>
    public (double Step, double Rate) Largest { get; init; }

    /// <summary>Whether single waits matter, and not only the mean of their sum.</summary>
    public bool NeedsTrueWaits { get; init; }

    /// <summary>Whether only the state in which the walk ends matters.</summary>
    public bool IsAboutTheEnd => Payoff is Payoff.AtTheEnd or Payoff.RateAtTheEnd;

    /// <summary>What a walk of some length is taken to earn at most.</summary>
    public double MostIn(double time) => Payoff switch
    {
        Payoff.AtTheEnd => 1,
        Payoff.Time => time,
        Payoff.Gains when Side is not null => 1,
        Payoff.Gains when Largest.Rate > 0 => Largest.Step + Largest.Rate * time,
        Payoff.RateAtTheEnd when Largest.Rate > 0 => Largest.Rate,
        _ => double.PositiveInfinity,
    };

    public bool Counts(bool holds, int state) => States is { } states ? states.Counts[state] : Side is null || Side == holds;

    public bool Stops(bool holds, int state) => States is { } states ? states.Stops[state] : StopsAtOutput && holds;
}
