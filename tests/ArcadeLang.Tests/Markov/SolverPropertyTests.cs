using ArcadeLang.Markov;
using CsCheck;

namespace ArcadeLang.Tests.Markov;

/// <summary>Every method encloses the reference on random stiff, periodic and reducible chains.</summary>
public class SolverPropertyTests
{
    [Theory]
    [InlineData(nameof(SolverPath.Automatic), 12, 1e-13)]
    [InlineData(nameof(SolverPath.SparseElimination), 12, 1e-13)]
    [InlineData(nameof(SolverPath.GaussSeidel), 1.5, 1e-10)]
    [InlineData(nameof(SolverPath.Multilevel), 6, 1e-10)]
    public void LongRunAndAbsorption(string path, double decades, double precision) => ForSeeds(150, random =>
    {
        var settings = Chains.Settings with { Path = Enum.Parse<SolverPath>(path) };
        var chain = Chains.Random(random, random.Next(2, 13), decades);
        var reward = RandomReward(random, chain);
        var limit = new ReferenceSolver(chain).Limit();
        var longRun = new LongRun(chain, settings);
        Agrees(ReferenceSolver.Dot(limit, state => reward[state]), longRun.Expect(reward), precision);
        foreach (var (state, share) in longRun.Distribution().Index()) Agrees(limit[state].ToDouble(), share, precision);

        var target = chain.Where(_ => random.Next(4) == 0);
        var absorbed = new ReferenceSolver(chain, target);
        var passage = new FirstPassage(chain, target, settings);
        var never = ReferenceSolver.Dot(absorbed.Limit(), state => target[state] ? 0 : 1);
        Agrees(never, passage.Never(), precision);
        if (never > ReferenceSolver.Floor) Assert.Equal(Interval.Infinity, passage.Mean());
        else Agrees(ReferenceSolver.Dot(absorbed.Times(), state => target[state] ? 0 : 1), passage.Mean(), precision);
    });

    [Theory]
    [InlineData(nameof(SolverPath.Squaring), 2, 8, 10, 9, 60)]
    [InlineData(nameof(SolverPath.Squaring), 16, 20, 6, 6, 2)]
    [InlineData(nameof(SolverPath.Uniformisation), 2, 8, 4, 2.5, 60)]
    [InlineData(nameof(SolverPath.Truncation), 3, 8, 14, 2, 40)]
    [InlineData(nameof(SolverPath.Krylov), 2, 8, 10, 9, 30)]
    public void OverTime(string path, int fewest, int most, double decades, double horizonDecades, int chains) => ForSeeds(chains, random =>
    {
        var settings = Chains.Settings with { Path = Enum.Parse<SolverPath>(path) };
        var chain = Chains.Random(random, random.Next(fewest, most), decades);
        var reward = RandomReward(random, chain);
        var target = chain.Where(_ => random.Next(4) == 0);
        var transient = new Transient(chain, reward, settings);
        var passage = new FirstPassage(chain, target, settings);

        // Another time first, whose work the second must reuse without harm.
        double Time() => Math.Pow(10, horizonDecades - (horizonDecades + (fewest > 14 ? -2 : 3)) * random.NextDouble());
        _ = (transient.Accumulated(Time()), passage.Reached(Time()));
        var t = Time();

        // The Krylov method resolves what has decayed by many orders only roughly, but must say so.
        var decayed = settings.Path == SolverPath.Krylov ? double.PositiveInfinity : 1e-10;
        var free = new ReferenceSolver(chain).At(t, reward);
        Agrees(ReferenceSolver.Dot(free[..^1], state => reward[state]), transient.At(t), decayed, mayUnderflow: true);
        Agrees(free[^1].ToDouble(), transient.Accumulated(t));

        var stopped = new ReferenceSolver(chain, target).At(t, reward)[..^1];
        var left = ReferenceSolver.Dot(stopped, state => target[state] ? 0 : 1);
        var density = ReferenceSolver.Dot(stopped, state => target[state] ? 0 : RateInto(chain, state, target));
        Agrees(ReferenceSolver.Dot(stopped, state => target[state] ? 1 : 0), passage.Reached(t));
        Agrees(left, passage.NotReached(t), decayed, mayUnderflow: true);
        Agrees(density, passage.Density(t), decayed, mayUnderflow: true);
        if (density > ReferenceSolver.Floor) Agrees(density / left, passage.Hazard(t), decayed);
    });

    private static void ForSeeds(int count, Action<Random> property) =>
        Gen.Int.Array[count].Sample(seeds => Array.ForEach(seeds, seed => property(new Random(seed))), seed: "0000Markov00", iter: 1);

    private static double[] RandomReward(Random random, Ctmc chain) => chain.Reward(_ => random.Next(3) == 0 ? 10 * random.NextDouble() : 0);

    private static double RateInto(Ctmc chain, int state, bool[] target) =>
        chain.Rates[state].Targets.ToArray().Zip(chain.Rates[state].Rates.ToArray()).Where(entry => target[entry.First]).Sum(entry => entry.Second);

    private static void Agrees(double expected, Interval actual, double precision = 1e-10, bool mayUnderflow = false)
    {
        if (expected > ReferenceSolver.Floor) Chains.Encloses(expected, actual, precision);
        else if (mayUnderflow) Assert.InRange(double.IsFinite(precision) ? actual.Upper : actual.Lower, 0, 2 * ReferenceSolver.Floor);
        else Assert.Equal(Interval.Zero, actual);
    }
}
