using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>Keeps the latest <see cref="Enclosure"/> of a network, and makes larger ones.</summary>
internal sealed class Explorer
{
    /// <summary>The solvers get this share of the error that is allowed.</summary>
    private const double ShareOfTheSolvers = 1.0 / 64;

    private readonly LikelyStates _states;
    private readonly Drift? _drift;
    private readonly string _whyNoDrift;
    private readonly SolverSettings _settings;
    private readonly Journal _journal;

    public Explorer(Network network, bool absorbing, AnalysisOptions options, Journal journal)
    {
        (_drift, _journal) = (Drift.Of(network, out _whyNoDrift), journal);
        _settings = new SolverSettings(options.ApproximatePrecision * ShareOfTheSolvers, journal.Budget);
        _states = new LikelyStates(network, absorbing, options.Reductions.HasFlag(Reductions.Symmetry), _drift?.Work ?? [], journal.Budget);
        (Enclosure, Lifetime) = Explore(double.PositiveInfinity, 0, long.MaxValue);
    }

    public Enclosure Enclosure { get; private set; }
    public EnclosedLifetime Lifetime { get; private set; }

    public long Steps => _states.Work.Steps;

    /// <summary>Whether more states could still give a bound on the long run, short of having them all.</summary>
    public bool LacksHome => _drift is not null && Enclosure.Drift is null;

    /// <summary>Explores so far that what is missing should shrink by a factor. False if that is beyond so many steps.</summary>
    public bool Widen(double shrink, double horizon, long mostSteps, long deadline)
    {
        if (Enclosure.IsComplete || _states.Work.Steps >= 0.9 * mostSteps || !_states.Widen(shrink, mostSteps)) return false;
        (Enclosure, Lifetime) = Explore(horizon, mostSteps, deadline);
        return true;
    }

    private (Enclosure, EnclosedLifetime) Explore(double horizon, long mostSteps, long deadline)
    {
        var started = Journal.Now;
        var enclosure = new Enclosure(_states.Explore(horizon, mostSteps, deadline), _drift, _whyNoDrift, _settings);
        _journal.Note("bound", started, $"{Plural.Of(_states.Work.States, enclosure.IsComplete ? "state" : "likely state")}{(enclosure.IsComplete ? " in all" : "")}, with {Plural.Of(_states.Work.Steps, "step")} out");
        return (enclosure, new EnclosedLifetime(enclosure));
    }
}
