using System.Globalization;

namespace ArcadeLang.Reports;

/// <summary>What is undecided is an error here: as skipped, a CI server would show it green.</summary>
internal static class JUnit
{
    public static void Write(TextWriter writer, ImmutableArray<ModelTest> tests)
    {
        var xml = new Markup().Line($"""<?xml version="1.0" encoding="utf-8"?>""").Line($"""<testsuites name="arcade test" {Totals(tests)}>""");
        foreach (var test in tests)
        {
            xml.Line($"""  <testsuite name="{test.Path}" {Totals([test])}>""");
            foreach (var check in test.Standing)
            {
                xml.Add($"""    <testcase classname="{test.Path}" name="{check.Name}" file="{test.Path}" line="{check.Place?.Line ?? 1}" """);
                var element = check.Outcome == TestOutcome.Failed ? "failure" : "error";
                if (check.Outcome == TestOutcome.Passed) xml.Line($"/>");
                else xml.Line($"""><{element} type="{check.Outcome.ToString().ToLowerInvariant()}" message="{check.Detail}">{check.Name}: {check.Detail}</{element}></testcase>""");
            }
            xml.Line($"  </testsuite>");
        }
        writer.Write(xml.Line($"</testsuites>").ToString());
    }

    private static Markup Totals(ImmutableArray<ModelTest> tests)
    {
        TestOutcome[] outcomes = [.. tests.SelectMany(test => test.Standing).Select(check => check.Outcome)];
        int failures = outcomes.Count(outcome => outcome == TestOutcome.Failed), errors = outcomes.Count(outcome => outcome is TestOutcome.Undecided or TestOutcome.Error);
        var seconds = tests.Sum(test => test.Elapsed.TotalSeconds).ToString("F3", CultureInfo.InvariantCulture);
        return Markup.Of($"tests=\"{outcomes.Length}\" failures=\"{failures}\" errors=\"{errors}\" time=\"{seconds}\"");
    }
}
