using ArcadeLang.Analysis;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>A result in words: in the model's time unit, and beside that in the unit that suits its size.</summary>
internal sealed class ResultText(string timeUnit, double hoursPerTimeUnit)
{
    private const int RoughDigits = 3;

    /// <summary>Longest first. A time is given in the first of which it has at least one.</summary>
    private static readonly ImmutableArray<TimeUnit> ReadableUnits =
        [new("years", TimeUnit.HoursPerYear), new("days", 24), TimeUnit.Hour, new("minutes", 1 / 60.0), new("seconds", 1 / 3600.0)];

    public static string Bounds(Result result) => result switch
    {
        { Value: { } value, Lower: { } lower, Upper: { } upper } when lower != upper =>
            Digits.Bounds(value, lower, upper, result.Dimension == Dimension.Probability) + (result.BoundsAreEstimated ? " estimated" : ""),
        { Value: not null, Lower: not null, Upper: not null } => result.BoundsAreEstimated ? "estimated" : "exact",
        _ => "-",
    };

    public string Value(Result result)
    {
        if (result.Value is not { } value) return result.Status == ResultStatus.Undefined ? "undefined" : "no result";
        double lower = result.Lower ?? value, upper = result.Upper ?? value;
        var number = Digits.Value(value, lower, upper, result.Dimension == Dimension.Probability);
        if (!double.IsFinite(value)) return number;
        var readable = ReadableUnits.FirstOrDefault(unit => value * hoursPerTimeUnit >= unit.Hours) ?? ReadableUnits[^1];
        return result.Dimension switch
        {
            Dimension.Time => $"{number} {timeUnit}{Also(readable.Name, hoursPerTimeUnit / readable.Hours)}",
            Dimension.TimePerYear => $"{number} {timeUnit} a year{Also(readable.Name, hoursPerTimeUnit / readable.Hours)}",
            Dimension.Rate => $"{number} per {timeUnit.TrimEnd('s')}{Also("per year", TimeUnit.HoursPerYear / hoursPerTimeUnit)}",
            _ => number,
        };

        string Also(string unit, double factor) =>
            value == 0 || Math.Abs(factor - 1) < 1e-9 ? "" : $" ({Digits.Value(value * factor, lower * factor, upper * factor, false, RoughDigits)} {unit})";
    }
}
