namespace ArcadeLang.Markov;

/// <summary>A partition of states that can only get finer. Each class is a stretch of one array.</summary>
internal sealed class LumpingPartition
{
    private readonly int[] _states, _placeOf, _classOf, _start, _end, _marked;
    private readonly double[] _keys;
    private readonly Stack<int> _splitters = [];
    private readonly List<int> _markedClasses = [], _cuts = [];

    public LumpingPartition(ReadOnlySpan<int> labels)
    {
        var count = labels.Length;
        (_states, _placeOf, _classOf, _keys) = (new int[count], new int[count], labels.ToArray(), new double[count]);
        (_start, _end, _marked) = (new int[count], new int[count], new int[count]);

        Classes = Renumber(_classOf);
        foreach (var label in _classOf) _marked[label]++;
        for (var label = 1; label < Classes; label++) _start[label] = _end[label] = _start[label - 1] + _marked[label - 1];
        for (var state = 0; state < count; state++) Put(state, _end[_classOf[state]]++);
        Array.Clear(_marked);
    }

    public int Classes { get; private set; }
    public bool IsDiscrete => Classes == _states.Length;

    public bool IsAlone(int state) => _end[_classOf[state]] - _start[_classOf[state]] == 1;

    public void MakeAllSplitters()
    {
        for (var each = 0; each < Classes; each++) _splitters.Push(each);
    }

    public bool TakeSplitter(List<int> states)
    {
        if (!_splitters.TryPop(out var splitter)) return false;
        states.Clear();
        states.AddRange(_states.AsSpan(_start[splitter].._end[splitter]));
        return true;
    }

    /// <summary>Splits classes so that their states agree in weight. States that are not listed weigh nothing.</summary>
    public void Split(List<int> weighed, CompensatedSum[] weights, double tolerance)
    {
        foreach (var state in weighed)
        {
            var owner = _classOf[state];
            if (_marked[owner] == 0) _markedClasses.Add(owner);
            var front = _start[owner] + _marked[owner]++;
            Put(_states[front], _placeOf[state]);
            Put(state, front);
        }

        foreach (var owner in _markedClasses)
        {
            FindCuts(owner, weights, tolerance);
            _marked[owner] = 0;
            if (_cuts.Count > 2) Cut(owner);
        }

        _markedClasses.Clear();
    }

    public int[] NumberByFirstState()
    {
        Renumber(_classOf);
        return _classOf;
    }

    private static int Renumber(int[] classOf)
    {
        var numbers = new int[classOf.Length == 0 ? 0 : classOf.Max() + 1];
        var count = 0;
        foreach (ref var each in classOf.AsSpan())
        {
            if (numbers[each] == 0) numbers[each] = ++count;
            each = numbers[each] - 1;
        }

        return count;
    }

    private void Put(int state, int place) => (_states[place], _placeOf[state]) = (state, place);

    private void FindCuts(int owner, CompensatedSum[] weights, double tolerance)
    {
        int first = _start[owner], unmarked = first + _marked[owner];
        double least = double.PositiveInfinity, greatest = 0;
        for (var place = first; place < unmarked; place++)
        {
            var weight = _keys[place] = weights[_states[place]].Value;
            if (weight < least) least = weight;
            if (weight > greatest) greatest = weight;
        }

        _cuts.Clear();
        _cuts.Add(first);
        if (greatest > least * (1 + tolerance))
        {
            Array.Sort(_keys, _states, first, unmarked - first);
            for (var place = first; place < unmarked; place++)
            {
                _placeOf[_states[place]] = place;
                if (_keys[place] > _keys[_cuts[^1]] * (1 + tolerance)) _cuts.Add(place);
            }
        }

        _cuts.Add(unmarked);
        if (unmarked < _end[owner]) _cuts.Add(_end[owner]);
    }

    // The largest part keeps the class's number, and with it its place among the splitters if it has one.
    private void Cut(int owner)
    {
        var largest = 0;
        for (var part = 1; part + 1 < _cuts.Count; part++)
        {
            if (_cuts[part + 1] - _cuts[part] > _cuts[largest + 1] - _cuts[largest]) largest = part;
        }

        for (var part = 0; part + 1 < _cuts.Count; part++)
        {
            var number = part == largest ? owner : Classes++;
            (_start[number], _end[number]) = (_cuts[part], _cuts[part + 1]);
            if (part == largest) continue;
            for (var place = _start[number]; place < _end[number]; place++) _classOf[_states[place]] = number;
            _splitters.Push(number);
        }
    }
}
