namespace ArcadeLang.Markov;

/// <summary>
/// Solves a <see cref="FlowSystem"/> by GMRES, with a <see cref="Hierarchy"/> as left preconditioner. Errors are measured
/// against a positive scale for each state, so that unlikely states count as much as likely ones.
/// </summary>
internal sealed class MultilevelSolver(FlowSystem system, SolverSettings settings)
{
    private const int Restart = 30;

    private readonly double[] _unscaled = new double[system.States], _residual = new double[system.States];
    private readonly List<double[]> _vectors = [];
    private Hierarchy? _hierarchy;

    public FlowSystem System => system;
    public int Cycles { get; private set; }

    /// <summary>Whether the solver has had its few minutes.</summary>
    public bool IsSpent => Cycles > Math.Min(20_000, 1e10 / (system.Entries + 10.0 * system.States));

    public static bool Fits(SubChain chain, SolverSettings settings) =>
        chain.Transitions < 1e9 && settings.Budget.CanAllocate(60 * chain.Transitions + 600L * chain.States);

    /// <summary>Improves a positive guess until a cycle changes no state by the factor given, and fits the hierarchy to it.</summary>
    public void Approximate(double[] x, double[] b, double factor, int mostCycles)
    {
        for (var cycle = 0; cycle < mostCycles; cycle++)
        {
            Tick();
            x.CopyTo(_unscaled, 0);
            _hierarchy = null;
            _hierarchy = new(system, x, b, settings.Path == SolverPath.Automatic ? 100 : 2);
            var settled = true;
            for (var i = 0; i < x.Length && settled; i++) settled = x[i] < factor * _unscaled[i] && _unscaled[i] < factor * x[i];
            if (settled) return;
        }
    }

    /// <summary>
    /// One run of GMRES on x + rest, a number in two doubles. It stops when the estimated error is below
    /// <paramref name="goal"/> or has shrunk by <paramref name="reduction"/>, and returns the estimates before and after.
    /// </summary>
    public (double Before, double After) Improve(double[] x, double[] rest, double[] b, double[] scale, double goal, double reduction)
    {
        List<double[]> basis = [], triangle = [];
        List<(double Cos, double Sin)> rotations = [];
        var misfit = new double[Restart + 1];
        system.Residual(x, rest, b, _residual, settings);
        var before = misfit[0] = Extend(basis, scale, 1)[0];
        var m = 0;
        for (; m < Restart && Math.Abs(misfit[m]) > Math.Max(goal, before * reduction); m++)
        {
            for (var i = 0; i < x.Length; i++) _unscaled[i] = basis[m][i] * scale[i];
            system.Residual(_unscaled, null, null, _residual, settings);
            var column = Extend(basis, scale, -1);
            for (var k = 0; k < m; k++) Rotate(column, k, rotations[k]);
            var length = double.Hypot(column[m], column[m + 1]);
            if (!(length > 0)) break;
            rotations.Add((column[m] / length, column[m + 1] / length));
            Rotate(column, m, rotations[m]);
            Rotate(misfit, m, rotations[m]);
            triangle.Add(column);
        }

        Array.Clear(_unscaled);
        for (var k = m - 1; k >= 0; k--)
        {
            var weight = misfit[k] / triangle[k][k];
            DenseAlgebra.AddScaled(misfit, -weight, triangle[k].AsSpan(0, k));
            DenseAlgebra.AddScaled(_unscaled, weight, basis[k]);
        }

        for (var i = 0; i < x.Length; i++)
        {
            CompensatedSum sum = default, tidy = default;
            sum.Add(x[i]);
            sum.Add(_unscaled[i] * scale[i]);
            tidy.Add(sum.High);
            tidy.Add(sum.Low + rest[i]);
            (x[i], rest[i]) = (tidy.High, tidy.Low);
        }

        return (before, Math.Abs(misfit[m]));
    }

    private static void Rotate(double[] column, int k, (double Cos, double Sin) by) =>
        (column[k], column[k + 1]) = (by.Cos * column[k] + by.Sin * column[k + 1], by.Cos * column[k + 1] - by.Sin * column[k]);

    /// <summary>Adds the preconditioned residual to the basis, and returns its coordinates.</summary>
    private double[] Extend(List<double[]> basis, double[] scale, int sign)
    {
        Tick();
        if (_vectors.Count == basis.Count) _vectors.Add(new double[scale.Length]);
        var vector = _vectors[basis.Count];
        _hierarchy!.Solve(_residual, vector);
        for (var i = 0; i < vector.Length; i++) vector[i] /= sign * scale[i];
        var coordinates = DenseAlgebra.Orthonormalise(vector, basis, passes: 1);
        basis.Add(vector);
        return coordinates;
    }

    private void Tick()
    {
        Cycles++;
        settings.Budget.Tick(() => $"multilevel aggregation: cycle {Cycles:N0}");
    }
}
