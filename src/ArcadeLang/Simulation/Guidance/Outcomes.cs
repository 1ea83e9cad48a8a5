using ArcadeLang.Automata;

namespace ArcadeLang.Simulation;

/// <summary>Lists the ways that chance can go within an instant, the likeliest pick first, and tells the picks of each so that it can be played again.</summary>
internal sealed class Outcomes : IChance
{
    private readonly List<(int Pick, int Next)> _path = [];
    private int _cursor;

    public double Chance { get; private set; }

    public int[] Picks => _path.Count == 0 ? [] : [.. _path.Select(choice => choice.Pick)];

    /// <summary>The next run begins with these picks.</summary>
    public void Replay(int[] picks)
    {
        _path.Clear();
        foreach (var pick in picks) _path.Add((pick, -1));
        (_cursor, Chance) = (0, 1);
    }

    public int Choose(ReadOnlySpan<double> chances)
    {
        var likeliest = 0;
        for (var i = 1; i < chances.Length; i++) likeliest = chances[i] > chances[likeliest] ? i : likeliest;
        if (_cursor == _path.Count) _path.Add((likeliest, -1));

        var pick = _path[_cursor].Pick;
        var next = pick == likeliest ? 0 : pick + 1;
        while (next < chances.Length && (next == likeliest || chances[next] == 0)) next++;
        _path[_cursor++] = (pick, next < chances.Length ? next : -1);
        Chance *= chances[pick];
        return pick;
    }

    public bool Advance()
    {
        while (_path is [.., { Next: < 0 }]) _path.RemoveAt(_path.Count - 1);
        (_cursor, Chance) = (0, 1);
        if (_path.Count == 0) return false;
        _path[^1] = (_path[^1].Next, -1);
        return true;
    }
}
