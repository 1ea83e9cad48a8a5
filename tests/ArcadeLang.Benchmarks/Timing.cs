using System.Diagnostics;
using System.Globalization;

namespace ArcadeLang.Benchmarks;

/// <summary>One run of a whole process.</summary>
/// <param name="Seconds">By the wall clock.</param>
/// <param name="PeakBytes">Its largest resident set; null without GNU time.</param>
/// <param name="Output">Its standard output.</param>
internal sealed record Timing(double Seconds, long? PeakBytes, string Output)
{
    private static readonly string? GnuTime = OperatingSystem.IsLinux() ? Find("time") : null;

    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>The quickest of up to five runs; a run of ten seconds or more is not repeated.</summary>
    public static Timing Best(string program, params string[] arguments)
    {
        var runs = new List<Timing>();
        while (runs.Count < 5 && runs.Sum(run => run.Seconds) < 10) runs.Add(Once(program, arguments));
        return runs.MinBy(run => run.Seconds)!;
    }

    public static Timing Once(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(GnuTime ?? program, GnuTime is null ? arguments : ["-f", "%M", program, .. arguments])
        {
            WorkingDirectory = Bench.Models,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0) throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed:\n{output.Result}{errors.Result}");

        long? peak = GnuTime is null ? null : 1024 * long.Parse(errors.Result.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture);
        return new Timing(seconds, peak, output.Result);
    }
}
