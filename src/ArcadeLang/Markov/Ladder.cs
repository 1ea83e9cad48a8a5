namespace ArcadeLang.Markov;

/// <summary>
/// The transition matrices over h, 2h, 4h, …, by scaling and squaring without subtraction. Each row is kept as the
/// distribution given survival, renormalised after every squaring, beside the chance of survival. So rounding cannot act
/// as a leak, which is what costs plain squaring its precision on stiff chains.
/// </summary>
internal sealed class Ladder
{
    /// <summary>Up to this size the series for one step is long enough for every entry, so that any time may be asked.</summary>
    public const int TinyChain = 14;

    /// <summary>A larger chain needs this many uniformised jumps, so that those of one path spread over many steps.</summary>
    public const double FewestJumps = 256;

    private readonly Generator _generator;
    private readonly List<Rung> _rungs = [];
    private readonly double[] _startPowers;
    private readonly int _n;
    private readonly int _terms;
    private readonly int _stepExponent;
    private StateClasses? _classes;

    public Ladder(Generator generator)
    {
        (_generator, _n) = (generator, generator.States);
        _terms = Math.Min(_n, TinyChain) + 15;
        _stepExponent = StepExponent(generator);
        _startPowers = new double[_terms * _n];
        foreach (var (state, probability) in generator.Start) _startPowers[state] += probability;
        for (var k = 1; k < _terms; k++)
        {
            var before = _startPowers.AsSpan((k - 1) * _n, _n);
            var after = _startPowers.AsSpan(k * _n, _n);
            for (var i = 0; i < _n; i++)
            {
                var row = generator.Chain[i];
                after[i] += before[i] * generator.Stay[i];
                for (var e = 0; e < row.Length; e++)
                {
                    if (generator.Chain.Local(row.Targets[e]) is >= 0 and var j) after[j] += before[i] * (row.Rates[e] / generator.Rate);
                }
            }
        }
    }

    public int Height => _rungs.Count;

    public static int HeightFor(Generator generator, double t) => t == 0 ? 0 : Math.Max(0, Math.ILogB(t) - StepExponent(generator) + 1);

    /// <summary>Follows the start to time t.</summary>
    /// <param name="t">The time.</param>
    /// <param name="reward">A reward to accumulate, or null.</param>
    /// <param name="integrals">The reward's integral over each rung from each state; the caller keeps it between calls.</param>
    /// <param name="state">Receives the distribution given survival.</param>
    /// <param name="settings">The budget for new rungs.</param>
    public (Wide Survival, double Accumulated, bool InRange) Follow(
        double t, double[]? reward, List<double[]> integrals, Span<double> state, SolverSettings settings)
    {
        var height = HeightFor(_generator, t);
        while (_rungs.Count < height) _rungs.Add(_rungs.Count == 0 ? FirstRung(settings) : Square(_rungs[^1], settings));
        while (reward is not null && integrals.Count < height)
        {
            integrals.Add(integrals.Count == 0 ? FirstIntegral(reward) : Doubled(_rungs[integrals.Count - 1], integrals[^1]));
        }

        Span<double> chances = stackalloc double[_terms], times = stackalloc double[_terms];
        SeriesWeights(t % Math.ScaleB(1, _stepExponent), chances, times);
        state.Clear();
        double accumulated = 0;
        for (var k = _terms - 1; k >= 0; k--)
        {
            var power = _startPowers.AsSpan(k * _n, _n);
            DenseAlgebra.AddScaled(state, chances[k], power);
            if (reward is not null) accumulated += times[k] * CompensatedSum.Dot(power, reward);
        }

        Wide survival = DenseAlgebra.Normalise(state);
        var next = _n <= 64 ? stackalloc double[_n] : new double[_n];
        var inRange = true;
        var digits = BitConverter.DoubleToInt64Bits(t) & ((1L << 52) - 1) | 1L << 52;
        for (var level = Math.Max(0, height - 53); level < height; level++)
        {
            if ((digits >> (53 - height + level) & 1) == 0) continue;
            var rung = _rungs[level];
            if (reward is not null) accumulated += (survival * CompensatedSum.Dot(state, integrals[level])).Value;
            if (rung.Survival is not null)
            {
                var kept = Condition(state, rung.Survival);
                inRange &= rung.InRange && rung.Survival.Aggregate(Wide.Max) * 1e-250 < kept;
                survival *= kept;
            }

            next.Clear();
            for (var i = 0; i < _n; i++)
            {
                if (state[i] > 0) DenseAlgebra.AddScaled(next, state[i], rung.Matrix.AsSpan(i * _n, _n));
            }

            next.CopyTo(state);
        }

        DenseAlgebra.Normalise(state);
        return (survival, accumulated, inRange);
    }

    /// <summary>The relative rounding allowance at time t, for a result that is e^−<paramref name="smallness"/> of its greatest possible value.</summary>
    public double Allowance(double t, double smallness) =>
        Interval.Roundoff * (16 + (HeightFor(_generator, t) + 2 * Math.Sqrt(_n)) * (2 + Math.Abs(smallness) / 2));

    /// <summary>Bounds the expected reward given survival at t by its range over all starting states at earlier rungs.</summary>
    public Interval ConditionalRange(double t, double[] reward)
    {
        var greatest = reward.Max();
        var range = new Interval(reward.Min(), greatest).Widened(4 * Interval.Roundoff);
        for (var level = 0; level < HeightFor(_generator, t) && _rungs[level].InRange; level++)
        {
            var (rung, time) = (_rungs[level], Math.ScaleB(1, _stepExponent + level));
            if (_n > TinyChain && time * _generator.Rate < FewestJumps) continue;
            double[] values = [.. Enumerable.Range(0, _n).Select(i => CompensatedSum.Dot(rung.Matrix.AsSpan(i * _n, _n), reward))];
            var smallness = rung.Survival!.Max(chance => -chance.Log) + Math.Min(700, Math.Log(greatest / values.Min()));
            range = range.Intersect(Wide.Enclose(values.Min(), values.Max() + 1e-300 * greatest, Allowance(time, smallness)));
        }

        return range;
    }

    // A step has between an eighth and a quarter of a uniformised jump on average.
    private static int StepExponent(Generator generator) => -Math.ILogB(generator.Rate) - 3;

    /// <summary>Weighs a distribution by the chances of survival, renormalises it, and returns the chance in all.</summary>
    private static Wide Condition(Span<double> distribution, Wide[] survival)
    {
        Wide total = default;
        for (var i = 0; i < survival.Length; i++) total += survival[i] * distribution[i];
        if (total.IsZero) return total;
        for (var i = 0; i < survival.Length; i++) distribution[i] = (survival[i] * distribution[i] / total).Value;
        return total * DenseAlgebra.Normalise(distribution);
    }

    /// <summary>For each number of jumps: its chance by time t, and the time spent with it.</summary>
    private void SeriesWeights(double t, Span<double> chances, Span<double> times)
    {
        var jumps = _generator.Rate * t;
        chances[0] = Math.Exp(-jumps);
        for (var k = 1; k < _terms; k++) chances[k] = chances[k - 1] * (jumps / k);
        double later = 0;
        for (var k = _terms - 1; k >= 0; k--) times[k] = t * (later += chances[k] / (k + 1));
    }

    /// <summary>Σ weights[k] · P^k · values by Horner's rule, for values with some columns.</summary>
    private double[] Series(ReadOnlySpan<double> weights, double[] values, int columns)
    {
        double[] sum = new double[values.Length], next = new double[values.Length];
        for (var k = _terms - 1; k >= 0; k--)
        {
            Array.Clear(next);
            for (var i = 0; i < _n; i++)
            {
                var row = _generator.Chain[i];
                var into = next.AsSpan(i * columns, columns);
                for (var e = 0; e < row.Length; e++)
                {
                    var j = _generator.Chain.Local(row.Targets[e]);
                    if (j >= 0) DenseAlgebra.AddScaled(into, row.Rates[e] / _generator.Rate, sum.AsSpan(j * columns, columns));
                }

                DenseAlgebra.AddScaled(into, _generator.Stay[i], sum.AsSpan(i * columns, columns));
            }

            DenseAlgebra.AddScaled(next, weights[k], values);
            (sum, next) = (next, sum);
        }

        return sum;
    }

    private double[] FirstIntegral(double[] reward)
    {
        Span<double> chances = stackalloc double[_terms], times = stackalloc double[_terms];
        SeriesWeights(Math.ScaleB(1, _stepExponent), chances, times);
        return Series(times, reward, 1);
    }

    private double[] Doubled(Rung rung, double[] integral)
    {
        var doubled = new double[_n];
        for (var i = 0; i < _n; i++)
        {
            doubled[i] = integral[i] + (rung.Survival?[i].Value ?? 1) * CompensatedSum.Dot(rung.Matrix.AsSpan(i * _n, _n), integral);
        }

        return doubled;
    }

    private Rung FirstRung(SolverSettings settings)
    {
        Reserve(settings);
        Span<double> chances = stackalloc double[_terms], times = stackalloc double[_terms];
        SeriesWeights(Math.ScaleB(1, _stepExponent), chances, times);
        var identity = new double[_n * _n];
        for (var i = 0; i < _n; i++) identity[i * _n + i] = 1;
        var matrix = Series(chances, identity, _n);
        for (var i = 0; i < _n; i++) DenseAlgebra.Normalise(matrix.AsSpan(i * _n, _n));
        var lost = _generator.Leak is null ? null : FirstIntegral(_generator.Leak);
        return new(matrix, lost is null ? null : Array.ConvertAll(lost, chance => (Wide)(1 - chance)), lost, true);
    }

    private Rung Square(Rung rung, SolverSettings settings)
    {
        Reserve(settings);
        var (firstHalf, survival, lost, inRange) = rung;
        if (rung is { Survival: { } half, Lost: { } halfLost })
        {
            (firstHalf, survival, lost) = ([.. rung.Matrix], new Wide[_n], Doubled(rung, halfLost));
            Wide[]? best = null;
            var bestOfAll = half.Aggregate(Wide.Max);
            for (var i = 0; i < _n; i++)
            {
                var kept = Condition(firstHalf.AsSpan(i * _n, _n), half);
                survival[i] = lost[i] < 0.5 ? 1 - lost[i] : half[i] * kept;

                // An entry that underflowed matters if it led to a state that survives far better.
                inRange = inRange && (bestOfAll * 1e-250 < kept || (best ??= BestReachable(half, settings))[i] * 1e-250 < kept);
            }
        }

        if (_n > TinyChain && RowsAgree(rung.Matrix)) return new(rung.Matrix, survival, lost, inRange);
        var matrix = DenseAlgebra.Multiply(firstHalf, rung.Matrix, _n, settings);
        for (var i = 0; i < _n; i++) DenseAlgebra.Normalise(matrix.AsSpan(i * _n, _n));
        return new(matrix, survival, lost, inRange);
    }

    /// <summary>Every later row is a mix of these, so a matrix whose rows agree to rounding is its own square.</summary>
    private bool RowsAgree(double[] matrix)
    {
        var tolerance = 2 * Math.Sqrt(_n) * Interval.Roundoff;
        for (var i = _n; i < matrix.Length; i++)
        {
            if (Math.Abs(matrix[i] - matrix[i % _n]) > tolerance * matrix[i]) return false;
        }

        return true;
    }

    private Wide[] BestReachable(Wide[] survival, SolverSettings settings)
    {
        var rates = _generator.Chain.ToMatrix();
        _classes ??= new(new Ctmc(rates, [.. _generator.Start]), null, settings);
        var best = new Wide[_classes.Count];
        for (var c = 0; c < best.Length; c++)
        {
            foreach (var state in _classes[c])
            {
                best[c] = Wide.Max(best[c], survival[state]);
                foreach (var target in rates[state].Targets) best[c] = Wide.Max(best[c], best[_classes.ClassOf[target]]);
            }
        }

        return Array.ConvertAll(_classes.ClassOf, c => best[c]);
    }

    private void Reserve(SolverSettings settings)
    {
        if (_n < 100) return;
        settings.Budget.Tick(() => $"squaring a matrix of {_n:N0} states: {_rungs.Count} done");
        settings.Budget.Reserve(24L * _n * _n, "scaling and squaring");
    }

    /// <param name="Matrix">From each state, the distribution given survival.</param>
    /// <param name="Survival">Null for a chain that loses nothing.</param>
    /// <param name="Lost">The complement of survival, precise while it is small.</param>
    /// <param name="InRange">Whether the distributions can be trusted even where survival underflows.</param>
    private sealed record Rung(double[] Matrix, Wide[]? Survival, double[]? Lost, bool InRange);
}
