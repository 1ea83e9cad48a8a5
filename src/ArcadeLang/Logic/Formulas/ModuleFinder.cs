namespace ArcadeLang.Logic;

/// <summary>
/// Finds the nodes that share no variable with the rest of a formula, by the dates of a depth-first search
/// (Dutuit and Rauzy, 1996).
/// </summary>
internal sealed class ModuleFinder
{
    private readonly Dates[] _dates;
    private readonly List<Node> _nodes = [];
    private int _today;

    public ModuleFinder(Node root)
    {
        _dates = new Dates[root.Number + 1];
        Visit(root);
        foreach (var node in _nodes)
        {
            ref var dates = ref _dates[node.Number];
            dates.EarliestBelow = int.MaxValue;
            foreach (var input in node.Inputs)
            {
                var (first, last) = Span(input.Node);
                (dates.EarliestBelow, dates.LatestBelow) = (Math.Min(dates.EarliestBelow, first), Math.Max(dates.LatestBelow, last));
            }
        }
    }

    /// <summary>Whether everything below it is reached only through it.</summary>
    public bool IsModule(Node node) => _dates[node.Number] is var dates && dates.EarliestBelow > dates.Entered && dates.LatestBelow < dates.Left;

    /// <summary>Sorts a node's inputs into groups that share nothing with each other or with the rest of the formula, and the others.</summary>
    public (List<Edge> Entangled, List<List<Edge>> Independent) Split(Node node)
    {
        var dates = _dates[node.Number];
        var spans = Array.ConvertAll(node.Inputs, input => Span(input.Node));
        var byStart = Enumerable.Range(0, spans.Length).ToArray();
        Array.Sort(Array.ConvertAll(spans, span => span.First), byStart);

        var groupOf = new List<Edge>[spans.Length];
        var (entangled, independent) = (new List<Edge>(), new List<List<Edge>>());
        for (int start = 0, end = 0; start < spans.Length; start = end)
        {
            var (first, last) = spans[byStart[start]];
            for (; end < spans.Length && spans[byStart[end]].First <= last; end++) last = Math.Max(last, spans[byStart[end]].Last);
            var isIndependent = first > dates.Entered && last < dates.Left;
            if (isIndependent) independent.Add([]);
            for (var i = start; i < end; i++) groupOf[byStart[i]] = isIndependent ? independent[^1] : entangled;
        }

        for (var i = 0; i < spans.Length; i++) groupOf[i].Add(node.Inputs[i]);
        return (entangled, independent);
    }

    private (int First, int Last) Span(Node node) =>
        _dates[node.Number] is var dates ? (Math.Min(dates.Entered, dates.EarliestBelow), Math.Max(dates.LastSeen, dates.LatestBelow)) : default;

    private void Visit(Node node)
    {
        ref var dates = ref _dates[node.Number];
        if (dates.Entered == 0)
        {
            dates.Entered = ++_today;
            foreach (var input in node.Inputs) Visit(input.Node);
            dates.Left = _today + 1;
            _nodes.Add(node);
        }

        dates.LastSeen = ++_today;
    }

    private record struct Dates(int Entered, int Left, int LastSeen, int EarliestBelow, int LatestBelow);
}
