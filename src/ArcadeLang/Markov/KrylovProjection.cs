namespace ArcadeLang.Markov;

/// <summary>
/// A chain projected on the Krylov space of its resolvent R = (I − γQ)⁻¹ (van den Eshof and Hochbruck), whose size does
/// not depend on stiffness. It serves the times from 4γ to 16γ. Unlike the paper, states are scaled by their rough
/// probability, which makes precision relative. The error is estimated, from smaller spaces, and not bounded.
/// </summary>
internal sealed class KrylovProjection
{
    private const int LargestDimension = 96;
    private const int Lag = 4;
    private const double Rounding = 5e-12;

    private readonly List<double[]> _columns = [];
    private readonly List<double>[] _rewards;
    private readonly double _gamma;
    private readonly SolverSettings _settings;
    private bool _isInvariant;
    private int _stalls;
    private double _leastError = double.PositiveInfinity;

    private KrylovProjection(int rewards, double gamma, SolverSettings settings) =>
        (_rewards, _gamma, _settings) = ([.. Enumerable.Range(0, rewards).Select(_ => new List<double>())], gamma, settings);

    public int Dimension => _columns.Count;

    /// <summary>The γ that serves a time.</summary>
    public static double ScaleFor(double t) => Math.ScaleB(1, (Math.ILogB(t) & ~1) - 2);

    /// <summary>Null if memory is short or the linear systems cannot be solved.</summary>
    public static KrylovProjection? Build(Generator generator, double[][] rewards, double gamma, SolverSettings settings)
    {
        var n = generator.States;
        if (!MultilevelSolver.Fits(generator.Chain, settings) || !settings.Budget.CanAllocate(8L * n * LargestDimension)) return null;
        var solver = new MultilevelSolver(FlowSystem.Of(generator.Chain, SubChain.Outside, 1 / gamma), settings);
        var start = new double[n];
        foreach (var (state, probability) in generator.Start) start[state] += probability;
        var scale = RoughDistribution(solver, start, gamma);

        // The space starts from start · R, because the start itself may be far out of scale.
        List<double[]> basis = [];
        if (Resolve(solver, start, scale, gamma) is not { } vector) return null;
        var length = DenseAlgebra.Orthonormalise(vector, basis, passes: 1)[0];
        var projection = new KrylovProjection(rewards.Length, gamma, settings);
        do
        {
            basis.Add(vector);
            double[] unscaled = [.. vector.Zip(scale, (value, unit) => value * unit)];
            for (var r = 0; r < rewards.Length; r++) projection._rewards[r].Add(length * CompensatedSum.Dot(unscaled, rewards[r]));
            if ((vector = Resolve(solver, unscaled, scale, gamma)) is null) return null;
            projection._columns.Add(DenseAlgebra.Orthonormalise(vector, basis, passes: 2));
            projection._isInvariant = basis.Count == n || projection._columns[^1][^1] < 1e-15;
        }
        while (!projection._isInvariant && basis.Count < LargestDimension && !projection.HasConverged());
        return projection;
    }

    public Interval Answer(Question question)
    {
        var (reading, reward, t, spared) = question;
        var results = Solve(t);
        return reading == Reading.Conditional
            ? Estimate(results, reward, false) / (Estimate(results, 0, false) + spared)
            : Estimate(results, reward, reading == Reading.Accumulated);
    }

    private static double[] RoughDistribution(MultilevelSolver solver, double[] start, double gamma)
    {
        const int Powers = 8;
        double[] x = new double[start.Length], sum = new double[start.Length], inflow = new double[start.Length];
        for (var k = 0; k < Powers; k++)
        {
            double[] b = Array.ConvertAll(k == 0 ? start : x, value => value / gamma);
            solver.Approximate(x, b, 2, k == 0 ? 20 : 2);
            DenseAlgebra.AddScaled(sum, 1, x);
            DenseAlgebra.AddScaled(inflow, 1, b);
        }

        solver.Approximate(sum, inflow, 1.2, 10);
        return sum;
    }

    /// <summary>(distribution · R) / scale.</summary>
    private static double[]? Resolve(MultilevelSolver solver, double[] distribution, double[] scale, double gamma)
    {
        double[] x = new double[scale.Length], rest = new double[scale.Length], b = Array.ConvertAll(distribution, value => value / gamma);
        double goal = 0;
        for (var round = 0; round < 30 && !solver.IsSpent; round++)
        {
            var (before, after) = solver.Improve(x, rest, b, scale, goal, 1e-9);
            if (round == 0) goal = 1e-15 * before;
            else if (after <= goal) return [.. x.Zip(scale, (value, unit) => value / unit)];
        }

        return null;
    }

    /// <summary>Whether all readings are precise at the times served, or the worst of them has stopped improving.</summary>
    private bool HasConverged()
    {
        if (Dimension < 3 * Lag || Dimension % Lag != 0) return false;
        double worst = 0;
        for (var t = 4 * _gamma; t <= 16 * _gamma; t *= 2)
        {
            var results = Solve(t);
            for (var r = 0; r < _rewards.Length; r++)
            {
                Interval instant = Estimate(results, r, false), accumulated = Estimate(results, r, true);

                // A value that has decayed far below its own average cannot be had to the full precision.
                var size = Math.Max(instant.Lower, 1e-6 * accumulated.Lower / t);
                worst = Math.Max(worst, Math.Max(accumulated.RelativeError, (instant.Upper - instant.Lower) / (2 * size)));
            }
        }

        (_stalls, _leastError) = worst < _leastError / 2 ? (0, worst) : (_stalls + 1, _leastError);
        return worst <= Math.Max(_settings.Precision / 4, 4 * Rounding) || (worst < 1e-8 && _stalls >= 2);
    }

    /// <summary>The best solution first; then those with smaller spaces and longer steps.</summary>
    private (double[] Instant, double[] Accumulated)[] Solve(double t) =>
    [
        .. Enumerable.Range(0, 3).Select(k => ProjectedExponential.Solve(
            _columns, _isInvariant ? Dimension : Dimension - k * Lag, t, _gamma, 17 - k, _settings)),
    ];

    private Interval Estimate((double[] Instant, double[] Accumulated)[] results, int reward, bool accumulated)
    {
        var weights = _rewards[reward];
        var states = Array.ConvertAll(results, result => accumulated ? result.Accumulated : result.Instant);
        var values = Array.ConvertAll(states, state => state.Zip(weights, (a, b) => a * b).Sum());
        var size = states[0].Zip(weights, (a, b) => Math.Abs(a * b)).Sum();
        var error = 2 * values.Max(value => Math.Abs(value - values[0])) + Rounding * size + 1e-290;
        return values.All(double.IsFinite) ? new(Math.Max(0, values[0] - error), Math.Abs(values[0]) + error) : new(0, double.PositiveInfinity);
    }
}
