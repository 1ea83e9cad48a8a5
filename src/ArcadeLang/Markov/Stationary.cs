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
    public Interval Ratio(double[] numerator, double[]? denominator) =>
        numerator.AsSpan().ContainsAnyExcept(0) ? Refine(weights => [weights.Ratio(numerator, denominator)])[0] : Interval.Zero;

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

        return best ?? throw new LimitException(
            Limit.Work,
            FormattableString.Invariant($"the iteration over {chain.States:N0} states does not settle, and they are too many to eliminate"));
    }

    private bool IsPrecise(Interval value) => value.RelativeError <= settings.Precision / 2 || value.Upper < 1e-305;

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
        var thin = chain.Transitions <= 2.01 * chain.States || chain.Transitions < 3000;
        if ((settings.Path == SolverPath.SparseElimination || (automatic && thin))
            && Eliminate(automatic ? 1e6 + 4.0 * chain.Transitions : double.PositiveInfinity) is { } direct)
        {
            yield return direct;
            yield break;
        }

        var sweeps = new GaussSeidel(chain, settings);
        foreach (var weights in Sweep(300)) yield return weights;
        if (automatic && Eliminate(3e9) is { } eliminated)
        {
            yield return eliminated;
            yield break;
        }

        elimination = null;
        foreach (var weights in Sweep(Math.Min(20_000, 5e10 / chain.Transitions))) yield return weights;

        IEnumerable<IStationaryWeights> Sweep(double limit)
        {
            while (sweeps.Sweeps < limit && !sweeps.IsExhausted)
            {
                sweeps.Advance();
                if (sweeps.IsBounded) yield return sweeps;
            }

            if (sweeps.IsExhausted) yield return sweeps;
        }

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
}
