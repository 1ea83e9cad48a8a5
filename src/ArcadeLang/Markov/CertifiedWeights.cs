namespace ArcadeLang.Markov;

/// <summary>
/// Stationary weights from the <see cref="MultilevelSolver"/>, with bounds that do not depend on how they were found.
/// The inverse of A is non-negative. So if y A ≥ s > 0 and the residual of x is at most ε s, the error of x is at most ε y.
/// </summary>
internal sealed class CertifiedWeights(double[] weights, double[] errors, int cycles) : IStationaryWeights
{
    public string Method => "multilevel aggregation";
    public string Detail => FormattableString.Invariant($"multilevel aggregation, {cycles:N0} cycles over {weights.Length:N0} states");

    /// <summary>Ever narrower bounds; none if the solver does not converge.</summary>
    public static IEnumerable<CertifiedWeights> Attempts(SubChain chain, SolverSettings settings)
    {
        var n = chain.States;
        var (solver, x, b) = Approximate(chain, settings);
        double[] rest = new double[n], residual = new double[n];
        if (!Converge(solver, x, rest, b)) yield break;

        // With the flow through each state for s, y / x is about the number of jumps that it takes to reach the cut.
        double[] scale = Positive(x), flows = [.. scale.Select((weight, i) => weight * solver.System.Exit(i))];
        if (Supersolution(solver, flows, scale, settings) is not { } y) yield break;
        var amplification = y.Select((value, i) => value / scale[i]).Max();
        for (var (last, stalls) = (double.PositiveInfinity, 0); stalls < 3 && !solver.IsSpent;)
        {
            solver.System.Residual(x, rest, b, residual, settings);
            var misfit = residual.Select((value, i) => (Math.Abs(value) + solver.System.ResidualRounding(i) * (flows[i] + Math.Abs(x[i]) * solver.System.Exit(i))) / flows[i]).Max();
            if (!double.IsFinite(misfit)) yield break;
            if (misfit * amplification < 1e-3 && misfit < last) yield return new([.. x], Array.ConvertAll(y, value => 1.01 * misfit * value), solver.Cycles);
            if (misfit * amplification < Interval.Roundoff) yield break;
            (last, stalls) = (Math.Min(last, misfit), misfit < last / 2 ? 0 : stalls + 1);
            solver.Improve(x, rest, b, scale, 0, Math.Clamp(settings.Precision / 100 / (misfit * amplification), 1e-9, 1e-2));
        }
    }

    public Interval Ratio(double[] numerator, double[]? denominator) => Sum(numerator) / Sum(denominator);

    public Interval[] Shares(double[]? denominator)
    {
        var total = Sum(denominator);
        return [.. weights.Select((weight, i) => Enclose(weight, errors[i]) / total)];
    }

    private static double[] Positive(double[] x) => Array.ConvertAll(x, value => Math.Max(Math.Abs(value), Hierarchy.Floor));

    private static Interval Enclose(double weight, double error) =>
        new Interval(Math.Max(0, weight - error), Math.Max(0, weight) + error + double.Epsilon).Widened(4 * Interval.Roundoff);

    /// <summary>A first positive solution, with the cut at a state that has about the greatest flow.</summary>
    private static (MultilevelSolver Solver, double[] X, double[] B) Approximate(SubChain chain, SolverSettings settings)
    {
        var x = new double[chain.States];
        Array.Fill(x, Hierarchy.Floor);
        for (var (cut, moves) = (chain.LikelyState, 0); ; moves++)
        {
            var solver = new MultilevelSolver(FlowSystem.Of(chain, cut, 0), settings);
            var b = new double[x.Length];
            b[cut] = solver.System.Exit(cut);
            solver.Approximate(x, b, 1.5, 30);
            var busiest = Enumerable.Range(0, x.Length).MaxBy(i => x[i] * solver.System.Exit(i));
            if (moves == 4 || x[busiest] * solver.System.Exit(busiest) < 100 * b[cut]) return (solver, x, b);
            var unit = x[cut = busiest];
            for (var i = 0; i < x.Length; i++) x[i] = Math.Max(x[i] / unit, Hierarchy.Floor);
        }
    }

    /// <summary>Gets some digits of every state right. Where the scale proves poor, the hierarchy is fitted again.</summary>
    private static bool Converge(MultilevelSolver solver, double[] x, double[] rest, double[] b)
    {
        for (var round = 0; round < 40 && !solver.IsSpent; round++)
        {
            var scale = Positive(x);
            var (_, after) = solver.Improve(x, rest, b, scale, 1e-5, 1e-9);
            if (!double.IsFinite(after)) return false;
            if (Positive(x).Where((value, i) => value > 3 * scale[i] || scale[i] > 3 * value).Any())
            {
                Positive(x).CopyTo(x, 0);
                Array.Clear(rest);
                solver.Approximate(x, b, 1.5, 5);
            }
            else if (after < 1e-3)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A y with y A ≥ flows, checked in two doubles.</summary>
    private static double[]? Supersolution(MultilevelSolver solver, double[] flows, double[] scale, SolverSettings settings)
    {
        double[] y = new double[flows.Length], rest = new double[flows.Length], residual = new double[flows.Length];
        for (var round = 0; round < 40 && !solver.IsSpent; round++)
        {
            solver.Improve(y, rest, flows, round == 0 ? scale : [.. y.Zip(scale, Math.Max)], 0, 1e-6);
            solver.System.Residual(y, rest, flows, residual, settings);
            var holds = true;
            for (var i = 0; i < y.Length && holds; i++)
            {
                holds = y[i] > 0 && residual[i] + solver.System.ResidualRounding(i) * (flows[i] + y[i] * solver.System.Exit(i)) < flows[i] / 2;
            }

            if (holds) return Array.ConvertAll(y, value => 2 * value);
        }

        return null;
    }

    private Interval Sum(double[]? values) => Enclose(CompensatedSum.Dot(weights, values), CompensatedSum.Dot(errors, values));
}
