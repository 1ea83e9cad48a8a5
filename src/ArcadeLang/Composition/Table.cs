using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Composition;

/// <summary>An automaton with all its states listed. A whole instant is one transition.</summary>
/// <param name="Initial">For each valuation of the instant inputs, a row with the chances of the states at time 0.</param>
/// <param name="Timed">For each valuation of the rate inputs, the rates between states.</param>
/// <param name="Reactions">For each valuation of the instant inputs, the chances of where a state goes when they change to it. Empty without such inputs.</param>
/// <param name="Labels">For each state, a position in <paramref name="Valuations"/>.</param>
/// <param name="Valuations">The combinations of values that the outputs take.</param>
internal sealed record Table(RateMatrix Initial, RateMatrix[] Timed, RateMatrix[] Reactions, int[] Labels, int[][] Valuations)
{
    /// <summary>
    /// For each timed matrix what a state earns per unit of time, its steps included, and then for each reaction what that earns in the
    /// mean. They are diagonal matrices, so that minimisation compares them as it does chances. Empty where nothing earns.
    /// </summary>
    public RateMatrix[] Earnings { get; init; } = [];

    public int States => Labels.Length;
    public long Transitions => Timed.Concat(Reactions).Sum(matrix => matrix.Entries);

    /// <summary>Merges the states that no environment can tell apart.</summary>
    public Table Minimise(string name, Budget budget)
    {
        if (Transitions > Array.MaxLength) throw new LimitException(Limit.States, $"{name} has too many transitions to be minimised");
        budget.Tick(() => $"Minimising {name}: {States:N0} states");
        if (States > RateMatrix.PageRows) budget.Reserve(24 * Transitions + 64L * States, name);

        var classOf = Lumping.Coarsest(Timed, [.. Reactions, .. Earnings], Labels, budget.Cancellation);
        var firstStates = new List<int>();
        for (var state = 0; state < States; state++)
        {
            if (classOf[state] == firstStates.Count) firstStates.Add(state);
        }

        return new Table(
            Lumping.Quotient(Initial, Enumerable.Range(0, Initial.Rows), classOf, dropLoops: false),
            Array.ConvertAll(Timed, matrix => Lumping.Quotient(matrix, firstStates, classOf, dropLoops: true)),
            Array.ConvertAll(Reactions, matrix => Lumping.Quotient(matrix, firstStates, classOf, dropLoops: false)),
            [.. firstStates.Select(state => Labels[state])],
            Valuations)
        {
            Earnings = Array.ConvertAll(Earnings, matrix => Lumping.Quotient(matrix, firstStates, classOf, dropLoops: false)),
        };
    }

    /// <summary><paramref name="matrix"/> is a position in <see cref="Earnings"/>.</summary>
    public double EarnedIn(int matrix, int state) => Earnings.Length > 0 && Earnings[matrix][state].Rates is [var amount] ? amount : 0;

    /// <summary>The Markov chain of a table without inputs.</summary>
    public Ctmc ToCtmc() => new(Timed[0], [.. Initial[0].Targets.ToArray().Zip(Initial[0].Rates.ToArray(), (state, chance) => new Chance(state, chance))]);
}
