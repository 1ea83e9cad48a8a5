using ArcadeLang.Markov;

namespace ArcadeLang.Logic;

/// <summary>The levels of a <see cref="Bdd"/> that spell out the value of one variable, lowest bit first.</summary>
internal readonly record struct Levels(int First, int Values)
{
    public int Count => Values <= 1 ? 0 : int.Log2(Values - 1) + 1;
}

/// <summary>
/// One function of a <see cref="Bdd"/>, copied into a flat list of nodes that branch on whole variables. Chances are
/// sums of products of chances: nothing is subtracted, so they keep their relative precision however small they are.
/// </summary>
internal sealed class Diagram
{
    private readonly Bdd _bdd;
    private readonly Levels[] _variables;
    private readonly int[] _variableAtLevel;

    // Nodes come after their children. The first two are the constants.
    private readonly List<(int Function, int Variable, int FirstChild)> _nodes = [(Bdd.True, -1, 0), (Bdd.False, -1, 0)];
    private readonly List<int> _children = [];
    private readonly Dictionary<int, int> _nodeOf = new() { [Bdd.True] = Bdd.True, [Bdd.False] = Bdd.False };
    private readonly Dictionary<(int, int), int> _gains = [];
    private readonly int _root, _ownNodes;

    public Diagram(Bdd bdd, int function, Levels[] variables)
    {
        (_bdd, _variables) = (bdd, variables);
        _variableAtLevel = [.. variables.SelectMany((levels, variable) => Enumerable.Repeat(variable, levels.Count))];
        _root = Copy(function);
        _ownNodes = _nodes.Count;
    }

    public int Nodes => _ownNodes - 2;

    /// <param name="chances">For each variable, the chance of each value.</param>
    public Odds Evaluate(Interval[][] chances) =>
        new Odds(Upwards(chances, Bdd.True, _ownNodes)[_root], Upwards(chances, Bdd.False, _ownNodes)[_root]).Narrowed();

    /// <summary>How often the function becomes true, and how often false, when only one variable changes at a time.</summary>
    public (Interval Rise, Interval Fall) Changes(Interval[][] chances, Flow[][] flows)
    {
        var reach = Downwards(chances);
        var terms = new List<(Interval Rate, int Rise, int Fall)>();
        for (var node = 2; node < _ownNodes; node++)
        {
            var (_, variable, firstChild) = _nodes[node];
            foreach (var flow in flows[variable])
            {
                int before = _children[firstChild + flow.From], after = _children[firstChild + flow.To];
                terms.Add((reach[node] * flow.Rate, Gain(before, after), Gain(after, before)));
            }
        }

        var holds = Upwards(chances, Bdd.True, _nodes.Count);
        return (Interval.Sum(terms.Select(term => term.Rate * holds[term.Rise])), Interval.Sum(terms.Select(term => term.Rate * holds[term.Fall])));
    }

    /// <summary>The node of "not before, but after".</summary>
    private int Gain(int before, int after) => _gains.TryGetValue((before, after), out var node)
        ? node
        : _gains[(before, after)] = Copy(_bdd.And(Bdd.Not(_nodes[before].Function), _nodes[after].Function));

    private int Copy(int function)
    {
        if (_nodeOf.TryGetValue(function, out var known)) return known;
        var variable = _variableAtLevel[_bdd.Level(function)];
        var levels = _variables[variable];
        var children = new int[levels.Values];
        for (var value = 0; value < children.Length; value++)
        {
            var child = function;
            for (var bit = 0; bit < levels.Count; bit++)
            {
                child = (value >> bit & 1) == 0 ? _bdd.LowAt(child, levels.First + bit) : _bdd.HighAt(child, levels.First + bit);
            }

            children[value] = Copy(child);
        }

        _nodes.Add((function, variable, _children.Count));
        _children.AddRange(children);
        return _nodeOf[function] = _nodes.Count - 1;
    }

    private Interval[] Upwards(Interval[][] chances, int constant, int nodes)
    {
        var arrives = new Interval[nodes];
        arrives[constant] = Interval.One;
        for (var node = 2; node < nodes; node++)
        {
            var (_, variable, firstChild) = _nodes[node];
            for (var value = 0; value < chances[variable].Length; value++) arrives[node] += chances[variable][value] * arrives[_children[firstChild + value]];
        }

        return arrives;
    }

    private Interval[] Downwards(Interval[][] chances)
    {
        var reach = new Interval[_ownNodes];
        reach[_root] = Interval.One;
        for (var node = _ownNodes - 1; node >= 2; node--)
        {
            var (_, variable, firstChild) = _nodes[node];
            for (var value = 0; value < chances[variable].Length; value++) reach[_children[firstChild + value]] += reach[node] * chances[variable][value];
        }

        return reach;
    }
}
