using System.Text.Json;

namespace ArcadeLang.Benchmarks;

/// <summary>The published fault trees, which are no part of this repository.</summary>
internal static class PublicTrees
{
    /// <summary>The files in the folder that an environment variable names. Says so if there are none.</summary>
    public static string[] In(string variable, string pattern, string what)
    {
        var folder = Environment.GetEnvironmentVariable(variable);
        string[] files = Directory.Exists(folder) ? [.. Directory.GetFiles(Path.GetFullPath(folder), pattern).Order(StringComparer.Ordinal)] : [];
        if (files.Length == 0) Console.Error.WriteLine($"Set {variable} to a folder with {what}. Without it, this benchmark is left out.");
        return files;
    }

    /// <summary>The first result of <c>arcade analyze --format json</c>.</summary>
    public static double ValueOf(Timing run)
    {
        using var report = JsonDocument.Parse(run.Output);
        return report.RootElement.GetProperty("results")[0].GetProperty("value").GetDouble();
    }

    /// <summary>Null if it fails, or is stopped after a minute.</summary>
    public static Timing? WithinAMinute(string program, params string[] arguments)
    {
        try
        {
            return Timing.Find("timeout") is { } timeout ? Timing.Best(timeout, ["60", program, .. arguments]) : Timing.Best(program, arguments);
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }
}
