namespace ArcadeLang.Markov;

/// <summary>
/// The likeliest states of a chain, solved alone. Paths that leave them earn between nothing and the greatest reward,
/// so the chance of leaving bounds the error (Munsky and Khammash's finite state projection).
/// </summary>
internal sealed class Truncation
{
    private readonly double[] _greatest;
    private readonly bool[] _earns;

    public Truncation(Generator whole, double[][] rewards, int states, SolverSettings settings)
    {
        var members = Likeliest(whole, states);
        var part = whole.Chain.Restricted(members);
        double[] Restrict(double[] values) => Array.ConvertAll(members, state => values[state]);
        var leaving = new double[members.Length];
        for (var i = 0; i < leaving.Length; i++)
        {
            var row = part[i];
            for (var e = 0; e < row.Length; e++)
            {
                if (part.Local(row.Targets[e]) == SubChain.Outside && whole.Chain.Local(row.Targets[e]) != SubChain.Outside) leaving[i] += row.Rates[e];
            }
        }

        var leak = whole.Leak is null ? leaving : [.. Restrict(whole.Leak).Zip(leaving, (a, b) => a + b)];
        Chance[] start = [.. whole.Start.Select(chance => chance with { State = Array.BinarySearch(members, chance.State) })];
        double[][] kept = [.. rewards.Select(Restrict)];
        _greatest = Array.ConvertAll(rewards, reward => DenseAlgebra.Range(reward).Upper);
        _earns = Array.ConvertAll(kept, reward => reward.AsSpan().ContainsAnyExcept(0));
        Timeline = new(new(part, start, leak, settings), [part.Tabulate(_ => 1), leaving, .. kept], settings with { Precision = settings.Precision / 2 })
        {
            MayTruncate = false,
        };
    }

    public Timeline Timeline { get; }

    public Interval Answer(Question question)
    {
        var (reading, reward, t, spared) = question;
        if (reading == Reading.Conditional)
        {
            return Answer(new(Reading.Instant, reward, t)) / (Answer(new(Reading.Instant, 0, t)) + spared);
        }

        var most = Interval.Exactly(_greatest[reward]) * (reading == Reading.Accumulated ? t : 1);
        if (!_earns[reward]) return new(0, most.Upper);
        var missed = Timeline.Answer(new(Reading.Accumulated, 1, t)) * most;
        return Timeline.Answer(question with { Reward = reward + 2 }) + new Interval(0, missed.Upper);
    }

    /// <summary>The start, and the states with the likeliest paths of jumps from it, in ascending order.</summary>
    private static int[] Likeliest(Generator whole, int count)
    {
        var queue = new PriorityQueue<int, double>(whole.Start.Select(chance => (chance.State, -1.0)));
        var taken = new bool[whole.States];
        var members = new List<int>(count);
        while (queue.TryDequeue(out var state, out var cost) && (members.Count < count || cost < 0))
        {
            if (taken[state]) continue;
            taken[state] = true;
            members.Add(state);
            var row = whole.Chain[state];
            for (var e = 0; e < row.Length; e++)
            {
                if (whole.Chain.Local(row.Targets[e]) is not SubChain.Outside and var target && !taken[target])
                {
                    queue.Enqueue(target, Math.Max(0, cost) + Math.Abs(Math.Log(whole.Exits[state] / row.Rates[e])));
                }
            }
        }

        members.Sort();
        return [.. members];
    }
}
