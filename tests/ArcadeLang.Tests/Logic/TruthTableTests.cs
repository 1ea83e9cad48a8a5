using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Markov;
using CsCheck;

namespace ArcadeLang.Tests.Logic;

public class TruthTableTests
{
    [Fact]
    public void Chances_and_frequencies_are_those_of_the_truth_table() => ForRandom(150, random =>
    {
        var (table, chances) = (TruthTable.Random(random, manyValues: true, negation: true), TruthTable.RandomChances(random, manyValues: true));
        var function = Compile(table);
        AssertOdds(table, chances, function);

        var flows = Array.ConvertAll(chances, values => new Flow[] { new(0, values.Length - 1, Interval.Exactly(3)), new(1, 0, Interval.Exactly(0.5)) });
        double Frequency(bool to) => table.Rows.Where(row => row.Holds != to).Sum(row => table.Variables.Index().Sum(each => flows[each.Item.Kind]
            .Where(flow => flow.From == row.Values[each.Index] && table[TruthTable.With(row.Values, each.Index, flow.To)] == to)
            .Sum(flow => flow.Rate.Lower * table.Chance(row.Values, chances, except: each.Index))));
        var (rise, fall) = function.Changes(TruthTable.Enclosed(chances), flows);
        TruthTable.AssertTight(Frequency(true), rise);
        TruthTable.AssertTight(Frequency(false), fall);
    });

    [Fact]
    public void One_pass_gives_the_influence_of_every_variable() => ForRandom(200, random =>
    {
        var (manyValues, negation) = (random.Next(3) == 0, random.Next(2) == 0);
        var (table, chances) = (TruthTable.Random(random, manyValues, negation), TruthTable.RandomChances(random, manyValues));
        var function = Compile(table);
        var influences = function.Influences(TruthTable.Enclosed(chances), 1e-12);
        foreach (var (position, variable) in table.Variables.Index())
        {
            for (var value = 0; value < variable.Values; value++)
            {
                double Sum(Func<bool, bool, bool> counts) => table.Rows.Where(row => row.Values[position] == value && counts(table[TruthTable.With(row.Values, position, 0)], row.Holds))
                    .Sum(row => table.Chance(row.Values, chances, except: position));
                var influence = influences.GetValueOrDefault(variable);
                var (odds, shift) = (influence?.Given[value] ?? function.Evaluate(TruthTable.Enclosed(chances)), influence?.Shifts[value] ?? default);
                TruthTable.AssertTight(Sum((_, holds) => holds), odds.Yes);
                TruthTable.AssertTight(Sum((_, holds) => !holds), odds.No);

                // Gain less loss is the same number, however each side splits it.
                var (gain, loss) = (Sum((before, after) => !before && after), Sum((before, after) => before && !after));
                Assert.Equal(gain - loss, shift.Gain.Middle - shift.Loss.Middle, 1e-10 * (gain + loss + shift.Loss.Upper));
                if (!negation && !manyValues) TruthTable.AssertTight(gain, shift.Gain);
            }
        }
    });

    [Fact]
    public void Minimal_sets_and_dependence_are_those_of_the_truth_table() => ForRandom(300, random =>
        AssertStructure(TruthTable.Random(random, manyValues: false, negation: random.Next(2) == 0), random));

    [Fact]
    public void A_network_holds_where_a_search_connects_its_terminals() => ForRandom(300, random =>
    {
        var vertices = random.Next(2, 8);
        var oneWay = random.Next(3) / 2.0;
        Link[] links = [.. Enumerable.Range(0, random.Next(vertices - 1, 13)).Select(_ => new Link(random.Next(vertices), random.Next(vertices), random.NextDouble() < oneWay))];
        var topology = new Topology(vertices, links, [.. Enumerable.Range(0, vertices).OrderBy(_ => random.Next()).Take(random.Next(2, random.Next(2, vertices + 1) + 1))]);

        // Links share variables where there are more than nine, as they do when nodes fail.
        RandomVariable[] variables = [.. links.Take(9).Select(_ => new RandomVariable(random.Next(3), 2))];
        int[] needs = [.. links.Select((_, link) => link < variables.Length ? link : random.Next(variables.Length))];
        var connected = new Proposition.Connected(topology, Array.ConvertAll(needs, need => new Term(new Proposition.Test(variables[need], [false, true]), Negated: true)));
        var table = new TruthTable(new Proposition.Threshold(1, [new Term(connected, Negated: true)]), variables);
        Assert.All(table.Rows, row => Assert.Equal(row.Holds, !topology.Connects(Array.ConvertAll(needs, need => row.Values[need]))));
        AssertOdds(table, TruthTable.RandomChances(random, manyValues: false), Compile(table));
        AssertStructure(table, random);
    });

    [Fact]
    public void Every_order_gives_the_same_function_however_often_it_is_paused() => ForRandom(150, random =>
    {
        var table = TruthTable.Random(random, manyValues: true, negation: true);
        var netlist = new Netlist(new NodeStore().Import(table.Root), node => node.Variable is { } variable ? new Atom(variable.Kind, variable, []) : null);
        var orders = new VariableOrders(netlist);
        foreach (var order in netlist.Cells.Count > 1 ? orders.Alternatives().Append(orders.AsWritten()) : [])
        {
            var attempt = new Attempt(netlist, order, Budget.Unlimited);
            for (long allowance = 1; !attempt.Continue(allowance);) allowance += 1 + allowance / 4;
            var (diagram, positions) = (attempt.ToDiagram(), Array.ConvertAll(order, cell => Array.IndexOf(table.Variables, netlist.Atoms[cell]!.Variable)));
            Assert.DoesNotContain(table.Rows, row => diagram.Holds(variable => row.Values[positions[variable]]) != row.Holds);
        }
    });

    private static void ForRandom(int cases, Action<Random> check) => Gen.Int.Sample(seed => check(new Random(seed)), seed: "0000000000S5", iter: cases, threads: 1);

    private static StructureFunction Compile(TruthTable table) => StructureCompiler.Compile(table.Root, 3, Budget.Unlimited);

    private static void AssertOdds(TruthTable table, double[][] chances, StructureFunction function)
    {
        var odds = function.Evaluate(TruthTable.Enclosed(chances));
        TruthTable.AssertTight(table.Rows.Where(row => row.Holds).Sum(row => table.Chance(row.Values, chances)), odds.Yes);
        TruthTable.AssertTight(table.Rows.Where(row => !row.Holds).Sum(row => table.Chance(row.Values, chances)), odds.No);
    }

    private static void AssertStructure(TruthTable table, Random random)
    {
        var function = Compile(table);
        var dependence = function.Dependence();
        foreach (var (position, variable) in table.Variables.Index())
        {
            bool Can(bool from) => table.Rows.Any(row => row.Values[position] == 0 && row.Holds == from && table[TruthTable.With(row.Values, position, 1)] != from);
            Assert.Equal((Can(false) ? Polarity.Rising : 0) | (Can(true) ? Polarity.Falling : 0), dependence.GetValueOrDefault(variable));
        }

        int PositionOf(RandomVariable variable) => Array.IndexOf(table.Variables, variable);
        foreach (var paths in new[] { false, true })
        {
            int[] all = [.. table.Rows.Where(row => row.Holds != paths).Select(row => row.Values.Index().Sum(each => each.Item == (paths ? 0 : 1) ? 1 << each.Index : 0))];
            int[] minimal = [.. all.Where(set => !all.Any(other => other != set && (other & ~set) == 0)).Order()];
            var sets = new MinimalSets(function, paths, !dependence.Values.Any(polarity => polarity.HasFlag(Polarity.Falling)), Budget.Unlimited);
            Assert.Equal(minimal.Length, sets.Count());
            Assert.Equal(minimal.CountBy(int.PopCount).Select(entry => (entry.Key, entry.Value)).Order(), sets.ToFamily().CountByOrder().Select(entry => (entry.Order, (int)entry.Count)));

            var (order, costs) = (random.Next(7), Array.ConvertAll(table.Variables, _ => random.Next(100)));
            RandomVariable[][] ranked = [.. sets.ToFamily().UpTo(order).CheapestFirst(variable => costs[PositionOf(variable)])];
            Assert.Equal(minimal.Where(set => int.PopCount(set) <= order), ranked.Select(set => set.Sum(variable => 1 << PositionOf(variable))).Order());
            int[] sums = [.. ranked.Select(set => set.Sum(variable => costs[PositionOf(variable)]))];
            Assert.Equal(sums.Order(), sums);

            var products = DisjointProducts.Of(function, holds: !paths).Select(product => product.Select(factor => (Position: PositionOf(factor.Variable), Value: factor.IsOne ? 1 : 0)).ToArray()).ToList();
            Assert.DoesNotContain(table.Rows, row => products.Count(product => product.All(factor => row.Values[factor.Position] == factor.Value)) != (row.Holds != paths ? 1 : 0));
        }
    }
}
