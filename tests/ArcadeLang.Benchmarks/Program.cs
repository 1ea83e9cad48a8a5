using ArcadeLang.Benchmarks;

Benchmark[] all =
[
    new PrismBenchmark(),
    new GrowthBenchmark(),
    new StructureBenchmark(),
    new EditorBenchmark(),
    new MemoryBenchmark(),
    new NetBenchmark(),
    new KernelBenchmark(),
    new SimulationBenchmark(),
    new CoverageBenchmark(),
    new TestSuiteBenchmark(),
    new AraliaBenchmark(),
    new GalileoBenchmark(),
];

var unknown = args.Skip(1).Except(all.Select(benchmark => benchmark.Name)).ToArray();
if (args is not [var arcade, .. var names] || !File.Exists(arcade) || unknown.Length > 0)
{
    Console.Error.WriteLine("usage: dotnet run -c Release --project tests/ArcadeLang.Benchmarks -- PATH/arcade [BENCHMARK]...");
    foreach (var benchmark in all) Console.Error.WriteLine($"  {benchmark.Name,-12}{benchmark.Title}");
    return 2;
}

var bench = new Bench(Path.GetFullPath(arcade));
foreach (var benchmark in all.Where(benchmark => names.Length == 0 || names.Contains(benchmark.Name)))
{
    Console.WriteLine($"\n## {benchmark.Title}\n");
    benchmark.Run(bench);
}

return 0;
