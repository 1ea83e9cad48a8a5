namespace ArcadeLang.Model;

internal enum MeasureKind
{
    Availability,
    Unavailability,
    IntervalAvailability,
    Reliability,
    Unreliability,
    Mttf,
    MedianTtf,
    Hazard,
    Frequency,
    Mut,
    Mdt,
    Mtbf,
    Downtime,
    Nines,
    Maintainability,
    CutSets,
    PathSets,
    Birnbaum,
    Criticality,
    FussellVesely,
    Raw,
    Rrw,
    Sensitivity,
    Probability,
    Reward,
    Accumulated,
    Throughput,
    Utilisation,
}

/// <summary>A question about the model. <paramref name="Text"/> is how the user wrote it.</summary>
internal sealed record Measure(string Text, MeasureKind Kind)
{
    /// <summary>In the model's time unit; null for the long run, and for measures that take no time.</summary>
    public double? Time { get; init; }

    /// <summary>The subject of a measure of importance.</summary>
    public int? Component { get; init; }

    /// <summary>What <c>sensitivity</c> differentiates.</summary>
    public Measure? Of { get; init; }

    /// <summary>What it differentiates by.</summary>
    public Parameter? Parameter { get; init; }

    /// <summary>The argument of <c>probability</c>.</summary>
    public Condition? Condition { get; init; }

    /// <summary>What <c>reward</c>, <c>accumulated</c>, <c>throughput</c> and <c>utilisation</c> add up.</summary>
    public Reward? Reward { get; init; }

    public bool WithoutRepair { get; init; }
}
