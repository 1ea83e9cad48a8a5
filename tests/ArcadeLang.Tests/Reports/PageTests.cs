using System.Globalization;
using System.Text.RegularExpressions;
using ArcadeLang.Reports;
using ArcadeLang.Tests.Cli;
using CsCheck;

namespace ArcadeLang.Tests.Reports;

public partial class PageTests
{
    private const string Part = "COMPONENT: a\nTIME-TO-FAILURE: exp(mean = 100 h)\n";

    [Fact]
    public void The_reliability_curve_is_the_closed_form_over_three_means()
    {
        var points = FirstCurve().Match(Page(Part + "SYSTEM DOWN: a.down")).Groups[1].Value.Trim().Split(' ')
            .Select(point => Array.ConvertAll(point.Split(','), number => double.Parse(number, CultureInfo.InvariantCulture))).ToArray();
        var height = (points[^1][1] - points[0][1]) / (1 - Math.Exp(-3));
        Assert.InRange(height, 200, 230);
        Assert.All(points, point => Assert.Equal(points[0][1] + height * (1 - Math.Exp(-3 * (point[0] - points[0][0]) / (points[^1][0] - points[0][0]))), point[1], 0.3));
    }

    [Theory]
    [InlineData("COMPONENT: a\nSYSTEM DOWN: a.down", 0)]
    [InlineData("COMPONENT: a\nFAILURE PROBABILITY: 0.1\nSYSTEM UP: a", 0)]
    [InlineData("COMPONENT: a\nFAILURE PROBABILITY: 0.1\nTIME-TO-REPAIR: exp(1)\nSYSTEM UP: a")]
    [InlineData(Part + "FAILURE PROBABILITY: 1\nSYSTEM DOWN: a.down")]
    [InlineData(Part + "FAILURE MODE PROBABILITIES: 0.5, 0.5\nSYSTEM DOWN: a.down.m2")]
    [InlineData(Part + "SYSTEM DOWN: 1 > 2")]
    [InlineData("COMPONENT: a[1..9]\nTIME-TO-FAILURE: exp(1e-9)\nTIME-TO-REPAIR: exp(10)\nSYSTEM DOWN: count(a[1..9].down) > 8")]
    public void An_unusual_model_has_a_whole_page(string model, int plots = 4)
    {
        var page = Page(model);
        Assert.Equal(plots, page.Split("<figure class=\"plot\">").Length - 1);
        Assert.DoesNotMatch("NaN|Infinity|∞|Left out", page);
    }

    [Fact]
    public void A_priority_gate_is_drawn_with_its_inputs_in_order() => Assert.Matches(
        "(?s)names no unit of time.*>PAND<.*>b down<.*>a down<.*aria-label=\"Block diagram", Page("toplevel top;\ntop pand b a;\na lambda=1;\nb lambda=2;"));

    [Fact]
    public void The_source_of_a_subsystem_is_listed_once()
    {
        using var scratch = new Scratch();
        scratch.Write("node.arc", Part + "SYSTEM DOWN: a.down");
        var path = scratch.Write("m.arc", "SUBSYSTEM: x\nFILE: \"node.arc\"\nSUBSYSTEM: y\nFILE: \"node.arc\"\nSYSTEM DOWN: x.down and y.down");
        Assert.Equal(2, Invocation.Of($"analyze \"{path}\" --format html").Output.Split("<summary>node.arc, 3 lines").Length);
    }

    [Fact]
    public void What_is_never_repaired_is_ranked_near_its_mean_life() =>
        Assert.Contains("unavailability(100), which is 0.632121", Page(Part + "SYSTEM DOWN: a.down"), StringComparison.Ordinal);

    [Fact]
    public void A_large_model_folds()
    {
        var page = Invocation.Of("analyze examples/database.arc --set clusters=100 --max-states 2000 --format html").Output;
        Assert.Contains("× 100<", page, StringComparison.Ordinal);
        Assert.Contains("disk_crew[1] and 99 like it", page, StringComparison.Ordinal);
        Assert.InRange(page.Length, 10_000, 100_000);
    }

    [Fact]
    public void A_condition_that_doubles_at_each_level_is_cut_off()
    {
        var levels = string.Concat(Enumerable.Range(1, 40).Select(level => $"CONDITION: c{level} = (c{level - 1} and a.down) or (c{level - 1} and b.up)\n"));
        var model = Semantics.Front.Check($"{Part}COMPONENT: b\nCONDITION: c0 = b.down\n{levels}SYSTEM DOWN: c40").Model!;
        Assert.True(ConditionTree.Of(model).IsFolded);
        Assert.InRange(StructureSection.Drawings(model).ToString().Length, 1_000, 60_000);
    }

    [Fact]
    public void An_axis_covers_its_values_with_a_few_distinct_ticks() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Double[-14, 3], Gen.Int[-200, 200], Gen.Bool).Sample(
            (start, spread, power, logarithmic) =>
            {
                double[] values = [start * Math.Pow(10, power), (start + Math.Pow(10, spread)) * Math.Pow(10, power)];
                var scale = Scale.Of(values, logarithmic);
                var slack = 1e-5 * (scale.Greatest - scale.Least);
                Assert.All(values.Where(scale.Shows), value => Assert.InRange(value, scale.Least - slack, scale.Greatest + slack));
                Assert.InRange(scale.Ticks.Length, 2, 9);
                Assert.Equal(scale.Ticks.Length, scale.Ticks.DistinctBy(tick => tick.Label).Count());
            },
            seed: "0000000000a1", iter: 500, threads: 1);

    [Fact]
    public void Wide_bounds_show_as_a_band_and_a_missing_value_as_a_gap()
    {
        var figure = new LinePlot("", "", [new Series("", [new(0, -1, -2, 0), new(1, 1, 0, 2), PlotPoint.Of(2, null), new(3, 1, 1, 1), new(4, 2, 2, 2)])]).ToFigure().ToString();
        Assert.Equal((1, 2), (figure.Split("class=\"band\"").Length - 1, figure.Split("class=\"curve\"").Length - 1));
    }

    [Fact]
    public void A_file_is_the_old_one_until_the_new_one_is_whole()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("page.html", "old");
        Assert.Throws<OperationCanceledException>(() => OutputFile.Write(path, writer =>
        {
            writer.Write("half");
            writer.Flush();
            Assert.Equal("old", File.ReadAllText(path));
            throw new OperationCanceledException();
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void The_output_never_replaces_the_model()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("m.arc", Part + "SYSTEM DOWN: a.down");
        Assert.Equal(2, Invocation.Of($"analyze \"{path}\" --output \"{path}\"").Status);
        Assert.StartsWith(Part, File.ReadAllText(path), StringComparison.Ordinal);
    }

    /// <summary>The time limit keeps a busy machine from leaving sections out.</summary>
    private static string Page(string model) => Invocation.Of("analyze - --format html --time-limit 600", model).Output;

    [GeneratedRegex("<polyline class=\"curve\" points=\"([^\"]*)\"")]
    private static partial Regex FirstCurve();
}
