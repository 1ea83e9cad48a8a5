namespace ArcadeLang.Markov;

/// <summary>
/// Ever coarser versions of a <see cref="FlowSystem"/>, in which states that exchange much flow are one. Sweeps settle
/// the fast exchange within each group, and the coarser levels the slow exchange between groups.
/// </summary>
internal sealed class Hierarchy
{
    /// <summary>No weight falls below this, so that shares stay defined.</summary>
    public const double Floor = 1e-250;

    private readonly FlowSystem _system;
    private readonly Action<double[]>? _solveDirectly;
    private readonly Hierarchy? _coarser;
    private readonly int[] _groups = [];
    private readonly double[] _shares = [], _coarseB = [], _coarseX = [];

    /// <summary>
    /// Builds the levels while it improves the positive guess <paramref name="x"/> by one cycle of multilevel aggregation
    /// (Horton and Leutenegger), which does not subtract. <paramref name="b"/> is non-negative.
    /// </summary>
    public Hierarchy(FlowSystem system, double[] x, double[] b, int coarsest)
    {
        _system = system;
        if (system.States <= coarsest)
        {
            _solveDirectly = system.Factor();
            Solve(b, x);
            Clamp(x);
            return;
        }

        Smooth(x, b);
        (_groups, var count) = system.Group(x);
        (_shares, _coarseB, _coarseX) = (new double[x.Length], new double[count], new double[count]);
        for (var i = 0; i < x.Length; i++)
        {
            _coarseX[_groups[i]] += x[i];
            _coarseB[_groups[i]] += b[i];
        }

        for (var i = 0; i < x.Length; i++) _shares[i] = x[i] / _coarseX[_groups[i]];
        _coarser = new(system.Coarsen(_groups, count, _shares), _coarseX, _coarseB, coarsest);
        for (var i = 0; i < x.Length; i++) x[i] = _shares[i] * _coarseX[_groups[i]];
        Smooth(x, b);
    }

    /// <summary>One V-cycle from zero: an approximate solution that is linear in b, of any sign.</summary>
    public void Solve(double[] b, double[] x)
    {
        if (_coarser is null)
        {
            b.CopyTo(x, 0);
            _solveDirectly!(x);
            return;
        }

        Array.Clear(x);
        Array.Clear(_coarseB);
        _system.Sweep(x, b, ascending: true);
        _system.Restrict(x, b, _groups, _coarseB);
        _coarser.Solve(_coarseB, _coarseX);
        for (var i = 0; i < x.Length; i++) x[i] += _shares[i] * _coarseX[_groups[i]];
        _system.Sweep(x, b, ascending: false);
    }

    private static void Clamp(double[] x)
    {
        foreach (ref var value in x.AsSpan()) value = value > Floor ? Math.Min(value, 1 / Floor) : Floor;
    }

    private void Smooth(double[] x, double[] b)
    {
        for (var round = 0; round < 2; round++)
        {
            _system.Sweep(x, b, ascending: true);
            _system.Sweep(x, b, ascending: false);
        }

        Clamp(x);
    }
}
