namespace ArcadeLang.Tests.Oracle;

/// <summary>
/// Grassmann, Taksar and Heyman's elimination, on any chain. A state that has no way out when its turn comes is the last of
/// a closed class, and stays; the initial distribution is handed on until it all lies on those.
/// </summary>
internal sealed class StateElimination
{
    private readonly double[][] _rates;
    private readonly double[] _mass;
    private readonly double[] _outflow;

    public StateElimination(FlatChain chain)
    {
        var count = chain.States;
        _rates = [.. chain.Rows.Select(_ => new double[count])];
        foreach (var (state, row) in chain.Rows.Index())
        {
            foreach (var (target, rate) in row) _rates[state][target] = rate;
        }
        _mass = [.. chain.Start];
        _outflow = new double[count];
        for (var state = count - 1; state >= 0; state--) Eliminate(state);
    }

    /// <summary>The distribution in the long run.</summary>
    public double[] Limit()
    {
        var limit = new double[_mass.Length];
        foreach (var last in Enumerable.Range(0, limit.Length).Where(state => _outflow[state] == 0 && _mass[state] > 0))
        {
            var weights = new double[limit.Length];
            weights[last] = 1;
            SubstituteBack(weights, new double[limit.Length]);
            var total = weights.Sum();
            for (var state = 0; state < limit.Length; state++) limit[state] += _mass[last] * weights[state] / total;
        }
        return limit;
    }

    /// <summary>The mean time spent in each state, in a chain whose closed classes are single states; 0 for those.</summary>
    public double[] Sojourns()
    {
        var times = new double[_mass.Length];
        SubstituteBack(times, _mass);
        return times;
    }

    private void Eliminate(int state)
    {
        var row = _rates[state];
        int[] left = [.. Enumerable.Range(0, row.Length).Where(other => other != state && _outflow[other] == 0)];
        int[] targets = [.. left.Where(target => row[target] > 0)];
        var outflow = _outflow[state] = targets.Sum(target => row[target]);
        foreach (var target in targets) _mass[target] += _mass[state] * row[target] / outflow;
        foreach (var source in left.Select(source => _rates[source]).Where(source => source[state] > 0))
        {
            var share = source[state] / outflow;
            foreach (var target in targets) source[target] += share * row[target];
        }
    }

    /// <summary>States that were eliminated earlier are still 0 when a state's turn comes, so they add nothing.</summary>
    private void SubstituteBack(double[] weights, double[] supply)
    {
        for (var state = 0; state < weights.Length; state++)
        {
            if (_outflow[state] == 0) continue;
            var inflow = supply[state];
            for (var source = 0; source < weights.Length; source++) inflow += weights[source] * _rates[source][state];
            weights[state] = inflow / _outflow[state];
        }
    }
}
