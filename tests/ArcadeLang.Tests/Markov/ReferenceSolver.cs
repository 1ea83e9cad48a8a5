using ArcadeLang.Markov;

namespace ArcadeLang.Tests.Markov;

/// <summary>Taylor series and Gaussian elimination on the generator, in fixed point. It shares no method with the solvers.</summary>
internal sealed class ReferenceSolver
{
    /// <summary>Smaller results are not to be trusted.</summary>
    public const double Floor = 1e-70;

    private readonly int _n;
    private readonly FixedPoint[,] _generator;
    private readonly FixedPoint[] _start;

    public ReferenceSolver(Ctmc chain, bool[]? absorbing = null)
    {
        _n = chain.States;
        (_generator, _start) = (new FixedPoint[_n, _n], new FixedPoint[_n]);
        foreach (var (state, probability) in chain.Initial) _start[state] += probability;
        for (var i = 0; i < _n; i++)
        {
            var row = chain.Rates[i];
            for (var e = 0; e < row.Length && absorbing?[i] != true; e++)
            {
                _generator[i, row.Targets[e]] += row.Rates[e];
                _generator[i, i] -= row.Rates[e];
            }
        }
    }

    /// <summary>A rate of discounting that is too small to matter.</summary>
    public static double Discount { get; } = Math.ScaleB(1, -400);

    public static double Dot(FixedPoint[] distribution, Func<int, double> reward) =>
        distribution.Index().Aggregate(default(FixedPoint), (sum, item) => sum + item.Item * reward(item.Index)).ToDouble();

    /// <summary>The discounted time in each state: x (εI − Q) = start.</summary>
    public FixedPoint[] Times()
    {
        var a = new FixedPoint[_n, _n + 1];
        for (var i = 0; i < _n; i++)
        {
            for (var j = 0; j < _n; j++) a[i, j] = (FixedPoint)(i == j ? Discount : 0) - _generator[j, i];
            a[i, _n] = _start[i];
        }

        for (var k = 0; k < _n; k++)
        {
            for (var j = _n; j >= k; j--) a[k, j] /= a[k, k];
            for (var i = 0; i < _n; i++)
            {
                for (var j = _n; j >= k && i != k; j--) a[i, j] -= a[i, k] * a[k, j];
            }
        }

        return [.. Enumerable.Range(0, _n).Select(i => a[i, _n])];
    }

    public FixedPoint[] Limit() => Array.ConvertAll(Times(), time => time * Discount);

    /// <summary>The distribution at t, and the reward up to t as one more entry.</summary>
    public FixedPoint[] At(double t, double[] reward)
    {
        var fastest = Enumerable.Range(0, _n).Max(i => -_generator[i, i].ToDouble());
        var squarings = Math.Max(0, Math.ILogB((fastest + 1e-30) * t) + 12);
        FixedPoint step = Math.ScaleB(t, -squarings);
        var scaled = new FixedPoint[_n + 1, _n + 1];
        var power = new FixedPoint[_n + 1, _n + 1];
        for (var i = 0; i < _n; i++)
        {
            for (var j = 0; j < _n; j++) scaled[i, j] = _generator[i, j] * step;
            scaled[i, _n] = reward[i] * step;
        }

        for (var k = 32; k > 0; k--)
        {
            power = Multiply(scaled, power);
            for (var i = 0; i <= _n; i++)
            {
                for (var j = 0; j <= _n; j++) power[i, j] = new FixedPoint(power[i, j].Units / k) + (i == j ? 1 : 0);
            }
        }

        for (var k = 0; k < squarings; k++) power = Multiply(power, power);
        return [.. Enumerable.Range(0, _n + 1).Select(j => Enumerable.Range(0, _n).Aggregate(default(FixedPoint), (sum, i) => sum + _start[i] * power[i, j]))];
    }

    private FixedPoint[,] Multiply(FixedPoint[,] a, FixedPoint[,] b)
    {
        var product = new FixedPoint[_n + 1, _n + 1];
        for (var i = 0; i <= _n; i++)
        {
            for (var k = 0; k <= _n; k++)
            {
                for (var j = 0; j <= _n && !a[i, k].Units.IsZero; j++) product[i, j] += a[i, k] * b[k, j];
            }
        }

        return product;
    }
}
