namespace ArcadeLang.Markov;

/// <summary>The limit of the state distribution of any chain: each closed class's own, weighted by the chance of ending in it.</summary>
internal sealed class LongRun(Ctmc chain, SolverSettings settings)
{
    private readonly List<ClosedClass> _closed = [];

    // Only where there are several closed classes: the index in _closed of each state (or -1), and the way there.
    private int[] _closedIndex = [];
    private (SubChain Part, Stationary Weights)? _approach;
    private Interval[]? _distribution;

    public string Method => Largest?.Method ?? "graph analysis";

    public string Detail => (Largest?.Detail ?? "graph analysis")
        + (_closed.Count > 1 ? FormattableString.Invariant($"; {_closed.Count:N0} closed classes") : "");

    /// <summary>Never: every long-run method has bounds.</summary>
    public bool IsEstimate { get; }

    private Stationary? Largest =>
        _closed.MaxBy(closed => closed.Part.States) is { } largest && largest.Part.States >= (_approach?.Part.States ?? 0)
            ? largest.Weights
            : _approach?.Weights;

    /// <summary>The limit of the expected reward.</summary>
    public Interval Expect(double[] reward)
    {
        Classify();
        if (_approach is not var (part, weights)) return Expect(_closed[0], reward);
        Interval[] values = [.. _closed.Select(closed => Expect(closed, reward))];
        if (Array.TrueForAll(values, value => value == values[0])) return values[0];
        var restart = Restart(part);
        var lower = weights.Ratio(Payoff(part, index => values[index].Lower), restart);
        var upper = weights.Ratio(Payoff(part, index => values[index].IsZero ? 0 : Math.Max(values[index].Upper, 1e-280)), restart);
        return new Interval(lower.Lower, upper.Upper).Widened(4 * Interval.Roundoff).AtMost(values.Max(value => value.Upper));
    }

    /// <summary>The limit of each state's probability.</summary>
    public Interval[] Distribution() => _distribution ??= Array.ConvertAll(Shares(null), share => share.AtMost(1));

    /// <summary>
    /// A multiple of the distribution. Where there is one closed class it is scaled so that the expected
    /// <paramref name="unit"/> is 1, which keeps the states that earn it in range however unlikely they are.
    /// </summary>
    public Interval[] Shares(double[]? unit)
    {
        Classify();
        var chances = _approach is var (part, weights) ? Chances(part, weights) : [Interval.One];
        var shares = new Interval[chain.States];
        foreach (var (index, closed) in _closed.Index())
        {
            var denominator = unit is null || _approach is not null ? null : closed.Part.Tabulate(state => unit[state]);
            var within = closed.Weights?.Shares(denominator) ?? [Interval.One];
            for (var i = 0; i < within.Length; i++) shares[closed.Part.Global(i)] = chances[index] * within[i];
        }

        return shares;
    }

    private static double[] Restart(SubChain part)
    {
        var restart = new double[part.States];
        restart[0] = 1;
        return restart;
    }

    private Interval Expect(ClosedClass closed, double[] reward)
    {
        var values = closed.Part.States == chain.States ? reward : closed.Part.Tabulate(state => reward[state]);
        return values.AsSpan().ContainsAnyExcept(values[0]) ? closed.Weights!.Ratio(values, null).AtMost(values.Max()) : Interval.Exactly(values[0]);
    }

    /// <summary>The rate at which each state on the way earns the value of the closed classes that it enters.</summary>
    private double[] Payoff(SubChain part, Func<int, double> value)
    {
        var payoff = new double[part.States];
        for (var i = 0; i < payoff.Length; i++)
        {
            var row = part[i];
            for (var e = 0; e < row.Length; e++)
            {
                if (_closedIndex[row.Targets[e]] is >= 0 and var index) payoff[i] += row.Rates[e] * value(index);
            }
        }

        return payoff;
    }

    private Interval[] Chances(SubChain part, Stationary weights)
    {
        var times = weights.Shares(Restart(part));
        var sums = new (CompensatedSum Lower, CompensatedSum Upper)[_closed.Count];
        for (var i = 0; i < times.Length; i++)
        {
            var row = part[i];
            for (var e = 0; e < row.Length; e++)
            {
                if (_closedIndex[row.Targets[e]] is not (>= 0 and var index)) continue;
                var flow = times[i] * row.Rates[e];
                sums[index].Lower.Add(Math.Min(flow.Lower, 1));
                sums[index].Upper.Add(Math.Min(flow.Upper, 1));
            }
        }

        return Array.ConvertAll(sums, sum => new Interval(sum.Lower.Value, sum.Upper.Value).Widened(Interval.Roundoff).AtMost(1));
    }

    private void Classify()
    {
        if (_closed.Count > 0) return;
        var classes = StateClasses.IsPlainlyIrreducible(chain) ? null : new StateClasses(chain, null, settings);
        if (classes is null || classes[0].Length == chain.States)
        {
            var whole = new SubChain(chain.Rates);
            _closed.Add(new(whole, new(whole, settings)));
            return;
        }

        var isClosed = new bool[classes.Count];
        for (var c = 0; c < classes.Count; c++) isClosed[c] = !classes.Leads(chain.Rates, c, _ => true);
        var several = isClosed.AsSpan().Count(true) > 1;
        var shared = several ? settings with { Precision = settings.Precision / 2 } : settings;
        var local = new int[chain.States];
        _closedIndex = new int[chain.States];
        Array.Fill(_closedIndex, -1);
        for (var c = 0; c < classes.Count; c++)
        {
            if (!isClosed[c]) continue;
            var members = classes[c].ToArray();
            Array.Sort(members);
            for (var i = 0; i < members.Length; i++) (local[members[i]], _closedIndex[members[i]]) = (i, _closed.Count);
            var part = new SubChain(chain.Rates, members, local);
            _closed.Add(new(part, members.Length > 1 ? new(part, shared) : null));
        }

        if (!several) return;
        var approach = SubChain.Restarting(chain, classes.States(c => !isClosed[c]));
        _approach = (approach, new(approach, shared));
    }

    private sealed record ClosedClass(SubChain Part, Stationary? Weights);
}
