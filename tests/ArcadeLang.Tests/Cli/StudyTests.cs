using System.Globalization;
using System.Text.Json;
using ArcadeLang.Analysis;

namespace ArcadeLang.Tests.Cli;

public class StudyTests
{
    /// <summary>Its unavailability is lambda / (lambda + 1 / mttr).</summary>
    private const string Pump = "PARAMETER: lambda = 1 per day, mttr = 2 h, n = 1\nCOMPONENT: pump\nTIME-TO-FAILURE: exp(lambda)\nTIME-TO-REPAIR: exp(mean = mttr)\nSYSTEM DOWN: pump.down\n";

    [Theory]
    [InlineData("n = 2..5", new[] { 2.0, 3, 4, 5 })]
    [InlineData("n=3..1", new[] { 3.0, 2, 1 })]
    [InlineData("n=-0.3..0.1 step 0.1", new[] { -0.3, -0.2, -0.1, 0, 0.1 })]
    [InlineData("n=0..1 points 3", new[] { 0, 0.5, 1 })]
    [InlineData("n=0..1000", new[] { 0.0, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000 })]
    [InlineData("n=i in 1..3: 2^i", new[] { 2.0, 4, 8 })]
    [InlineData("lambda=1e-5..1e-2 points 4 log", new[] { 1e-5, 1e-4, 1e-3, 1e-2 })]
    [InlineData("lambda=1..100 log points 3", new[] { 1.0, 10, 100 })]
    [InlineData("mttr=30 min, max(1 h, 2 * mttr), 1 day", new[] { 0.5, 4, 24 })]
    [InlineData("mttr=1 day..2 days step 12 h", new[] { 24.0, 36, 48 })]
    public void Values_are_lists_or_ranges(string range, double[] values) =>
        Assert.Equal(values, ArcadeModel.FromText(Pump).WithMeasures("mttf").Sweep([range]).Points.Select(point => point.Values[0]));

    [Theory]
    [InlineData("sweep - --vary lamda=1,2", "ARC0511")]
    [InlineData("sweep - --vary n", "ARC0510")]
    [InlineData("sweep - --vary \"n=0..1 log\"", "ARC0510")]
    [InlineData("sweep - --vary \"n=0..1 step 0\"", "ARC0510")]
    [InlineData("sweep - --vary \"n=0..1 points 1e9\"", "ARC0510")]
    [InlineData("sweep - --vary \"n=1 h, 1 per h\"", "ARC0510")]
    [InlineData("sweep - --vary n=1,nothing", "ARC0100")]
    [InlineData("sweep - --vary n=1 --vary n=2", "ARC0512")]
    [InlineData("sweep - --vary \"n=1..2 points 200\" --vary \"mttr=1..2 points 200\"", "ARC0512")]
    [InlineData("analyze - --times 1,2 -m reliability(5)", "ARC0513")]
    [InlineData("analyze - --times 1,2 -m mttf", "ARC0513")]
    [InlineData("analyze - --times -1,2", "ARC0510")]
    [InlineData("analyze - --format csv --explain", "ARC0004")]
    [InlineData("analyze examples/tmr.arc --output examples/tmr.arc/x", "ARC0004")]
    [InlineData("compare -", "ARC0004")]
    public void A_mistake_is_refused_before_any_work(string command, string code)
    {
        var run = Invocation.Of(command, Pump);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains($"error {code}", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_of_two_parameters_follows_the_closed_form_and_survives_a_failed_point()
    {
        var run = Invocation.Of("sweep - --vary lambda=0.01,-1,0.1 --vary mttr=1..3 -m unavailability --format json", Pump);
        JsonElement[] points = [.. run.Json.GetProperty("points").EnumerateArray()];
        Assert.Equal((3, 9), (run.Status, points.Length));
        foreach (var point in points)
        {
            double lambda = point.GetProperty("values").GetProperty("lambda").GetDouble(), mttr = point.GetProperty("values").GetProperty("mttr").GetDouble();
            var result = point.GetProperty("results")[0];
            if (lambda < 0) Assert.Equal(("failed", "ARC0207"), (result.GetProperty("status").GetString(), point.GetProperty("diagnostics")[0].GetProperty("code").GetString()));
            else AssertClose(lambda / (lambda + 1 / mttr), result.GetProperty("value").GetDouble());
        }
    }

    [Fact]
    public void A_sweep_tells_how_far_it_is()
    {
        var lines = new Lines();
        ArcadeModel.FromText(Pump).Sweep(["n=1..3"], new AnalysisOptions { Progress = lines });
        Assert.Contains("3 of 3 points done.", lines.All);
    }

    [Fact]
    public void A_measure_over_a_grid_of_times_follows_the_closed_form()
    {
        var rows = Invocation.Of("analyze - --times \"0..2 days points 5\" -m reliability -m \"probability(pump.down, t)\" --format csv", Pump).Output.TrimEnd().Split('\n');
        Assert.StartsWith("t,reliability(t),\"probability(pump.down, t)\",reliability(t) lower,", rows[0], StringComparison.Ordinal);
        var cells = rows[1..].Select(row => row.Split(',')[..3].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()).ToArray();
        Assert.Equal([0.0, 12, 24, 36, 48], cells.Select(row => row[0]));
        Assert.All(cells, row => AssertClose(Math.Exp(-row[0] / 24), row[1]));
        Assert.All(cells, row => AssertClose((1 - Math.Exp(-row[0] * 13 / 24)) / 13, row[2]));
    }

    [Fact]
    public void Models_are_compared_under_all_their_measures_in_the_unit_of_the_first()
    {
        var study = ArcadeModel.Compare(
        [
            ArcadeModel.FromText(Pump + "MEASURE: mttf, probability(pump.down), reliability(1)", "a/m.arc"),
            ArcadeModel.FromText("TIME UNIT: days\nCOMPONENT: fan\nTIME-TO-FAILURE: exp(0.5)\nSYSTEM DOWN: fan.down\nMEASURE: MTTF, hazard(1 h)", "b/m.arc"),
        ]);
        Assert.Equal<string>(["mttf", "probability(pump.down)", "reliability(1)", "hazard(1 h)"], study.Measures);
        Assert.Equal(["a/m.arc", "b/m.arc"], study.Points.Select(point => point.Name));
        AssertClose(24, study.Points[0].Results[0].Value!.Value);
        AssertClose(48, study.Points[1].Results[0].Value!.Value);
        AssertClose(1 / 48.0, study.Points[1].Results[3].Value!.Value);
        Assert.Equal(ResultStatus.Undefined, study.Points[1].Results[1].Status);
        Assert.Contains("reliability(1)", Assert.Single(study.Diagnostics, diagnostic => diagnostic.Code == "ARC0514").Message, StringComparison.Ordinal);
    }

    private static void AssertClose(double expected, double actual) => Assert.InRange(actual, expected * (1 - 1e-10), expected * (1 + 1e-10));

    private sealed class Lines : IProgress<string>
    {
        public System.Collections.Concurrent.ConcurrentBag<string> All { get; } = [];

        public void Report(string value) => All.Add(value);
    }
}
