using ArcadeLang.Diagnostics;

namespace ArcadeLang.Simulation;

/// <summary>
/// The long run as a ratio of two means over the cycles between entries into a home, each sampled in the way that suits
/// it (Goyal, Shahabuddin, Heidelberger, Nicola and Glynn 1992).
/// </summary>
internal abstract class Cycles(Goal goal, Mixture mixture) : Experiment(mixture)
{
    public const int Length = 1;

    protected const int Outages = 2;

    protected Goal Goal => goal;

    protected void Add(Tally tally, Trip scouted, double length)
    {
        if (double.IsInfinity(length) && !goal.StopsAtOutput) throw new LimitException(Limit.NoSimulation, "this measure cannot be simulated: the system came to rest for good, which its cycles do not allow for");
        if (goal.ShortOutage is null)
        {
            tally.Add(Tally.Rare, scouted.Score);
            tally.Add(Length, length);
            return;
        }

        tally.Add(Tally.Rare, scouted.ShortOutages * scouted.Weight);
        tally.Add(Outages, scouted.Score);
    }

    protected override double Value(double[] sums) => sums[Tally.Rare] / sums[goal.ShortOutage is null ? Length : Outages];

    // An outage that has never been seen is taken to last no longer than the longest cycle.
    protected override double LargestEarning(Tally all) => goal.ShortOutage is not null ? all.Largest[Outages] : goal.MostIn(all.Largest[Length]);
}

/// <summary>Cycles from one state in which no clock has an age. They are independent, and need no warming up.</summary>
/// <param name="goal">What a cycle earns.</param>
/// <param name="start">That state.</param>
/// <param name="home">The same.</param>
/// <param name="mixture">For the earnings.</param>
/// <param name="forLength">For the length, which rare long cycles can decide. Without one, it is taken from the walks for the earnings.</param>
internal class RenewalCycles(Goal goal, Situation start, Home home, Mixture mixture, Mixture? forLength) : Cycles(goal, mixture)
{
    private readonly Goal _length = LengthOf(goal);

    public override string Name => "regenerative cycles";

    public static Goal LengthOf(Goal goal) => new(Payoff.Time, Side: null) { StopsAtOutput = goal.StopsAtOutput };

    public override void Sample(Crew crew, Tally tally)
    {
        crew.Scout.Player.Restore(start);
        crew.Main.Player.Restore(start);
        var scouted = crew.Scout.Walk(Goal, home, Mixture);
        Add(tally, scouted, forLength is null ? scouted.Time * scouted.Weight : crew.Main.Walk(_length, home, forLength).Score);
    }
}

/// <summary>
/// Cycles of one long path, from one entry into a set of states to the next (the A-cycles of Nicola, Shahabuddin,
/// Heidelberger and Glynn 1993). A scout takes over the ages of the clocks at each entry. Only the lanes are independent.
/// </summary>
/// <param name="goal">What a cycle earns.</param>
/// <param name="start">Where each path begins.</param>
/// <param name="home">That set. Without one, the path is cut into slices and there is no scout.</param>
/// <param name="mixture">For the earnings.</param>
/// <param name="warmUp">The time in which a path forgets how it began.</param>
internal class PathCycles(Goal goal, Situation start, Home home, Mixture mixture, double warmUp) : Cycles(goal, mixture)
{
    private const int EventsToWarmUp = 2_000, EventsInASlice = 256, CyclesOfAnAge = 16;

    private readonly Goal _time = RenewalCycles.LengthOf(goal);

    public override string Name => home == Home.None ? "long paths" : "cycles of long paths";

    /// <summary>They begin each path at a random age.</summary>
    public Idler[] Idlers { get; init; } = [];

    /// <summary>Those of them that no path could see through many lives. They take another age now and then.</summary>
    public Idler[] SeldomUsed { get; init; } = [];

    public override void Resume(Crew crew, Lane lane)
    {
        if (lane.Position is { } position)
        {
            crew.Main.Player.Restore(position);
            return;
        }

        WarmUp(crew.Main);
        lane.Position = new Situation(new int[start.Variables.Length]);
        crew.Main.Player.SaveTo(lane.Position);
    }

    public override void Sample(Crew crew, Tally tally)
    {
        if (SeldomUsed.Length > 0 && crew.Main.Dice.Uniform() * CyclesOfAnAge < 1) Age(crew.Main, SeldomUsed);
        if (home == Home.None)
        {
            var slice = crew.Main.Walk(Goal, home, Mixture.Natural, mostEvents: EventsInASlice);
            Add(tally, slice, slice.Time);
            return;
        }

        crew.Scout.Player.Restore(crew.Main.Player.Now);
        Add(tally, crew.Scout.Walk(Goal, home, Mixture), crew.Main.Walk(_time, home, Mixture.Natural).Time);
        if (HasStopped(crew.Main)) WarmUp(crew.Main);
    }

    private static void Age(Walker path, Idler[] idlers)
    {
        var aged = new Situation(new int[path.Player.Now.Variables.Length]);
        path.Player.SaveTo(aged);
        foreach (var idler in idlers.Where(idler => path.Player.StandsStill(idler.Position))) idler.Age(aged, path.Dice);
        path.Player.Restore(aged);
    }

    private bool HasStopped(Walker path) => Goal.StopsAtOutput && path.Player.Holds;

    private void WarmUp(Walker path)
    {
        do
        {
            path.Player.Restore(start);
            if (Idlers.Length > 0) Age(path, Idlers);

            // A random end keeps the lanes out of step where fixed times set a rhythm.
            path.Walk(_time, Home.None, Mixture.Natural, warmUp * (1 + path.Dice.Uniform()));
            path.Walk(_time, Home.None, Mixture.Natural, mostEvents: Goal.StopsAtOutput ? EventsInASlice : EventsToWarmUp);
            if (home != Home.None) path.Walk(_time, home, Mixture.Natural);
        }
        while (HasStopped(path));
    }
}
