using System.Runtime.CompilerServices;

namespace ArcadeLang.Tests;

internal static class Snapshots
{
    /// <summary>A snapshot that differs would open a diff tool, and one in the terminal would hang the run.</summary>
    [ModuleInitializer]
    public static void OpenNoDiffTool() => DiffEngine.DiffRunner.Disabled = true;
}
