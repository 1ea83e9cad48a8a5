using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Tests.Logic;

/// <summary>A proposition over a few variables, worked out for every assignment by the definitions alone.</summary>
internal sealed class TruthTable
{
    public TruthTable(Proposition root, RandomVariable[] variables)
    {
        (Root, Variables) = (root, variables);
        IEnumerable<int[]> rows = [[]];
        foreach (var variable in variables) rows = rows.SelectMany(row => Enumerable.Range(0, variable.Values).Select(value => (int[])[.. row, value]));
        Rows = [.. rows.Select(row => (row, Holds(row)))];
    }

    public Proposition Root { get; }
    public RandomVariable[] Variables { get; }
    public (int[] Values, bool Holds)[] Rows { get; }

    /// <summary>Gates over shared and private inputs, with weights. Variables share three kinds, so equal modules occur.</summary>
    public static TruthTable Random(Random random, bool manyValues, bool negation)
    {
        RandomVariable[] variables = [.. Enumerable.Range(0, random.Next(1, manyValues ? 7 : 10)).Select(_ => random.Next(3)).Select(kind => new RandomVariable(kind, ValuesOf(kind, manyValues)))];
        Proposition Leaf(RandomVariable variable) => new Proposition.Test(variable, manyValues ? [.. Enumerable.Range(0, variable.Values).Select(_ => random.Next(2) == 0)] : [false, true]);
        List<Proposition> unused = [.. variables.Select(Leaf)], all = [.. unused];
        var sharing = random.NextDouble() * 0.7;
        Term Input()
        {
            var input = unused.Count == 0 || random.NextDouble() < sharing ? random.Next(3) == 0 ? Leaf(random.GetItems(variables, 1)[0]) : all[random.Next(all.Count)] : unused[random.Next(unused.Count)];
            unused.Remove(input);
            return new Term(input, negation && random.Next(4) == 0, random.Next(5) == 0 ? random.Next(1, 4) : 1);
        }

        do
        {
            Term[] terms = [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => Input())];
            var total = terms.Sum(term => term.Weight);
            all.Add(new Proposition.Threshold(random.Next(5) switch { < 2 => 1, < 4 => total, _ => random.Next(total + 2) }, terms));
            unused.Add(all[^1]);
        }
        while (unused.Count > 1 && all.Count < 40);
        return new TruthTable(all[^1], variables);
    }

    /// <summary>For each of the three kinds. Some chances are tiny, and some are 0.</summary>
    public static double[][] RandomChances(Random random, bool manyValues) => [.. Enumerable.Range(0, 3).Select(kind =>
    {
        double[] weights = [1, .. Enumerable.Range(1, ValuesOf(kind, manyValues) - 1).Select(_ => random.Next(8) == 0 ? 0 : Math.Pow(10, random.Next(2) == 0 ? -12 * random.NextDouble() : random.NextDouble()))];
        return Array.ConvertAll(weights, weight => weight / weights.Sum());
    })];

    public static Interval[][] Enclosed(double[][] chances) => Array.ConvertAll(chances, values => Array.ConvertAll(values, chance => Interval.Exactly(chance).Widened(4 * Interval.Roundoff)));

    /// <summary>The slack is for the rounding of the expected value. An expected 0 must be exact.</summary>
    public static void AssertTight(double expected, Interval found)
    {
        Assert.InRange(expected, found.Lower * (1 - 1e-13), found.Upper * (1 + 1e-13));
        Assert.InRange(found.Upper - found.Lower, 0, 1e-10 * expected);
    }

    public static int[] With(int[] values, int position, int value) => [.. values[..position], value, .. values[(position + 1)..]];

    /// <summary>The chance of an assignment, leaving out the variable at one position.</summary>
    public double Chance(int[] values, double[][] chances, int except = -1) =>
        values.Select((value, i) => i == except ? 1 : chances[Variables[i].Kind][value]).Aggregate(1.0, (product, factor) => product * factor);

    public bool this[int[] values] => Rows[values.Index().Aggregate(0, (row, each) => row * Variables[each.Index].Values + each.Item)].Holds;

    private static int ValuesOf(int kind, bool manyValues) => manyValues ? kind == 2 ? 5 : kind + 2 : 2;

    private bool Holds(int[] values)
    {
        var known = new Dictionary<Proposition, bool>();
        bool IsTrue(Term term) => Of(term.Proposition) != term.Negated;
        bool Of(Proposition proposition) => known.TryGetValue(proposition, out var holds) ? holds : known[proposition] = proposition switch
        {
            Proposition.Test test => test.Accepts[values[Array.IndexOf(Variables, test.Variable)]],
            Proposition.Threshold vote => vote.Terms.Where(IsTrue).Sum(term => term.Weight) >= vote.Needed,
            _ => Connects((Proposition.Connected)proposition),
        };
        bool Connects(Proposition.Connected network)
        {
            HashSet<int> reached = [network.Topology.Terminals[0]];
            for (var round = 0; round < network.Topology.Vertices; round++)
            {
                foreach (var (link, _) in network.Topology.Links.Zip(network.Links).Where(pair => IsTrue(pair.Second)))
                {
                    if (reached.Contains(link.From)) reached.Add(link.To);
                    if (reached.Contains(link.To) && !link.IsOneWay) reached.Add(link.From);
                }
            }
            return reached.IsSupersetOf(network.Topology.Terminals);
        }
        return Of(Root);
    }
}
