namespace ArcadeLang.Tests.Oracle;

/// <summary>Uniformisation, in stretches so short that the Poisson weights need no care.</summary>
internal sealed class PoissonSteps
{
    private const double JumpsInAStretch = 200;
    private const double Negligible = 1e-70;

    private readonly (int Source, int Target, double Chance)[] _jumps;

    public PoissonSteps(FlatChain chain)
    {
        Rate = 1.25 * Math.Max(1e-9, chain.Rows.Max(row => row.Values.Sum()));
        _jumps = [.. chain.Rows.SelectMany((row, state) => row.Select(step => (state, step.Key, step.Value / Rate)).Append((state, state, 1 - row.Values.Sum() / Rate)))];
    }

    public double Rate { get; }

    /// <summary>The distribution after <paramref name="time"/>, and the mean time spent in each state until then.</summary>
    public (double[] Distribution, double[] Sojourns) Run(double[] start, double time)
    {
        var stretches = (int)Math.Ceiling(Rate * time / JumpsInAStretch);
        var (distribution, sojourns) = (start, new double[start.Length]);
        var weights = Weights(Rate * time / Math.Max(1, stretches));
        var tails = new double[weights.Count];
        for (var jumps = weights.Count - 2; jumps >= 0; jumps--) tails[jumps] = tails[jumps + 1] + weights[jumps + 1];
        for (var stretch = 0; stretch < stretches; stretch++)
        {
            var current = distribution;
            distribution = new double[start.Length];
            for (var jumps = 0; jumps < weights.Count; jumps++, current = Jump(current))
            {
                var (weight, stay) = (weights[jumps], tails[jumps] / Rate);
                for (var state = 0; state < current.Length; state++)
                {
                    distribution[state] += weight * current[state];
                    sojourns[state] += stay * current[state];
                }
            }
        }
        return (distribution, sojourns);
    }

    private static List<double> Weights(double mean)
    {
        List<double> weights = [Math.Exp(-mean)];
        while (weights.Count < mean || weights[^1] > Negligible) weights.Add(weights[^1] * mean / weights.Count);
        return weights;
    }

    private double[] Jump(double[] distribution)
    {
        var next = new double[distribution.Length];
        foreach (var (source, target, chance) in _jumps) next[target] += distribution[source] * chance;
        return next;
    }
}
