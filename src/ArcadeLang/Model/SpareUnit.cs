namespace ArcadeLang.Model;

/// <summary>An SMU. The failover time is null where it takes no time.</summary>
internal sealed record SpareUnit(
    string Name,
    ImmutableArray<int> Primaries,
    ImmutableArray<int> Spares,
    PhaseType? FailoverTime,
    double Coverage,
    PhaseType RecoveryTime)
{
    /// <summary>Whether it claims after each single failure of an instant, as a Galileo spare gate does, rather than once they have all happened.</summary>
    public bool SeesOrder { get; init; }
}
