namespace ArcadeLang.Diagnostics;

/// <summary>The stated limits on the size of a model.</summary>
internal static class InputLimits
{
    public const int Nesting = 1000;
    public const int Blocks = 1_000_000;
    public const int Phases = 10_000;

    /// <summary>Terms, list items and phases, with all arrays and loops written out.</summary>
    public const int ExpandedItems = 20_000_000;

    public const int SourceBytes = 32 << 20;
}
