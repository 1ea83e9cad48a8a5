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
            Digits.Bounds(value, lower, upper, result.Dimension == Dimension.Probability)
                + (result.Confidence is { } confidence ? $" at {Digits.Plain(100 * confidence)}%" : "") + (result.BoundsAreEstimated ? " estimated" : ""),
        { Value: not null, Lower: not null, Upper: not null } => result.BoundsAreEstimated ? "estimated" : "exact",
        _ => "-",
    };

    /// <summary>Whether its bounds are wide enough to matter to a reader, as those of a simulation are. Then they go wherever the value goes.</summary>
    public static bool IsRough(Result result) => result.Lower < result.Upper && (result.IsApproximate || result.Status == ResultStatus.Imprecise);

    /// <summary>Each reason once, after the measures that it is given for.</summary>
    public static IEnumerable<string> Reasons(IEnumerable<Result> results) => results.Where(result => result.Reason is not null)
        .GroupBy(result => result.Reason, result => result.Measure).Select(alike => $"{string.Join(", ", alike)}: {alike.Key}");

    public string Value(Result result)
    {
        var (number, unit, also) = Parts(result);
        return $"{WithUnit(number, unit)}{(also == "" ? "" : $" ({also})")}";
    }

    /// <summary>The number, its unit, and the same in a more readable unit. The last two may be empty.</summary>
    public (string Number, string Unit, string Also) Parts(Result result)
    {
        if (result.Value is not { } value) return (result.Status == ResultStatus.Undefined ? "undefined" : "no result", "", "");
        double lower = result.Lower ?? value, upper = result.Upper ?? value;
        var number = Digits.Value(value, lower, upper, result.Dimension == Dimension.Probability, mayBeRough: true);
        if (!double.IsFinite(value)) return (number, "", "");
        if (result.Dimension == Dimension.Number && lower == upper && double.IsInteger(value) && Math.Abs(value) < 1e18) number = FormattableString.Invariant($"{value:N0}");
        var readable = ReadableUnit(value * hoursPerTimeUnit);
        return (number, UnitOf(result.Dimension, timeUnit), result.Dimension switch
        {
            Dimension.Time or Dimension.TimePerYear => Also(readable.Name, hoursPerTimeUnit / readable.Hours),
            Dimension.Rate => Also("per year", TimeUnit.HoursPerYear / hoursPerTimeUnit),
            _ => "",
        });

        string Also(string unit, double factor) =>
            value == 0 || Math.Abs(factor - 1) < 1e-9 ? "" : WithUnit(Digits.Value(value * factor, lower * factor, upper * factor, false, RoughDigits, mayBeRough: true), unit);
    }

    /// <summary>Such as <c>1 hour</c>, or <c>1.00 hours</c>.</summary>
    public static string WithUnit(string number, string unit) => $"{number} {(number == "1" ? unit.TrimEnd('s') : unit)}".TrimEnd();

    public static TimeUnit ReadableUnit(double hours) => ReadableUnits.FirstOrDefault(unit => hours >= unit.Hours) ?? ReadableUnits[^1];

    public static string UnitOf(Dimension dimension, string timeUnit) => dimension switch
    {
        Dimension.Time => timeUnit,
        Dimension.TimePerYear => $"{timeUnit} a year",
        Dimension.Rate => UnitOf(-1.0, timeUnit),
        _ => "",
    };

    /// <summary>Of a time (1), a rate (−1) or a plain number (0).</summary>
    public static string UnitOf(double timePower, string timeUnit) => timePower switch
    {
        0 => "",
        1 => timeUnit,
        -1 => $"per {timeUnit.TrimEnd('s')}",
        _ => $"{timeUnit}^{Digits.Plain(timePower)}",
    };

    /// <summary>A number that the user gave, with its unit.</summary>
    public static string Given(double value, double timePower, TimeUnit unit, int digits) =>
        WithUnit(Digits.Plain(value, digits), UnitOf(timePower, unit.Name));

    /// <summary>How to read a table of results.</summary>
    public static string AboutBounds(IEnumerable<Result> results) => "The bounds enclose the true value of the model's measure."
        + (results.Any(result => result.Confidence is not null) ? " Those from a simulation do so with the confidence given beside them." : "")
        + (results.Any(result => result.BoundsAreEstimated) ? " Those marked as estimated rest on an estimate of the error, not on a proof." : "");
}
