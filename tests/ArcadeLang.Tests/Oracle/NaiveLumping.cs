namespace ArcadeLang.Tests.Oracle;

/// <summary>The coarsest ordinary lumping that keeps marked states apart: classes are split until none can be.</summary>
internal static class NaiveLumping
{
    private const double Rounding = 1e-13;

    public static FlatChain Lumped(this FlatChain chain)
    {
        int[] classes = [.. chain.Marked.Select(marked => marked == chain.Marked[0] ? 0 : 1)];
        for (var finer = Split(chain, classes); finer.Max() > classes.Max(); finer = Split(chain, classes)) classes = finer;

        var members = Enumerable.Range(0, chain.States).GroupBy(state => classes[state]).OrderBy(group => group.Key).ToList();
        return new FlatChain(
            [.. members.Select(group => group.Sum(state => chain.Start[state]))],
            [.. members.Select(group => RatesToOtherClasses(chain, classes, group.First()))],
            [.. members.Select(group => chain.Marked[group.First()])]);
    }

    private static int[] Split(FlatChain chain, int[] classes)
    {
        Dictionary<(int Class, int Targets), List<(int Number, Dictionary<int, double> Rates)>> seen = [];
        var (finer, count) = (new int[chain.States], 0);
        for (var state = 0; state < chain.States; state++)
        {
            var rates = RatesToOtherClasses(chain, classes, state);
            var key = (classes[state], rates.Keys.Sum());
            if (!seen.TryGetValue(key, out var candidates)) seen[key] = candidates = [];
            if (!candidates.Exists(candidate => AreEqual(candidate.Rates, rates))) candidates.Add((count++, rates));
            finer[state] = candidates.Find(candidate => AreEqual(candidate.Rates, rates)).Number;
        }
        return finer;
    }

    private static Dictionary<int, double> RatesToOtherClasses(FlatChain chain, int[] classes, int state)
    {
        Dictionary<int, double> rates = [];
        foreach (var (target, rate) in chain.Rows[state]) rates[classes[target]] = rates.GetValueOrDefault(classes[target]) + rate;
        rates.Remove(classes[state]);
        return rates;
    }

    private static bool AreEqual(Dictionary<int, double> left, Dictionary<int, double> right) =>
        left.Count == right.Count && left.All(entry => Math.Abs(right.GetValueOrDefault(entry.Key) - entry.Value) <= Rounding * entry.Value);
}
