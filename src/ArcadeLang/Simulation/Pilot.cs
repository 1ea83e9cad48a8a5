using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Simulation;

/// <summary>Short natural runs that tell which experiment suits a model. Their samples are not used again, so the choice biases nothing.</summary>
internal sealed class Pilot(Crew crew, ulong seed)
{
    private const int Cycles = 200, LongestCycle = 4_000, MostEvents = 40_000, PathEvents = 20_000, SettledEvents = 2_000, LifeEvents = 200_000;

    /// <summary>A lower level of unrest is preferred if it is entered at least this often, beside the level that is entered most.</summary>
    private const double OftenEnough = 0.25;

    private const double Common = 0.1;
    private const int ChangesOfARestlessPath = 20, FewLives = 10;

    private static readonly Goal Time = new(Payoff.Time, Side: null);

    private Walker Walker => crew.Main;

    /// <summary>Whether cycles from a state are short, and some of them come back.</summary>
    public bool Returns(Situation start, Home home, bool stopsAtOutput)
    {
        var (first, cameHome, goal) = (Begin(), false, Time with { StopsAtOutput = stopsAtOutput });
        for (var cycle = 0; cycle < Cycles; cycle++)
        {
            var before = crew.Meter.Events;
            Walker.Player.Restore(start);
            cameHome |= Walker.Walk(goal, home, Mixture.Natural, mostEvents: LongestCycle).CameHome;
            if (crew.Meter.Events - before > LongestCycle || crew.Meter.Events - first > MostEvents) return false;
        }

        return cameHome;
    }

    /// <summary>A level of unrest that a long path often falls back to, if there is one.</summary>
    public Home Calm(Situation start) => Calm(start, out _);

    /// <summary>Also tells whether the path's output changes often without any help.</summary>
    public Home Calm(Situation start, out bool isRestless)
    {
        isRestless = false;
        Begin();
        Walker.Player.Restore(start);
        var path = new List<(int Unrest, bool Holds, double Time)>();
        while (path.Count < PathEvents)
        {
            var (unrest, holds) = (Walker.Player.Unrest, Walker.Player.Holds);
            path.Add((unrest, holds, Walker.Walk(Time, Home.None, Mixture.Natural, mostEvents: 1).Time));
            if (double.IsInfinity(path[^1].Time)) return Home.None;
        }

        path.RemoveRange(0, PathEvents / 4);
        isRestless = path.Zip(path.Skip(1)).Count(step => step.First.Holds != step.Second.Holds) >= ChangesOfARestlessPath;
        var output = path.Sum(visit => visit.Holds ? visit.Time : -visit.Time) > 0;
        var homes = path.Select(visit => visit.Unrest).Distinct().Order().Select(level => new Home.Calm(level, output)).Select(home => (Home: home, Entries: Enumerable.Range(1, path.Count - 1)
            .Count(i => home.Contains(0, path[i].Unrest, path[i].Holds) && !home.Contains(0, path[i - 1].Unrest, path[i - 1].Holds)))).ToList();
        var enough = Math.Max(Cycles / 4, OftenEnough * homes.Max(home => home.Entries));
        return homes.Find(home => home.Entries >= enough).Home ?? Home.None;
    }

    /// <summary>Finds for how much of a long path each of them is in use, and how many events that path has in a unit of time.</summary>
    public (Idler[] Idlers, double Pace) Watch(Situation start, Idler[] idlers)
    {
        if (idlers.Length == 0) return (idlers, 0);
        Begin();
        Walker.Player.Restore(start);
        var (inUse, moves, time, events) = (new double[idlers.Length], new bool[idlers.Length], 0.0, 0);
        var runs = new Dictionary<(int Position, Law Law), int>();
        for (; events < PathEvents; events++)
        {
            for (var i = 0; i < idlers.Length; i++) moves[i] = !Walker.Player.StandsStill(idlers[i].Position);
            foreach (var (step, law) in Walker.Player.Steps.Timers) runs[(step.Automaton, law)] = runs.GetValueOrDefault((step.Automaton, law)) + 1;
            var wait = Walker.Walk(Time, Home.None, Mixture.Natural, mostEvents: 1).Time;
            if (double.IsInfinity(wait)) break;
            for (var i = 0; i < idlers.Length; i++) inUse[i] += moves[i] ? wait : 0;
            time += wait;
        }

        Clock UsualLife(Idler idler) => idler.Lives.MaxBy(life => (life.Law is { } law ? runs.GetValueOrDefault((idler.Position, law)) : 0, life.LongestWait))!;
        return time == 0 ? (idlers, 1) : ([.. idlers.Zip(inUse, (idler, used) => idler with { Share = used / time, Life = UsualLife(idler) })], events / time);
    }

    /// <summary>Whether missions earn so often that importance sampling could only slow them.</summary>
    public bool IsCommon(Goal goal)
    {
        var (first, missions, hits) = (Begin(), 0, 0.0);
        try
        {
            for (crew.Meter.Allow(LifeEvents); missions < Cycles && crew.Meter.Events - first < MostEvents; missions++) hits += Walker.WalkFromTheStart(goal, Home.None, Mixture.Natural).Earned;
        }
        catch (TimeoutException)
        {
            return false;
        }

        return hits >= Math.Max(Common * missions, 5);
    }

    /// <summary>The state without an age in which a long life is found most often, once it has settled.</summary>
    public (Situation Situation, Home.State Home)? Haunt()
    {
        Begin();
        Walker.Start();
        var (visits, goal) = (new Dictionary<ulong, (int Count, int[] Variables)>(), Time with { StopsAtOutput = true });
        for (var events = 0; events < PathEvents; events++)
        {
            var player = Walker.Player;
            if (double.IsInfinity(Walker.Walk(goal, Home.None, Mixture.Natural, mostEvents: 1).Time) || player.Holds) return null;
            if (events < PathEvents - SettledEvents || player.Now.Aged > 0) continue;
            visits[player.Hash] = visits.TryGetValue(player.Hash, out var seen) ? (seen.Count + 1, seen.Variables) : (1, [.. player.Now.Variables]);
        }

        if (visits.Count == 0) return null;
        var (hash, most) = visits.MaxBy(visit => (visit.Value.Count, visit.Key));
        return (new Situation(most.Variables), new Home.State(hash, Renews: true));
    }

    /// <summary>A time that the mean life very likely exceeds, and whether lives have so few events that they can be played whole, or so many that few can.</summary>
    public (double AtLeast, bool IsShort, bool IsLong) Life()
    {
        var (first, time, failures, goal) = (Begin(), 0.0, 0, Time with { StopsAtOutput = true });
        while (crew.Meter.Events - first < LifeEvents && failures < Cycles)
        {
            Walker.Start();
            time += Walker.Walk(goal, Home.None, Mixture.Natural, mostEvents: LifeEvents).Time;
            failures += Walker.Player.Holds ? 1 : 0;
        }

        return (time / (failures + 2), failures >= Cycles, failures <= FewLives);
    }

    private long Begin()
    {
        Walker.Dice = new Dice(seed);
        crew.Meter.AllowUntil(long.MaxValue);
        return crew.Meter.Events;
    }
}
