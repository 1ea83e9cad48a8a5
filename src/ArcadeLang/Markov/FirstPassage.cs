namespace ArcadeLang.Markov;

/// <summary>The time until a chain is first in a target state. The rows of target states are ignored.</summary>
internal sealed class FirstPassage
{
    // The rewards of the timeline: being on the way, and the rates from there into the target and out of its reach.
    private const int OnTheWay = 0, Hitting = 1, Escaping = 2;

    private readonly Ctmc _chain;
    private readonly bool[] _target;
    private readonly SolverSettings _settings;

    /// <summary>The states that are no target but can reach one, and that the start reaches.</summary>
    private readonly int[] _way;

    /// <summary>The states that the start reaches and from which no target can be reached.</summary>
    private readonly bool[] _safe;
    private readonly bool _escapesLater;
    private readonly Interval _startsInTarget, _startsSafe, _startsOutside;
    private (SubChain Part, Stationary Weights)? _restarting;
    private Timeline? _timeline;
    private object? _lastSolver;

    public FirstPassage(Ctmc chain, bool[] target, SolverSettings settings)
    {
        (_chain, _target, _settings) = (chain, target, settings);
        var classes = new StateClasses(chain, target, settings);
        var reaches = new bool[classes.Count];
        Func<int, bool> isReaching = c => reaches[c];
        for (var c = 0; c < classes.Count; c++) reaches[c] = target[classes[c][0]] || classes.Leads(chain.Rates, c, isReaching);
        _way = classes.States(c => reaches[c] && !target[classes[c][0]]);
        _safe = Array.ConvertAll(classes.ClassOf, c => c != StateClasses.Unreached && !reaches[c]);
        _escapesLater = reaches.Contains(false) && Array.Exists(_way, state => RateInto(_safe, state) > 0);
        _startsInTarget = Transient.AtStart(chain, state => target[state] ? 1 : 0);
        _startsOutside = Transient.AtStart(chain, state => target[state] ? 0 : 1);
        _startsSafe = Transient.AtStart(chain, state => _safe[state] ? 1 : 0);
    }

    public string Method => (_lastSolver as Timeline)?.Method ?? (_lastSolver as Stationary)?.Method ?? "graph analysis";
    public string Detail => (_lastSolver as Timeline)?.Detail ?? (_lastSolver as Stationary)?.Detail ?? "graph analysis";

    /// <summary>Whether the last interval rests on an estimate of the error, not on a bound.</summary>
    public bool IsEstimate => _lastSolver is Timeline { IsEstimate: true };

    /// <summary>The mean time; infinite if the target may never be reached.</summary>
    public Interval Mean()
    {
        _lastSolver = null;
        return _escapesLater || !_startsSafe.IsZero ? Interval.Infinity : _way.Length == 0 ? Interval.Zero : UntilAbsorbed(_ => 1);
    }

    /// <summary>The chance that the target is never reached.</summary>
    public Interval Never()
    {
        _lastSolver = null;
        return _escapesLater ? (_startsSafe + UntilAbsorbed(state => RateInto(_safe, state))).AtMost(1) : _startsSafe;
    }

    public Interval Reached(double t) =>
        IsStill(t) ? _startsInTarget : (_startsInTarget + Ask(new(Reading.Accumulated, Hitting, t))).AtMost(1);

    public Interval NotReached(double t) => IsStill(t) ? _startsOutside : (Spared(t) + Ask(new(Reading.Instant, OnTheWay, t))).AtMost(1);

    public Interval Density(double t) => IsStill(t)
        ? Transient.AtStart(_chain, state => _target[state] ? 0 : RateInto(_target, state)).Widened(2 * Interval.Roundoff)
        : Ask(new(Reading.Instant, Hitting, t));

    /// <summary>The density over the chance of not having reached the target; zero where the density is.</summary>
    public Interval Hazard(double t) => IsStill(t) ? Density(t) / _startsOutside : Ask(new(Reading.Conditional, Hitting, t, Spared(t)));

    private bool IsStill(double t)
    {
        _lastSolver = null;
        return t == 0 || _way.Length == 0;
    }

    private Interval Spared(double t) => _escapesLater ? _startsSafe + Ask(new(Reading.Accumulated, Escaping, t)) : _startsSafe;

    private double RateInto(bool[] states, int from)
    {
        var row = _chain.Rates[from];
        var sum = default(CompensatedSum);
        for (var e = 0; e < row.Length; e++)
        {
            if (states[row.Targets[e]]) sum.Add(row.Rates[e]);
        }

        return sum.Value;
    }

    private Interval UntilAbsorbed(Func<int, double> reward)
    {
        if (_restarting is null)
        {
            var restarting = SubChain.Restarting(_chain, _way);
            _restarting = (restarting, new(restarting, _settings));
        }

        var (part, weights) = _restarting.Value;
        var restart = new double[part.States];
        restart[0] = 1;
        _lastSolver = weights;
        return weights.Ratio(part.Tabulate(reward), restart);
    }

    private Interval Ask(Question question)
    {
        _lastSolver = _timeline ??= CreateTimeline();
        return _timeline.Answer(question);
    }

    private Timeline CreateTimeline()
    {
        var part = SubChain.Within(_chain.Rates, _way);
        Chance[] start = [.. _chain.Initial.Select(chance => chance with { State = part.Local(chance.State) }).Where(chance => chance.State != SubChain.Outside)];
        double[] ones = part.Tabulate(_ => 1), hitting = part.Tabulate(state => RateInto(_target, state));
        if (!_escapesLater) return new(new(part, start, hitting, _settings), [ones, hitting], _settings);
        var escaping = part.Tabulate(state => RateInto(_safe, state));
        return new(new(part, start, [.. hitting.Zip(escaping, (a, b) => a + b)], _settings), [ones, hitting, escaping], _settings);
    }
}
