using System.Globalization;
using System.Text.RegularExpressions;

namespace ArcadeLang.Benchmarks;

internal sealed partial class AraliaBenchmark() : Benchmark("aralia", "The probability of the Aralia fault trees beside SCRAM, whole process")
{
    public override void Run(Bench bench)
    {
        if (PublicTrees.In("ARCADE_ARALIA", "*.xml", "the Aralia trees") is not [_, ..] trees) return;
        var scram = Bench.Peer("scram");
        List<(double Ours, double Theirs)> both = [];
        Header("Tree", "Probability", "arcade", "SCRAM", "Ratio", "Difference");
        foreach (var tree in trees)
        {
            var ours = PublicTrees.WithinAMinute(bench.ArcadePath, "analyze", tree, "--measure", "unavailability(8760)", "--format", "json");
            var theirs = scram is null ? null : PublicTrees.WithinAMinute(scram, "--bdd", "--probability", "true", "--limit-order", "1", tree);
            if (theirs is not null) both.Add((ours?.Seconds ?? double.PositiveInfinity, theirs.Seconds));
            var difference = ours is null || theirs is null
                ? "n/a"
                : $"{Math.Abs(double.Parse(Probability().Match(theirs.Output).Groups[1].Value, CultureInfo.InvariantCulture) / PublicTrees.ValueOf(ours) - 1):0e0}";
            Row(Path.GetFileNameWithoutExtension(tree), ours is null ? "none" : $"{PublicTrees.ValueOf(ours):0.00000e0}", Seconds(ours), Seconds(theirs), Ratio(theirs, ours), difference);
        }

        if (both.Count == 0) return;
        var (total, peer) = (both.Sum(run => run.Ours), both.Sum(run => run.Theirs));
        Console.WriteLine($"\nThe {both.Count} that SCRAM solves: {total:0.00} s against {peer:0.00} s, a ratio of {peer / total:0.0}. The smallest ratio is {both.Min(run => run.Theirs / run.Ours):0.00}.");
    }

    [GeneratedRegex("<sum-of-products [^>]*probability=\"([^\"]+)\"")]
    private static partial Regex Probability();
}
