namespace ArcadeLang.Model;

/// <summary>The unit of all times in a model, such as <c>("days", 24)</c>.</summary>
internal sealed record TimeUnit(string Name, double Hours)
{
    public const double HoursPerYear = 8760;

    public static readonly TimeUnit Hour = new("hours", 1);
}

/// <summary>A model that has passed every check: arrays unrolled, parameters and units folded into numbers.</summary>
internal sealed record SystemModel
{
    public ImmutableArray<Component> Components { get; init; } = [];

    public ImmutableArray<RepairUnit> RepairUnits { get; init; } = [];

    /// <summary>In the order of their blocks, which is the order in which they claim shared spares.</summary>
    public ImmutableArray<SpareUnit> SpareUnits { get; init; } = [];

    /// <summary>The Markov chains, then the Petri nets.</summary>
    public ImmutableArray<Net> Nets { get; init; } = [];

    /// <summary>Under <c>SYSTEM UP</c>, the negation of what was written.</summary>
    public required Condition Down { get; init; }

    public ImmutableArray<Condition.Disconnected> Networks { get; init; } = [];

    /// <summary>A component is in at most one.</summary>
    public ImmutableArray<CommonCause> CommonCauses { get; init; } = [];

    /// <summary>Takes the name of a parameter, another value for it and the text of a measure. Null if the model has no source.</summary>
    public Func<string, double, string, CancellationToken, Variation>? Vary { get; init; }

    public TimeUnit TimeUnit { get; init; } = TimeUnit.Hour;

    public ImmutableArray<(string Name, Reward Reward)> Rewards { get; init; } = [];

    public ImmutableArray<Measure> Measures { get; init; } = [];

    public ImmutableArray<Expectation> Expectations { get; init; } = [];

    public ImmutableArray<Parameter> Parameters { get; init; } = [];
}
