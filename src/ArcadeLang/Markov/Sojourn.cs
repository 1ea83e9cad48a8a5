namespace ArcadeLang.Markov;

/// <summary>The length of a visit to a set of states, in the long run.</summary>
internal static class Sojourn
{
    /// <summary>The chance that a visit ends within t. The long-run flow into <paramref name="inside"/> must not be zero.</summary>
    public static Interval EndsWithin(
        Ctmc chain, LongRun longRun, bool[] inside, double t, SolverSettings settings, out string method, out bool isEstimate)
    {
        (method, isEstimate) = ("graph analysis", false);
        if (t == 0) return Interval.Zero;
        var entries = EntryFlows(chain, longRun, inside);
        var greatest = entries.Max(flow => flow.Lower);

        // Flows that are known relatively form the start. Those that underflow can only add their own mass.
        var known = new List<Chance>();
        CompensatedSum total = default, unknown = default;
        double spread = 0;
        foreach (var (state, flow) in entries.Index())
        {
            if (flow.Lower > 1e-200 * greatest && flow.RelativeError < 0.01)
            {
                known.Add(new(state, flow.Middle));
                total.Add(flow.Middle);
                spread = Math.Max(spread, flow.RelativeError);
            }
            else
            {
                unknown.Add(Math.Min(flow.Upper, 1e290));
            }
        }

        if (known.Count == 0) return new(0, 1);
        var visit = new Ctmc(chain.Rates, [.. known.Select(chance => chance with { Probability = chance.Probability / total.Value })]);
        var passage = new FirstPassage(visit, Array.ConvertAll(inside, isInside => !isInside), settings with { Precision = settings.Precision / 2 });
        var ended = passage.Reached(t).Widened(2 * spread / (1 - spread) + 4 * Interval.Roundoff);
        (method, isEstimate) = ($"{longRun.Method} and {passage.Method}", passage.IsEstimate);
        var rest = new Interval(0, 2 * unknown.Value / total.Value);
        return (ended * rest.AtMost(1).Complement() + rest).AtMost(1);
    }

    private static Interval[] EntryFlows(Ctmc chain, LongRun longRun, bool[] inside)
    {
        var entering = new double[chain.States];
        ForEachEntry((from, _, rate) => entering[from] += rate);
        var shares = longRun.Shares(entering);
        var flows = new Interval[chain.States];
        ForEachEntry((from, to, rate) => flows[to] += shares[from] * rate);
        return flows;

        void ForEachEntry(Action<int, int, double> action)
        {
            for (var state = 0; state < chain.States; state++)
            {
                if (inside[state]) continue;
                var row = chain.Rates[state];
                for (var e = 0; e < row.Length; e++)
                {
                    if (inside[row.Targets[e]]) action(state, row.Targets[e], row.Rates[e]);
                }
            }
        }
    }
}
