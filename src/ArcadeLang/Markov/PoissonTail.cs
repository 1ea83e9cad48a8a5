namespace ArcadeLang.Markov;

/// <summary>
/// For a Poisson number N of jumps and a mass that shrinks by r = 1 − loss at each jump after the k-th:
/// the mass left, E[r^(N−k); N ≥ k], and the mass summed over the jumps, E[1 + r + … + r^(N−k−1); N > k].
/// </summary>
internal readonly record struct PoissonTail(Wide Left, Wide Summed)
{
    public static PoissonTail Of(double mean, int k, double loss)
    {
        var r = 1 - loss;
        var chance = Wide.Exp(-mean);
        Wide head = default, heads = default;
        for (var j = 0; j < k; j++)
        {
            head = (head + chance) / r;
            heads += head;
            chance *= mean / (j + 1);
        }

        if (k < mean * r)
        {
            // The sum over all N in closed form, less the head, which is at most about half of it.
            var exponent = -loss * mean - k * LogOnePlus(-loss);
            var whole = Wide.Exp(exponent);
            var steps = loss < 1e-300 ? mean - k : -ExpMinusOne(exponent) / loss;
            return new(whole * (1 - (head / whole).Value), heads + steps);
        }

        Wide left = default, summed = default, power = 1;
        double series = 0;
        for (var j = k; !chance.IsZero && (j <= mean + 1 || j < k + 2 || chance * (1e18 * j * (series + 1)) > summed); j++)
        {
            left += chance * power;
            summed += chance * series;
            (power, series) = (power * r, 1 + r * series);
            chance *= mean / (j + 1);
        }

        return new(left, summed);
    }

    // The framework's LogP1 and ExpM1 lose the digits of a small argument; these are Kahan's.
    private static double LogOnePlus(double x) => 1 + x == 1 ? x : Math.Log(1 + x) * x / (1 + x - 1);

    private static double ExpMinusOne(double x) => Math.Exp(x) switch
    {
        1 => x,
        < 0.5 and var e => e - 1,
        var e => (e - 1) * x / Math.Log(e),
    };
}
