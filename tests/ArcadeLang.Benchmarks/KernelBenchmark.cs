using System.Diagnostics;
using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;
using ArcadeLang.Semantics;

namespace ArcadeLang.Benchmarks;

internal sealed class KernelBenchmark() : Benchmark("kernel", "One step of uniformisation on plant, beside an array copy")
{
    private const int Repeats = 30;

    public override void Run(Bench bench)
    {
        var chain = Plant();
        Header("Threads", "Step", "Step moves", "Copy moves", "Share");
        foreach (var threads in new[] { 1, Environment.ProcessorCount }.Distinct())
        {
            var settings = new SolverSettings(1e-10, Budget.Unlimited) { Threads = threads };
            var matrix = new PackedMatrix(new SubChain(chain.Rates), MatrixPart.OffDiagonal, settings);
            double[] stay = Filled(chain.States), values = Filled(chain.States), next = Filled(chain.States);
            var step = Quickest(() => matrix.Step(stay, 0.5, values, next));

            // Reading and writing both count, as they do for the step.
            double[] source = Filled((int)(matrix.BytesPerStep / 2 / sizeof(double))), target = Filled(source.Length);
            var share = source.Length / threads;
            var copy = Quickest(() => settings.ForEach(threads, source.Length, piece => Array.Copy(source, piece * share, target, piece * share, share)));
            Row($"{threads}", $"{step * 1000:0.0} ms", $"{matrix.BytesPerStep / step / 1e9:0.0} GB/s", $"{matrix.BytesPerStep / copy / 1e9:0.0} GB/s", $"{copy / step:0%}");
        }
    }

    private static Ctmc Plant()
    {
        var source = new SourceText("plant.arc", File.ReadAllText(Path.Combine(Bench.Models, "plant.arc")));
        var model = Checker.Check(source, Overrides.None, CancellationToken.None).Model!;
        var tabulator = new Tabulator(new CompositionSettings(), Budget.Unlimited);
        return Planner.Compose(NetworkBuilder.Build(model, model.Down, default), untilOutputHolds: false, int.MaxValue, tabulator).ToCtmc();
    }

    private static double[] Filled(int length) => [.. Enumerable.Repeat(0.5, length)];

    private static double Quickest(Action action) => Enumerable.Range(0, Repeats).Min(_ =>
    {
        var started = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    });
}
