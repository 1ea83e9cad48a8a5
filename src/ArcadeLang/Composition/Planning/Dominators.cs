namespace ArcadeLang.Composition;

/// <summary>Immediate dominators in a graph searched from vertex 0, after Cooper, Harvey and Kennedy (2001).</summary>
internal static class Dominators
{
    private const int Unknown = -1;

    /// <summary>The vertices that can be reached, each before its dominator, and so vertex 0 last.</summary>
    public static (int Vertex, int Dominator)[] Of(List<int>[] successors)
    {
        var (postOrder, rank) = Search(successors);
        var predecessors = postOrder.SelectMany(vertex => successors[vertex].Select(successor => (vertex, successor))).ToLookup(edge => edge.successor, edge => edge.vertex);
        var dominator = new int[successors.Length];
        Array.Fill(dominator, Unknown);
        dominator[0] = 0;
        for (var changed = true; changed;)
        {
            changed = false;
            for (var i = postOrder.Count - 2; i >= 0; i--)
            {
                var common = predecessors[postOrder[i]].Where(predecessor => dominator[predecessor] != Unknown).Aggregate(Meet);
                changed |= dominator[postOrder[i]] != common;
                dominator[postOrder[i]] = common;
            }
        }

        return [.. postOrder.Select(vertex => (vertex, dominator[vertex]))];

        int Meet(int first, int second)
        {
            while (first != second)
            {
                if (rank[first] < rank[second]) first = dominator[first];
                else second = dominator[second];
            }

            return first;
        }
    }

    private static (List<int> PostOrder, int[] Rank) Search(List<int>[] successors)
    {
        var postOrder = new List<int>();
        var rank = new int[successors.Length];
        var isSeen = new bool[successors.Length];
        var path = new Stack<(int Vertex, int Next)>([(0, 0)]);
        isSeen[0] = true;
        while (path.TryPop(out var frame))
        {
            if (frame.Next == successors[frame.Vertex].Count)
            {
                rank[frame.Vertex] = postOrder.Count;
                postOrder.Add(frame.Vertex);
                continue;
            }

            var successor = successors[frame.Vertex][frame.Next];
            path.Push(frame with { Next = frame.Next + 1 });
            if (!isSeen[successor]) path.Push((successor, 0));
            isSeen[successor] = true;
        }

        return (postOrder, rank);
    }
}
