namespace ArcadeLang.Simulation;

/// <summary>
/// About how much a walk will still earn from each state of an atlas. Choosing steps in proportion to that would leave
/// no variance if it were exact (L'Ecuyer and Tuffin 2011). It is not: every time is taken as exponential, the horizon
/// too, and nothing is earned outside the atlas. That costs efficiency, never correctness.
/// </summary>
internal sealed class Guide
{
    private const int FewestSweeps = 8, MostWork = 10_000_000;
    private const double Settled = 1e-5;

    private readonly Atlas _atlas;
    private readonly Goal _goal;
    private readonly double[] _values;
    private readonly bool[] _isHome;

    public Guide(Atlas atlas, Goal goal, Home home)
    {
        (_atlas, _goal, _values, _isHome) = (atlas, goal, new double[atlas.Count], new bool[atlas.Count]);
        for (var state = 1; state < atlas.Count; state++)
        {
            ref readonly var node = ref atlas[state];
            _isHome[state] = home.Contains(node.Hash, node.Unrest, node.Holds);
            if (!goal.Counts(node.Holds, state)) continue;
            if (goal.Stops(node.Holds, state)) _values[state] = goal.Payoff == Payoff.AtTheEnd ? 1 : 0;
            else if (!node.IsExpanded) _values[state] = Mean(state, node.Parent == Atlas.Origin ? atlas.Pace : Math.Max(atlas[node.Parent].Exit, atlas.Pace), 0);
        }

        long work = 0;
        for (var sweep = 1; Sweep(ref work) > Settled && (sweep < FewestSweeps || work < MostWork);) sweep++;
        IsUseful = _values.AsSpan().ContainsAnyExcept(0.0);
    }

    public bool IsUseful { get; }

    public double this[int state] => _values[state];

    /// <summary>What an outcome earns at once, and later.</summary>
    public double ValueOf(int state, in Edge edge) =>
        (_goal.Payoff == Payoff.Gains ? _atlas.GainOf(state, edge) : 0)
        + (_isHome[edge.Target] && !_isHome[state] && state != Atlas.Origin ? 0 : _values[edge.Target]);

    private double Sweep(ref long work)
    {
        var largestChange = 0.0;
        for (var i = _atlas.Expanded.Length - 1; i > 0; i--)
        {
            var state = _atlas.Expanded[i];
            if (_goal.Stops(_atlas[state].Holds, state)) continue;
            var onward = 0.0;
            foreach (ref readonly var edge in _atlas.EdgesOf(state)) onward += edge.Rate * ValueOf(state, edge);
            var value = Mean(state, _atlas[state].Exit, onward);
            if (value > 0) largestChange = Math.Max(largestChange, (value - _values[state]) / value);
            _values[state] = value;
            work += _atlas[state].Edges + 1;
        }

        return largestChange;
    }

    private double Mean(int state, double exit, double onward)
    {
        var (counts, ending) = (_goal.Counts(_atlas[state].Holds, state) ? 1.0 : 0, 1 / Math.Max(_goal.Horizon, 1e-200));
        var atTheEnd = counts * _goal.Payoff switch { Payoff.AtTheEnd => 1, Payoff.RateAtTheEnd => _atlas.RateOfGains(state), _ => 0 };
        var meanwhile = _goal.Payoff switch { Payoff.Time => counts, Payoff.Gains => _atlas[state].Earning, _ => 0 };
        return exit + ending == 0 ? atTheEnd : (onward + meanwhile + ending * atTheEnd) / (exit + ending);
    }
}
