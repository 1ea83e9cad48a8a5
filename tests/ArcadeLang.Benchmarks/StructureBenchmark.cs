namespace ArcadeLang.Benchmarks;

internal sealed class StructureBenchmark() : Benchmark("structure", "Networks, long chains of shared events, and many cut sets")
{
    public override void Run(Bench bench)
    {
        string[] ofPipeline = ["unavailability", "unreliability(100) without repair", "cutsets"];
        var grid = bench.Analyze("grid", ["unavailability"]);
        var pipeline = bench.Analyze("consecutive", ofPipeline);
        var longPipeline = bench.Analyze("consecutive", ofPipeline, "--set", "n=20000");
        var manySets = bench.Analyze("many-cutsets", ["unavailability", "cutsets"]);
        var yardstick = bench.PrismDatabase;

        Header("Model", "Time", "Peak memory", $"PRISM's long run of 6 clusters ({Seconds(yardstick)}) over this");
        (string, Timing)[] rows = [("grid, 112 links", grid), ("consecutive, 2,000 stations", pipeline), ("consecutive, 20,000 stations", longPipeline), ("many-cutsets, 2^30 sets", manySets)];
        foreach (var (name, run) in rows) Row(name, Seconds(run), $"{run.PeakBytes >> 20} MB", Ratio(yardstick, run));
        Console.WriteLine($"\nWith ten times the stations, time grows {Ratio(longPipeline, pipeline)}-fold.");
    }
}
