using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>An enclosure of a measure's value, or null where it has none. The reason is for values that are missing or infinite.</summary>
internal readonly record struct Answer(Interval? Value, string? Reason = null)
{
    public static implicit operator Answer(Interval value) => new(value);

    public static Answer Undefined(string reason) => new(null, reason);

    public static Answer Infinite(string reason) => new(Interval.Infinity, reason);
}
