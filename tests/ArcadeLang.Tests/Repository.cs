namespace ArcadeLang.Tests;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    public static string[] Examples() => [.. Directory.GetFiles(PathOf("examples"), "*.arc").Order(StringComparer.Ordinal)];

    public static IEnumerable<string> CodesInTheManual() =>
        File.ReadLines(PathOf("spec", "diagnostics.md")).Where(line => line.StartsWith("## ARC", StringComparison.Ordinal)).Select(line => line[3..]);

    /// <summary>The C# files below a folder, without what a build leaves there.</summary>
    public static IEnumerable<string> Sources(string folder) =>
        Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(file => !Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar).Any(part => part is "obj" or "bin"));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ArcadeLang.sln"))) folder = folder.Parent ?? throw new FileNotFoundException("ArcadeLang.sln");
        return folder.FullName;
    }
}
