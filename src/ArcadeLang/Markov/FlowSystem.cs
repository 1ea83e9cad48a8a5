using System.Runtime.CompilerServices;

namespace ArcadeLang.Markov;

/// <summary>
/// The balance equations x A = b of a chain that all mass leaves in the end: x is the time spent in each state by the
/// mass b. The rates are held by target.
/// </summary>
internal sealed class FlowSystem
{
    private const int BandStates = 4096;

    private readonly int[] _starts, _sources;
    private readonly double[] _rates, _leaks, _holding;
    private readonly CompensatedSum[] _exits;

    private FlowSystem(int[] starts, int[] sources, double[] rates, double[] leaks, CompensatedSum[] exits)
    {
        (_starts, _sources, _rates, _leaks, _exits) = (starts, sources, rates, leaks, exits);
        _holding = Array.ConvertAll(exits, exit => 1 / exit.Value);
    }

    public int States => _leaks.Length;
    public int Entries => _sources.Length;

    /// <summary>Mass leaves on the way to <paramref name="cut"/> or to the outside, and from every state at the rate <paramref name="shift"/>.</summary>
    public static FlowSystem Of(SubChain chain, int cut, double shift)
    {
        var n = chain.States;
        var (starts, leaks, exits) = (new int[n + 2], new double[n], new CompensatedSum[n]);
        bool Stays(int from, int to) => to != SubChain.Outside && to != cut && to != from;
        for (var i = 0; i < n; i++)
        {
            var row = chain[i];
            exits[i].Add(leaks[i] = shift);
            for (var e = 0; e < row.Length; e++)
            {
                var j = chain.Local(row.Targets[e]);
                if (j != i) exits[i].Add(row.Rates[e]);
                if (Stays(i, j)) starts[j + 2]++;
                else if (j != i) leaks[i] += row.Rates[e];
            }
        }

        for (var i = 0; i <= n; i++) starts[i + 1] += starts[i];
        var (sources, rates) = (new int[starts[^1]], new double[starts[^1]]);
        for (var i = 0; i < n; i++)
        {
            var row = chain[i];
            for (var e = 0; e < row.Length; e++)
            {
                var j = chain.Local(row.Targets[e]);
                if (Stays(i, j)) (sources[starts[j + 1]], rates[starts[j + 1]++]) = (i, row.Rates[e]);
            }
        }

        return new(starts, sources, rates, leaks, exits);
    }

    public double Exit(int state) => _exits[state].Value;

    /// <summary>One Gauss–Seidel sweep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(double[] x, double[] b, bool ascending)
    {
        for (int step = ascending ? 1 : -1, j = ascending ? 0 : x.Length - 1; (uint)j < (uint)x.Length; j += step) x[j] = (b[j] + Inflow(x, j)) * _holding[j];
    }

    /// <summary>Adds b − x A to the entries of each state's group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restrict(double[] x, double[] b, int[] groups, double[] coarse)
    {
        for (var j = 0; j < x.Length; j++) coarse[groups[j]] += b[j] + Inflow(x, j) - x[j] * _exits[j].Value;
    }

    /// <summary>b − (x + rest) A, computed in two doubles and rounded once. Null vectors are zero.</summary>
    public void Residual(double[] x, double[]? rest, double[]? b, double[] residual, SolverSettings settings) =>
        settings.ForEach((States + BandStates - 1) / BandStates, 4.0 * Entries, band => Residual(x, rest, b, residual, band * BandStates));

    /// <summary>A bound on the rounding of a state's residual near the solution, as a share of the flow through it.</summary>
    public double ResidualRounding(int state) => Math.Pow(2 * Interval.Roundoff * (_starts[state + 1] - _starts[state] + 4), 2);

    /// <summary>Joins each state to the neighbour with which it has the greatest flow, in trees of small depth.</summary>
    public (int[] Groups, int Count) Group(double[] x)
    {
        const int Deepest = 2;
        var (partners, flows) = (new int[States], new double[States]);
        for (var j = 0; j < States; j++)
        {
            for (var e = _starts[j]; e < _starts[j + 1]; e++)
            {
                var i = _sources[e];
                var flow = x[i] * _rates[e];
                if (flow >= flows[i]) (flows[i], partners[i]) = (flow, j);
                if (flow >= flows[j]) (flows[j], partners[j]) = (flow, i);
            }
        }

        int[] order = [.. Enumerable.Range(0, States)], groups = new int[States];
        var depths = new byte[States];
        var count = 0;
        Array.Sort(flows, order);
        Array.Fill(groups, -1);
        for (var rank = States - 1; rank >= 0; rank--)
        {
            int state = order[rank], partner = partners[state];
            if (groups[state] >= 0) continue;
            if (groups[partner] < 0) groups[state] = groups[partner] = count++;
            else if (depths[partner] < Deepest || flows[rank] == 0) (groups[state], depths[state]) = (groups[partner], (byte)(depths[partner] + 1));
            else groups[state] = count++;
        }

        // Numbered by their first states, so that sweeps keep their direction on every level.
        var numbers = new int[count];
        count = 0;
        foreach (ref var group in groups.AsSpan()) group = (numbers[group] > 0 ? numbers[group] : numbers[group] = ++count) - 1;
        return (groups, count);
    }

    /// <summary>The system of the groups, if each state holds the given share of its group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FlowSystem Coarsen(int[] groups, int count, double[] shares)
    {
        var (starts, leaks, exits) = (new int[count + 1], new double[count], new CompensatedSum[count]);
        int[] firstMember = new int[count], nextMember = new int[States], places = new int[count];
        Array.Fill(firstMember, -1);
        Array.Fill(places, -1);
        for (var i = States - 1; i >= 0; i--)
        {
            (nextMember[i], firstMember[groups[i]]) = (firstMember[groups[i]], i);
            leaks[groups[i]] += shares[i] * _leaks[i];
        }

        var (sources, rates, used) = (GC.AllocateUninitializedArray<int>(Entries), GC.AllocateUninitializedArray<double>(Entries), 0);
        for (var group = 0; group < count; group++)
        {
            for (var j = firstMember[group]; j >= 0; j = nextMember[j])
            {
                for (var e = _starts[j]; e < _starts[j + 1]; e++)
                {
                    var source = groups[_sources[e]];
                    if (source == group) continue;
                    if (places[source] < starts[group])
                    {
                        (places[source], sources[used], rates[used]) = (used, source, 0);
                        used++;
                    }

                    rates[places[source]] += shares[_sources[e]] * _rates[e];
                }
            }

            starts[group + 1] = used;
            exits[group].Add(leaks[group] = Math.Max(leaks[group], 1e-290));
        }

        for (var e = 0; e < used; e++) exits[sources[e]].Add(rates[e]);
        return new(starts, sources[..used], rates[..used], leaks, exits);
    }

    /// <summary>Factors A without subtraction, as GTH does, and returns what turns b into x in place.</summary>
    public Action<double[]> Factor()
    {
        var n = States;
        double[] a = new double[n * n], leaks = [.. _leaks], exits = new double[n];
        for (var j = 0; j < n; j++)
        {
            for (var e = _starts[j]; e < _starts[j + 1]; e++) a[_sources[e] * n + j] += _rates[e];
        }

        for (var k = n - 1; k >= 0; k--)
        {
            var row = a.AsSpan(k * n, k);
            exits[k] = Math.Max(leaks[k] + CompensatedSum.Dot(row, null), 1e-290);
            for (var i = 0; i < k; i++)
            {
                var share = a[i * n + k] / exits[k];
                if (share == 0) continue;
                DenseAlgebra.AddScaled(a.AsSpan(i * n), share, row);
                leaks[i] += share * leaks[k];
            }
        }

        return x =>
        {
            for (var k = n - 1; k > 0; k--) DenseAlgebra.AddScaled(x, x[k] / exits[k], a.AsSpan(k * n, k));
            for (var k = 0; k < n; k++) DenseAlgebra.AddScaled(x.AsSpan(k + 1), x[k] /= exits[k], a.AsSpan(k * n + k + 1, n - k - 1));
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Inflow(double[] x, int state)
    {
        var sources = _sources.AsSpan(_starts[state].._starts[state + 1]);
        var rates = _rates.AsSpan(_starts[state], sources.Length);
        double sum = 0;
        for (var e = 0; e < sources.Length; e++) sum += x[sources[e]] * rates[e];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Residual(double[] x, double[]? rest, double[]? b, double[] residual, int first)
    {
        for (var j = first; j < Math.Min(States, first + BandStates); j++)
        {
            var sum = default(CompensatedSum);
            sum.Add(b?[j] ?? 0);
            for (var e = _starts[j]; e < _starts[j + 1]; e++) sum.AddProduct(x[_sources[e]], _rates[e]);
            sum.AddProduct(-x[j], _exits[j].High);
            sum.Add(-x[j] * _exits[j].Low);
            if (rest is not null) sum.Add(Inflow(rest, j) - rest[j] * _exits[j].Value);
            residual[j] = sum.Value;
        }
    }
}
