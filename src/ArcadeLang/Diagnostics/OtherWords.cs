namespace ArcadeLang.Diagnostics;

/// <summary>What other tools and textbooks call things. The nearest spelling would often mislead: <c>mttr</c> is not <c>mttf</c>.</summary>
internal static class OtherWords
{
    /// <summary>Our word for a distribution, a measure, a strategy or a member, if it is among <paramref name="candidates"/>; else the nearest of those in spelling.</summary>
    public static string? Meant(string word, IReadOnlyCollection<string> candidates) => word.ToUpperInvariant() switch
    {
        "EXPONENTIAL" => "exp",
        "CONST" or "CONSTANT" or "FIXED" or "DETERMINISTIC" => "det",
        "MTTR" => "mdt",
        "MTTFF" => "mttf",
        "R" => "reliability",
        "A" => "availability",
        "PFD" => "unavailability",
        "PFH" => "frequency",
        "FIFO" => "FCFS",
        "FAILED" or "FAILS" or "BROKEN" => "down",
        "OK" or "WORKING" or "WORKS" => "up",
        _ => null,
    } is { } ours && candidates.Contains(ours) ? ours : Spelling.Nearest(word, candidates);

    /// <summary>The entry that says what a key such as <c>MTTR</c> was meant to. The key is in capitals, without separators.</summary>
    public static string? EntryFor(string key) => key switch
    {
        "MTTF" or "MTBF" => "TIME-TO-FAILURE: exp(mean = 2000 h)",
        "FAILURERATE" or "LAMBDA" => "TIME-TO-FAILURE: exp(1e-4)",
        "MTTR" or "REPAIRTIME" => "TIME-TO-REPAIR: exp(mean = 8 h)",
        "REPAIRRATE" or "MU" => "TIME-TO-REPAIR: exp(0.1)",
        _ => null,
    };
}
