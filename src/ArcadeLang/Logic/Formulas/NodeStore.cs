using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

/// <summary>Makes the nodes of a formula: each once, and with constants and repeated inputs folded away.</summary>
internal sealed class NodeStore
{
    private readonly Dictionary<long[], Node> _unique = new(Words.Comparer);
    private readonly Dictionary<RandomVariable, Node> _variables = [];
    private readonly Dictionary<Proposition, Edge> _imported = [];
    private readonly Dictionary<Topology, int> _topologies = [];
    private readonly List<int> _seenIn = [];
    private int _lists;

    public NodeStore() => True = new Edge(Add(NodeKind.And, []));

    public Edge True { get; }
    public int Count => _seenIn.Count / 2;

    /// <summary>What a node reads, however indirectly, and the node itself: each once, and after its inputs.</summary>
    public List<Node> Below(Node root)
    {
        var (order, seen) = (new List<Node>(), new bool[Count]);
        Visit(root);
        return order;

        void Visit(Node node)
        {
            seen[node.Number] = true;
            foreach (var input in node.Inputs)
            {
                if (!seen[input.Node.Number]) Visit(input.Node);
            }

            order.Add(node);
        }
    }

    public Edge Import(Proposition proposition)
    {
        if (_imported.TryGetValue(proposition, out var known)) return known;
        LargeStack.EnsureRoom();
        return _imported[proposition] = proposition switch
        {
            Proposition.Test test => Test(test),
            Proposition.Threshold vote => Vote(Import(vote.Terms), [.. Array.ConvertAll(vote.Terms, term => (long)term.Weight), vote.Needed]),
            Proposition.Connected network => Connected(network.Topology, Import(network.Links)),
            _ => throw new ArgumentOutOfRangeException(nameof(proposition)),
        };
    }

    /// <summary>A node like another, with other inputs.</summary>
    public Edge Like(Node node, Edge[] inputs) => node.Kind switch
    {
        NodeKind.Variable or NodeKind.Test => new Edge(node),
        NodeKind.And => And(inputs),
        NodeKind.Vote => Vote(inputs, node.Numbers),
        _ => Connected(node.Topology!, inputs),
    };

    public Edge Or(IEnumerable<Edge> inputs) => !And(inputs.Select(input => !input));

    public Edge And(IEnumerable<Edge> inputs)
    {
        Edge[] all = [.. inputs];
        var (list, count) = (++_lists, 0);
        foreach (var input in all)
        {
            if (input == !True || _seenIn[input.Code ^ 1] == list) return !True;
            if (input == True || _seenIn[input.Code] == list) continue;
            _seenIn[input.Code] = list;
            all[count++] = input;
        }

        if (count <= 1) return count == 0 ? True : all[0];
        Array.Resize(ref all, count);
        var key = Array.ConvertAll(all, input => (long)input.Code);
        Array.Sort(key);
        return new Edge(_unique.TryGetValue(key, out var node) ? node : _unique[key] = Add(NodeKind.And, all));
    }

    private Edge[] Import(Term[] terms)
    {
        var edges = new Edge[terms.Length];
        for (var i = 0; i < edges.Length; i++) edges[i] = Import(terms[i].Proposition).NegatedIf(terms[i].Negated);
        return edges;
    }

    private Edge Test(Proposition.Test test)
    {
        if (!test.Accepts.Contains(!test.Accepts[0])) return True.NegatedIf(!test.Accepts[0]);
        if (!_variables.TryGetValue(test.Variable, out var node)) _variables[test.Variable] = node = Add(NodeKind.Variable, [], variable: test.Variable);
        var differs = test.Variable.Values == 2 ? new Edge(node) : Unique(NodeKind.Test, [new Edge(node)], Array.ConvertAll(test.Accepts, accepts => accepts == test.Accepts[0] ? 0L : 1L));
        return differs.NegatedIf(test.Accepts[0]);
    }

    private Edge Vote(Edge[] inputs, long[] numbers)
    {
        var (open, weights) = (new List<Edge>(inputs.Length), new List<long>(numbers.Length));
        long needed = numbers[^1], total = 0, lightest = long.MaxValue;
        for (var i = 0; i < inputs.Length; i++)
        {
            if (inputs[i] == True) needed -= numbers[i];
            if (inputs[i].Node == True.Node) continue;
            open.Add(inputs[i]);
            weights.Add(numbers[i]);
            (total, lightest) = (total + numbers[i], Math.Min(lightest, numbers[i]));
        }

        if (needed <= 0 || needed > total) return True.NegatedIf(needed > 0);
        return needed <= lightest ? Or(open) : needed > total - lightest ? And(open) : Unique(NodeKind.Vote, [.. open], [.. weights, needed]);
    }

    private Edge Connected(Topology topology, Edge[] links)
    {
        _topologies.TryAdd(topology, _topologies.Count);
        return Unique(NodeKind.Connected, links, [_topologies[topology]], topology);
    }

    private Edge Unique(NodeKind kind, Edge[] inputs, long[] numbers, Topology? topology = null)
    {
        long[] key = [-1 - (long)kind, inputs.Length, .. inputs.Select(input => (long)input.Code), .. numbers];
        return new Edge(_unique.TryGetValue(key, out var node) ? node : _unique[key] = Add(kind, inputs, numbers, topology: topology));
    }

    private Node Add(NodeKind kind, Edge[] inputs, long[]? numbers = null, RandomVariable? variable = null, Topology? topology = null)
    {
        var node = new Node(Count, kind, inputs) { Numbers = numbers ?? [], Variable = variable, Topology = topology };
        _seenIn.AddRange([0, 0]);
        return node;
    }
}
