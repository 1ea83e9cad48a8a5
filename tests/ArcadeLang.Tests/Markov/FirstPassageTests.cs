using ArcadeLang.Markov;
using static ArcadeLang.Tests.Markov.Chains;

namespace ArcadeLang.Tests.Markov;

public class FirstPassageTests
{
    [Theory]
    [InlineData(nameof(SolverPath.Automatic), 1e-7, 1e18)]
    [InlineData(nameof(SolverPath.Automatic), 0.1, 1e12)]
    [InlineData(nameof(SolverPath.Uniformisation), 1e-7, 1e18)]
    [InlineData(nameof(SolverPath.Uniformisation), 0.1, 1e12)]
    public void RepairablePairSettlesToItsSlowestRateOfDecay(string path, double failure, double longAfter)
    {
        var passage = new FirstPassage(BirthDeath(3, i => (2 - i) * failure, _ => 1), [false, false, true], Settings with { Path = Enum.Parse<SolverPath>(path) });
        var fast = (3 * failure + 1 + Math.Sqrt(failure * failure + 6 * failure + 1)) / 2;
        var slow = 2 * failure * failure / fast;
        Encloses((3 * failure + 1) / (2 * failure * failure), passage.Mean(), 1e-14);
        Encloses(fast / (fast - slow) * Math.Exp(-3), passage.NotReached(3 / slow), rounding: 3e-15);
        Encloses(slow, passage.Hazard(longAfter), rounding: 1e-15);
        Assert.True(passage.NotReached(longAfter) is { Lower: 0, Upper: > 0 and < 1e-290 });
        Encloses(1, passage.Reached(longAfter));
    }

    [Theory]
    [InlineData(3, 2000)]
    [InlineData(40, 2000)]
    [InlineData(200, 150)]
    [InlineData(3200, 3200)]
    public void ErlangHazard(int phases, double t)
    {
        var chain = BirthDeath(phases + 1, _ => 1, _ => 0);
        var passage = new FirstPassage(chain, chain.Where(state => state == phases), Settings);
        double sum = 0, term = 1;
        for (var k = phases - 1; k >= 0; term *= k-- / t) sum += term;
        Encloses(1 / sum, passage.Hazard(t), rounding: 1e-14);
        Encloses(phases, passage.Mean());
    }

    [Fact]
    public void MeanOfUnrepairedComponentsIsHarmonic()
    {
        var chain = Independent([.. Enumerable.Repeat((0.5, 0.0), 14)]);
        Encloses(Enumerable.Range(1, 14).Sum(k => 2.0 / k), new FirstPassage(chain, chain.Where(state => state == chain.States - 1), Settings).Mean());
    }

    [Fact]
    public void SlowWearAmongFastRepairs()
    {
        var chain = Independent([.. Enumerable.Range(1, 6).Select(c => (0.3 * c, 1.0 * c)), (1e-6, 0), (1e-6, 0), (1e-6, 0)]);
        var passage = new FirstPassage(chain, chain.Where(state => state >> 6 == 7), Settings with { Path = SolverPath.Krylov });
        var aggregated = new FirstPassage(chain, chain.Where(state => state >> 6 == 7), Settings with { Path = SolverPath.Multilevel });
        Encloses(1e6 * 11 / 6, aggregated.Mean());
        Encloses(Math.Pow(1 - Math.Exp(-1), 3), passage.Reached(1e6), rounding: 2e-15);
        Encloses(3e-6 * Math.Exp(-1) * Math.Pow(1 - Math.Exp(-1), 2) / (1 - Math.Pow(1 - Math.Exp(-1), 3)), passage.Hazard(1e6), rounding: 2e-15);
    }

    [Fact]
    public void MeanBeyondTheRangeOfADoubleIsNotCalledCertainlyInfinite()
    {
        var chain = BirthDeath(101, _ => 1e-5, _ => 1);
        var mean = new FirstPassage(chain, chain.Where(state => state == 100), Settings).Mean();
        Assert.Equal(new Interval(double.MaxValue, double.PositiveInfinity), mean);
    }

    [Fact]
    public void StructuralResultsAreExact()
    {
        var chain = Of(3, i => i == 0 ? [(1, 1.0), (2, 3.0)] : []);
        var started = new FirstPassage(chain, [true, false, false], Settings);
        Assert.Equal([Interval.Zero, Interval.Zero, Interval.One, Interval.Zero], [started.Mean(), started.Never(), started.Reached(1), started.NotReached(1)]);
        var none = new FirstPassage(chain, [false, false, false], Settings);
        Assert.Equal([Interval.Infinity, Interval.One, Interval.Zero, Interval.Zero], [none.Mean(), none.Never(), none.Reached(1), none.Hazard(1)]);
        var maybe = new FirstPassage(chain, [false, true, false], Settings);
        Assert.Equal(Interval.Infinity, maybe.Mean());
        Encloses(0.75, maybe.Never());
    }

    [Fact]
    public void VisitsAreWeightedByHowOftenTheyBegin()
    {
        var chain = Of(3, i => i switch { 0 => [(1, 1.0), (2, 3.0)], 1 => [(0, 0.5)], _ => [(0, 4.0)] });
        var ended = Sojourn.EndsWithin(chain, new(chain, Settings), [false, true, true], 1, Settings, out _, out _);
        Encloses(1 - 0.25 * Math.Exp(-0.5) - 0.75 * Math.Exp(-4), ended);
    }

    [Fact]
    public void VisitsTooRareForADoubleStillHaveALength()
    {
        var chain = BirthDeath(101, _ => 1e-5, _ => 1);
        Encloses(1 - Math.Exp(-2), Sojourn.EndsWithin(chain, new(chain, Settings), chain.Where(state => state == 100), 2, Settings, out _, out _));
    }
}
