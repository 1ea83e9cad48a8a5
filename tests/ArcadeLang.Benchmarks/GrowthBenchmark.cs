namespace ArcadeLang.Benchmarks;

internal sealed class GrowthBenchmark() : Benchmark("growth", "Thousands of components, four measures")
{
    public override void Run(Bench bench)
    {
        var thousand = bench.Analyze("dds", Bench.FourMeasures, "--set", "clusters=1000");
        var tenThousand = bench.Analyze("dds", Bench.FourMeasures, "--set", "clusters=10000");
        var farm = bench.Analyze("farm", Bench.FourMeasures);
        var yardstick = bench.PrismDatabase;

        Header("Model", "Time", "Peak memory", $"PRISM's long run of 6 clusters ({Seconds(yardstick)}) over this");
        foreach (var (name, run) in ((string, Timing)[])[("dds, 1,000 clusters", thousand), ("dds, 10,000 clusters", tenThousand), ("farm, 1,000 servers", farm)])
        {
            Row(name, Seconds(run), $"{run.PeakBytes >> 20} MB", Ratio(yardstick, run));
        }

        Console.WriteLine($"\nFrom 1,000 to 10,000 clusters, time grows {Ratio(tenThousand, thousand)}-fold and memory {(double?)tenThousand.PeakBytes / thousand.PeakBytes:0.0}-fold.");
    }
}
