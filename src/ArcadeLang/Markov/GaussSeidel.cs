namespace ArcadeLang.Markov;

/// <summary>
/// Stationary weights as the time spent in each state between two visits to a cut state. Symmetric Gauss–Seidel sweeps add
/// that time up without subtracting. If what is pending shrinks in every state by a factor between a and b from one window
/// of sweeps to the next, it does so for ever (Collatz, Wielandt), which bounds the rest of the sum from both sides.
/// </summary>
internal sealed class GaussSeidel : IStationaryWeights
{
    /// <summary>Every state starts with this many visits, so that no slow region can hide behind an underflow.</summary>
    private const double Seed = 1e-250;
    private const double Negligible = 1e-300;

    private readonly SolverSettings _settings;
    private readonly PackedMatrix _upper, _lower;
    private readonly double[] _holding, _inflow, _pending, _time, _windowTime, _lastWindow;
    private readonly double _roundingPerSweep;

    // What was pending after each sweep of this window, summed; a window of one sweep needs no copy.
    private double[]? _window;
    private double _cutHolding, _longestHolding, _leastRatio, _greatestRatio;
    private int _cut, _sweepsSinceCut, _windowLength;

    public GaussSeidel(SubChain chain, SolverSettings settings)
    {
        var n = chain.States;
        _settings = settings;
        (_upper, _lower) = (new(chain, MatrixPart.Upper, settings), new(chain, MatrixPart.Lower, settings));
        settings.Budget.Reserve(56L * n, "the long-run solver");
        _holding = chain.ExitRates(settings);
        for (var i = 0; i < n; i++) _holding[i] = 1 / _holding[i];
        (_inflow, _pending, _time, _windowTime) = (new double[n], new double[n], new double[n], new double[n]);
        _lastWindow = new double[n];
        var depths = new int[2];
        settings.ForEach(2, chain.Transitions, half => depths[half] = (half == 0 ? _upper : _lower).LongestPath(ascending: half == 0));
        _roundingPerSweep = 2 * Interval.Roundoff * (8 + depths[0] + depths[1]);
        CutAt(chain.LikelyState);
    }

    public string Method => "Gauss-Seidel";
    public string Detail => FormattableString.Invariant($"Gauss-Seidel, {Sweeps:N0} symmetric sweeps over {_time.Length:N0} states");
    public int Sweeps { get; private set; }

    /// <summary>No result can be narrower than this, and more sweeps only raise it.</summary>
    public double Rounding => _roundingPerSweep * (_sweepsSinceCut + 1);

    /// <summary>Nothing is pending any more, so that more sweeps change nothing.</summary>
    public bool IsExhausted => _greatestRatio == 0;

    /// <summary>Whether the rest of the sum has an upper bound yet.</summary>
    public bool IsBounded => _greatestRatio < 1;

    /// <summary>What is pending shrinks so slowly that rounding alone makes the bounds on the rest too wide.</summary>
    public bool IsHopeless => _sweepsSinceCut >= 16 && _leastRatio > 0.9 && _roundingPerSweep * _windowLength * Tail(_leastRatio) > _settings.Precision / 4;

    private double SeedTime => 2 * Seed * _time.Length * (_sweepsSinceCut + 1) * (1 + Tail(_leastRatio)) * _longestHolding;

    public void Advance()
    {
        var length = _sweepsSinceCut < 32 ? 1 : _sweepsSinceCut < 96 ? 4 : 12;
        if (length != _windowLength) SweepWindow(_windowLength = length);
        SweepWindow(length);
        _settings.Budget.Tick(() => $"Gauss-Seidel: sweep {Sweeps:N0}");
        if (_sweepsSinceCut % 4 != 0 || _greatestRatio < 0.5) return;
        var busiest = _cut;
        var visits = 2.0;
        for (var i = 0; i < _time.Length; i++)
        {
            if (i != _cut && _time[i] > visits * _holding[i]) (busiest, visits) = (i, _time[i] / _holding[i]);
        }

        if (busiest == _cut) return;
        _holding[_cut] = _cutHolding;
        CutAt(busiest);
    }

    public Interval Ratio(double[] numerator, double[]? denominator) => Sum(numerator) / Sum(denominator);

    public Interval[] Shares(double[]? denominator)
    {
        var total = Sum(denominator);
        var shares = new Interval[_time.Length];
        for (var i = 0; i < shares.Length; i++) shares[i] = Enclose(_time[i], _windowTime[i], 1) / total;
        return shares;
    }

    private static double Tail(double ratio) => ratio / (1 - ratio);

    private Interval Sum(double[]? values)
    {
        const int Block = 64;
        Span<double> ones = stackalloc double[Block];
        ones.Fill(1);
        CompensatedSum time = default, window = default, total = default;
        for (var start = 0; start < _time.Length; start += Block)
        {
            var length = Math.Min(Block, _time.Length - start);
            var part = values is null ? ones[..length] : values.AsSpan(start, length);
            time.Add(DenseAlgebra.Dot(part, _time.AsSpan(start)));
            window.Add(DenseAlgebra.Dot(part, _windowTime.AsSpan(start)));
            total.Add(DenseAlgebra.Dot(part, ones));
        }

        return Enclose(time.Value, window.Value, total.Value);
    }

    private Interval Enclose(double time, double window, double totalWeight)
    {
        if (!IsBounded) return new(0, double.PositiveInfinity);
        var slack = SeedTime * totalWeight + double.Epsilon * _time.Length;
        return new Interval(Math.Max(0, time + window * Tail(_leastRatio) - slack), time + window * Tail(_greatestRatio) + slack).Widened(Rounding);
    }

    private void CutAt(int state)
    {
        (_cut, _cutHolding, _longestHolding) = (state, _holding[state], DenseAlgebra.Range(_holding).Upper);
        _holding[state] = 0;
        Array.Clear(_time);
        Array.Fill(_inflow, Seed);
        Array.Clear(_pending);
        _pending[state] = _time[state] = _cutHolding;

        // The cut's own transitions downwards wait in its pending time until the second half of this sweep.
        _upper.Push(ascending: true, _holding, _inflow, _pending, _time);
        _pending[state] = _cutHolding;
        _lower.Push(ascending: false, _holding, _inflow, _pending, _time);
        (_sweepsSinceCut, _windowLength, _leastRatio, _greatestRatio) = (1, 1, 0, double.PositiveInfinity);
        Sweeps++;
        _pending.CopyTo(_lastWindow, 0);
    }

    private void SweepWindow(int length)
    {
        Array.Clear(_windowTime);
        if (length > 1) Array.Clear(_window ??= new double[_time.Length]);
        for (var sweep = 0; sweep < length; sweep++)
        {
            _upper.Push(ascending: true, _holding, _inflow, _pending, _windowTime);
            _lower.Push(ascending: false, _holding, _inflow, _pending, _windowTime);
            if (length > 1) DenseAlgebra.AddScaled(_window!, 1, _pending);
        }

        Sweeps += length;
        _sweepsSinceCut += length;
        double least = 1, greatest = 0;
        double[] window = length > 1 ? _window! : _pending, last = _lastWindow, time = _time, added = _windowTime;
        for (var i = 0; i < window.Length; i++)
        {
            double now = window[i], before = last[i];
            last[i] = now;
            time[i] += added[i];
            if (now > greatest * before && now > Negligible * _holding[i]) greatest = now / before;
            if (now < least * before && before > Negligible * _holding[i]) least = now / before;
        }

        var rounding = _roundingPerSweep * length;
        (_leastRatio, _greatestRatio) = (Math.Min(least, greatest) * (1 - rounding), greatest * (1 + rounding));
    }
}
