using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Simulation;

/// <summary>A quantity in terms of runs. It has none where the structure decides it.</summary>
/// <param name="Runs">Each must have advanced before the value is read.</param>
/// <param name="Value">From the chance with which the interval of each run may miss.</param>
internal sealed record Estimator(Run[] Runs, Func<double, Interval> Value)
{
    /// <summary>What it rests on, beyond the sampling error.</summary>
    public string? Assumption { get; init; }

    public static Estimator Exactly(double value) => new([], _ => Interval.Exactly(value));

    public static Estimator Of(Run run) => new([run], run.Value);

    public static Estimator Sum(IReadOnlyList<Estimator> terms) => new([.. terms.SelectMany(term => term.Runs)], risk => Interval.Sum(terms.Select(term => term.Value(risk))));

    public Estimator Times(Estimator other) => new([.. Runs, .. other.Runs], risk => Value(risk) * other.Value(risk));
}

/// <summary>Chooses the experiment for each question about the one output of a closed network, or about what it earns.</summary>
internal sealed partial class Simulator
{
    /// <summary>A path is taken to have forgotten its start after so many times the memory of its clocks.</summary>
    public const double MemoriesToWarmUp = 15;

    /// <summary>A life of so many memories is as good as steady, and too long to be played whole.</summary>
    private const double MemoriesInASteadyLife = 400;

    /// <summary>With so many, what the warming up hides is a few per cent at most. A handful of whole lives would tell less.</summary>
    private const double MemoriesInAFairlySteadyLife = 60;

    /// <summary>Where so few cycles fail, the time to failure is exponential to within a few times this.</summary>
    private const double RareEnoughToBeExponential = 2e-4;

    private readonly Stage _stage;
    private readonly Atlas _atlas;
    private readonly Recovery _recovery;
    private readonly SimulationSettings _settings;
    private readonly Crew?[] _crews;
    private readonly Pilot _pilot;
    private readonly bool _stopsAtOutput;
    private readonly ulong _seed;

    /// <param name="network">Closed, with one output.</param>
    /// <param name="stopsAtOutput">It will be asked about the first time that the output is 1, and else about the output itself.</param>
    /// <param name="settings">The seed and the threads.</param>
    public Simulator(Network network, bool stopsAtOutput, SimulationSettings settings)
    {
        (_stage, _recovery, _settings, _stopsAtOutput) = (new Stage(network, watchesOutput: false), Recoveries.Of(network), settings, stopsAtOutput);
        _atlas = new Atlas(network, stopsAtOutput, wantsAll: _recovery is Recovery.Partly or Recovery.Unknown, settings.Budget);
        _crews = new Crew?[Math.Min(settings.Threads, Run.LaneCount)];
        _seed = (ulong)new Fingerprint().Add((long)settings.Seed).Add(network.Identify()).Add(stopsAtOutput).Finish();
        _pilot = new Pilot(CrewOf(0), _seed);
    }

    public int KnownStates => _atlas.Count - 1;
    public bool HoldsAtStart => _atlas[_atlas.Start].Holds;
    public bool MayBePeriodic => _atlas.MayBePeriodic;

    private Home.State StartState => new(_atlas[_atlas.Start].Hash, Renews: true);

    private Goal Earnings => field ??= new(Payoff.Gains, Side: null) { Largest = _atlas.LargestGains() };

    private Home MissionHome => field ??= StartState with { Renews = false } is var start && _pilot.Returns(SituationOf(_atlas.Start), start, _stopsAtOutput) ? start
        : _pilot.Calm(SituationOf(_atlas.Start)) is var calm && calm != Home.None ? calm
        : start;

    /// <summary>The chance that the output is <paramref name="side"/> at a time; or, where it stops at the output, that it has or has not stopped by then.</summary>
    public Estimator At(double time, bool side) => Mission(new Goal(Payoff.AtTheEnd, side) { Horizon = time, StopsAtOutput = _stopsAtOutput }, "at");

    /// <summary>The share of [0, time] in which the output is <paramref name="side"/>.</summary>
    public Estimator Over(double time, bool side) => Mission(new Goal(Payoff.Time, side) { Horizon = time }, "over").Times(Estimator.Exactly(1 / time));

    public Estimator EarnedBy(double time) => Mission(Earnings with { Horizon = time }, "earned");

    public Estimator EarningAt(double time) => _atlas.GainsAtAFixedTime
        ? throw Refusal("something is earned when a fixed time ends, so it has no rate to sample")
        : Mission(Earnings with { Payoff = Payoff.RateAtTheEnd, Horizon = time }, "earning");

    public Estimator MeanLife()
    {
        if (IsImpossible(false)) return Estimator.Exactly(0);
        if (ClosedClasses.Of(_atlas, _settings.Budget).Count > 0)
        {
            return !_atlas.Laws.Any(law => law.Variation == 0) || IsImpossible(true) || double.IsInfinity(_pilot.Life().AtLeast) ? Estimator.Exactly(double.PositiveInfinity)
                : throw Refusal("it may never fail unless its fixed times rule that out, and a simulation cannot tell a very long life from an endless one");
        }

        var isSure = _atlas.IsComplete || _recovery == Recovery.Always || Recoveries.CanAlwaysFail(_stage.Circuit.Network);
        return FiniteLife() with { Assumption = isSure ? null : "that the system is sure to fail" };
    }

    public Estimator MedianLife() => IsImpossible(true) ? Estimator.Exactly(double.PositiveInfinity) : Begin(new Lifetimes(wantsMedian: true), "median");

    /// <summary>The median from the mean, if a first wave shows so few cycles failing that the life is exponential (Keilson 1966).</summary>
    public Estimator? ExponentialMedian(long deadline)
    {
        if (_recovery != Recovery.Always || MeanLife() is not { Runs: [{ Experiment: RenewalLifetimes } run] } mean || !run.Advance(deadline)) return null;
        var (failures, cycles) = (run.Sum(Tally.Rare), run.Sum(RenewalLifetimes.Count));
        var isExponential = failures < RareEnoughToBeExponential * cycles && MemoryFromNew() * failures < RareEnoughToBeExponential * run.Sum(Cycles.Length)
            && run.Sum(RenewalLifetimes.Arrivals) == cycles;
        return isExponential ? mean with { Value = risk => (mean.Value(risk) * Math.Log(2)).Widened(5 * RareEnoughToBeExponential), Assumption = "that so rare a failure comes at an exponential time" } : null;
    }

    /// <summary>The mean rate of failing among the missions that last until then.</summary>
    public Estimator Hazard(double time)
    {
        if (IsImpossible(true)) return Estimator.Exactly(0);
        if (_atlas.GainsAtAFixedTime) throw Refusal("a failure can come when a fixed time ends, so it has no rate to sample");
        var goal = Earnings with { Payoff = Payoff.RateAtTheEnd, Side = false, Horizon = time, StopsAtOutput = true };
        var isCommon = !_settings.Tilts || _pilot.IsCommon(goal with { Payoff = Payoff.AtTheEnd, Side = true });
        var density = Begin(new Missions(goal, isCommon ? Home.None : MissionHome, isCommon ? Mixture.Natural : MixtureFor(goal, MissionHome)), "density", goal);
        var chance = At(time, side: !isCommon);
        return new Estimator([.. density.Runs, .. chance.Runs], risk => density.Value(risk) / (isCommon ? chance.Value(risk) : chance.Value(risk).AtMost(1).Complement()));
    }

    public static double MemoryOf(Clock clock) => clock.Law is { } law ? MemoryOf(law) : MemoryOf(clock.LongestWait, 1.0 / clock.Phases);

    private static LimitException Refusal(string why) => new(Limit.NoSimulation, $"this measure cannot be simulated: {why}");

    private Estimator FiniteLife()
    {
        var (goal, start) = (new Goal(Payoff.AtTheEnd) { StopsAtOutput = true }, SituationOf(_atlas.Start));
        if (!_settings.Tilts || HoldsAtStart) return Begin(new Lifetimes(wantsMedian: false), "mean");
        Estimator ByCycles(Situation from, Home home) => Begin(new RenewalLifetimes(goal, from, home, MixtureFor(goal, home), MixtureForLength(goal, home)), "mean");
        if (_pilot.Returns(start, StartState, stopsAtOutput: true)) return ByCycles(start, StartState);

        var (life, memory) = (_pilot.Life(), MemoryFromNew());
        if (life.IsShort) return Begin(new Lifetimes(wantsMedian: false), "mean");
        if (_pilot.Haunt() is var (haunt, inHaunt) && _pilot.Returns(haunt, inHaunt, stopsAtOutput: true)) return ByCycles(haunt, inHaunt);
        var isSteady = life.AtLeast > (life.IsLong ? MemoriesInAFairlySteadyLife : MemoriesInASteadyLife) * memory;
        return _recovery == Recovery.Always && !MayBePeriodic && isSteady && _pilot.Calm(start) is Home.Calm { Output: false } calm
            ? SteadyLife(goal, calm, MemoriesToWarmUp * memory)
            : Begin(new Lifetimes(wantsMedian: false), "mean");
    }

    /// <summary>A life that outlasts the warming up goes on at a steady hazard. One that does not has lasted no longer than that.</summary>
    private Estimator SteadyLife(Goal goal, Home calm, double warmUp)
    {
        var rest = Begin(new SteadyLifetimes(goal, SituationOf(_atlas.Start), calm, MixtureFor(goal, calm), warmUp) { Assumption = "that a life this long is steady" }, "mean");
        var early = At(warmUp, side: true);
        return new Estimator([.. rest.Runs, .. early.Runs], risk =>
        {
            var survives = early.Value(risk).AtMost(1).Complement();
            return survives * rest.Value(risk) + new Interval(survives.Lower, 1) * warmUp;
        });
    }

    private Estimator Mission(Goal goal, string question)
    {
        if (IsImpossible(goal.Side)) return Estimator.Exactly(0);
        var isSurvival = goal is { StopsAtOutput: true, Side: false };
        if (isSurvival || !_settings.Tilts || (goal.Payoff == Payoff.AtTheEnd && _pilot.IsCommon(goal))) return Begin(new Missions(goal, Home.None, Mixture.Natural), question, goal);
        return Begin(new Missions(goal, MissionHome, MixtureFor(goal, MissionHome)), question, goal);
    }

    /// <summary>That the output is ever on a side; without one, that anything is earned.</summary>
    private bool IsImpossible(bool? side) =>
        _atlas.IsComplete && Enumerable.Range(1, _atlas.Count - 1).All(state => side is null ? _atlas.RateOfGains(state) == 0 : _atlas[state].Holds != side);

    private Mixture MixtureFor(Goal goal, Home home) => _settings.Tilts ? Mixture.For(_atlas, goal, home) : Mixture.Natural;

    /// <summary>Null where only failure biasing would find the rare cycles that hardly end.</summary>
    private Mixture? MixtureForLength(Goal goal, Home home) =>
        !_settings.Tilts ? Mixture.Natural
        : _atlas.IsComplete ? new([new(Steering.Natural, 0.7), new(Steering.Guided, 0.3)], new Guide(_atlas, RenewalCycles.LengthOf(goal), home))
        : _recovery == Recovery.Always ? Mixture.Natural : null;

    /// <summary>About how long the slowest repair, chain, net, or clock with an age or with phases remembers when it began, while it runs.</summary>
    private double Memory(params Clock[] without) => _stage.Circuit.Placements.Select(placement => placement.Automaton.Behaviour).Distinct()
        .SelectMany(ClocksWithAMemory).Where(clock => clock is { IsNever: false, Law: null }).ExceptBy(without.Select(clock => clock.Identity), clock => clock.Identity).Select(MemoryOf)
        .Concat(_atlas.Laws.Except(without.Select(clock => clock.Law).OfType<Law>()).Select(MemoryOf)).Append(_atlas.LongestStay).Max();

    /// <summary>The same, with the time in which clocks stand still.</summary>
    private double MemoryFromNew() => IdlersFrom(_atlas.Start).Idlers.Select(idler => idler.Memory).Append(Memory()).Max();

    private (Idler[] Idlers, double Pace) IdlersFrom(int state) => _pilot.Watch(SituationOf(state), [.. Idler.In(_stage)]);

    private static double MemoryOf(Law law) => MemoryOf(law.Mean, law.Variation * law.Variation);

    /// <summary>Very regular and very irregular times are remembered for many means.</summary>
    private static double MemoryOf(double mean, double squaredVariation) =>
        mean * (squaredVariation == 0 ? 1 : Math.Clamp(Math.Max(squaredVariation, 0.25 / squaredVariation), 1, 25));

    private static IEnumerable<Clock> ClocksWithAMemory(Behaviour behaviour) => behaviour switch
    {
        ComponentBehaviour { Traits: var traits } => traits.FailureClocks.Where(clock => clock.Phases > 1).Concat(traits.Detection is { } detection ? [detection] : []),
        RepairUnitBehaviour unit => unit.Clients.SelectMany(client => client.RepairClocks),
        _ => [],
    };

    private Situation SituationOf(int state) => new(_atlas[state].Variables!);

    private Crew CrewOf(int thread) => _crews[thread] ??= new Crew(_stage, _atlas, _settings.Budget.Cancellation);

    /// <summary>The seed depends on the question alone, so a result does not depend on what else was asked.</summary>
    private Estimator Begin(Experiment experiment, string question, Goal? goal = null, int state = 0)
    {
        var seed = Fingerprint.Of(question).Add((long)_seed).Add(goal?.Horizon ?? 0).Add(goal?.Side ?? false).Add((int?)goal?.Payoff ?? 0).Add(goal?.ShortOutage ?? 0).Add(state).Finish();
        return Estimator.Of(new Run(experiment, (ulong)seed, CrewOf, _settings));
    }
}
