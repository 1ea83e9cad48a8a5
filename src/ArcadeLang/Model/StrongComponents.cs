namespace ArcadeLang.Model;

/// <summary>Tarjan's algorithm (1972), without recursion.</summary>
internal static class StrongComponents
{
    /// <summary>In place of a target, for an edge that is not followed.</summary>
    public const int Nowhere = -1;

    private const int Unseen = 0, Placed = int.MaxValue;

    /// <summary>Each component comes after all that it leads to.</summary>
    /// <param name="nodes">They are numbered from 0.</param>
    /// <param name="degree">How many edges a node has.</param>
    /// <param name="target">Of a node and the position of one of its edges.</param>
    public static IEnumerable<ArraySegment<int>> Of(int nodes, Func<int, int> degree, Func<int, int, int> target)
    {
        int[] visit = new int[nodes], lowest = new int[nodes], order = new int[nodes];
        var (visits, placed, open, path) = (0, 0, new Stack<int>(), new Stack<(int Node, int Edge)>());
        for (var root = 0; root < nodes; root++)
        {
            if (visit[root] == Unseen) path.Push((root, 0));
            while (path.TryPop(out var frame))
            {
                var (node, edge) = frame;
                if (visit[node] == Unseen)
                {
                    visit[node] = lowest[node] = ++visits;
                    open.Push(node);
                }

                var edges = degree(node);
                for (; edge < edges; edge++)
                {
                    if (target(node, edge) is var next && next == Nowhere) continue;
                    if (visit[next] == Unseen)
                    {
                        path.Push((node, edge));
                        path.Push((next, 0));
                        break;
                    }

                    lowest[node] = Math.Min(lowest[node], lowest[next]);
                }

                if (edge < edges || lowest[node] != visit[node]) continue;
                var first = placed;
                while (lowest[node] != Placed) lowest[order[placed++] = open.Pop()] = Placed;
                yield return new ArraySegment<int>(order, first, placed - first);
            }
        }
    }
}
