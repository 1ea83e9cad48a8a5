using static System.FormattableString;

namespace ArcadeLang.Benchmarks;

internal sealed class TestSuiteBenchmark() : Benchmark("suite", "100 small models against their golden files")
{
    private const int Models = 100;

    public override void Run(Bench bench)
    {
        var folder = Directory.CreateTempSubdirectory("arcade-");
        try
        {
            for (var i = 0; i < Models; i++) File.WriteAllText(Path.Combine(folder.FullName, Invariant($"model{i}.arc")), Model(i));
            Timing.Once(bench.ArcadePath, "test", folder.FullName, "--update");
            var run = bench.Arcade("test", folder.FullName);
            Header("Command", "Time", $"PRISM's long run of 6 clusters ({Seconds(bench.PrismDatabase)}) over this");
            Row($"`arcade test`, {Models} models with 6 measures each", Seconds(run), Ratio(bench.PrismDatabase, run));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>No two are equal: three to six pumps and a controller with a standby, all under one crew.</summary>
    private static string Model(int i) => Invariant($"""
        PARAMETER: n = {3 + i % 4}
        COMPONENT: pump[1..n]
        TIME-TO-FAILURE: exp(mean = {1000 + 10 * i} h)
        TIME-TO-REPAIR: erlang(2, mean = 8 h)
        COMPONENT: controller[1..2]
        OPERATIONAL MODES: (inactive, active)
        TIME-TO-FAILURES: exp(mean = 20000 h), exp(mean = {4000 + i} h)
        TIME-TO-REPAIR: exp(mean = 2 h)
        SMU: control
        COMPONENTS: controller[1..2]
        FAILOVER-TIME: exp(mean = 1 min)
        REPAIR UNIT: crew
        COMPONENTS: pump[1..n], controller[1..2]
        STRATEGY: {(i % 2 == 0 ? "PP" : "PNP")}
        PRIORITIES: k in 1..n: 1, 2, 2
        SYSTEM DOWN: control.down or atleast(2, pump[1..n].down)
        MEASURE: availability, downtime, mttf, mdt, reliability(1 year), unavailability(100 h)
        """);
}
