using System.Diagnostics;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ArcadeLang.Tests.Cli;

public sealed partial class TestCommandTests : IDisposable
{
    /// <summary>Its availability is 0.9, and its MTTF 9 hours.</summary>
    private const string Pump = "COMPONENT: pump\nTIME-TO-FAILURE: exp(mean = 9)\nTIME-TO-REPAIR: exp(1)\nSYSTEM DOWN: pump.down\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_example_has_a_golden_file_and_passes()
    {
        string[] trees = [.. Directory.GetFiles(Repository.PathOf("examples")).Where(file => Path.GetExtension(file) is ".dft" or ".xml")];
        Assert.All(Repository.Examples().Concat(trees), example => Assert.True(File.Exists(Path.ChangeExtension(example, ".golden.json")), $"{example} has no golden file; run 'arcade test examples --update'"));
        var run = Invocation.Of("test examples");
        Assert.True(run.Status == 0, run.Output + run.Error);
        Assert.All(trees, tree => Assert.Contains(Path.GetFileName(tree), run.Output, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("database", "disk_mttf = 6000 h", "disk_mttf = 6006 h", "availability")]
    [InlineData("tmr", "nu = 200 FIT", "nu = 200.2 FIT", "reliability(1 year)")]
    [InlineData("pumps", "exp(mean = 10 h)", "exp(mean = 10.01 h)", "unavailability")]
    [InlineData("standby", "mean = 10 min", "mean = 10.01 min", "downtime")]
    public void A_rate_that_moves_by_a_thousandth_fails_and_names_the_measure(string example, string before, string after, string measure)
    {
        var run = TestExample(example, text => text.Replace(before, after, StringComparison.Ordinal));
        Assert.Equal(1, run.Status);
        Assert.Matches($@"(?m)^ +{Regex.Escape(measure)} +[\d.e-]+ +[\d.e-]+ +[+-][\d.e-]+%", run.Output);
    }

    [Theory]
    [InlineData("database")]
    [InlineData("pumps")]
    [InlineData("standby")]
    public void Blocks_in_another_order_pass(string example) =>
        Assert.Equal(0, TestExample(example, text => string.Join("\n\n", Enumerable.Reverse(text.Split("\n\n")))).Status);

    [Fact]
    public void A_failure_shows_old_new_and_the_relative_change()
    {
        _scratch.Write("m.arc", Pump + "MEASURE: mttf, mdt");
        Test("--update");
        _scratch.Write("m.arc", Pump.Replace("= 9", "= 9.9", StringComparison.Ordinal) + "MEASURE: mttf, mut");
        var run = Test();
        Assert.Equal(1, run.Status);
        Assert.Matches(@"mttf +9(\.0*)? +9\.90* +\+10%\s+mut +not recorded +9\.90*\s+mdt +1(\.0*)? +no longer measured", run.Output);
    }

    [Fact]
    public Task A_golden_file_is_sorted_and_an_update_keeps_what_still_holds()
    {
        _scratch.Write("m.arc", Pump + "MEASURE: mttf, mdt without repair, mut without repair, Availability");
        _scratch.Write("m.golden.json", Golden("""
            { "measure": "mttf", "value": 9, "lower": 9, "upper": 9, "status": "solved" },
            { "measure": "availability", "value": 0.9, "lower": 0.9, "upper": 0.9, "status": "solved" }
            """));
        Assert.Equal(0, Test("--update").Status);
        Assert.DoesNotContain("updated", Test("--update").Output, StringComparison.Ordinal);
        Assert.Equal(0, Test().Status);
        return Verify(_scratch.Read("m.golden.json"));
    }

    [Theory]
    [InlineData("9.0000000005, 9.0000000005, 9.0000000005", 0)]
    [InlineData("9.000000002, 9.000000002, 9.000000002", 1)]
    [InlineData("9.05, 8.95, 9.15", 0)]
    [InlineData("9.15, 9.05, 9.25", 1)]
    [InlineData("\"inf\", \"inf\", \"inf\"", 1)]
    [InlineData("9.5, 8, 9.1", 1)]
    public void Results_agree_when_their_bounds_overlap_give_or_take_the_tolerance(string numbers, int status)
    {
        var parts = numbers.Split(", ");
        _scratch.Write("m.arc", Pump + "MEASURE: mttf");
        _scratch.Write("m.golden.json", Golden($$"""{ "measure": "mttf", "value": {{parts[0]}}, "lower": {{parts[1]}}, "upper": {{parts[2]}}, "status": "solved" }"""));
        Assert.Equal(status, Test().Status);
    }

    [Fact]
    public void A_probability_close_to_one_is_compared_by_its_distance_from_one()
    {
        _scratch.Write("m.arc", Pump.Replace("= 9", "= 1e10", StringComparison.Ordinal) + "MEASURE: availability");
        Test("--update");
        _scratch.Write("m.arc", Pump.Replace("= 9", "= 1.001e10", StringComparison.Ordinal) + "MEASURE: availability");
        Assert.Equal(1, Test().Status);
    }

    [Theory]
    [InlineData("")]
    [InlineData("<<<<<<< HEAD")]
    [InlineData("[]")]
    [InlineData("""{ "schema": 1, "timeUnit": "hours", "tolerance": 1e-10, "results": [""")]
    [InlineData("""{ "schema": 1, "timeUnit": "hours", "tolerance": 1e-10, "results": [] }""")]
    [InlineData("""{ "schema": 1, "timeUnit": "hours", "tolerance": 1e-10, "results": [{ "measure": "mttf", "value": 9 }] }""")]
    public void A_damaged_golden_file_fails_also_beside_expectations_until_it_is_updated(string golden)
    {
        _scratch.Write("m.arc", Pump + "MEASURE: mttf\nEXPECT: mttf > 1");
        _scratch.Write("m.golden.json", golden);
        AssertFails(1, "ARC0522", Test());
        Assert.Equal((0, 0), (Test("--update").Status, Test().Status));
    }

    [Fact]
    public void A_golden_file_of_a_later_version_is_left_alone()
    {
        _scratch.Write("m.arc", Pump);
        _scratch.Write("m.golden.json", """{ "schema": 2 }""");
        AssertFails(1, "ARC0522", Test("--update"));
        Assert.Equal("""{ "schema": 2 }""", _scratch.Read("m.golden.json"));
    }

    [Fact]
    public void Testing_nothing_is_no_pass()
    {
        AssertFails(2, "ARC0520", Test());
        AssertFails(2, "ARC0001", Invocation.Of($"test \"{_scratch.PathOf("absent.arc")}\""));
        _scratch.Write("deep/down/m.arc", Pump);
        AssertFails(1, "ARC0521", Test());
        _scratch.Write("bad.arc", "SYSTEM DOWN: nobody.down");
        AssertFails(2, "ARC0100", Test("--update"));
        Assert.True(File.Exists(_scratch.PathOf("deep/down/m.golden.json")));
    }

    [Fact]
    public void A_measure_without_a_result_is_neither_passed_nor_recorded()
    {
        _scratch.Write("m.arc", Pump + "MEASURE: availability");
        AssertFails(3, "ARC0901", Test("--update --method exact --max-states 1"));
        Assert.False(File.Exists(_scratch.PathOf("m.golden.json")));
        Test("--update");
        AssertFails(3, "ARC0901", Test("--method exact --max-states 1"));
    }

    [Theory]
    [InlineData("availability >= 0.89", 0, "passed")]
    [InlineData("mttf = 540 min within 1e-9", 0, "passed")]
    [InlineData("availability > 0.91", 1, "does not hold")]
    [InlineData("mttf = 9.1 h within 1e-3", 1, "does not hold")]
    [InlineData("mut without repair > 0", 1, "undefined")]
    [InlineData("availability >= 0.9", 3, "undecided")]
    public void An_expectation_needs_no_golden_file(string expectation, int status, string words)
    {
        _scratch.Write("m.arc", $"{Pump}EXPECT: {expectation}");
        var run = Test();
        Assert.Equal(status, run.Status);
        Assert.Contains(words, run.Output, StringComparison.Ordinal);
    }

    // Users keep such files for good, so this text never changes. A later schema gets a test of its own.
    [Fact]
    public void A_golden_file_of_the_first_schema_still_passes()
    {
        _scratch.Write("m.arc", """
            COMPONENT: a
            TIME-TO-FAILURE: exp(0.25)
            SYSTEM DOWN: a.down
            MEASURE: mttf, mtbf, mut, unreliability(4)
            """);
        _scratch.Write("m.golden.json", """
            {
              "schema": 1,
              "timeUnit": "hours",
              "tolerance": 1E-10,
              "results": [
                { "measure": "mtbf", "value": "inf", "lower": "inf", "upper": "inf", "status": "solved" },
                { "measure": "mttf", "value": 4, "lower": 3.9999999999999, "upper": 4.0000000000001, "status": "solved" },
                { "measure": "mut", "value": null, "lower": null, "upper": null, "status": "undefined" },
                { "measure": "unreliability(4)", "value": 0.63, "lower": 0.625, "upper": 0.635, "confidence": 0.99, "status": "solved" }
              ]
            }
            """);
        Assert.Equal(0, Test().Status);
        _scratch.Write("m.arc", _scratch.Read("m.arc").Replace("0.25", "0.2501", StringComparison.Ordinal));
        Assert.Equal(1, Test().Status);
    }

    [Fact]
    public void A_folder_holds_a_tree_once_that_has_a_golden_file()
    {
        var tree = _scratch.Write("tree.dft", "toplevel a;\na lambda=1;");
        _scratch.Write("results.xml", "<testsuites/>");
        Assert.Equal(2, Test().Status);
        Assert.Equal((0, 0), (Invocation.Of($"test \"{tree}\" --update").Status, Test().Status));
        _scratch.Write("tree.dft", "toplevel a;\na lambda=1.001;");
        Assert.Equal(1, Test().Status);
    }

    [Fact]
    public void The_JUnit_report_has_a_case_for_each_check()
    {
        _scratch.Write("a.arc", Pump + "EXPECT: mttf > 1, mttf < 1, availability >= 0.9");
        _scratch.Write("b.arc", Pump);
        Assert.Equal(1, Test($"--junit \"{_scratch.PathOf("junit.xml")}\"").Status);
        var root = XDocument.Load(_scratch.PathOf("junit.xml")).Root!;
        Assert.Equal(("4", "2", "1"), (root.Attribute("tests")!.Value, root.Attribute("failures")!.Value, root.Attribute("errors")!.Value));
        Assert.Equal([null, "failure", "error", "failure"], root.Descendants("testcase").Select(test => test.Elements().SingleOrDefault()?.Name.LocalName));
    }

    [Fact]
    public void An_update_that_is_killed_leaves_each_golden_file_old_or_new()
    {
        const int Models = 400;
        _scratch.Write("m000.arc", Pump + "MEASURE: mttf");
        Test("--update");
        var (old, current) = (Golden("""{ "measure": "mttf", "value": 1, "lower": 1, "upper": 1, "status": "solved" }"""), _scratch.Read("m000.golden.json"));
        for (var i = 0; i < Models; i++)
        {
            _scratch.Write($"m{i:D3}.arc", Pump + "MEASURE: mttf");
            _scratch.Write($"m{i:D3}.golden.json", old);
        }

        using var process = Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "arcade.dll"), "test", _scratch.Folder, "--update"]) { RedirectStandardOutput = true })!;
        while (_scratch.Read("m005.golden.json") == old && !process.HasExited) Thread.Sleep(1);
        process.Kill();
        process.WaitForExit();
        string[] texts = [.. Directory.GetFiles(_scratch.Folder, "*.golden.json").Select(File.ReadAllText)];
        Assert.Equal(Models, texts.Length);
        Assert.Contains(current, texts);
        Assert.Empty(texts.Except([old, current]));
    }

    private static string Golden(string results) => $$"""{ "schema": 1, "timeUnit": "hours", "tolerance": 1e-10, "results": [{{results}}] }""";

    private static void AssertFails(int status, string code, Invocation run) => Assert.Equal((status, code), (run.Status, ErrorCode().Match(run.Error).Value));

    private Invocation Test(string options = "") => Invocation.Of($"test \"{_scratch.Folder}\" {options}");

    private Invocation TestExample(string name, Func<string, string> edit)
    {
        var text = File.ReadAllText(Repository.PathOf("examples", $"{name}.arc"));
        Assert.NotEqual(text, edit(text));
        _scratch.Write($"{name}.arc", edit(text));
        File.Copy(Repository.PathOf("examples", $"{name}.golden.json"), _scratch.PathOf($"{name}.golden.json"));
        return Test();
    }

    [GeneratedRegex(@"(?<=error )ARC\d{4}")]
    private static partial Regex ErrorCode();
}
