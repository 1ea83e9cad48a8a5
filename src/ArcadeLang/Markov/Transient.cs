using System.Runtime.CompilerServices;

namespace ArcadeLang.Markov;

/// <summary>A non-negative reward of each state, over time.</summary>
internal sealed class Transient(Ctmc chain, double[] reward, SolverSettings settings)
{
    private static readonly ConditionalWeakTable<Ctmc, Generator> Generators = [];

    private readonly Interval _range = DenseAlgebra.Range(reward);
    private Timeline? _timeline;

    public string Method => _timeline?.Method ?? "graph analysis";
    public string Detail => _timeline?.Detail ?? "graph analysis";

    /// <summary>Whether the last interval rests on an estimate of the error, not on a bound.</summary>
    public bool IsEstimate => _timeline?.IsEstimate ?? false;

    private Timeline Timeline =>
        _timeline ??= new(Generators.GetValue(chain, key => new(new SubChain(key.Rates), [.. key.Initial], null, settings)), [reward], settings);

    /// <summary>The expected reward at time t.</summary>
    public Interval At(double t)
    {
        if (_range.Lower == _range.Upper) return _range;
        return (t == 0 ? AtStart(chain, state => reward[state]) : Timeline.Answer(new(Reading.Instant, 0, t))).AtMost(_range.Upper);
    }

    /// <summary>The expected reward earned up to time t.</summary>
    public Interval Accumulated(double t) => t == 0 || _range.Lower == _range.Upper
        ? _range * t
        : Timeline.Answer(new(Reading.Accumulated, 0, t)).AtMost((_range * t).Upper);

    /// <summary>The expected value in the initial distribution; exact if all initial states agree.</summary>
    public static Interval AtStart(Ctmc chain, Func<int, double> value)
    {
        var first = value(chain.Initial[0].State);
        var sum = default(CompensatedSum);
        var agree = true;
        foreach (var (state, probability) in chain.Initial)
        {
            sum.Add(probability * value(state));
            agree &= value(state) == first;
        }

        return agree ? Interval.Exactly(first) : Wide.Enclose(sum.Value, sum.Value, 4 * Interval.Roundoff);
    }
}
