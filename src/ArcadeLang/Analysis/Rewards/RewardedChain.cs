using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>The whole system's chain, as small as it can be while it shows whether the system is down and what every reward earns.</summary>
/// <param name="Ctmc">The chain.</param>
/// <param name="IsDown">For each state.</param>
/// <param name="Rewards">What each state earns per unit of time, with the impulses of the steps out of it at their rates.</param>
internal sealed record RewardedChain(Ctmc Ctmc, bool[] IsDown, ImmutableArray<(string Name, double[] Rates)> Rewards)
{
    private const string Whole = "the system";

    /// <exception cref="LimitException">A limit was reached.</exception>
    public static RewardedChain Of(SystemModel model, AnalysisOptions options, Budget budget)
    {
        var table = model.Rewards.IsEmpty ? new WholeSystem(model, options, budget).Compose() : Earning(model, options, budget);
        return new(
            table.ToCtmc(),
            Array.ConvertAll(table.Labels, label => table.Valuations[label][0] == 1),
            [.. model.Rewards.Select((reward, i) => (reward.Name, Enumerable.Range(0, table.States).Select(state => table.EarnedIn(2 * i, state) - table.EarnedIn(2 * i + 1, state)).ToArray()))]);
    }

    /// <summary>
    /// A table earns one amount that is never negative. So the same product is explored once for the gains and once for
    /// the losses of each reward, with all other amounts at 0, and then lumped by all of them.
    /// </summary>
    private static Table Earning(SystemModel model, AnalysisOptions options, Budget budget)
    {
        Earnings[] sides = [.. model.Rewards.Select(reward => new Account(reward.Reward, byTerms: false)).SelectMany(account => new[] { account.Gains, account.Losses })];
        Network Weighted(Func<int, double> weight, TextSpan source) => NetworkBuilder.BuildEarning(
            model,
            new Earnings(
                [.. sides.SelectMany((side, i) => side.Rates.Select(term => term with { Factor = term.Factor * weight(i) }))],
                [.. sides.SelectMany((side, i) => side.Impulses.Select(impulse => impulse with { Amount = impulse.Amount * weight(i) }))],
                source),
            new Viewpoint(KeepUnseen: true),
            model.Down);

        // The weights have no rational ratios, so blocks that earn the same in sum earn the same of each reward.
        var mixed = Weighted(i => Math.Exp(-i / (double)sides.Length), sides[0].Source);
        var symmetry = options.Reductions.HasFlag(Reductions.Symmetry) ? Symmetry.Of(mixed).Whole : Block.Rigid(mixed);
        Table? table = null;
        var earnings = new RateMatrix[sides.Length];
        foreach (var (side, own) in sides.Index())
        {
            if (table is not null && own is { Rates.IsEmpty: true, Impulses.IsEmpty: true })
            {
                earnings[side] = Nothing(table.States);
                continue;
            }

            var group = new Group(Weighted(i => i == side ? 1 : 0, own.Source), [FatalValues.None], Whole);
            var explored = Composition.Generator.Generate(new Product(group, symmetry), options.MaxStates, budget);
            if (table is not null && !IsSameChain(table, explored)) throw new InvalidOperationException("What is earned has changed the chain.");
            table ??= explored;
            earnings[side] = explored.Earnings is [var earned] ? earned : Nothing(table.States);
        }

        return (table! with { Earnings = earnings }).Minimise(Whole, budget);
    }

    private static bool IsSameChain(Table first, Table second) =>
        first.States == second.States && Enumerable.Range(0, first.States).All(state => first.Timed[0][state].Targets.SequenceEqual(second.Timed[0][state].Targets));

    private static RateMatrix Nothing(int states)
    {
        var matrix = new RateMatrix.Builder();
        while (matrix.Rows < states) matrix.EndRow();
        return matrix.Build();
    }
}
