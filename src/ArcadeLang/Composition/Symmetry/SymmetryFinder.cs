using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>
/// Finds nested classes of interchangeable blocks in a <see cref="SiteGraph"/>. Colour refinement tells which sites stand
/// alone; without them the graph falls into pieces, and each piece is searched in the same way. Colours only propose:
/// pieces form a class when their certificates, which spell out every site and edge, are equal. Symmetries that are not
/// swaps of whole pieces, such as the turning of a ring, are left to minimisation.
/// </summary>
internal sealed class SymmetryFinder
{
    // Past these limits symmetry can be missed, never invented.
    private const int MaxRounds = 32;
    private const int MaxDepth = 24;
    private const long MaxMutualWork = 100_000_000;

    private const int NotListed = -1;

    private readonly SiteGraph _graph;
    private readonly int[] _ranks, _positions;
    private readonly ulong[] _colours, _nextColours;
    private readonly bool[] _isLoose;
    private readonly Fingerprint _fingerprint = new();

    /// <param name="graph">What to search.</param>
    /// <param name="ranks">For each vertex a number; only vertices of equal rank may be swapped.</param>
    public SymmetryFinder(SiteGraph graph, int[] ranks)
    {
        (_graph, _ranks) = (graph, ranks);
        var count = graph.Sites.Length;
        (_positions, _nextColours, _isLoose) = (new int[count], new ulong[count], new bool[count]);
        _colours = [.. graph.Sites.Select((site, vertex) => SiteGraph.Mix((ulong)graph.KindOf(site), (ulong)ranks[vertex]))];
        Array.Fill(_positions, NotListed);
    }

    public Block Find()
    {
        int[] vertices = [.. Enumerable.Range(0, _graph.Sites.Length)];
        Refine(vertices);
        return Decompose(vertices, depth: 0);
    }

    /// <summary>Equal for blocks that are alike site by site and have the same neighbours outside.</summary>
    public UInt128 Certificate(Block block)
    {
        foreach (var (position, site) in block.Sites.Index()) _positions[_graph.VertexOf(site)] = position;
        AddOutline(block);
        Func<int, long> nameOf = to => to >= 0 && _positions[to] != NotListed ? 2L * _positions[to] : 2L * to + 1;
        foreach (var site in block.Sites)
        {
            var (kind, isCore, rank, edges) = Describe(_graph.VertexOf(site), nameOf);
            _fingerprint.Add(kind).Add(isCore).Add(rank).Add(edges);
        }

        foreach (var site in block.Sites) _positions[_graph.VertexOf(site)] = NotListed;
        return _fingerprint.Finish();
    }

    private void AddOutline(Block block)
    {
        _fingerprint.Add(block.Own.Length).Add(block.Classes.Length);
        foreach (var blocks in block.Classes)
        {
            _fingerprint.Add(blocks.Length);
            AddOutline(blocks[0]);
        }
    }

    private Block Decompose(int[] vertices, int depth)
    {
        if (depth == MaxDepth) return new Block([.. vertices.Select(vertex => _graph.Sites[vertex])], []);

        var (alone, pieces) = Separate(vertices);
        if (alone.Count == 0 && pieces.Count == 1)
        {
            // Of a grid's rows and columns, the fewer are given up.
            var cell = vertices.GroupBy(vertex => _colours[vertex]).MinBy(cell => (cell.Count(), cell.Key))!.Order().ToArray();
            if (MutualBlocks(cell, vertices) is { } mutual) return new Block([], [mutual]);
            SingleOut(cell[0], vertices);
            (alone, pieces) = Separate(vertices);
        }

        var own = alone.ConvertAll(vertex => _graph.Sites[vertex]);
        var classes = new List<Block[]>();
        foreach (var alike in pieces.OrderBy(ColourOf).Select(piece => Decompose(piece, depth + 1)).GroupBy(Certificate))
        {
            Block[] blocks = [.. alike];
            if (blocks.Length == 1) own.AddRange(blocks[0].Own);
            classes.AddRange(blocks.Length == 1 ? blocks[0].Classes : [blocks]);
        }

        return new Block([.. own], [.. classes]);
    }

    private ulong ColourOf(int[] piece) => piece.Aggregate(0UL, (sum, vertex) => sum + _colours[vertex]);

    /// <summary>The vertices whose colour no other has, by colour, and the connected pieces of the rest.</summary>
    private (List<int> Alone, List<int[]> Pieces) Separate(int[] vertices)
    {
        var (colours, sorted) = SortByColour(vertices);
        var alone = new List<int>();
        for (var i = 0; i < sorted.Length; i++)
        {
            _isLoose[sorted[i]] = (i > 0 && colours[i - 1] == colours[i]) || (i + 1 < sorted.Length && colours[i + 1] == colours[i]);
            if (!_isLoose[sorted[i]]) alone.Add(sorted[i]);
        }

        var pieces = new List<int[]>();
        var piece = new List<int>();
        foreach (var seed in vertices)
        {
            if (!_isLoose[seed]) continue;
            _isLoose[seed] = false;
            piece.Add(seed);
            for (var next = 0; next < piece.Count; next++)
            {
                foreach (var (to, _) in _graph.EdgesOf(piece[next]))
                {
                    if (to < 0 || !_isLoose[to]) continue;
                    _isLoose[to] = false;
                    piece.Add(to);
                }
            }

            pieces.Add([.. piece]);
            piece.Clear();
        }

        return (alone, pieces);
    }

    /// <summary>Blocks that each read all the others, as in load sharing, never fall apart. Each is what stands alone once one vertex of a cell does.</summary>
    private Block[]? MutualBlocks(int[] cell, int[] vertices)
    {
        if ((long)cell.Length * vertices.Sum(vertex => _graph.EdgesOf(vertex).Length) > MaxMutualWork) return null;
        var colours = Array.ConvertAll(vertices, vertex => _colours[vertex]);
        var blocks = new List<List<int>>();
        foreach (var chosen in cell)
        {
            SingleOut(chosen, vertices);
            blocks.Add(Separate(vertices).Alone);
            foreach (var (vertex, colour) in vertices.Zip(colours)) _colours[vertex] = colour;
            if (blocks[^1].Count * cell.Length != vertices.Length) return null;
        }

        var areInterchangeable = blocks.SelectMany(block => block).Distinct().Count() == vertices.Length && blocks.Skip(1).All(block => CanSwap(blocks[0], block));
        return areInterchangeable ? [.. blocks.Select(block => new Block([.. block.Select(vertex => _graph.Sites[vertex])], []))] : null;
    }

    private bool CanSwap(List<int> first, List<int> second)
    {
        var images = first.Zip(second).Concat(second.Zip(first)).ToDictionary();
        return images.All(swap => Describe(swap.Key, to => images.GetValueOrDefault(to, to)) == Describe(swap.Value, to => to));
    }

    /// <summary>All that there is to a vertex, with its neighbours under the given names.</summary>
    private (UInt128 Kind, bool IsCore, int Rank, UInt128 Edges) Describe(int vertex, Func<int, long> nameOf)
    {
        UInt128 edges = 0;
        foreach (var (to, label) in _graph.EdgesOf(vertex))
        {
            var name = (ulong)nameOf(to);
            edges += new UInt128(SiteGraph.Mix(label, name), SiteGraph.Mix(name, label));
        }

        return (_graph.KindOf(_graph.Sites[vertex]), _graph.Sites[vertex].IsCore, _ranks[vertex], edges);
    }

    private void SingleOut(int chosen, int[] vertices)
    {
        _colours[chosen] = SiteGraph.Mix(_colours[chosen], 1);
        Refine(vertices);
    }

    private void Refine(int[] vertices)
    {
        var cells = CountColours(vertices);
        for (var round = 0; round < MaxRounds && cells < vertices.Length; round++)
        {
            foreach (var vertex in vertices)
            {
                var around = 0UL;
                foreach (var (to, label) in _graph.EdgesOf(vertex)) around += SiteGraph.Mix(label, to >= 0 ? _colours[to] : (ulong)to);
                _nextColours[vertex] = SiteGraph.Mix(_colours[vertex], around);
            }

            foreach (var vertex in vertices) _colours[vertex] = _nextColours[vertex];
            var before = cells;
            if ((cells = CountColours(vertices)) == before) return;
        }
    }

    private int CountColours(int[] vertices)
    {
        var seen = new HashSet<ulong>();
        foreach (var vertex in vertices) seen.Add(_colours[vertex]);
        return seen.Count;
    }

    private (ulong[] Colours, int[] Vertices) SortByColour(int[] vertices)
    {
        var colours = Array.ConvertAll(vertices, vertex => _colours[vertex]);
        int[] sorted = [.. vertices];
        Array.Sort(colours, sorted);
        return (colours, sorted);
    }
}
