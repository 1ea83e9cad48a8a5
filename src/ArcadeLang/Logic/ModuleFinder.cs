namespace ArcadeLang.Logic;

/// <summary>
/// Finds the propositions that share no variable with the rest of a formula, by the dates of a depth-first search
/// (Dutuit and Rauzy, 1996).
/// </summary>
internal sealed class ModuleFinder
{
    private readonly Dictionary<object, Dates> _dates = [];
    private int _today;

    public ModuleFinder(Proposition root)
    {
        Visit(root);
        Gather(root);
    }

    /// <summary>Whether everything below it is reached only through it.</summary>
    public bool IsModule(Proposition proposition) => _dates[proposition] is var dates && dates.EarliestBelow > dates.Entered && dates.LatestBelow < dates.Left;

    /// <summary>Whether it is a module, and mentioned only once.</summary>
    public bool IsPrivate(Proposition proposition) => IsModule(proposition) && _dates[proposition].LastSeen == _dates[proposition].Left;

    private static IEnumerable<object> Below(object node) => node switch
    {
        Proposition.Test test => [test.Variable],
        Proposition.Threshold threshold => threshold.Terms.Select(term => term.Proposition),
        _ => [],
    };

    private void Visit(object node)
    {
        if (!_dates.TryGetValue(node, out var dates))
        {
            _dates[node] = dates = new Dates { Entered = ++_today };
            foreach (var child in Below(node)) Visit(child);
            dates.Left = _today + 1;
        }

        dates.LastSeen = ++_today;
    }

    private Dates Gather(object node)
    {
        var dates = _dates[node];
        if (dates.IsGathered) return dates;
        dates.IsGathered = true;
        foreach (var child in Below(node).Select(Gather))
        {
            dates.EarliestBelow = Math.Min(dates.EarliestBelow, Math.Min(child.Entered, child.EarliestBelow));
            dates.LatestBelow = Math.Max(dates.LatestBelow, Math.Max(child.LastSeen, child.LatestBelow));
        }

        return dates;
    }

    private sealed class Dates
    {
        public int Entered { get; init; }
        public int Left { get; set; }
        public int LastSeen { get; set; }
        public int EarliestBelow { get; set; } = int.MaxValue;
        public int LatestBelow { get; set; }
        public bool IsGathered { get; set; }
    }
}
