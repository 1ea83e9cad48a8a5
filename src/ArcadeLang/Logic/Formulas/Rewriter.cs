namespace ArcadeLang.Logic;

/// <summary>Rewrites a formula into an equivalent one that has more modules, and fewer variables in each.</summary>
internal sealed class Rewriter(NodeStore store)
{
    /// <summary>The independent inputs of a longer gate are taken in bundles of this many, which are often equal.</summary>
    private const int Bundle = 32;

    private const int MostRounds = 8;

    public Edge Simplify(Edge root)
    {
        root = Coalesce(root);
        for (var round = 0; round < MostRounds; round++)
        {
            var before = root;
            root = Coalesce(Factor(root));
            if (root == before) break;
        }

        return SplitOffModules(JoinCompanions(root));
    }

    /// <summary>An "and" takes in the inputs of those that only it reads.</summary>
    private Edge Coalesce(Edge root)
    {
        var nodes = store.Below(root.Node);
        var readers = Readers(nodes);
        var isTakenIn = new bool[store.Count];
        foreach (var node in nodes.Where(node => node.Kind == NodeKind.And))
        {
            foreach (var (input, negated) in node.Inputs) isTakenIn[input.Number] = !negated && input.Kind == NodeKind.And && readers[input.Number] == 1;
        }

        return Rebuild(root, nodes.FindAll(node => !isTakenIn[node.Number]), (node, rebuilt) =>
        {
            var inputs = new List<Edge>(node.Inputs.Length);
            Gather(node);
            return store.And(inputs);

            void Gather(Node gate)
            {
                foreach (var input in gate.Inputs)
                {
                    if (isTakenIn[input.Node.Number]) Gather(input.Node);
                    else inputs.Add(rebuilt(input));
                }
            }
        });
    }

    /// <summary>(a or b) and (a or c) becomes a or (b and c); a and (a or b) becomes a.</summary>
    private Edge Factor(Edge root)
    {
        var nodes = store.Below(root.Node);
        var readers = Readers(nodes);
        return Rebuild(root, nodes, (node, rebuilt) =>
        {
            var inputs = Array.ConvertAll(node.Inputs, input => rebuilt(input));
            var clausesWith = new Dictionary<int, List<int>>();
            for (var i = 0; i < inputs.Length; i++)
            {
                if (inputs[i] is not { Negated: true, Node.Kind: NodeKind.And } || readers[node.Inputs[i].Node.Number] > 1) continue;
                foreach (var literal in inputs[i].Node.Inputs)
                {
                    if (clausesWith.TryGetValue(literal.Code, out var clauses)) clauses.Add(i);
                    else clausesWith[literal.Code] = [i];
                }
            }

            if (clausesWith.Count == 0) return store.And(inputs);
            var isUsed = new bool[inputs.Length];
            for (var i = 0; i < inputs.Length; i++)
            {
                if (isUsed[i] || !clausesWith.TryGetValue(inputs[i].Code ^ 1, out var absorbed)) continue;
                foreach (var clause in absorbed) (inputs[clause], isUsed[clause]) = (store.True, true);
            }

            foreach (var sharing in clausesWith.Values.Where(clauses => clauses.Count > 1).OrderByDescending(clauses => clauses.Count))
            {
                var clauses = sharing.FindAll(clause => !isUsed[clause]);
                if (clauses.Count < 2) continue;
                var common = inputs[clauses[0]].Node.Inputs.ToHashSet();
                foreach (var clause in clauses.Skip(1)) common.IntersectWith(inputs[clause].Node.Inputs);
                var rest = store.And(clauses.Select(clause => !store.And(inputs[clause].Node.Inputs.Where(literal => !common.Contains(literal)))));
                var factored = !store.And([.. inputs[clauses[0]].Node.Inputs.Where(common.Contains), !rest]);
                foreach (var clause in clauses) (inputs[clause], isUsed[clause]) = (factored, true);
            }

            return store.And(inputs);
        });
    }

    /// <summary>Inputs that several gates read, and always together, become one.</summary>
    private Edge JoinCompanions(Edge root)
    {
        var nodes = store.Below(root.Node);
        var (readers, readersOf) = (Readers(nodes), new List<long>?[2 * store.Count]);
        foreach (var node in nodes.Where(node => node.Kind == NodeKind.And))
        {
            foreach (var input in node.Inputs.Where(input => readers[input.Node.Number] > 1)) (readersOf[input.Code] ??= []).Add(node.Number);
        }

        var (companies, companyOf) = (new Dictionary<long[], List<Edge>>(Words.Comparer), new List<Edge>?[readersOf.Length]);
        foreach (var edge in nodes.SelectMany(node => new Edge[] { new(node), new(node, true) }))
        {
            if (readersOf[edge.Code] is not { } gates || gates.Count < readers[edge.Node.Number]) continue;
            long[] key = [.. gates];
            (companyOf[edge.Code] = companies.TryGetValue(key, out var company) ? company : companies[key] = []).Add(edge);
        }

        return Rebuild(root, nodes, (node, rebuilt) => store.And(node.Inputs.Select(input =>
            companyOf[input.Code] is not { } company ? rebuilt(input) : company[0] == input ? store.And(company.Select(rebuilt)) : store.True)));
    }

    private Edge SplitOffModules(Edge root)
    {
        var modules = new ModuleFinder(root.Node);
        return Rebuild(root, store.Below(root.Node), (node, rebuilt) =>
        {
            var (entangled, independent) = modules.Split(node);
            var parts = independent.ConvertAll(group => store.And(group.Select(rebuilt)));
            while (parts.Count > Bundle) parts = [.. parts.Chunk(Bundle).Select(store.And)];
            return store.And([store.And(parts), .. entangled.Select(rebuilt)]);
        });
    }

    private int[] Readers(List<Node> nodes)
    {
        var readers = new int[store.Count];
        foreach (var node in nodes)
        {
            foreach (var input in node.Inputs) readers[input.Node.Number]++;
        }

        return readers;
    }

    /// <summary>Builds the nodes anew, in order. <paramref name="rewriteAnd"/> gets a gate, and what has become of each edge below it.</summary>
    private Edge Rebuild(Edge root, List<Node> nodes, Func<Node, Func<Edge, Edge>, Edge> rewriteAnd)
    {
        var edges = new Edge[store.Count];
        Func<Edge, Edge> rebuilt = edge => edges[edge.Node.Number].NegatedIf(edge.Negated);
        foreach (var node in nodes)
        {
            edges[node.Number] = node.Kind switch
            {
                NodeKind.Variable => new Edge(node),
                NodeKind.And => rewriteAnd(node, rebuilt),
                _ => store.Like(node, [.. node.Inputs.Select(rebuilt)]),
            };
        }

        return rebuilt(root);
    }
}
