namespace ArcadeLang.Benchmarks;

internal sealed class NetBenchmark() : Benchmark("nets", "Nets with a million markings beside plant, four measures")
{
    public override void Run(Bench bench)
    {
        // In plant, on average half the machines can fail, and in all states but one there is a repair.
        const long PlantStates = 1 << 20, PlantTransitions = PlantStates * 20 / 2 + PlantStates - 1;

        // Each of six pools has a failure in nine of its ten markings, and a repair in nine.
        const long PoolStates = 1_000_000, PoolTransitions = 6 * 2 * PoolStates * 9 / 10;

        Header("Model", "States", "Transitions", "Time", "Each transition", "Over plant");
        double? yardstick = null;
        (string, long, long)[] models =
        [
            ("plant", PlantStates, PlantTransitions), ("plant-net", PlantStates, PlantTransitions),
            ("pools-net", PoolStates, PoolTransitions), ("coverage-net", PoolStates, PoolTransitions),
        ];
        foreach (var (model, states, transitions) in models)
        {
            var run = bench.Analyze(model, Bench.FourMeasures);
            var nanoseconds = run.Seconds * 1e9 / transitions;
            Row(model, $"{states:N0}", $"{transitions:N0}", Seconds(run), $"{nanoseconds:0} ns", $"{nanoseconds / (yardstick ??= nanoseconds):0.00}");
        }
    }
}
