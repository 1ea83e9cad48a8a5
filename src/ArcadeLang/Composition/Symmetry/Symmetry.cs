using ArcadeLang.Automata;

namespace ArcadeLang.Composition;

/// <summary>The interchangeable parts of a network.</summary>
/// <param name="Whole">All its sites.</param>
/// <param name="Identity">Equal only for networks that behave alike, mostly also where they list their parts in another order.</param>
internal sealed record Symmetry(Block Whole, UInt128 Identity)
{
    public static Symmetry None(Network network) => new(Block.Rigid(network), network.Identify());

    public static Symmetry Of(Network network)
    {
        var graph = new SiteGraph(network);
        var finder = new SymmetryFinder(graph, RanksWhereOrderMatters(graph));
        var whole = finder.Find();
        return new Symmetry(whole, finder.Certificate(whole));
    }

    /// <summary>
    /// Where a list's order breaks ties, its members get different ranks. The exception is a run of twins that are
    /// neighbours in every such list: whichever of them goes first, the outcome is the same but for their names.
    /// </summary>
    private static int[] RanksWhereOrderMatters(SiteGraph graph)
    {
        var ranks = Array.ConvertAll(graph.Sites, graph.OrderOf);
        if (ranks.Count(rank => rank != Member.Unordered) < 2) return ranks;

        foreach (var blocks in new SymmetryFinder(graph, new int[ranks.Length]).Find().AllClasses().Where(blocks => IsOneConstruct(blocks[0], graph.Network)))
        {
            var places = blocks.Select(block => block.Sites.Where(site => graph.OrderOf(site) != Member.Unordered).ToArray())
                .Where(sites => sites.Length > 0).OrderBy(sites => graph.OrderOf(sites[0])).ToArray();
            foreach (var (earlier, later) in places.Zip(places.Skip(1)))
            {
                var pairs = earlier.Zip(later).ToArray();
                if (!pairs.All(pair => pair.First.Automaton == pair.Second.Automaton && graph.OrderOf(pair.Second) == graph.OrderOf(pair.First) + 1)) continue;
                foreach (var (first, second) in pairs) ranks[graph.VertexOf(second)] = ranks[graph.VertexOf(first)];
            }
        }

        return ranks;
    }

    // Anything with a state of its own beside the construct would go along in the swap, and then the order shows.
    private static bool IsOneConstruct(Block block, Network network) =>
        block.Sites.Where(site => site.IsCore).Select(site => network.Automata[site.Automaton])
            .Where(automaton => !automaton.IsGate && automaton.Name is not null).ToArray() is [{ Behaviour: not TableBehaviour }];
}
