using System.Globalization;
using ArcadeLang.Analysis;

namespace ArcadeLang.Benchmarks;

/// <summary>
/// Holds bounds and simulations against values that were found without them: those in Models/rare, or in the
/// expected.tsv of the folder that ARCADE_CASES names. ARCADE_SEEDS is how many seeds each gets.
/// </summary>
internal sealed class CoverageBenchmark() : Benchmark("coverage", "How often bounds and 99% intervals hold the true value")
{
    /// <summary>Coarse, so that runs are short: it is with few samples that an interval is likeliest to miss.</summary>
    private const double Precision = 0.05;

    /// <summary>The expected values have 15 digits, and were computed in doubles.</summary>
    private const double Slack = 1e-9;

    private static readonly long[] StateLimits = [4, 16, 64, 256, 4096];

    public override void Run(Bench bench)
    {
        var folder = Environment.GetEnvironmentVariable("ARCADE_CASES") ?? Path.Combine(Bench.Models, "rare");
        var seeds = int.Parse(Environment.GetEnvironmentVariable("ARCADE_SEEDS") ?? "10", CultureInfo.InvariantCulture);
        var cases = File.ReadLines(Path.Combine(folder, "expected.tsv")).Skip(1).Select(line => line.Split('\t'))
            .Where(row => row[1] == "" && !row[2].StartsWith("ctmc.", StringComparison.Ordinal))
            .Select(row => new Case(row[0], row[2], ArcadeModel.Load(Path.Combine(folder, row[0])).WithMeasures(row[2]), row[3] == "inf" ? double.PositiveInfinity : double.Parse(row[3], CultureInfo.InvariantCulture)))
            .ToList();

        var options = new AnalysisOptions { Precision = Precision, TimeLimit = TimeSpan.FromSeconds(20) };
        Header("Method", "Runs", "Refused", "Decided by the graph", "Intervals", "That hold", "Share", "Wrong of all");
        Study("bounds", cases, StateLimits.Select(limit => options with { Method = Method.Bounds, MaxStates = limit }));
        Study("simulate", cases, Enumerable.Range(1, seeds).Select(seed => options with { Method = Method.Simulate, Seed = seed }));
    }

    private static void Study(string method, List<Case> cases, IEnumerable<AnalysisOptions> settings)
    {
        var runs = settings.SelectMany(options => cases.Select(each => Try(each, options))).ToList();
        var intervals = runs.FindAll(run => run.Result.Lower != run.Result.Upper && (method == "bounds" || run.Result.Confidence is not null));
        var (refused, held) = (runs.Count(run => run.Result.Value is null), intervals.Count(run => run.Holds));
        Row(method, $"{runs.Count}", $"{refused}", $"{runs.Count - refused - intervals.Count}", $"{intervals.Count}", $"{held}", $"{(double)held / intervals.Count:0.0%}", $"{runs.Count(run => run.Result.Value is not null && !run.Holds)}");
    }

    private static (Result Result, bool Holds) Try(Case each, AnalysisOptions options)
    {
        var result = each.Model.Analyze(options).Results[0];
        var holds = result.Lower * (1 - Slack) <= each.Expected && each.Expected <= result.Upper * (1 + Slack);
        if ((!holds && result.Value is not null) || (options.Method == Method.Simulate && result.Status != ResultStatus.Solved))
        {
            Console.Error.WriteLine($"{each.File}, {each.Measure}, seed {options.Seed}, {options.MaxStates} states: {each.Expected}, [{result.Lower}, {result.Upper}] by {result.Method}. {result.Reason}");
        }

        return (result, holds);
    }

    private sealed record Case(string File, string Measure, ArcadeModel Model, double Expected);
}
