using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>A study in words, for text, Markdown and HTML alike. A heading that starts with <c>&gt;</c> is that of a column of numbers.</summary>
internal sealed record StudyTable(string[] Headings, string[][] Rows, string[] Notes)
{
    private const int MostReasons = 20, ValueDigits = 14;

    /// <summary>A finer error is rounding, which differs from processor to processor.</summary>
    private const double FinestStated = 1e-12;

    public static string NameOf(ImmutableArray<Axis> axes, ImmutableArray<double> values, TimeUnit unit) =>
        string.Join(", ", axes.Zip(values, (axis, value) => $"{axis.Name} = {ResultText.Given(value, axis.TimePower, unit, digits: 7)}"));

    public static string TitleOf(Study study, Axis axis) => WithUnit(axis.Name, ResultText.UnitOf(axis.TimePower, study.TimeUnit));

    public static string TitleOf(Study study, int measure) => WithUnit(study.Measures[measure], ResultText.UnitOf(study.DimensionOf(measure), study.TimeUnit));

    /// <summary>A row for each point; in a comparison, a column for each model. A measure with a rough result is followed by its bounds.</summary>
    public static StudyTable Of(Study study)
    {
        var text = new ResultText(study.Unit.Name, study.Unit.Hours);
        int[] measures = [.. Enumerable.Range(0, study.Measures.Length)];
        string[] notes = [.. measures.SelectMany(measure => Quality(study, measure)), .. Reasons(study)];
        (int Measure, bool IsBounds)[] lines = [.. measures.SelectMany(IEnumerable<(int, bool)> (measure) => study.ResultsOf(measure).Any(ResultText.IsRough) ? [(measure, false), (measure, true)] : [(measure, false)])];
        if (study.IsComparison)
        {
            string[][] sides = [.. lines.Select(string[] (line) => line.IsBounds
                ? [$"{study.Measures[line.Measure]} bounds", .. study.ResultsOf(line.Measure).Select(ResultText.Bounds)]
                : [study.Measures[line.Measure], .. study.ResultsOf(line.Measure).Select(result => text.Value(result) + Doubt(result))])];
            return new(["Measure", .. study.Points.Select(point => $">{point.Name}")], sides, notes);
        }

        // As few digits as keep the values of a variable apart.
        int[] digits = [.. study.Axes.Select(axis => Enumerable.Range(7, ValueDigits - 6)
            .First(count => count == ValueDigits || axis.Values.DistinctBy(value => Digits.Plain(value, count)).Count() == axis.Values.Distinct().Count()))];
        return new(
            [.. study.Axes.Select(axis => $">{TitleOf(study, axis)}"), .. lines.Select(line => line.IsBounds ? "Bounds" : $">{TitleOf(study, line.Measure)}")],
            [.. study.Points.Select(string[] (point) => [.. point.Values.Zip(digits, Digits.Plain), .. lines.Select(line => Cell(point.Results[line.Measure], line.IsBounds))])],
            notes);

        string Cell(Result result, bool isBounds) => isBounds ? ResultText.Bounds(result) : text.Parts(result).Number + Doubt(result);
    }

    private static string WithUnit(string name, string unit) => unit == "" ? name : $"{name} ({unit})";

    private static string Doubt(Result result) => result.Status == ResultStatus.Imprecise ? " (imprecise)" : "";

    /// <summary>The widest bounds of a measure, and its methods.</summary>
    private static IEnumerable<string> Quality(Study study, int measure)
    {
        Result[] known = [.. study.ResultsOf(measure).Where(result => result.Value is not null)];
        if (known.Length == 0) yield break;
        var error = known.Max(result => result.Lower == result.Upper ? 0 : Math.Max(result.Value - result.Lower ?? 0, result.Upper - result.Value ?? 0) / Math.Abs(result.Value!.Value));
        var bounds = known.Any(ResultText.IsRough) ? "within the bounds shown" : error == 0 ? "exact"
            : double.IsFinite(error) ? $"computed to a relative {(error < FinestStated ? Digits.Plain(FinestStated) : Digits.AtMost(error))} or better" : "not all to a relative precision";
        string[] methods = [.. known.Select(result => result.Method).DistinctBy(Names.Stem)];
        var isEstimated = known.Any(result => result.BoundsAreEstimated);
        yield return $"{study.Measures[measure]}: {bounds}{(isEstimated ? " (estimated)" : "")}; {methods[0]}{(known.Any(result => result.Method != methods[0]) ? (methods.Length > 1 ? $" / {string.Join(" / ", methods.Skip(1).Take(3))}" : ", or alike") : "")}";
    }

    private static string[] Reasons(Study study)
    {
        string[] reasons = [.. study.Points.SelectMany(point => point.Results.Zip(study.Measures).Where(each => each.First.Reason is not null)
            .GroupBy(each => each.First.Reason, each => each.Second)
            .Select(same => $"{point.Name}{(same.Count() == study.Measures.Length ? "" : $", {string.Join(", ", same)}")}: {same.Key}"))];
        return reasons.Length <= MostReasons ? reasons : [.. reasons[..MostReasons], $"And {Plural.Of(reasons.Length - MostReasons, "more remark")}; CSV and JSON have all."];
    }
}
