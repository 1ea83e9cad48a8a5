namespace ArcadeLang.Markov;

/// <summary>GTH elimination in Markowitz order, until what is left is dense. It can be resumed with a larger budget.</summary>
internal sealed class SparseElimination
{
    public const int BytesPerEntry = 64;
    private const int LargestDense = 8000;

    /// <summary>How many dense multiplications cost as much as one sparse update.</summary>
    private const double DenseAdvantage = 50;

    private readonly SolverSettings _settings;
    private readonly SparseRow[] _rows;
    private readonly List<int>[] _sources;
    private readonly int[] _inDegree;
    private readonly int[] _height;
    private readonly bool[] _eliminated;
    private readonly long[] _queuedFill;
    private readonly PriorityQueue<int, (long Fill, int Rank)> _queue = new();

    // What the back substitution needs: for each pivot, the rates into it over its exit rate.
    private readonly List<(int State, int End)> _pivots = [];
    private readonly List<(int Source, Wide Share)> _inflows = [];
    private long _entries;
    private double _work;
    private bool _mayGoDense;

    public SparseElimination(SubChain chain, SolverSettings settings)
    {
        var n = chain.States;
        (_settings, _mayGoDense) = (settings, settings.Path != SolverPath.SparseElimination);
        (_rows, _sources, _eliminated) = (new SparseRow[n], new List<int>[n], new bool[n]);
        (_inDegree, _height, _queuedFill) = (new int[n], new int[n], new long[n]);
        for (var i = 0; i < n; i++) _sources[i] = [];
        for (var i = 0; i < n; i++)
        {
            var row = chain[i];
            _rows[i] = new SparseRow(row.Length);
            for (var e = 0; e < row.Length; e++) Add(i, chain.Local(row.Targets[e]), row.Rates[e]);
        }

        for (var i = 0; i < n; i++) Enqueue(i);
    }

    /// <summary>The longest sequence of pivots that build on each other.</summary>
    public int Height { get; private set; }

    private int Left => _rows.Length - _pivots.Count;

    /// <summary>Null if it takes more than <paramref name="work"/> sparse updates in all, or too much memory.</summary>
    public Wide[]? Solve(double work)
    {
        var nextCheck = _work + 1e6;
        while (Left > 1)
        {
            _queue.TryPeek(out var state, out var priority);
            if (_eliminated[state] || priority.Fill != Fill(state))
            {
                _queue.Dequeue();
                if (!_eliminated[state] && priority.Fill == _queuedFill[state]) Enqueue(state);
                continue;
            }

            double left = Left, denseWork = left * left * left / 3 / DenseAdvantage;
            if (_mayGoDense && left <= LargestDense && priority.Fill * 4 * DenseAdvantage > left * left)
            {
                if (_work + denseWork > work || !_settings.Budget.CanAllocate(8L * Left * Left)) return null;
                if (FinishDense() is { } weights) return SubstituteBack(weights);
                _mayGoDense = false;
            }

            // Pivots only get dearer, so a budget that the present price would exhaust is given up at once.
            if (_work + Math.Min(denseWork, priority.Fill * left) > work || _work > work) return null;
            if (_work > nextCheck)
            {
                nextCheck = _work + 1e6;
                _settings.Budget.Tick(() => $"eliminating states: {Left:N0} left");
                if (_entries > 3e7 || !_settings.Budget.CanAllocate(_entries * BytesPerEntry / 2)) return null;
            }

            _queue.Dequeue();
            Eliminate(state);
        }

        var last = new Wide[_rows.Length];
        last[Array.IndexOf(_eliminated, false)] = 1;
        return SubstituteBack(last);
    }

    // Zero for a state with one source or one target, so that paths, trees and acyclic chains take linear time.
    private long Fill(int state) => (long)(_inDegree[state] - 1) * (_rows[state].Degree - 1);

    private void Enqueue(int state) => _queue.Enqueue(state, (_queuedFill[state] = Fill(state), -state));

    private void Add(int source, int target, Wide rate)
    {
        if (source == target || !_rows[source].Add(target, rate, _eliminated)) return;
        _sources[target].Add(source);
        _inDegree[target]++;
        _entries++;
    }

    private void Eliminate(int state)
    {
        var row = _rows[state];
        var targets = new (int State, Wide Rate)[row.Degree];
        Wide exit = default;
        for (int slot = 0, count = 0; slot < row.Keys.Length; slot++)
        {
            var target = row.Keys[slot] - 1;
            if (target < 0 || _eliminated[target]) continue;
            targets[count++] = (target, row.Rates[slot]);
            exit += row.Rates[slot];
            _inDegree[target]--;
        }

        _eliminated[state] = true;
        var first = _inflows.Count;
        foreach (var source in _sources[state])
        {
            if (_eliminated[source]) continue;
            var share = _rows[source][state] / exit;
            _rows[source].Degree--;
            _inflows.Add((source, share));
            foreach (var (target, rate) in targets) Add(source, target, share * rate);
            _work += targets.Length;
        }

        for (var i = first; i < _inflows.Count; i++) Touch(_inflows[i].Source, state);
        foreach (var (target, _) in targets) Touch(target, state);
        _pivots.Add((state, _inflows.Count));
        (_rows[state], _sources[state]) = (default, null!);
    }

    private void Touch(int neighbour, int pivot)
    {
        _height[neighbour] = Math.Max(_height[neighbour], _height[pivot] + 1);
        Height = Math.Max(Height, _height[neighbour]);
        if (Fill(neighbour) < _queuedFill[neighbour]) Enqueue(neighbour);
    }

    private Wide[]? FinishDense()
    {
        int[] states = [.. Enumerable.Range(0, _rows.Length).Where(state => !_eliminated[state])];
        var n = states.Length;
        var position = new int[_rows.Length];
        for (var i = 0; i < n; i++) position[states[i]] = i;
        var rates = new double[n * n];
        var scales = new Wide[n];
        for (var i = 0; i < n; i++)
        {
            var row = _rows[states[i]];
            int[] slots = [.. Enumerable.Range(0, row.Keys.Length).Where(slot => row.Keys[slot] != 0 && !_eliminated[row.Keys[slot] - 1])];
            foreach (var slot in slots) scales[i] += row.Rates[slot];
            foreach (var slot in slots)
            {
                if ((rates[i * n + position[row.Keys[slot] - 1]] = (row.Rates[slot] / scales[i]).Value) < 1e-290) return null;
            }
        }

        if (DenseElimination.Solve(rates, n, _settings) is not { } visits) return null;
        Height += n;
        var weights = new Wide[_rows.Length];
        for (var i = 0; i < n; i++) weights[states[i]] = visits[i] / scales[i];
        return weights;
    }

    private Wide[] SubstituteBack(Wide[] weights)
    {
        for (var p = _pivots.Count - 1; p >= 0; p--)
        {
            for (var i = p == 0 ? 0 : _pivots[p - 1].End; i < _pivots[p].End; i++)
            {
                weights[_pivots[p].State] += weights[_inflows[i].Source] * _inflows[i].Share;
            }
        }

        return weights;
    }
}
