using ArcadeLang.Analysis;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>A study in words, for text, Markdown and HTML alike. A heading that starts with <c>&gt;</c> is that of a column of numbers.</summary>
internal sealed record StudyTable(string[] Headings, string[][] Rows, string[] Notes)
{
    private const int MostReasons = 20, ValueDigits = 14;

    public static string NameOf(ImmutableArray<Axis> axes, ImmutableArray<double> values, TimeUnit unit) =>
        string.Join(", ", axes.Zip(values, (axis, value) => $"{axis.Name} = {ResultText.Given(value, axis.TimePower, unit, digits: 7)}"));

    public static string TitleOf(Study study, Axis axis) => WithUnit(axis.Name, ResultText.UnitOf(axis.TimePower, study.TimeUnit));

    public static string TitleOf(Study study, int measure) => WithUnit(study.Measures[measure], ResultText.UnitOf(study.DimensionOf(measure), study.TimeUnit));

    /// <summary>A row for each point; in a comparison, a column for each model.</summary>
    public static StudyTable Of(Study study)
    {
        var text = new ResultText(study.Unit.Name, study.Unit.Hours);
        int[] measures = [.. Enumerable.Range(0, study.Measures.Length)];
        string[] notes = [.. measures.SelectMany(measure => Quality(study, measure)), .. Reasons(study)];
        if (study.IsComparison)
        {
            string[][] sides = [.. measures.Select(string[] (measure) => [study.Measures[measure], .. study.ResultsOf(measure).Select(result => text.Value(result) + Doubt(result))])];
            return new(["Measure", .. study.Points.Select(point => $">{point.Name}")], sides, notes);
        }

        // As few digits as keep the values of a variable apart.
        int[] digits = [.. study.Axes.Select(axis => Enumerable.Range(7, ValueDigits - 6)
            .First(count => count == ValueDigits || axis.Values.DistinctBy(value => Digits.Plain(value, count)).Count() == axis.Values.Distinct().Count()))];
        return new(
            [.. study.Axes.Select(axis => $">{TitleOf(study, axis)}"), .. measures.Select(measure => $">{TitleOf(study, measure)}")],
            [.. study.Points.Select(string[] (point) => [.. point.Values.Zip(digits, Digits.Plain), .. point.Results.Select(result => text.Parts(result).Number + Doubt(result))])],
            notes);
    }

    private static string WithUnit(string name, string unit) => unit == "" ? name : $"{name} ({unit})";

    private static string Doubt(Result result) => result.Status == ResultStatus.Imprecise ? " (imprecise)" : "";

    /// <summary>The widest bounds of a measure, and its methods.</summary>
    private static IEnumerable<string> Quality(Study study, int measure)
    {
        Result[] known = [.. study.ResultsOf(measure).Where(result => result.Value is not null)];
        if (known.Length == 0) yield break;
        var error = known.Max(result => result.Lower == result.Upper ? 0 : Math.Max(result.Value - result.Lower ?? 0, result.Upper - result.Value ?? 0) / Math.Abs(result.Value!.Value));
        var bounds = error == 0 ? "exact" : double.IsFinite(error) ? $"computed to a relative {Digits.AtMost(error)}" : "not all to a relative precision";
        string[] methods = [.. known.Select(result => result.Method).DistinctBy(Names.Stem)];
        var isEstimated = known.Any(result => result.BoundsAreEstimated);
        yield return $"{study.Measures[measure]}: {bounds}{(isEstimated ? " (estimated)" : "")}; {methods[0]}{(known.Any(result => result.Method != methods[0]) ? (methods.Length > 1 ? $" / {string.Join(" / ", methods.Skip(1).Take(3))}" : ", or alike") : "")}";
    }

    private static string[] Reasons(Study study)
    {
        string[] reasons = [.. study.Points.SelectMany(point => point.Results.Zip(study.Measures).Where(each => each.First.Reason is not null)
            .GroupBy(each => each.First.Reason, each => each.Second)
            .Select(same => $"{point.Name}{(same.Count() == study.Measures.Length ? "" : $", {string.Join(", ", same)}")}: {same.Key}"))];
        return reasons.Length <= MostReasons ? reasons : [.. reasons[..MostReasons], $"And {Digits.Count(reasons.Length - MostReasons, "more remark")}; CSV and JSON have all."];
    }
}
