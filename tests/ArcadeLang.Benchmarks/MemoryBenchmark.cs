namespace ArcadeLang.Benchmarks;

internal sealed class MemoryBenchmark() : Benchmark("memory", "Time and memory for each transition of plant, four measures")
{
    public override void Run(Bench bench)
    {
        Header("Machines", "States", "Transitions", "Time", "Each transition", "Peak memory", "Each transition");
        var nanoseconds = new List<double>();
        foreach (var machines in (int[])[20, 24])
        {
            // On average half the machines can fail, and in all states but one there is a repair.
            var states = 1L << machines;
            var transitions = states * machines / 2 + states - 1;
            var run = bench.Analyze("plant", Bench.FourMeasures, "--set", $"n={machines}");
            nanoseconds.Add(run.Seconds * 1e9 / transitions);
            Row($"{machines}", $"{states:N0}", $"{transitions:N0}", Seconds(run), $"{nanoseconds[^1]:0} ns", $"{run.PeakBytes >> 20:N0} MB", $"{(double?)run.PeakBytes / transitions:0.0} bytes");
        }

        Console.WriteLine($"\nA transition of the larger takes {nanoseconds[1] / nanoseconds[0]:0.00} times as long.");
    }
}
