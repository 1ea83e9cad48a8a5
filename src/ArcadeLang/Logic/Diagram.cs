using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>The levels of a <see cref="Bdd"/> that spell out the value of one variable, lowest bit first.</summary>
internal readonly record struct Levels(int First, int Values)
{
    public int Count => Values <= 1 ? 0 : int.Log2(Values - 1) + 1;
}

/// <summary>
/// One function of a <see cref="Bdd"/>, copied into a flat list of nodes that branch on whole variables. Nodes come
/// after their children, and the first two are the constants.
/// </summary>
internal sealed class Diagram
{
    public const int True = Bdd.True;
    public const int False = Bdd.False;
    public const int FirstNode = 2;

    private const double FarFromUnderflow = 1e-280;

    private static readonly Vector256<double> Outwards = Vector256.Create(-2.0, 2, -2, 2) * Interval.Roundoff;

    private readonly List<(int Variable, int FirstChild)> _nodes;
    private readonly List<int> _children = [];

    public Diagram(Bdd bdd, int function, Levels[] variables, Budget budget)
    {
        (Budget, Variables, _nodes) = (budget, variables.Length, [(variables.Length, 0), (variables.Length, 0)]);
        int[] variableAtLevel = [.. variables.SelectMany((levels, variable) => Enumerable.Repeat(variable, levels.Count))];
        var (nodeOf, pending) = (LargeArray.Zeroed<int>(2 * bdd.Nodes), new List<int>());
        Root = Copy(function);

        int Copy(int edge)
        {
            if (edge <= False) return edge;
            if (nodeOf[edge] != 0) return nodeOf[edge];
            var variable = variableAtLevel[bdd.Level(edge)];
            var (first, values) = variables[variable];
            for (var value = 0; value < values; value++)
            {
                var child = edge;
                for (var bit = 0; 1 << bit < values; bit++) child = (value >> bit & 1) == 0 ? bdd.LowAt(child, first + bit) : bdd.HighAt(child, first + bit);
                pending.Add(Copy(child));
            }

            _nodes.Add((variable, _children.Count));
            _children.AddRange(CollectionsMarshal.AsSpan(pending)[^values..]);
            CollectionsMarshal.SetCount(pending, pending.Count - values);
            return nodeOf[edge] = _nodes.Count - 1;
        }
    }

    public Budget Budget { get; }
    public int Root { get; }

    /// <summary>The nodes, constants included.</summary>
    public int Count => _nodes.Count;

    public int Variables { get; }

    /// <summary>For a constant, <see cref="Variables"/>.</summary>
    public int VariableOf(int node) => _nodes[node].Variable;

    public int Child(int node, int value) => _children[_nodes[node].FirstChild + value];

    /// <summary>What is left of a node once a variable that is not below its own has a value.</summary>
    public int Given(int node, int variable, int value) => _nodes[node].Variable == variable ? Child(node, value) : node;

    public bool Holds(Func<int, int> valueOf)
    {
        var node = Root;
        while (node >= FirstNode) node = Child(node, valueOf(VariableOf(node)));
        return node == True;
    }

    /// <summary>
    /// For each node, the chances that it holds and that it does not. They are sums of products of chances: nothing is
    /// subtracted, so they keep their relative precision however small they are.
    /// </summary>
    public Odds[] Upwards(Interval[][] chances)
    {
        if (Count > 1 << 16) Budget.Reserve(32L * Count, "the decision diagram of the condition");
        var odds = LargeArray.Uninitialised<Odds>(Count);
        (odds[True], odds[False]) = (new Odds(Interval.One, Interval.Zero), new Odds(Interval.Zero, Interval.One));
        var bounds = MemoryMarshal.Cast<Odds, Vector256<double>>(odds.AsSpan());
        for (var node = FirstNode; node < odds.Length; node++)
        {
            var (variable, child) = _nodes[node];
            var (sum, values) = (Vector256<double>.Zero, chances[variable]);
            foreach (var (lower, upper) in values) sum += Vector256.Create(lower, upper, lower, upper) * bounds[_children[child++]];

            // All four bounds at once, widened by more than their rounding. Near 0, that does not cover underflow.
            // The first node is often the only one, and then passes on a chance unchanged.
            if (node > FirstNode && Vector256.GreaterThanAll(sum, Vector256.Create(FarFromUnderflow))) bounds[node] = sum * (Vector256<double>.One + Outwards * ((values.Length + 3) / 2));
            else odds[node] = Carefully(node, values, odds);
        }

        return odds;
    }

    /// <summary>For each node, the chance that the walk from the root passes it.</summary>
    public Interval[] Downwards(Interval[][] chances)
    {
        if (Count > 1 << 16) Budget.Reserve(48L * Count, "the decision diagram of the condition");
        var (arriving, reach) = (new Total[Count], new Interval[Count]);
        for (var node = Count - 1; node >= FirstNode; node--)
        {
            var (variable, child) = _nodes[node];
            reach[node] = node == Root ? Interval.One : arriving[node].Value;
            foreach (var chance in chances[variable]) arriving[_children[child++]].Add(reach[node] * chance);
        }

        return reach;
    }

    private Odds Carefully(int node, Interval[] chances, Odds[] odds)
    {
        Interval yes = default, no = default;
        for (var value = 0; value < chances.Length; value++)
        {
            var below = odds[Child(node, value)];
            (yes, no) = (yes + chances[value] * below.Yes, no + chances[value] * below.No);
        }

        return new Odds(yes, no);
    }
}
