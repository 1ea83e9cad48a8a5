using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>Holds results against a golden file.</summary>
internal static class GoldenCheck
{
    /// <summary>A few units in the last place: all that can be said of a probability close to 1.</summary>
    private const double Rounding = 1e-15;

    /// <summary>Bounds that have become so much tighter are worth recording.</summary>
    private const double MuchTighter = 100;

    private const double Wide = 1e-5;

    public static IEnumerable<Check> Compare(GoldenFile golden, ImmutableArray<Result> results, string timeUnit)
    {
        if (golden.TimeUnit != timeUnit) yield return Changed("TIME UNIT", golden.TimeUnit, timeUnit, "");
        var recorded = golden.Results.ToDictionary(result => MeasureKey.Of(result.Measure));
        foreach (var result in results)
        {
            recorded.Remove(MeasureKey.Of(result.Measure), out var old);
            yield return Compare(old, result, golden.Tolerance);
        }
        foreach (var old in recorded.Values) yield return Changed(old.Measure, Text(old), "no longer measured", "");
    }

    /// <summary>Whether the two intervals overlap, give or take the tolerance.</summary>
    public static bool Agree(GoldenResult old, Result result, double tolerance)
    {
        var now = GoldenResult.Of(result);
        if (old.Value is not { } before || now.Value is not { } after) return old.Status == now.Status;
        if (old.Lower <= now.Upper && now.Lower <= old.Upper) return true;
        if (!double.IsFinite(before) || !double.IsFinite(after)) return false;

        // The digits that matter in 0.9999993 are those of its distance from 1.
        var size = result.Dimension == Dimension.Probability ? Math.Min(Math.Abs(before), Math.Abs(1 - before)) : Math.Abs(before);
        return Math.Max(old.Lower!.Value - now.Upper!.Value, now.Lower!.Value - old.Upper!.Value) <= tolerance * size + Rounding * Math.Abs(before);
    }

    /// <summary>Entries that still hold are kept as they are, so that a diff shows only what has moved.</summary>
    public static GoldenFile Updated(GoldenFile? golden, ImmutableArray<Result> results, string timeUnit)
    {
        var tolerance = golden?.Tolerance ?? GoldenFile.UsualTolerance;
        var recorded = (golden?.TimeUnit == timeUnit ? golden.Results : []).ToDictionary(result => MeasureKey.Of(result.Measure));
        return new(timeUnit, tolerance, [.. results.Select(result => recorded.GetValueOrDefault(MeasureKey.Of(result.Measure)) is { } old && Serves(old, result) ? old : GoldenResult.Of(result))]);

        bool Serves(GoldenResult old, Result result) => old.Status == result.Status && Agree(old, result, tolerance)
            && !(old.Upper - old.Lower > MuchTighter * (result.Upper - result.Lower) + 2 * tolerance * Math.Abs(result.Value ?? 0));
    }

    private static Check Compare(GoldenResult? old, Result result, double tolerance)
    {
        if (result.Status == ResultStatus.Failed) return new(result.Measure, TestOutcome.Undecided, $"no result: {result.Reason}");
        if (old is null) return Changed(result.Measure, "not recorded", Text(GoldenResult.Of(result)), "");
        if (!Agree(old, result, tolerance)) return Changed(result.Measure, Text(old), Text(GoldenResult.Of(result)), Relative(old, result));

        // Wide enough bounds would overlap anything.
        return result.Status == ResultStatus.Imprecise && old.Status != ResultStatus.Imprecise
            ? new(result.Measure, TestOutcome.Undecided, $"its bounds {ResultText.Bounds(result)} allow the old value, but are wider than asked")
            : new(result.Measure, TestOutcome.Passed, "") { IsRough = ResultText.IsRough(result) };
    }

    private static Check Changed(string name, string before, string after, string relative) =>
        new(name, TestOutcome.Failed, $"old {before}, new {after}{(relative == "" ? "" : $", change {relative}")}") { Change = [before, after, relative] };

    /// <summary>Bounds that support few digits are shown themselves.</summary>
    private static string Text(GoldenResult result) => result is not { Value: { } value, Lower: { } lower, Upper: { } upper } ? "undefined"
        : result.Confidence is not null || upper - lower > Wide * Math.Min(Math.Abs(value), Math.Abs(1 - value)) + GoldenFile.UsualTolerance * Math.Abs(value)
            ? Digits.Bounds(value, lower, upper, isProbability: value is > 0 and < 1)
            : Digits.Value(value, lower, upper, isProbability: false, most: 12);

    private static string Relative(GoldenResult old, Result result)
    {
        if (old.Value is not { } before || result.Value is not { } after || before == 0 || !double.IsFinite(after - before)) return "";
        var change = Percent((after - before) / Math.Abs(before));
        return result.Dimension == Dimension.Probability && before is > 0.9 and < 1 ? $"{change} ({Percent((before - after) / (1 - before))} in 1 - value)" : change;

        static string Percent(double share) => $"{(share > 0 ? "+" : "")}{Digits.Plain(100 * share, 3)}%";
    }
}
