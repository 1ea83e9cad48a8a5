using ArcadeLang.Diagnostics;

namespace ArcadeLang.Markov;

/// <summary>Stationary weights from GTH elimination, which has no error but rounding.</summary>
internal sealed class EliminatedWeights(Wide[] weights, int height) : IStationaryWeights
{
    private readonly double _allowance = Interval.Roundoff * (12 + 4.0 * height + 2 * Math.Sqrt(weights.Length));

    public string Method => "GTH elimination";
    public string Detail => $"GTH elimination of {Plural.Of(weights.Length, "state")}";

    /// <summary>Null if the rates span more than a double can hold.</summary>
    public static EliminatedWeights? Dense(SubChain chain, SolverSettings settings)
    {
        var n = chain.States;
        var rates = new double[n * n];
        for (var i = 0; i < n; i++)
        {
            var row = chain[i];
            for (var e = 0; e < row.Length; e++) rates[i * n + chain.Local(row.Targets[e])] += row.Rates[e];
        }

        return DenseElimination.Solve(rates, n, settings) is { } solved ? new(solved, n) : null;
    }

    public Interval Ratio(double[] numerator, double[]? denominator) => Enclose(Sum(numerator, 0, weights.Length) / Sum(denominator, 0, weights.Length));

    public Interval[] Shares(double[]? denominator)
    {
        var total = Sum(denominator, 0, weights.Length);
        return Array.ConvertAll(weights, weight => Enclose(weight / total));
    }

    private Interval Enclose(Wide value) => Wide.Enclose(value, value, _allowance);

    // By halves, so that rounding grows with the logarithm of the number of states.
    private Wide Sum(double[]? values, int start, int count) => count == 1
        ? values is null ? weights[start] : weights[start] * values[start]
        : Sum(values, start, count / 2) + Sum(values, start + count / 2, count - count / 2);
}
