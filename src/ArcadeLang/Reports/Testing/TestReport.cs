using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>How a test ended. Of several, the one that is listed last here counts.</summary>
public enum TestOutcome
{
    /// <summary>Every expectation holds, and every measure agrees with its golden file.</summary>
    Passed,

    /// <summary>A result could not be had, or its bounds are too wide to tell.</summary>
    Undecided,

    /// <summary>An expectation does not hold, a measure has moved, or a golden file is missing or damaged.</summary>
    Failed,

    /// <summary>A model has errors, a file cannot be read or written, or there is no model.</summary>
    Error,
}

/// <summary>One expectation or measure of one model, or the state of its files.</summary>
internal sealed record Check(string Name, TestOutcome Outcome, string Detail)
{
    /// <summary>For a measure that has moved: old, new and the relative change.</summary>
    public string[]? Change { get; init; }

    public Location? Place { get; init; }

    /// <summary>Whether the result has wide bounds, within which a change would pass unseen.</summary>
    public bool IsRough { get; init; }
}

internal sealed record ModelTest(string Path, ImmutableArray<Check> Checks, ImmutableArray<Diagnostic> Diagnostics, TimeSpan Elapsed, bool WasUpdated)
{
    /// <summary>A measure that has moved is no failure once it is recorded.</summary>
    public IEnumerable<Check> Standing => Checks.Select(check => WasUpdated && check.Change is not null ? check with { Outcome = TestOutcome.Passed } : check);

    public TestOutcome Outcome => Standing.Select(check => check.Outcome).DefaultIfEmpty(TestOutcome.Error).Max();
}

/// <summary>What testing some models found.</summary>
public sealed class TestReport
{
    private readonly ImmutableArray<ModelTest> _tests;

    internal TestReport(ImmutableArray<ModelTest> tests) => _tests = tests;

    /// <summary>The worst of any model.</summary>
    public TestOutcome Outcome => _tests.Select(test => test.Outcome).DefaultIfEmpty(TestOutcome.Error).Max();

    /// <summary>The errors and warnings of the models, their analyses and their golden files.</summary>
    public ImmutableArray<Diagnostic> Diagnostics => [.. _tests.SelectMany(test => test.Diagnostics)];

    /// <summary>A line for each model, what did not pass, and a summary. Diagnostics are left out.</summary>
    public void WriteText(TextWriter writer)
    {
        foreach (var test in _tests)
        {
            var word = test.Outcome == TestOutcome.Passed && test.WasUpdated ? "updated" : WordFor(test.Outcome);
            var rough = test.Checks.Count(check => check.IsRough) is > 0 and var some ? $", {Digits.Plain(some)} on an interval" : "";
            writer.WriteLine(Printable.Of($"{word,-9}  {test.Path}{(word == "passed" ? $" ({Plural.Of(test.Checks.Length, "check")}{rough})" : "")}"));
            foreach (var line in Details(test)) writer.WriteLine($"    {line}");
        }

        var counts = _tests.CountBy(test => test.Outcome).OrderBy(count => count.Key).Select(count => $"{Digits.Plain(count.Value)} {(count.Key == TestOutcome.Error ? "with errors" : WordFor(count.Key).ToLowerInvariant())}");
        var updated = _tests.Count(test => test.WasUpdated) is > 0 and var files ? $"; {Plural.Of(files, "golden file")} written" : "";
        writer.WriteLine();
        writer.WriteLine($"{string.Join(", ", counts)}{updated}.");
        if (_tests.Any(test => !test.WasUpdated && test.Checks.Any(check => check.Change is not null))) writer.WriteLine("If the changes are meant, record them with --update.");
    }

    /// <summary>JUnit's XML, with a suite for each model and a case for each expectation and measure.</summary>
    public void WriteJUnit(TextWriter writer) => JUnit.Write(writer, _tests);

    private static string WordFor(TestOutcome outcome) => outcome switch { TestOutcome.Passed => "passed", TestOutcome.Undecided => "UNDECIDED", TestOutcome.Failed => "FAILED", _ => "ERROR" };

    private static IEnumerable<string> Details(ModelTest test)
    {
        foreach (var check in test.Checks.Where(check => check.Outcome != TestOutcome.Passed && check.Change is null))
        {
            var place = check.Place is { } at ? $" (line {Digits.Plain(at.Line)})" : "";
            yield return Printable.Of($"{check.Name}{place}{check.Outcome switch { TestOutcome.Undecided => " is undecided", TestOutcome.Failed when check.Place is not null => " does not hold", _ => "" }}: {check.Detail}");
        }
        if (test.Checks.All(check => check.Change is null)) yield break;

        var table = new TextTable("Measure", "Old", "New", "Change");
        foreach (var check in test.Checks.Where(check => check.Change is not null)) table.Add([check.Name, .. check.Change!]);
        using var text = new StringWriter { NewLine = "\n" };
        table.Write(text);
        foreach (var line in text.ToString().TrimEnd().Split('\n')) yield return line;
    }
}
