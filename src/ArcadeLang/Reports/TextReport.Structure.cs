using ArcadeLang.Analysis;

namespace ArcadeLang.Reports;

public static partial class TextReport
{
    private const int MostReasons = 10;

    /// <summary>The minimal sets with their probabilities, and what else the structure shows. Diagnostics are left out.</summary>
    public static void WriteMinimalSets(TextWriter writer, MinimalSetReport report)
    {
        if (report.Count is not { } count) return;
        writer.WriteLine(StructureText.Headline(report));
        if (report.System is { } system) WriteLines(writer, [$"{system.Measure}: {StructureText.Number(system)}"]);
        if (!report.Sets.IsEmpty)
        {
            var table = new TextTable(">#", ">Probability", ">Share", ">Order", report.Paths ? "Path set" : "Cut set");
            foreach (var (index, set) in report.Sets.Index())
            {
                table.Add(Digits.Plain(index + 1, 10), StructureText.Number(set.Probability), StructureText.Share(set, report), Digits.Plain(set.Members.Length), StructureText.Members(set));
            }
            writer.WriteLine();
            table.Write(writer);
        }
        if (count > report.Sets.Length) writer.WriteLine($"Not listed: {StructureText.Whole(count - report.Sets.Length)} more.");
        writer.WriteLine();
        WriteLines(writer, StructureText.Findings(report));
        if (report.DisjointProducts is [_, ..] products)
        {
            writer.WriteLine();
            writer.WriteLine($"The system is {(report.Paths ? "up" : "down")} when one of these disjoint products holds:");
            WriteLines(writer, products.Select(product => "  " + product));
        }
        WriteFootnotes(writer, report.Notes, report.Sets.Select(set => set.Probability).OfType<Result>());
    }

    /// <summary>The components with their importance, and the formulas. Diagnostics are left out.</summary>
    public static void WriteImportance(TextWriter writer, ImportanceReport report)
    {
        WriteLines(writer, [$"{report.System.Measure}: {StructureText.Number(report.System)}", ""]);
        var table = new TextTable("Component", ">Fussell-Vesely", ">Birnbaum", ">Criticality", ">RAW", ">RRW");
        foreach (var row in report.Components) table.Add([row.Component, .. StructureText.Results(row).Select(StructureText.Number)]);
        table.Write(writer);
        WriteFootnotes(writer, [.. StructureText.ImportanceFormulas, .. report.Notes], report.Components.SelectMany(StructureText.Results));
    }

    /// <summary>For each measure, the parameters with their derivatives. Diagnostics are left out.</summary>
    public static void WriteSensitivity(TextWriter writer, SensitivityReport report)
    {
        var text = new ResultText(report.TimeUnit, report.HoursPerTimeUnit);
        foreach (var (index, (measure, parameters)) in report.Measures.Index())
        {
            if (index > 0) writer.WriteLine();
            WriteLines(writer, [$"{measure.Measure}: {text.Value(measure)}", ""]);
            var table = new TextTable("Parameter", ">Value", ">Derivative", ">Scaled", "Bounds of the derivative");
            foreach (var row in parameters) table.Add(row.Parameter, Digits.Plain(row.Value), StructureText.Number(row.Derivative), StructureText.Number(row.Scaled), ResultText.Bounds(row.Derivative));
            if (!parameters.IsEmpty) table.Write(writer);
            else if (measure.Status != ResultStatus.Failed) writer.WriteLine("Nothing to rank: that takes a PARAMETER, and a measure that has a derivative.");
        }
        if (report.Measures.All(ranking => ranking.Parameters.IsEmpty)) return;
        WriteFootnotes(
            writer,
            [$"Scaled = derivative * parameter / measure: the change in the measure, in percent, for each percent of the parameter. Times are in {report.TimeUnit}."],
            report.Measures.SelectMany(ranking => ranking.Parameters.Select(row => row.Derivative)));
    }

    private static void WriteFootnotes(TextWriter writer, IEnumerable<string> notes, IEnumerable<Result> results)
    {
        var methods = results.Where(result => result.Value is not null).Select(result => result.Method).Distinct().Take(MostReasons).Select(method => $"Method: {method}");
        var reasons = results.Where(result => result.Reason is not null).GroupBy(result => result.Reason).Take(MostReasons)
            .Select(alike => $"{alike.First().Measure}{(alike.Count() > 1 ? $" and {Digits.Plain(alike.Count() - 1)} more" : "")}: {alike.Key}");
        if (notes.Concat(reasons).Concat(methods).ToList() is [_, ..] lines) WriteLines(writer, lines.Prepend(""));
    }

    private static void WriteLines(TextWriter writer, IEnumerable<string> lines)
    {
        foreach (var line in lines) writer.WriteLine(Printable.Of(line));
    }
}
