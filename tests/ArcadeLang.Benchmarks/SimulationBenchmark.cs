using System.Diagnostics;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Semantics;
using ArcadeLang.Simulation;

namespace ArcadeLang.Benchmarks;

internal sealed class SimulationBenchmark() : Benchmark("simulation", "Events a second, and the gain of importance sampling over plain Monte Carlo")
{
    private const double Risk = 0.01, Precision = 0.01, Quantile = 2.576;
    private const long Events = 3_000_000;

    /// <summary>The unreliability(50) of pump-lines, from its chain.</summary>
    private const double Unreliability = 3.99533777582216e-9;

    public override void Run(Bench bench)
    {
        Header("Model", "Plain, events a second", "Importance sampling, events a second");
        foreach (var model in new[] { "pump-lines", "lognormal-repair", "thirty-in-one-queue" })
        {
            string Speed(bool tilts) => Measure(SimulatorOf(model, absorbing: false, tilts).InTheLongRun(true).Runs[0], run => run.Events >= Events) is var (run, seconds) ? $"{run.Events / seconds:N0}" : "";
            Row(model, Speed(tilts: false), Speed(tilts: true));
        }

        // Plain Monte Carlo would not end. Its variance is p (1 − p) a mission, so only its speed needs measuring.
        var (plain, plainSeconds) = Measure(SimulatorOf("pump-lines", absorbing: true, tilts: false).At(50, true).Runs[0], run => run.Events >= Events);
        var (_, tiltedSeconds) = Measure(SimulatorOf("pump-lines", absorbing: true, tilts: true).At(50, true).Runs[0], run => run.Value(Risk).RelativeError <= Precision);
        var needed = Math.Pow(Quantile / Precision, 2) * (1 - Unreliability) / Unreliability * plainSeconds / plain.Sum(Missions.Count);
        Console.WriteLine();
        Header("pump-lines, unreliability(50) to 1%", "Plain, projected", "Importance sampling", "Gain");
        Row("processor time", $"{needed / 86400:0.0} days", $"{tiltedSeconds:0.00} s", $"{needed / tiltedSeconds:0.0e0}");
    }

    private static Simulator SimulatorOf(string name, bool absorbing, bool tilts)
    {
        var path = Path.Combine(Bench.Models, "rare", $"{name}.arc");
        var model = Checker.Check(new SourceText(path, File.ReadAllText(path)), Overrides.None, CancellationToken.None).Model!;
        return new Simulator(NetworkBuilder.Build(model, model.Down, default), absorbing, new SimulationSettings(1, Threads: 1, Budget.Unlimited) { Tilts = tilts });
    }

    /// <summary>In processor time, on one thread.</summary>
    private static (Run Run, double Seconds) Measure(Run run, Func<Run, bool> isDone)
    {
        using var process = Process.GetCurrentProcess();
        var before = process.TotalProcessorTime;
        do run.Advance(long.MaxValue);
        while (!isDone(run));
        process.Refresh();
        return (run, (process.TotalProcessorTime - before).TotalSeconds);
    }
}
