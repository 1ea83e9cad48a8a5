using System.Globalization;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;
using ArcadeLang.Simulation;

namespace ArcadeLang.Analysis;

/// <summary>One quantity of a part that has no exact solution: by bounds while they get somewhere, and then by simulation.</summary>
/// <param name="part">The part.</param>
/// <param name="horizon">The time that it is about.</param>
/// <param name="bound">Reads it off the states explored so far, if that can be done.</param>
/// <param name="simulate">Sets up its simulation.</param>
internal sealed class Inquiry(Approximation part, double horizon, Func<Explorer, Interval>? bound, Func<Simulator, Estimator> simulate)
{
    // How many steps an exploration may go through: with a simulation to fall back on, without, and where only all states would do.
    private const long StepsBeforeSimulating = 30_000_000, MostSteps = 300_000_000, StepsToFindAll = 3_000_000;

    /// <summary>Aims past what is needed, as exploring again costs more than exploring a little further.</summary>
    private const double Margin = 0.6;

    /// <summary>From so many steps on, bounds are left for a simulation unless they would do if their error fell with this power of the steps.</summary>
    private const double StepsOfAFairTry = 1_000_000, BestConvergence = 2.5;

    private bool _simulates = bound is null || !part.MayBound, _isSpent;
    private Enclosure? _boundFrom;
    private Interval? _bounds;
    private Estimator? _estimate;
    private Journal.Entry? _work;

    public double Error { get; private set; }
    public bool CanImprove => !_isSpent && Error > 0;
    public IEnumerable<Run> Runs => _estimate?.Runs ?? [];

    private Refinement Refinement => part.Refinement;

    /// <summary>From the work done so far.</summary>
    public Interval Value()
    {
        var value = (_simulates ? null : Bounds()) ?? SimulatedOrBounded();
        Error = ErrorOf(value);
        Refinement.Use(this, Runs);
        return value;
    }

    /// <summary>Does more work, hoping to shrink the error by a factor. False if none can be done.</summary>
    public bool Improve(double shrink)
    {
        if (_simulates) _isSpent = !Advance(Array.FindAll(_estimate!.Runs, run => run.Elapsed < part.Options.TimeLimit));
        else if (part.Explorer.Enclosure != _boundFrom || (AreBoundsWorthMore(shrink) && Widen(Margin * Math.Min(1, shrink), part.MaySimulate ? StepsBeforeSimulating : MostSteps))) return true;
        else (_simulates, _isSpent) = (part.MaySimulate, !part.MaySimulate);
        return !_isSpent;
    }

    private static double ErrorOf(Interval value) => value.Lower == value.Upper ? 0 : value.Lower > 0 ? value.RelativeError : double.PositiveInfinity;

    private bool AreBoundsWorthMore(double shrink) => !part.MaySimulate || (Journal.Now < Refinement.Halftime && (part.Explorer.Steps < StepsOfAFairTry
        || Math.Max(shrink, part.Options.ApproximatePrecision / Error) > Math.Pow((double)part.Explorer.Steps / StepsBeforeSimulating, BestConvergence)));

    private bool Widen(double shrink, long mostSteps)
    {
        try
        {
            return part.Explorer.Widen(shrink, horizon, mostSteps, part.MaySimulate ? Refinement.Halftime : Refinement.Deadline);
        }
        catch (LimitException limit) when (limit.Limit == Limit.Memory || part.MaySimulate)
        {
            return false;
        }
    }

    private Interval? Bounds()
    {
        try
        {
            while (_boundFrom != part.Explorer.Enclosure) Bound();
        }
        catch (LimitException) when (part.MaySimulate)
        {
            _simulates = true;
            return null;
        }

        return KnownBounds();
    }

    private Interval KnownBounds()
    {
        var states = _boundFrom!.Part.States.Length;
        part.Used(_boundFrom.IsComplete ? "bounds from all states" : string.Create(CultureInfo.InvariantCulture, $"bounds from the {states:N0} likeliest states"), _boundFrom.IsEstimate || part.Explorer.Lifetime.IsEstimate);
        return _bounds!.Value;
    }

    /// <summary>Bounds that were not tight enough are still better than no simulation.</summary>
    private Interval SimulatedOrBounded()
    {
        try
        {
            return _isSpent && _estimate is null ? KnownBounds() : Simulated();
        }
        catch (LimitException) when (_bounds is not null)
        {
            (_estimate, _isSpent) = (null, true);
            return KnownBounds();
        }
    }

    private void Bound()
    {
        try
        {
            var value = bound!(part.Explorer);
            (_bounds, _boundFrom) = (_bounds?.Intersect(value) ?? value, part.Explorer.Enclosure);
        }
        catch (LimitException limit) when (limit.Limit == Limit.NoBound && (!part.MaySimulate || part.Explorer.LacksHome))
        {
            if (Journal.Now > Refinement.Deadline || !Widen(0, StepsToFindAll)) throw;
        }
    }

    private Interval Simulated()
    {
        _estimate ??= simulate(part.Simulator);
        if (Array.FindAll(_estimate.Runs, run => run.Events == 0) is [_, ..] fresh && !Advance(fresh))
        {
            throw new LimitException(Limit.Time, "the time limit passed before the simulation had enough samples for an interval");
        }

        if (_estimate.Runs.Length == 0) part.Used("graph analysis", isEstimate: false);
        foreach (var experiment in _estimate.Runs.Select(run => run.Experiment))
        {
            var assumption = experiment.Assumption ?? _estimate.Assumption;
            part.Used($"simulation of {experiment.Name} by {experiment.Mixture.Name}{(assumption is null ? "" : $", assuming {assumption}")}", assumption is not null);
        }

        return _estimate.Value(Refinement.Risk);
    }

    private bool Advance(Run[] runs)
    {
        if (runs.Length == 0) return false;
        var all = _estimate!.Runs;
        _work ??= part.Journal.Working("simulate", () => $"{all.Sum(run => run.Events):N0} events in {all[0].Experiment.Name}, by {all[0].Experiment.Mixture.Name}");
        using var timing = _work.Time();
        return Array.TrueForAll(runs, run => run.Advance(Refinement.Deadline));
    }
}
