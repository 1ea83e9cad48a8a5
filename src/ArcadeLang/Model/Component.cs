namespace ArcadeLang.Model;

/// <summary>The second, less usual, member of each group of operational modes.</summary>
internal enum OperationalMode
{
    Inactive,
    Off,
    Inaccessible,
    Degraded,
}

/// <summary>The component is in <paramref name="Mode"/> exactly while <paramref name="While"/> holds.</summary>
internal sealed record ModeSwitch(OperationalMode Mode, Condition While);

/// <param name="Name">As declared, or <c>m1</c>, <c>m2</c>, ….</param>
/// <param name="Probability">The share of failures that are of this mode.</param>
internal sealed record FailureMode(string Name, double Probability);

internal sealed record Component
{
    /// <summary>With its indices, as in <c>disk[2][3]</c>.</summary>
    public required string Name { get; init; }

    /// <summary>One for each group of operational modes. That of <c>inactive</c> holds while <c>not x.active</c>.</summary>
    public ImmutableArray<ModeSwitch> Switches { get; init; } = [];

    public bool InaccessibleMeansDown { get; init; }

    /// <summary>
    /// One for each operational state: bit i of the index is set while switch i holds.
    /// Those that are not <c>never</c> agree in their start vector.
    /// </summary>
    public ImmutableArray<PhaseType> FailureTimes { get; init; } = [PhaseType.Never];

    public ImmutableArray<FailureMode> FailureModes { get; init; } = [new("m1", 1)];

    /// <summary>One for each failure mode, then one for <c>df</c> if there is a <see cref="DestroyedWhile"/>.</summary>
    public ImmutableArray<PhaseType> RepairTimes { get; init; } = [PhaseType.Never];

    public Condition? DestroyedWhile { get; init; }

    /// <summary>Null where a failure is noticed at once.</summary>
    public PhaseType? DetectionTime { get; init; }

    public double FailedAtStart { get; init; }

    /// <summary>A failure after which this would hold does not occur. Only for a component with a <see cref="DestroyedWhile"/>.</summary>
    public Condition? Forbidden { get; init; }

    /// <summary>Whether an importer made it up. It never fails by a clock.</summary>
    public bool IsAuxiliary { get; init; }

    /// <summary>Whether it is auxiliary and only ever follows others, so that it is in no cut set and has no importance.</summary>
    public bool OnlyFollows => IsAuxiliary && FailedAtStart == 0;

    /// <summary>The condition under which an auxiliary component is down, if that is all there is to it.</summary>
    public Condition? StandsFor => IsAuxiliary && InaccessibleMeansDown ? Switches[0].While : null;

    /// <summary>Where this is set, it is all that is known of the component.</summary>
    public TimeFormula? Formula { get; init; }

    public int DestroyedMode => FailureModes.Length;
}
