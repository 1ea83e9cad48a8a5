using ArcadeLang.Diagnostics;

namespace ArcadeLang.Logic;

internal readonly record struct Link(int From, int To, bool IsOneWay);

/// <summary>Vertices, numbered from 0, the links between them, and the terminals, of which the first must reach the others.</summary>
internal sealed class Topology(int vertices, Link[] links, int[] terminals)
{
    private FrontierDiagram? _frontier;

    public int Vertices => vertices;
    public Link[] Links => links;
    public int[] Terminals => terminals;

    /// <summary>The links that can matter, in an order that keeps the frontier narrow.</summary>
    public int[] LinkOrder => field ??= LinkOrdering.Of(this);

    /// <summary>For each vertex, the links that end in it either way. Loops are left out.</summary>
    public int[][] LinksAt => field ??= FindLinksAt();

    public FrontierDiagram Frontier(Budget budget) => _frontier ??= new FrontierDiagram(this, budget);

    public int OtherEnd(int link, int vertex) => links[link].From + links[link].To - vertex;

    /// <summary>Whether the first terminal reaches the others, when the links whose entry is not 0 are out.</summary>
    public bool Connects(ReadOnlySpan<int> isOut)
    {
        const int OnTheStack = 256;
        var queue = vertices <= OnTheStack ? stackalloc int[vertices] : new int[vertices];
        var isReached = vertices <= OnTheStack ? stackalloc bool[vertices] : new bool[vertices];
        (queue[0], isReached[terminals[0]]) = (terminals[0], true);
        for (int next = 0, count = 1; next < count; next++)
        {
            foreach (var link in LinksAt[queue[next]])
            {
                var other = OtherEnd(link, queue[next]);
                if (isOut[link] != 0 || isReached[other] || (links[link].IsOneWay && links[link].To != other)) continue;
                (queue[count++], isReached[other]) = (other, true);
            }
        }

        foreach (var terminal in terminals)
        {
            if (!isReached[terminal]) return false;
        }

        return true;
    }

    private int[][] FindLinksAt()
    {
        var at = Enumerable.Range(0, links.Length).Where(link => links[link].From != links[link].To)
            .SelectMany(link => new[] { (Vertex: links[link].From, Link: link), (Vertex: links[link].To, Link: link) }).ToLookup(end => end.Vertex, end => end.Link);
        return [.. Enumerable.Range(0, vertices).Select(vertex => at[vertex].ToArray())];
    }
}
