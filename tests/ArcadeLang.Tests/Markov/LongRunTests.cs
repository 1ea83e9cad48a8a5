using System.Numerics;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;
using static ArcadeLang.Tests.Markov.Chains;

namespace ArcadeLang.Tests.Markov;

public class LongRunTests
{
    [Fact]
    public void TinyChainIsPreciseToRounding()
    {
        var chain = BirthDeath(3, i => (2 - i) * 1e-7, _ => 2);
        Encloses(5e-15 / (1 + 1e-7 + 5e-15), new LongRun(chain, Settings).Expect([0, 0, 1]), 1e-14);
    }

    [Fact]
    public void StructuralResultsAreExact()
    {
        var longRun = new LongRun(Of(4, i => i switch { 0 => [(1, 1.0), (2, 3.0)], 2 => [(3, 1.0)], 3 => [(2, 5.0)], _ => [] }), Settings);
        Assert.Equal(Interval.Zero, longRun.Expect([1, 0, 0, 0]));
        Assert.Equal(Interval.One, longRun.Expect([0, 1, 1, 1]));
        Encloses(0.75 / 6, longRun.Expect([0, 0, 0, 1]));
    }

    [Fact]
    public void LongBirthDeathChainStartsInAStateTooUnlikelyForADouble()
    {
        var chain = BirthDeath(100_000, _ => 2, _ => 1);
        var longRun = new LongRun(chain, Settings);
        Encloses(Math.ScaleB(1, -100), longRun.Expect(chain.Indicator(state => state == chain.States - 100)));
        var first = longRun.Expect(chain.Indicator(state => state == 0));
        Assert.True(first is { Lower: 0, Upper: > 0 and < 1e-300 });
        Assert.Equal("GTH elimination", longRun.Method);
    }

    [Fact]
    public void TwoWellsBehindABarrierThatUnderflowsShareTheMass()
    {
        var chain = BirthDeath(401, i => i < 200 ? 1 : 1024, i => i <= 200 ? 1024 : 1);
        foreach (var path in new[] { SolverPath.Automatic, SolverPath.SparseElimination })
        {
            Encloses(0.5, new LongRun(chain, Settings with { Path = path }).Expect(chain.Indicator(state => state > 200)));
        }
    }

    [Theory]
    [InlineData(13, 1e-4, 0, "Gauss-Seidel")]
    [InlineData(13, 1e4, 0, "Gauss-Seidel")]
    [InlineData(9, 1, 1, "GTH elimination")]
    [InlineData(11, 1, 0, "Gauss-Seidel")]
    [InlineData(12, 0.3, 0.7, "multilevel aggregation")]
    public void IndependentComponentsHaveAProductForm(int count, double odds, double decadesApart, string method)
    {
        var components = Enumerable.Range(0, count).Select(c => (1 + 0.1 * c) * Math.Pow(10, -decadesApart * c)).Select(rate => (odds * rate, rate));
        var chain = Independent([.. components]);
        var longRun = new LongRun(chain, Settings);
        Encloses(Math.Pow(odds / (1 + odds), 3), longRun.Expect(chain.Indicator(state => (state & 0x111) == 0x111)), rounding: 2e-15);
        Assert.Equal(method, longRun.Method);
        foreach (var (state, share) in longRun.Distribution().Index())
        {
            Encloses(Math.Pow(odds, BitOperations.PopCount((uint)state)) / Math.Pow(1 + odds, count), share, rounding: 5e-15);
        }
    }

    [Fact]
    public void EveryLeafOfALargeTreeIsItsOwnClosedClass()
    {
        const int Leaves = 1 << 13;
        var chain = Of(2 * Leaves - 1, i => i < Leaves - 1 ? [(2 * i + 1, 1.0), (2 * i + 2, 3.0)] : []);
        var longRun = new LongRun(chain, Settings);
        Encloses(Math.Pow(0.25, 13), longRun.Expect(chain.Indicator(state => state == Leaves - 1)));
        Encloses(Math.Pow(0.75, 13), longRun.Distribution()[^1]);
    }

    [Fact]
    public void IterationDoesNotMissAWellBehindAnUnderflow()
    {
        var chain = BirthDeath(401, i => i < 200 ? 1 : 1024, i => i <= 200 ? 1024 : 1);
        var longRun = new LongRun(chain, Settings with { Path = SolverPath.GaussSeidel });
        Assert.Equal(Limit.Work, Assert.Throws<LimitException>(() => longRun.Expect(chain.Indicator(state => state > 200))).Limit);
    }

    [Fact]
    public void ThreadsChangeNoBit()
    {
        var large = Independent([.. Enumerable.Range(1, 14).Select(c => (1e-3 * c, 1.0 + c))]);
        var dense = Of(300, i => Enumerable.Range(0, 300).Select(j => (j, i == j || (j != (i + 1) % 300 && (i + j) % 29 != 0) ? 0 : 1.0 + (i * j + j) % 17)));
        Interval[] Results(int threads, Ctmc chain, SolverPath path)
        {
            var settings = Settings with { Threads = threads, Path = path };
            var reward = chain.Reward(state => state % 3);
            return [new LongRun(chain, settings).Expect(reward), new Transient(chain with { }, reward, settings).At(chain == dense ? 3 : 0.1)];
        }

        Assert.Equal(Results(1, large, SolverPath.Automatic), Results(3, large, SolverPath.Automatic));
        Assert.Equal(Results(1, dense, SolverPath.Squaring), Results(3, dense, SolverPath.Squaring));
    }

    [Fact]
    public void CancellationAndTheMemoryLimitStopTheWork()
    {
        var chain = Independent([.. Enumerable.Repeat((1e-3, 1.0), 12)]);
        Interval Solve(Budget budget) => new LongRun(chain, new(1e-10, budget)).Expect(chain.Reward(state => state));
        Assert.Throws<OperationCanceledException>(() => Solve(new(int.MaxValue, long.MaxValue, null, new CancellationToken(true))));
        Assert.Equal(Limit.Memory, Assert.Throws<LimitException>(() => Solve(new(int.MaxValue, 1000, null, default))).Limit);
    }
}
