namespace ArcadeLang.Automata;

/// <summary>Decides the choices within an instant.</summary>
internal interface IChance
{
    int Choose(ReadOnlySpan<double> chances);
}

/// <summary>
/// Enumerates the ways that chance can go within an instant. The instant is run once for each: a run repeats the
/// picks of the one before, up to the last that has an untried alternative.
/// </summary>
internal sealed class Choices
{
    private const int NoMore = -1;

    private (int Pick, int Next)[] _path = new (int, int)[4];
    private int _length, _cursor;

    /// <summary>The chance of the picks made in this run.</summary>
    public double Probability { get; private set; } = 1;

    /// <summary>Where set, it decides, and nothing is enumerated.</summary>
    public IChance? Source { get; set; }

    public int Choose(ReadOnlySpan<double> chances)
    {
        if (Source is not null) return Source.Choose(chances);
        if (_cursor == _length)
        {
            if (_length == _path.Length) Array.Resize(ref _path, 2 * _length);
            _path[_length++].Pick = NextPossible(chances, 0);
        }

        var pick = _path[_cursor].Pick;
        _path[_cursor++].Next = NextPossible(chances, pick + 1);
        Probability *= chances[pick];
        return pick;
    }

    /// <summary>Prepares the next run. When there is none, all is ready for another instant.</summary>
    public bool Advance()
    {
        if (_length == 0) return false;
        (_cursor, Probability) = (0, 1);
        while (_length > 0 && _path[_length - 1].Next == NoMore) _length--;
        if (_length == 0) return false;
        _path[_length - 1].Pick = _path[_length - 1].Next;
        return true;
    }

    private static int NextPossible(ReadOnlySpan<double> chances, int from)
    {
        for (var pick = from; pick < chances.Length; pick++)
        {
            if (chances[pick] > 0) return pick;
        }

        return NoMore;
    }
}
