using System.Text.RegularExpressions;
using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

/// <summary>Writes tables in GitHub's Markdown, for a pull request or a wiki.</summary>
public static partial class MarkdownReport
{
    /// <summary>The results with their bounds and methods, and the diagnostics.</summary>
    public static void WriteAnalysis(TextWriter writer, AnalysisReport report)
    {
        var text = new ResultText(report.TimeUnit, report.HoursPerTimeUnit);
        Write(writer, new StudyTable(
            ["Measure", "Value", "Bounds", "Method"],
            [.. report.Results.Select(string[] (result) => [result.Measure, text.Value(result), ResultText.Bounds(result), result.Method])],
            [.. ResultText.Reasons(report.Results), .. report.Diagnostics.Select(DiagnosticText.Headline)]));
    }

    /// <summary>The values at each point, and below them each measure's precision and methods.</summary>
    public static void WriteStudy(TextWriter writer, Study study) => Write(writer, StudyTable.Of(study));

    private static void Write(TextWriter writer, StudyTable table)
    {
        Row(table.Headings.Select(heading => heading.StartsWith('>') ? heading[1..] : heading));
        writer.WriteLine($"|{string.Concat(table.Headings.Select(heading => heading.StartsWith('>') ? "--:|" : "---|"))}");
        foreach (var row in table.Rows) Row(row);
        if (table.Notes.Length > 0) writer.WriteLine();
        foreach (var note in table.Notes) writer.WriteLine($"- {Text(note)}");

        void Row(IEnumerable<string> cells) => writer.WriteLine($"| {string.Join(" | ", cells.Select(Text))} |");
    }

    private static string Text(string text) => Special().Replace(Printable.Of(text), match => match.Value switch
    {
        "<" => "&lt;",
        ">" => "&gt;",
        "&" => "&amp;",
        var other => $"\\{other}",
    });

    /// <summary>Brackets alone, and an underscore within a word, mean nothing and are left readable.</summary>
    [GeneratedRegex(@"[<>&\\`*|~$#@]|^[-+]|(?<=\])[(:]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=//)|(?<=www)\.")]
    private static partial Regex Special();
}
