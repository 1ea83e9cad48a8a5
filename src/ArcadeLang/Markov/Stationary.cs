using ArcadeLang.Diagnostics;

namespace ArcadeLang.Markov;

/// <summary>The stationary weights of an irreducible chain, by the cheapest method that answers the question precisely.</summary>
internal sealed class Stationary(SubChain chain, SolverSettings settings)
{
    private const int SmallChain = 160;

    private IEnumerator<IStationaryWeights>? _attempts;
    private IStationaryWeights? _weights;

    public string Method => _weights?.Method ?? "graph analysis";
    public string Detail => _weights?.Detail ?? "graph analysis";

    /// <summary>(w · numerator) / (w · denominator), where a null denominator is all ones.</summary>
    public Interval Ratio(double[] numerator, double[]? denominator)
    {
        if (!numerator.AsSpan().ContainsAnyExcept(0)) return Interval.Zero;
        var ratio = Refine(weights => [weights.Ratio(numerator, denominator)])[0];
        return ratio.RelativeError < 0.5 || ratio.Upper < 1e-100 || ratio.Lower > 1e100 ? ratio : throw Unsettled();
    }

    /// <summary>w / (w · denominator), each to the precision.</summary>
    public Interval[] Shares(double[]? denominator) => Refine(weights => weights.Shares(denominator));

    private Interval[] Refine(Func<IStationaryWeights, Interval[]> question)
    {
        _attempts ??= Attempts().GetEnumerator();
        var best = _weights is null ? null : question(_weights);
        while ((best is null || !Array.TrueForAll(best, IsPrecise)) && _attempts.MoveNext())
        {
            var answer = question(_weights = _attempts.Current);
            for (var i = 0; best is not null && i < best.Length; i++) answer[i] = answer[i].Intersect(best[i]);
            best = answer;
        }

        return best ?? throw Unsettled();
    }

    private LimitException Unsettled() => new(
        Limit.Work,
        FormattableString.Invariant($"the iteration over {chain.States:N0} states does not settle, and they are too many to eliminate"));

    // The iterative methods cannot resolve the ends of the range of a double, and no dearer method is worth it there.
    private bool IsPrecise(Interval value) => value.RelativeError <= settings.Precision / 2 || value.Upper < 1e-200 || value.Lower > 1e200;

    /// <summary>Ever better answers at ever greater cost.</summary>
    private IEnumerable<IStationaryWeights> Attempts()
    {
        var automatic = settings.Path is not (SolverPath.SparseElimination or SolverPath.GaussSeidel or SolverPath.Multilevel) || chain.States == 1;
        if (automatic && chain.States <= SmallChain && EliminatedWeights.Dense(chain, settings) is { } dense)
        {
            yield return dense;
            yield break;
        }

        SparseElimination? elimination = null;
        var thin = chain.Transitions < 3000 || chain.IsBanded(4);
        if ((settings.Path == SolverPath.SparseElimination || (automatic && thin))
            && Eliminate(automatic ? 1e6 + 8.0 * chain.Transitions : double.PositiveInfinity) is { } direct)
        {
            yield return direct;
            yield break;
        }

        if (settings.Path != SolverPath.Multilevel)
        {
            foreach (var weights in Sweep(automatic ? 200 : 20_000, patient: !automatic)) yield return weights;
            if (!automatic) yield break;
        }

        if (automatic && chain.Transitions < 1e6 && Eliminate(2e6 + 60.0 * chain.Transitions) is { } cheap)
        {
            yield return cheap;
            yield break;
        }

        var aggregates = MultilevelSolver.Fits(chain, settings);
        foreach (var weights in aggregates ? CertifiedWeights.Attempts(chain, settings) : []) yield return weights;
        if (automatic && Eliminate(5e9) is { } dear)
        {
            yield return dear;
            yield break;
        }

        elimination = null;
        foreach (var weights in _weights is CertifiedWeights ? [] : Sweep(Math.Min(20_000, 5e10 / chain.Transitions), patient: true)) yield return weights;

        EliminatedWeights? Eliminate(double work)
        {
            if (elimination is null)
            {
                var bytes = (chain.Transitions + 3L * chain.States) * SparseElimination.BytesPerEntry;
                if (chain.Transitions > 2e7 || !settings.Budget.CanAllocate(bytes)) return null;
                elimination = new(chain, settings);
            }

            return elimination.Solve(work) is { } solved ? new(solved, elimination.Height) : null;
        }
    }

    private IEnumerable<IStationaryWeights> Sweep(double limit, bool patient)
    {
        var sweeps = new GaussSeidel(chain, settings);
        while (sweeps.Sweeps < limit && !sweeps.IsExhausted && (patient || !sweeps.IsHopeless))
        {
            sweeps.Advance();
            if (sweeps.IsBounded) yield return sweeps;
        }

        if (sweeps.IsExhausted) yield return sweeps;
    }
}
