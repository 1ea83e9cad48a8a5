namespace ArcadeLang.Benchmarks;

/// <summary>A comparison that prints its figures as Markdown.</summary>
internal abstract class Benchmark(string name, string title)
{
    public string Name => name;
    public string Title => title;

    public abstract void Run(Bench bench);

    protected static void Header(params string[] columns)
    {
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    protected static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    protected static string Seconds(Timing? run) => run is null ? "n/a" : run.Seconds < 1 ? $"{run.Seconds * 1000:0} ms" : $"{run.Seconds:0.00} s";

    /// <summary>How many times longer the first took.</summary>
    protected static string Ratio(Timing? slower, Timing? faster) => slower is null || faster is null ? "n/a" : $"{slower.Seconds / faster.Seconds:#,0.0}";
}
