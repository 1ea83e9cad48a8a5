namespace ArcadeLang.Markov;

/// <summary>Some states of a chain, numbered afresh, without a copy of their rows.</summary>
internal sealed class SubChain
{
    public const int Outside = -1;

    private readonly RateMatrix _rates;
    private readonly int[]? _members;
    private readonly int[]? _local;
    private readonly int[]? _restartTargets;
    private readonly double[] _restartRates = [];

    public SubChain(RateMatrix rates) => (_rates, States, Transitions) = (rates, rates.Rows, rates.Entries);

    /// <param name="rates">The whole chain.</param>
    /// <param name="members">The states to keep.</param>
    /// <param name="local">The new number of each state that a member leads to.</param>
    public SubChain(RateMatrix rates, int[] members, int[] local)
    {
        (_rates, _members, _local, States) = (rates, members, local, members.Length);
        foreach (var member in members) Transitions += member == Outside ? 0 : rates[member].Length;
    }

    private SubChain(RateMatrix rates, int[] members, int[] local, ImmutableArray<Chance> start)
        : this(rates, members, local)
    {
        _restartTargets = [.. start.Select(chance => chance.State)];
        _restartRates = [.. start.Select(chance => chance.Probability)];
        Transitions += start.Length;
    }

    public int States { get; }
    public long Transitions { get; }

    /// <summary>A guess at a state that is often visited.</summary>
    public int LikelyState => _restartTargets is null ? 0 : Math.Min(1, States - 1);

    /// <summary>The targets keep their old numbers: pass them through <see cref="Local"/>, and ignore those that name the row itself.</summary>
    public RateMatrix.Row this[int state] =>
        state == 0 && _restartTargets is not null ? new(_restartTargets, _restartRates) : _rates[Global(state)];

    public int Local(int target) => _local is null ? target : _local[target];

    public int Global(int state) => _members is null ? state : _members[state];

    /// <summary>Transitions to other states lead <see cref="Outside"/>.</summary>
    public static SubChain Within(RateMatrix rates, int[] members)
    {
        var local = new int[rates.Rows];
        Array.Fill(local, Outside);
        for (var i = 0; i < members.Length; i++) local[members[i]] = i;
        return new(rates, members, local);
    }

    /// <summary>
    /// All other states become a new state 0, which starts the chain again after a mean time of 1. The stationary weight
    /// of a member, over that of state 0, is then the time spent in it before the chain first leaves the members.
    /// </summary>
    public static SubChain Restarting(Ctmc chain, int[] members)
    {
        var local = new int[chain.States];
        for (var i = 0; i < members.Length; i++) local[members[i]] = i + 1;
        return new(chain.Rates, [Outside, .. members], local, chain.Initial);
    }

    /// <summary>Some of these states, by their numbers here.</summary>
    public SubChain Restricted(int[] members) => Within(_rates, Array.ConvertAll(members, Global));

    /// <summary>A value for each state of this part; 0 for the state that restarts it.</summary>
    public double[] Tabulate(Func<int, double> ofGlobalState)
    {
        var values = new double[States];
        for (var i = _restartTargets is null ? 0 : 1; i < States; i++) values[i] = ofGlobalState(Global(i));
        return values;
    }

    /// <summary>A copy of the transitions among these states, under their new numbers.</summary>
    public RateMatrix ToMatrix()
    {
        var builder = new RateMatrix.Builder();
        for (var i = 0; i < States; i++)
        {
            var row = this[i];
            for (var e = 0; e < row.Length; e++)
            {
                if (Local(row.Targets[e]) is not Outside and var target && target != i) builder.Add(target, row.Rates[e]);
            }

            builder.EndRow();
        }

        return builder.Build();
    }

    /// <summary>Whether no transition, but those of state 0 and into it, leads further than <paramref name="width"/> states.</summary>
    public bool IsBanded(int width)
    {
        for (var i = 1; i < States; i++)
        {
            foreach (var target in this[i].Targets)
            {
                if (Local(target) is > 0 and var j && Math.Abs(j - i) > width) return false;
            }
        }

        return true;
    }

    public double[] ExitRates(SolverSettings settings)
    {
        const int Band = 8192;
        var exits = new double[States];
        settings.ForEach((States + Band - 1) / Band, Transitions, band =>
        {
            for (var i = band * Band; i < Math.Min(States, (band + 1) * Band); i++) exits[i] = ExitRate(i);
        });
        return exits;
    }

    private double ExitRate(int state)
    {
        var row = this[state];
        var sum = default(CompensatedSum);
        for (var e = 0; e < row.Length; e++)
        {
            // Only the state that restarts the chain can lead to itself.
            if (state > 0 || Local(row.Targets[e]) != 0) sum.Add(row.Rates[e]);
        }

        return sum.Value;
    }
}
