namespace ArcadeLang.Model;

/// <summary>An SMU. The failover time is null where it takes no time.</summary>
internal sealed record SpareUnit(
    string Name,
    ImmutableArray<int> Primaries,
    ImmutableArray<int> Spares,
    PhaseType? FailoverTime,
    double Coverage,
    PhaseType RecoveryTime);
