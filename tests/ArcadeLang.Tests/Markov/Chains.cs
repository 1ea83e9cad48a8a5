using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Tests.Markov;

/// <summary>Chains for the solver tests, and the check that they all use.</summary>
internal static class Chains
{
    public static readonly SolverSettings Settings = new(1e-10, Budget.Unlimited);

    public static Ctmc Of(int states, Func<int, IEnumerable<(int Target, double Rate)>> row, params Chance[] start)
    {
        var builder = new RateMatrix.Builder();
        for (var i = 0; i < states; i++)
        {
            foreach (var (target, rate) in row(i).Where(entry => entry.Rate > 0)) builder.Add(target, rate);
            builder.EndRow();
        }

        return new(builder.Build(), start.Length == 0 ? [new(0, 1)] : [.. start]);
    }

    public static Ctmc BirthDeath(int states, Func<int, double> up, Func<int, double> down) =>
        Of(states, i => [(i + 1, i + 1 < states ? up(i) : 0), (i - 1, i > 0 ? down(i) : 0)]);

    /// <summary>Independent components; bit c of a state says that component c is down.</summary>
    public static Ctmc Independent(params (double Failure, double Repair)[] components) => Of(
        1 << components.Length,
        state => components.Select((component, c) => (state ^ (1 << c), (state >> c & 1) == 0 ? component.Failure : component.Repair)));

    /// <summary>Irreducible, periodic, acyclic or anything, by the seed; its rates span the given number of decades.</summary>
    public static Ctmc Random(Random random, int states, double decades)
    {
        var shape = random.Next(4);
        double Rate() => Math.Pow(10, 1 - decades * random.NextDouble());
        var rows = Enumerable.Range(0, states).Select(_ => new List<(int, double)>()).ToArray();
        for (var i = 1; i < states; i++) rows[shape < 2 ? i - 1 : random.Next(i)].Add((i, Rate()));
        if (shape < 2) rows[^1].Add((0, Rate()));
        for (var extra = shape == 0 ? 0 : random.Next(2 * states); extra > 0; extra--)
        {
            int from = random.Next(states), to = random.Next(states);
            if (from != to && (shape != 2 || from < to)) rows[from].Add((to, Rate()));
        }

        return Of(states, i => rows[i], random.Next(3) == 0 ? [new(0, 0.25), new(random.Next(1, states), 0.75)] : []);
    }

    public static double[] Reward(this Ctmc chain, Func<int, double> reward) => [.. Enumerable.Range(0, chain.States).Select(reward)];

    public static double[] Indicator(this Ctmc chain, Func<int, bool> holds) => chain.Reward(state => holds(state) ? 1 : 0);

    public static bool[] Where(this Ctmc chain, Func<int, bool> holds) => [.. Enumerable.Range(0, chain.States).Select(holds)];

    /// <summary>The interval holds the expected value, give or take that value's own rounding, and is narrow enough.</summary>
    public static void Encloses(double expected, Interval actual, double precision = 1e-10, double rounding = 4e-16)
    {
        if (actual.Lower <= expected * (1 + rounding) && expected * (1 - rounding) <= actual.Upper && actual.RelativeError <= precision) return;
        Assert.Fail(FormattableString.Invariant($"expected {expected:R}, got [{actual.Lower:R}, {actual.Upper:R}] (±{actual.RelativeError:0.0e0})"));
    }
}
