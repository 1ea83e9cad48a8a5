using System.Diagnostics;
using System.Runtime.ExceptionServices;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Simulation;

/// <param name="Seed">Decides every random number.</param>
/// <param name="Threads">Changes no result.</param>
/// <param name="Budget">Cancellation and progress.</param>
internal sealed record SimulationSettings(ulong Seed, int Threads, Budget Budget)
{
    public const long UsualFirstWave = 2_000;

    /// <summary>The events of each lane before there is an interval.</summary>
    public long FirstWave { get; init; } = UsualFirstWave;

    /// <summary>False for plain Monte Carlo, to compare with.</summary>
    public bool Tilts { get; init; } = true;
}

/// <summary>One independent sequence of samples.</summary>
internal sealed class Lane(ulong seed)
{
    public Dice Dice { get; } = new(seed);
    public Tally Tally { get; } = new();

    /// <summary>Where a path that never starts again has got to.</summary>
    public Situation? Position { get; set; }
}

/// <summary>What one thread walks with: a path as the model has it, and a scout that branches off it.</summary>
internal sealed class Crew
{
    public Crew(Stage stage, Atlas atlas, CancellationToken cancellation)
    {
        Meter = new Meter(cancellation);
        (Main, Scout) = (new Walker(stage, atlas, Meter), new Walker(stage, atlas, Meter));
    }

    public Meter Meter { get; }
    public Walker Main { get; }
    public Walker Scout { get; }
}

/// <summary>
/// An experiment, repeated for as long as is wanted. A fixed number of lanes, each with its own seed, advance in waves
/// of so many events, so the threads decide nothing but the speed.
/// </summary>
internal sealed class Run(Experiment experiment, ulong seed, Func<int, Crew> crewOf, SimulationSettings settings)
{
    public const int LaneCount = 64;

    private const long LargestWave = 20_000;

    private readonly Lane[] _lanes = [.. Enumerable.Range(0, LaneCount).Select(lane => new Lane(Dice.Mix(seed + (ulong)lane)))];
    private long _eventsOfALane;

    public Experiment Experiment => experiment;
    public long Events { get; private set; }
    public TimeSpan Elapsed { get; private set; }

    /// <summary>Misses the true value with at most this chance.</summary>
    public Interval Value(double risk) => experiment.Enclose(Array.ConvertAll(_lanes, lane => lane.Tally), risk);

    public double Sum(int column) => _lanes.Sum(lane => lane.Tally.Sums[column]);

    /// <summary>Runs one more wave. One that is not done by the deadline is dropped whole, as the samples that end first are not typical.</summary>
    public bool Advance(long deadline)
    {
        var started = Stopwatch.GetTimestamp();
        var wave = Math.Clamp(_eventsOfALane / 3, _eventsOfALane == 0 ? settings.FirstWave * experiment.Wariness : settings.FirstWave, LargestWave);
        var tallies = new Tally[LaneCount];
        var (taken, events) = (-1, 0L);
        try
        {
            Parallel.For(0, Math.Min(settings.Threads, LaneCount), thread =>
            {
                var crew = crewOf(thread);
                crew.Meter.AllowUntil(deadline);
                while (Interlocked.Increment(ref taken) is var next and < LaneCount) Interlocked.Add(ref events, Advance(crew, _lanes[next], tallies[next] = new Tally(), wave));
            });
        }
        catch (AggregateException failures)
        {
            if (failures.InnerExceptions.FirstOrDefault(failure => failure is not TimeoutException) is { } failure) ExceptionDispatchInfo.Throw(failure);
            return false;
        }
        finally
        {
            Elapsed += Stopwatch.GetElapsedTime(started);
        }

        foreach (var (lane, tally) in _lanes.Zip(tallies)) lane.Tally.Add(tally);
        (Events, _eventsOfALane) = (Events + events, _eventsOfALane + wave);
        return true;
    }

    private long Advance(Crew crew, Lane lane, Tally tally, long wave)
    {
        crew.Main.Dice = crew.Scout.Dice = lane.Dice;
        experiment.Resume(crew, lane);
        var first = crew.Meter.Events;
        while (crew.Meter.Events - first < wave) experiment.Sample(crew, tally);
        if (lane.Position is { } position) crew.Main.Player.SaveTo(position);
        return crew.Meter.Events - first;
    }
}
