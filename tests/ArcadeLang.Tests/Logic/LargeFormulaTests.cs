using System.Numerics;
using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Tests.Logic;

public class LargeFormulaTests
{
    [Fact]
    public void A_formula_may_be_far_deeper_than_a_call_stack()
    {
        // x or (y and (x' or (y' and ...))) holds with the chance q that solves q = p + (1 - p) p q.
        var chain = Event();
        for (var level = 0; level < 20_000; level++) chain = Any(Event(), All(Event(), chain));
        var function = Compile(chain);
        TruthTable.AssertTight(0.25 / (1 - 0.75 * 0.25), Chance(function, 0.25));
        Assert.Equal(20_001, LargeStack.Run(() => new MinimalSets(function, paths: false, isMonotone: true, Budget.Unlimited).Count()));
    }

    [Fact]
    public void An_order_that_is_exponential_as_written_loses_the_race()
    {
        const int Pairs = 60;
        Term[] left = [.. Enumerable.Range(0, Pairs).Select(_ => Event())], right = [.. left.Select(_ => Event())];
        var function = Compile(All(Any(left), Any(right), Any([.. left.Zip(right, (one, other) => All(one, other))])));
        Assert.InRange(function.Nodes, 1, 20 * Pairs);
        TruthTable.AssertTight(1 - Math.Pow(15.0 / 16, Pairs), Chance(function, 0.25));
    }

    [Fact]
    public void Sets_are_counted_exactly_beyond_the_range_of_any_machine_number()
    {
        var function = Compile(All([.. Enumerable.Range(0, 1000).Select(_ => Any(Event(), Event(), Event()))]));
        Assert.Equal(BigInteger.Pow(3, 1000), new MinimalSets(function, paths: false, isMonotone: true, Budget.Unlimited).Count());
        Assert.InRange(function.Layers.Length, 2, 6);
    }

    [Fact]
    public void The_path_sets_of_a_grid_are_its_self_avoiding_walks()
    {
        // OEIS A007764: a square of 6 by 6 nodes has 1,262,816 of them from corner to corner.
        const int Side = 6;
        Link[] links = [.. Enumerable.Range(0, Side * Side).SelectMany(node => new Link[] { new(node, node % Side < Side - 1 ? node + 1 : -1, false), new(node, node + Side, false) })
            .Where(link => link.To is >= 0 and < Side * Side)];
        new Random(1).Shuffle(links);
        var connected = new Proposition.Connected(new Topology(Side * Side, links, [0, Side * Side - 1]), Array.ConvertAll(links, _ => Event() with { Negated = true }));
        var function = Compile(Any(new Term(connected, Negated: true)));
        Assert.Equal(1_262_816, new MinimalSets(function, paths: true, isMonotone: true, Budget.Unlimited).Count());
        Assert.InRange(function.Nodes, 1, 30_000);
    }

    [Fact]
    public void Freeing_nodes_keeps_the_functions_that_are_still_wanted()
    {
        var bdd = new Bdd(Budget.Unlimited);
        int Parity(int levels) => Enumerable.Range(0, levels).Aggregate(Bdd.False, (odd, level) => bdd.IfThenElse(bdd.Branch(level, Bdd.False, Bdd.True), odd ^ 1, odd));
        int[] kept = [Parity(40) ^ 1];
        Assert.InRange(bdd.Nodes, 400, 2000);
        bdd.KeepOnly(kept);
        Assert.Equal(41, bdd.Nodes);
        Assert.Equal(kept[0] ^ 1, Parity(40));
    }

    [Fact]
    public void A_long_race_of_orders_gives_the_chance_or_says_what_to_try()
    {
        // Every row and every column of a square has a failure. No order is good for that.
        const int Side = 9;
        Term[][] rows = [.. Enumerable.Range(0, Side).Select(_ => Enumerable.Range(0, Side).Select(_ => Event()).ToArray())];
        var root = All([.. rows.Select(Any), .. Enumerable.Range(0, Side).Select(column => Any(Array.ConvertAll(rows, row => row[column])))]);
        var expected = Enumerable.Range(0, Side + 1).Sum(spared =>
            MathNet.Numerics.SpecialFunctions.Binomial(Side, spared) * Math.Pow(-Math.Pow(0.75, Side), spared) * Math.Pow(1 - Math.Pow(0.75, Side - spared), Side));
        Assert.Equal(1, Chance(Compile(root), 0.25).Middle / expected, 1e-12);
        Assert.NotNull(Assert.Throws<LimitException>(() => StructureCompiler.Compile(root.Proposition, 1, new Budget(1, 1, null, CancellationToken.None))).Remedy);
    }

    private static Term Event() => new(new Proposition.Test(new RandomVariable(0, 2), [false, true]));

    private static Term Any(params Term[] terms) => new(new Proposition.Threshold(1, terms));

    private static Term All(params Term[] terms) => new(new Proposition.Threshold(terms.Length, terms));

    private static StructureFunction Compile(Term root) => StructureCompiler.Compile(root.Proposition, 1, Budget.Unlimited);

    private static Interval Chance(StructureFunction function, double each) => function.Evaluate([[Interval.Exactly(1 - each), Interval.Exactly(each)]]).Yes;
}
