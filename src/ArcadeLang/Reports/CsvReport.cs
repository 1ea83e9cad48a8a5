using System.Globalization;
using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>Writes comma-separated values with a row of headings. Numbers have full precision; one that is missing is an empty field.</summary>
public static class CsvReport
{
    /// <summary>A row for each measure.</summary>
    public static void WriteAnalysis(TextWriter writer, AnalysisReport report)
    {
        writer.WriteLine("measure,value,lower,upper,unit,status,bounds_are_estimated,confidence,method,reason");
        foreach (var result in report.Results)
        {
            Row(writer, [Text(result.Measure), Number(result.Value), Number(result.Lower), Number(result.Upper), Text(ResultText.UnitOf(result.Dimension, report.TimeUnit)), .. Provenance(result)]);
        }
    }

    /// <summary>A row for each point. The variables and the values come first, ready to plot; then each measure's bounds, status and method.</summary>
    public static void WriteStudy(TextWriter writer, Study study)
    {
        string[] details = ["lower", "upper", "status", "bounds_are_estimated", "confidence", "method", "reason"];
        string[] headings = [.. study.IsComparison ? ["model"] : study.Variables, .. study.Measures, .. study.Measures.SelectMany(measure => details.Select(detail => $"{measure} {detail}")), "time_unit"];
        Row(writer, headings.Select(Text));
        foreach (var point in study.Points)
        {
            Row(writer,
            [
                .. study.IsComparison ? [Text(point.Name)] : point.Values.Select(value => Number(value)),
                .. point.Results.Select(result => Number(result.Value)),
                .. point.Results.SelectMany(IEnumerable<string> (result) => [Number(result.Lower), Number(result.Upper), .. Provenance(result)]),
                study.TimeUnit,
            ]);
        }
    }

    private static string[] Provenance(Result result) =>
        [JsonReport.NameOf(result.Status), result.BoundsAreEstimated ? "true" : "false", Number(result.Confidence), Text(result.Method), Text(result.Reason ?? "")];

    private static void Row(TextWriter writer, IEnumerable<string> fields) => writer.WriteLine(string.Join(',', fields));

    private static string Number(double? number) => number switch
    {
        null or double.NaN => "",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        { } value => value.ToString("R", CultureInfo.InvariantCulture),
    };

    /// <summary>A spreadsheet would run text that starts like a formula, so that gets an apostrophe in front.</summary>
    private static string Text(string text)
    {
        text = Printable.Of(text);
        if (text.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..]) text = "'" + text;
        return text.AsSpan().ContainsAny(",\";") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
