namespace ArcadeLang.Analysis;

/// <summary>What kind of number a measure is.</summary>
public enum Dimension
{
    /// <summary>Between 0 and 1.</summary>
    Probability,

    /// <summary>In the model's time unit.</summary>
    Time,

    /// <summary>Per unit of the model's time.</summary>
    Rate,

    /// <summary>In the model's time unit, per year.</summary>
    TimePerYear,

    /// <summary>A plain number.</summary>
    Number,
}

/// <summary>How far a result can be relied on.</summary>
public enum ResultStatus
{
    /// <summary>The value is as precise as was asked. It may be infinite.</summary>
    Solved,

    /// <summary>The measure has no value for this model, such as the mean length of outages that never happen.</summary>
    Undefined,

    /// <summary>The bounds hold, but are wider than was asked.</summary>
    Imprecise,

    /// <summary>There is no value, because a limit was reached or a condition could not be evaluated.</summary>
    Failed,
}

/// <summary>The answer to one measure.</summary>
public sealed record Result
{
    /// <summary>The measure, as it was written.</summary>
    public required string Measure { get; init; }

    /// <summary>What kind of number it is.</summary>
    public required Dimension Dimension { get; init; }

    /// <summary>How far it can be relied on.</summary>
    public required ResultStatus Status { get; init; }

    /// <summary>Null where it is undefined or could not be had.</summary>
    public double? Value { get; init; }

    /// <summary>The true value is at least this.</summary>
    public double? Lower { get; init; }

    /// <summary>The true value is at most this.</summary>
    public double? Upper { get; init; }

    /// <summary>Whether <see cref="Lower"/> and <see cref="Upper"/> rest on an error estimate rather than on an error bound.</summary>
    public bool BoundsAreEstimated { get; init; }

    /// <summary>For a simulation, the chance with which <see cref="Lower"/> and <see cref="Upper"/> enclose the true value. Null where they do so for certain.</summary>
    public double? Confidence { get; init; }

    /// <summary>How it was computed.</summary>
    public required string Method { get; init; }

    /// <summary>Why the value is missing, infinite or imprecise.</summary>
    public string? Reason { get; init; }

    /// <summary>Whether it rests on bounds from some of the states, or on a simulation.</summary>
    internal bool IsApproximate { get; init; }
}
