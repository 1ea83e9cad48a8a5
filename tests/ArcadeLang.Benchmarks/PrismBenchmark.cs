using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ArcadeLang.Benchmarks;

internal sealed partial class PrismBenchmark() : Benchmark("prism", "Four measures beside PRISM, whole process")
{
    public override void Run(Bench bench)
    {
        Header("Model", "arcade", "PRISM", "Ratio", "arcade, no MTTF", "PRISM, no MTTF", "Ratio", "Largest difference");
        foreach (var model in (string[])["dds", "racks", "two-kinds", "plant"])
        {
            var (ours, theirs) = (bench.Analyze(model, Bench.FourMeasures), bench.Prism(model, "1,2,3,4"));
            var (oursWithout, theirsWithout) = (bench.Analyze(model, Bench.FourMeasures[..3]), bench.Prism(model, "1,2,3"));
            Row(model, Seconds(ours), Seconds(theirs), Ratio(theirs, ours), Seconds(oursWithout), Seconds(theirsWithout), Ratio(theirsWithout, oursWithout), Difference(ours, theirs));
        }
    }

    // Shows that both solved the same problem.
    private static string Difference(Timing ours, Timing? theirs)
    {
        if (theirs is null) return "n/a";
        using var report = JsonDocument.Parse(ours.Output);
        var values = report.RootElement.GetProperty("results").EnumerateArray().Select(result => result.GetProperty("value").GetDouble());
        var prism = PrismResult().Matches(theirs.Output).Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)).ToArray();
        return prism.Length == Bench.FourMeasures.Length ? $"{values.Zip(prism, (value, other) => Math.Abs(other / value - 1)).Max():0.0e0}" : "PRISM gave up";
    }

    [GeneratedRegex(@"^Result: (\S+)", RegexOptions.Multiline)]
    private static partial Regex PrismResult();
}
