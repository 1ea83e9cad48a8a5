using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using static System.FormattableString;

namespace ArcadeLang.Reports;

/// <summary>Writes reports for people to read. The layout may change; programs should read <see cref="JsonReport"/>.</summary>
public static partial class TextReport
{
    /// <summary>Each as <c>file(line,col): error ARC0123: message</c>, with its source line, a caret and a remedy.</summary>
    public static void WriteDiagnostics(TextWriter writer, IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics) DiagnosticText.Write(writer, diagnostic);
    }

    /// <summary>One line that sums up a check.</summary>
    public static void WriteCheck(TextWriter writer, CheckReport report)
    {
        var errors = report.Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error);
        var warnings = Plural.Of(report.Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Warning), "warning");
        writer.WriteLine(errors > 0 ? $"{Plural.Of(errors, "error")}, {warnings}." : $"OK: {Plural.Of(report.Components, "component")}, {warnings}.");
    }

    /// <summary>The results with their bounds and methods, and with <paramref name="explain"/> where time and memory went. Diagnostics are left out.</summary>
    public static void WriteAnalysis(TextWriter writer, AnalysisReport report, bool explain = false)
    {
        var text = new ResultText(report.TimeUnit, report.HoursPerTimeUnit);
        var table = new TextTable("Measure", "Value", "Bounds", "Method");
        List<string> methods = [.. report.Results.Where(result => result.Status != ResultStatus.Failed).Select(result => result.Method).Distinct()];
        foreach (var result in report.Results)
        {
            table.Add(result.Measure, text.Value(result), ResultText.Bounds(result), result.Status == ResultStatus.Failed ? "-" : Invariant($"({methods.IndexOf(result.Method) + 1})"));
        }
        table.Write(writer);
        writer.WriteLine();
        foreach (var (index, method) in methods.Index()) writer.WriteLine(Printable.Of(Invariant($"({index + 1}) {method}")));
        foreach (var reason in ResultText.Reasons(report.Results)) writer.WriteLine(Printable.Of(reason));
        if (report.Chains > 0) writer.WriteLine($"Solved {Plural.Of(report.Chains, "chain")}{(report.Chains == 1 ? " of" : "; the largest has")} {Size(report.LargestChain)}.");
        if (explain) WriteActivities(writer, report.Activities);
    }

    /// <summary>The size of the chain, and with <paramref name="trace"/> each step of its composition. Diagnostics are left out.</summary>
    public static void WriteCompilation(TextWriter writer, CompilationReport report, bool trace = false)
    {
        if (trace) WriteSteps(writer, report.Steps);
        writer.WriteLine($"CTMC: {(report.Ctmc is { } size ? Size(size) : "not built")}");
        if (report.Peak.States > 0) writer.WriteLine($"Peak: {Size(report.Peak)}");
    }

    /// <summary>The values at each point, and below them each measure's precision and methods. Diagnostics are left out.</summary>
    public static void WriteStudy(TextWriter writer, Study study)
    {
        var (headings, rows, notes) = StudyTable.Of(study);
        var table = new TextTable(headings);
        foreach (var row in rows) table.Add(row);
        table.Write(writer);
        writer.WriteLine();
        foreach (var note in notes) writer.WriteLine(Printable.Of(note));
    }

    private static void WriteActivities(TextWriter writer, ImmutableArray<Activity> activities)
    {
        var table = new TextTable("Stage", ">Time", ">Memory", "Work");
        foreach (var (stage, description, elapsed, memory) in activities)
        {
            table.Add(stage, Invariant($"{elapsed.TotalMilliseconds:N1} ms"), Invariant($"{memory / 1048576.0:N1} MB"), description);
        }
        writer.WriteLine();
        table.Write(writer);
    }

    private static void WriteSteps(TextWriter writer, ImmutableArray<CompositionStep> steps)
    {
        var table = new TextTable("Step", ">States", ">Transitions", ">Minimised", ">Transitions", "Composed of");
        foreach (var (index, step) in steps.Index())
        {
            var notes = (step.Symmetry is null ? "" : $"; symmetry: {step.Symmetry}") + (step.Uses > 1 ? Invariant($"; used {step.Uses:N0} times") : "");
            table.Add(Invariant($"#{index + 1}"), Number(step.Composed.States), Number(step.Composed.Transitions), Number(step.Minimised?.States), Number(step.Minimised?.Transitions), step.Parts + notes);
        }
        table.Write(writer);
        writer.WriteLine();

        static string Number(long? count) => count is null ? "-" : Invariant($"{count:N0}");
    }

    private static string Size(ChainSize size) => $"{Plural.Of(size.States, "state")} and {Plural.Of(size.Transitions, "transition")}";
}
