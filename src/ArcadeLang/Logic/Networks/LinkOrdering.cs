namespace ArcadeLang.Logic;

/// <summary>
/// Orders the links of a network so that few vertices at a time have both earlier and later links. It tries a few
/// searches from a few vertices, and takes the one with the narrowest frontiers.
/// </summary>
internal static class LinkOrdering
{
    /// <summary>Starting vertices times links.</summary>
    private const int Effort = 20_000;

    public static int[] Of(Topology topology)
    {
        var connected = BreadthFirst(topology, topology.Terminals[0]);
        var stride = (int)Math.Clamp((long)connected.Count * topology.Links.Length / Effort, 1, connected.Count);
        int[] starts = [.. connected.Where((_, i) => i % stride == 0).Append(connected[^1]).Append(BreadthFirst(topology, connected[^1])[^1]).Distinct()];
        return starts.SelectMany(start => new[] { LinksOut(topology, BreadthFirst(topology, start)), LinksBack(topology, Greedy(topology, start)) })
            .Append([.. LinksOut(topology, connected).Order()])
            .MinBy(order => Cost(topology, order))!;
    }

    private static List<int> BreadthFirst(Topology topology, int start)
    {
        var (order, seen) = (new List<int> { start }, new bool[topology.Vertices]);
        seen[start] = true;
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var link in topology.LinksAt[order[next]])
            {
                var other = topology.OtherEnd(link, order[next]);
                if (!seen[other]) order.Add(other);
                seen[other] = true;
            }
        }

        return order;
    }

    /// <summary>Always takes the vertex that adds the fewest links to those that cross the frontier, and the latest of equals.</summary>
    private static List<int> Greedy(Topology topology, int start)
    {
        var (order, isPlaced) = (new List<int>(), new bool[topology.Vertices]);
        var growth = Array.ConvertAll(topology.LinksAt, links => links.Length);
        var candidates = new PriorityQueue<int, long>([(start, 0L)]);
        while (candidates.TryDequeue(out var vertex, out _))
        {
            if (isPlaced[vertex]) continue;
            isPlaced[vertex] = true;
            order.Add(vertex);
            foreach (var other in topology.LinksAt[vertex].Select(link => topology.OtherEnd(link, vertex)).Where(other => !isPlaced[other]))
            {
                candidates.Enqueue(other, ((long)(growth[other] -= 2) << 32) - order.Count);
            }
        }

        return order;
    }

    /// <summary>Each link with its earlier end.</summary>
    private static int[] LinksOut(Topology topology, List<int> vertices) => [.. vertices.SelectMany(vertex => topology.LinksAt[vertex]).Distinct()];

    /// <summary>Each link with its later end.</summary>
    private static int[] LinksBack(Topology topology, List<int> vertices)
    {
        var seen = new bool[topology.Links.Length];
        return [.. vertices.SelectMany(vertex => topology.LinksAt[vertex]).Where(link => !(seen[link] = !seen[link]))];
    }

    private static double Cost(Topology topology, int[] order)
    {
        var seen = new int[topology.Vertices];
        var (width, cost) = (0, 0.0);
        foreach (var link in order)
        {
            foreach (var end in (ReadOnlySpan<int>)[topology.Links[link].From, topology.Links[link].To])
            {
                if (seen[end]++ == 0) width++;
                if (seen[end] == topology.LinksAt[end].Length) width--;
            }

            cost += Math.Pow(3, Math.Min(width, 500));
        }

        return cost;
    }
}
