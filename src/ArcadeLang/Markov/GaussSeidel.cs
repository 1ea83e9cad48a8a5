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
    private readonly double[] _holding, _inflow, _pending, _time, _windowTime;
    private readonly double _roundingPerSweep;
    private double[] _window, _lastWindow;
    private double _cutHolding, _longestHolding, _leastRatio, _greatestRatio;
    private int _cut, _sweepsSinceCut, _windowLength;

    public GaussSeidel(SubChain chain, SolverSettings settings)
    {
        var n = chain.States;
        _settings = settings;
        (_upper, _lower) = (new(chain, MatrixPart.Upper, settings), new(chain, MatrixPart.Lower, settings));
        settings.Budget.Reserve(60L * n, "the long-run solver");
        _holding = chain.ExitRates();
        for (var i = 0; i < n; i++) _holding[i] = 1 / _holding[i];
        (_inflow, _pending, _time, _windowTime) = (new double[n], new double[n], new double[n], new double[n]);
        (_window, _lastWindow) = (new double[n], new double[n]);
        _roundingPerSweep = 2 * Interval.Roundoff * (8 + _upper.LongestPath(ascending: true) + _lower.LongestPath(ascending: false));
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
        double time = 0, window = 0, total = 0;
        CompensatedSum times = default, windows = default;
        for (var i = 0; i < _time.Length; i++)
        {
            var value = values is null ? 1 : values[i];
            time += value * _time[i];
            window += value * _windowTime[i];
            total += value;
            if (i % 16 != 15 && i != _time.Length - 1) continue;
            times.Add(time);
            windows.Add(window);
            time = window = 0;
        }

        return Enclose(times.Value, windows.Value, total);
    }

    private Interval Enclose(double time, double window, double totalWeight)
    {
        if (!IsBounded) return new(0, double.PositiveInfinity);
        var slack = SeedTime * totalWeight + double.Epsilon * _time.Length;
        return new Interval(Math.Max(0, time + window * Tail(_leastRatio) - slack), time + window * Tail(_greatestRatio) + slack).Widened(Rounding);
    }

    private void CutAt(int state)
    {
        (_cut, _cutHolding, _longestHolding) = (state, _holding[state], _holding.Max());
        _holding[state] = 0;
        Array.Clear(_time);
        Array.Clear(_window);
        Array.Fill(_inflow, Seed);
        Array.Clear(_pending);
        _pending[state] = _time[state] = _cutHolding;

        // The cut's own transitions downwards wait in its pending time until the second half of this sweep.
        _upper.Push(ascending: true, _holding, _inflow, _pending, _time);
        _pending[state] = _cutHolding;
        _lower.Push(ascending: false, _holding, _inflow, _pending, _time);
        (_sweepsSinceCut, _windowLength, _leastRatio, _greatestRatio) = (1, 1, 0, double.PositiveInfinity);
        Sweeps++;
        SweepWindow(1);
    }

    private void SweepWindow(int length)
    {
        (_window, _lastWindow) = (_lastWindow, _window);
        Array.Clear(_windowTime);
        for (var sweep = 0; sweep < length; sweep++)
        {
            _upper.Push(ascending: true, _holding, _inflow, _pending, _windowTime);
            _lower.Push(ascending: false, _holding, _inflow, _pending, _windowTime);
            if (sweep == 0) _pending.CopyTo(_window, 0);
            else DenseAlgebra.AddScaled(_window, 1, _pending);
        }

        DenseAlgebra.AddScaled(_time, 1, _windowTime);
        Sweeps += length;
        _sweepsSinceCut += length;
        double least = 1, greatest = 0;
        for (var i = 0; i < _window.Length; i++)
        {
            double now = _window[i], before = _lastWindow[i];
            if (now > greatest * before && now > Negligible * _holding[i]) greatest = now / before;
            if (now < least * before && before > Negligible * _holding[i]) least = now / before;
        }

        var rounding = _roundingPerSweep * length;
        (_leastRatio, _greatestRatio) = (Math.Min(least, greatest) * (1 - rounding), greatest * (1 + rounding));
    }
}
