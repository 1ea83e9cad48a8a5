namespace ArcadeLang.Tests.Oracle;

/// <summary>A Markov chain, in some of whose states a condition holds. No row has an entry for its own state.</summary>
internal sealed record FlatChain(double[] Start, Dictionary<int, double>[] Rows, bool[] Marked)
{
    public int States => Rows.Length;

    public int Transitions => Rows.Sum(row => row.Count);

    public FlatChain Negated() => this with { Marked = [.. Marked.Select(marked => !marked)] };

    /// <summary>The same chain, stopped in the first marked state.</summary>
    public FlatChain Absorbing() => this with { Rows = [.. Rows.Select((row, state) => Marked[state] ? [] : row)] };

    public double MarkedShare(double[] distribution) => distribution.Where((_, state) => Marked[state]).Sum();

    public double UnmarkedShare(double[] distribution) => distribution.Where((_, state) => !Marked[state]).Sum();

    /// <summary>For each marked state, the flow into it from those that are not.</summary>
    public double[] Entries(double[] distribution)
    {
        var flow = new double[States];
        foreach (var state in Enumerable.Range(0, States).Where(state => !Marked[state]))
        {
            foreach (var (target, rate) in Rows[state].Where(step => Marked[step.Key])) flow[target] += distribution[state] * rate;
        }
        return flow;
    }
}
