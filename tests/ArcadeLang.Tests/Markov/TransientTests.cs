using ArcadeLang.Markov;
using static ArcadeLang.Tests.Markov.Chains;

namespace ArcadeLang.Tests.Markov;

public class TransientTests
{
    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    [InlineData(1e4)]
    [InlineData(1e15)]
    public void OneComponent(double t)
    {
        var transient = new Transient(Independent((1e-6, 0.5)), [0, 1], Settings);
        Encloses(Down((1e-6, 0.5), t), transient.At(t), 1e-13, 1e-15);
        if (t >= 1) Encloses((1e-6 * t - Down((1e-6, 0.5), t)) / 0.500001, transient.Accumulated(t), 1e-13, 2e-15);
    }

    [Fact]
    public void StructuralResultsAreExact()
    {
        var chain = Independent((1, 2));
        Assert.Equal(Interval.Zero, new Transient(chain, [0, 1], Settings).At(0));
        Assert.Equal(Interval.Zero, new Transient(chain, [0, 0], Settings).Accumulated(5));
        Assert.Equal(Interval.One, new Transient(chain, [1, 1], Settings).At(5));
        Assert.True(new Transient(Independent((1, 0)), [1, 0], Settings).At(1e4) is { Lower: 0, Upper: > 0 and < 1e-290 });
    }

    [Theory]
    [InlineData(7, 1.6, 175_200, "scaling and squaring")]
    [InlineData(12, 0.02, 3e-3, "uniformisation")]
    [InlineData(12, 0.02, 1e9, "uniformisation")]
    [InlineData(12, 0.9, 175_200, "shift-and-invert Krylov")]
    public void AllOfSomeIndependentComponentsAreDown(int count, double decadesApart, double t, string method)
    {
        (double, double)[] components = [.. Enumerable.Range(0, count).Select(c => 3600 * Math.Pow(10, -decadesApart * c)).Select(rate => (rate / 1000, rate))];
        var chain = Independent(components);
        var transient = new Transient(chain, chain.Indicator(state => state >> (count - 4) == 15), Settings);
        Encloses(components[^4..].Aggregate(1.0, (product, component) => product * Down(component, t)), transient.At(t), rounding: 4e-15);
        Assert.Equal(method, transient.Method);
        Assert.Equal(method.Contains("Krylov", StringComparison.Ordinal), transient.IsEstimate);
    }

    [Fact]
    public void TheLikeliestStatesOfALargeChainSuffice()
    {
        // Each of 50,000 components has its own repairer, so the number down is binomial.
        var chain = BirthDeath(50_001, down => (50_000 - down) * 1e-4, down => down);
        var transient = new Transient(chain, chain.Reward(down => down), Settings);
        Encloses(50_000 * Down((1e-4, 1), 2), transient.At(2), rounding: 2e-15);
        Assert.Contains("100 states, the likeliest of 50,001", transient.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void KrylovMethodKeepsTheRhythmOfANearlyPeriodicChain()
    {
        // The phase of a ring is a Poisson count modulo its length: a sum over the roots of unity.
        const int Phases = 100;
        var chain = Of(Phases, i => [((i + 1) % Phases, Phases)]);
        var expected = Enumerable.Range(0, Phases)
            .Select(k => double.SinCosPi(2.0 * k / Phases))
            .Average(root => Math.Exp(4020 * (root.CosPi - 1)) * Math.Cos(4020 * root.SinPi));
        var transient = new Transient(chain, chain.Indicator(state => state == 0), Settings with { Path = SolverPath.Krylov });
        Encloses(expected, transient.At(40.2), 1e-9, 1e-14);
    }

    [Fact]
    public void ManyDistinctRatesNeedNoPalette()
    {
        // Every state of the ring leaves for the last state at rate 0.01, whatever its own speed.
        var chain = Of(5001, i => i == 5000 ? [] : [((i + 1) % 5000, 1 + i / 5000.0), (5000, 0.01)]);
        Encloses(Math.Exp(-0.5), new Transient(chain, chain.Indicator(state => state < 5000), Settings).At(50));
    }

    private static double Down((double Failure, double Repair) component, double t)
    {
        var rate = component.Failure + component.Repair;
        return component.Failure / rate * (rate * t > 1 ? 1 - Math.Exp(-rate * t) : 2 * Math.Exp(-rate * t / 2) * Math.Sinh(rate * t / 2));
    }
}
