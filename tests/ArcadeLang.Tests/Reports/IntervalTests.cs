using System.Globalization;
using System.Text.RegularExpressions;
using ArcadeLang.Analysis;
using ArcadeLang.Tests.Cli;

namespace ArcadeLang.Tests.Reports;

/// <summary>The interval of a result that is simulated or bounded goes wherever its value goes.</summary>
public sealed partial class IntervalTests : IDisposable
{
    /// <summary>It is down a tenth of the time.</summary>
    private const string Pump = "PARAMETER: life = 9\nCOMPONENT: pump\nTIME-TO-FAILURE: exp(mean = life)\nTIME-TO-REPAIR: exp(1)\nSYSTEM DOWN: pump.down\nMEASURE: unavailability\n";

    /// <summary>Its MTTF is twice its life, and can only be simulated.</summary>
    private const string Pair = """
        PARAMETER: life = 50
        COMPONENT: unit[1..2]
        OPERATIONAL MODES: (inactive, active)
        TIME-TO-FAILURES: never, lognormal(mean = life, cv = 0.5)
        SMU: pair
        COMPONENTS: unit[1..2]
        SYSTEM DOWN: pair.down
        MEASURE: mttf
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("analyze - --format markdown")]
    [InlineData("sweep - --vary life=50")]
    [InlineData("sweep - --vary life=50 --format markdown")]
    [InlineData("sweep - --vary life=50 --format html")]
    [InlineData("compare - examples/tmr.arc -m mttf")]
    public void A_table_shows_the_interval(string command)
    {
        var shown = Shown().Match(Invocation.Of($"{command} --seed 3 --precision 0.05", Pair).Output);
        Assert.InRange(100, Number(shown.Groups[1].Value), Number(shown.Groups[2].Value));
    }

    [Theory]
    [InlineData("analyze -", "")]
    [InlineData("sweep - --vary life=9", "unavailability ")]
    public void CSV_has_the_interval_and_its_confidence(string command, string prefix)
    {
        var rows = Invocation.Of($"{command} --method simulate --format csv", Pump).Output.Split('\n');
        var cells = rows[0].Split(',').Zip(rows[1].Split(',')).ToDictionary();
        Assert.InRange(0.1, Number(cells[prefix + "lower"]), Number(cells[prefix + "upper"]));
        Assert.Equal("0.99", cells[prefix + "confidence"]);
    }

    [Fact]
    public void A_golden_file_allows_for_the_interval_and_for_no_more()
    {
        _scratch.Write("m.arc", Pair);
        Assert.Equal(0, Test("--update").Status);
        var recorded = _scratch.Read("m.golden.json");
        Assert.Contains("\"confidence\": 0.99", recorded, StringComparison.Ordinal);
        Assert.Contains("m.arc (1 check, 1 on an interval)", Test("--seed 2 --update").Output, StringComparison.Ordinal);
        Assert.Equal(recorded, _scratch.Read("m.golden.json"));

        _scratch.Write("m.arc", Pair.Replace("life = 50", "life = 52", StringComparison.Ordinal));
        var run = Test("");
        Assert.Equal(1, run.Status);
        Assert.Matches(@"mttf +\[[\d.]+, [\d.]+\] +\[[\d.]+, [\d.]+\] +\+[345][\d.]*%", run.Output);

        Invocation Test(string options) => Invocation.Of($"test \"{_scratch.Folder}\" {options}");
    }

    [Fact]
    public void The_page_of_a_simulated_model_has_intervals_and_few_points()
    {
        var (model, options) = (ArcadeModel.FromText(Pump), new AnalysisOptions { Method = Method.Simulate, Precision = 0.3, FirstWave = 50 });
        using var writer = new StringWriter();
        model.WriteHtml(writer, model.Analyze(options), options);
        var page = writer.ToString();
        Assert.Matches(Shown(), page.Split("<table")[0]);
        Assert.Contains("class=\"band\"", page, StringComparison.Ordinal);
        Assert.InRange(page.Split("class=\"mark\"").Length - 1, 10, 4 * 13);
        Assert.DoesNotMatch("no result|NaN", page);
    }

    [Fact]
    public void A_reason_is_given_once_and_names_no_measure_twice()
    {
        var text = Invocation.Of("analyze examples/tmr.arc -m mttf -m MTTF --precision 1e-15").Output;
        Assert.Contains("\nmttf, MTTF: it is only known to a relative ", text, StringComparison.Ordinal);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\[([\d.]+), ([\d.]+)\] at 99%")]
    private static partial Regex Shown();
}
