namespace ArcadeLang.Model;

internal enum RepairStrategy
{
    Dedicated,
    FirstComeFirstServed,
    PreemptivePriority,
    NonPreemptivePriority,
}

/// <summary>A queue for repairs. There is one priority for each component; under the strategies that have none, all are 0.</summary>
internal sealed record RepairUnit(
    string Name,
    ImmutableArray<int> Components,
    RepairStrategy Strategy,
    ImmutableArray<int> Priorities,
    int Crews);
