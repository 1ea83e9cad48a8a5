using ArcadeLang.Automata;

namespace ArcadeLang.Simulation;

/// <summary>A component that ages only some of the time, such as a cold spare. It remembers being new for as much longer as it stands still.</summary>
/// <param name="Position">In the circuit.</param>
/// <param name="Slot">Of its variable, and of its age.</param>
/// <param name="Lives">Its failure times.</param>
internal sealed record Idler(int Position, int Slot, Clock[] Lives)
{
    /// <summary>The one that was seen to run most, or else the longest.</summary>
    public Clock Life { get; init; } = Lives.MaxBy(clock => clock.LongestWait)!;

    /// <summary>The share of the time in which it ages.</summary>
    public double Share { get; init; }

    public double Memory => Simulator.MemoryOf(Life) / Share;

    public static IEnumerable<Idler> In(Stage stage) =>
        from placement in stage.Circuit.Placements.Index()
        let clocks = (placement.Item.Automaton.Behaviour as ComponentBehaviour)?.Traits.FailureClocks ?? []
        where clocks.Any(clock => clock.IsNever) && clocks.Any(clock => clock.Phases > 1 || clock.Law is not (null or Model.Law.Weibull { Shape: 1 }))
        select new Idler(placement.Index, placement.Item.FirstVariable, clocks);

    /// <summary>Gives it the age, or the phase, that it has after running for a long and random time, renewed at each failure.</summary>
    public void Age(Situation situation, Dice dice)
    {
        var left = Simulator.MemoriesToWarmUp * Simulator.MemoryOf(Life) * (1 + dice.Uniform());
        if (Life.Law is not { } law)
        {
            situation.Variables[Slot] = PhaseAfter(left, dice);
            return;
        }

        while (law.TimeAt(dice.Exponential()) is var life && life < left) left -= life;
        situation.Forget(Slot);
        (situation.Ages[Slot], situation.Aged, situation.HasTimes) = (left, situation.Aged + 1, true);
    }

    private int PhaseAfter(double time, Dice dice)
    {
        var phase = dice.Pick(Life.Start);
        while (true)
        {
            var (target, wait) = Life.MovesFrom(phase).Select(move => (move.Target, Wait: dice.Exponential() / move.Rate)).MinBy(move => move.Wait);
            if ((time -= wait) <= 0) return phase;
            phase = target == Clock.End ? dice.Pick(Life.Start) : target;
        }
    }
}
