using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public class SensitivityTests
{
    private const double Lambda = 1e-6, Mu = 0.5, Down = Lambda / (Lambda + Mu), DownByLambda = Mu / ((Lambda + Mu) * (Lambda + Mu));

    private static readonly string Redundant =
        "PARAMETER: lambda = 1e-6 per h, mttr = 2 h, n = 4, horizon = 100, unused = 3\n" + Repairable("c[1..n]", "exp(lambda)", "exp(mean = mttr)") + "SYSTEM DOWN: all(c[1..n].down)\n";

    [Fact]
    public void A_tiny_measure_keeps_its_digits() => Slope(4 * Math.Pow(Down, 3) * DownByLambda, Redundant, "unavailability, lambda");

    [Fact]
    public void So_does_a_measure_that_rounds_to_one()
    {
        Slope(-4 * Math.Pow(Down, 3) * DownByLambda, Redundant, "availability, lambda");
        Slope(-4 * Math.Pow(1 - Math.Exp(-1e-4), 3) * 100 * Math.Exp(-1e-4), Redundant, "reliability(100) without repair, lambda");
    }

    [Fact]
    public void A_parameter_may_be_a_time_or_stand_in_the_measure()
    {
        Slope(4 * Math.Pow(Down, 3) * Lambda / Math.Pow(1 + 2 * Lambda, 2), Redundant, "unavailability, mttr");
        Slope(4 * Math.Pow(1 - Math.Exp(-1e-4), 3) * Lambda * Math.Exp(-1e-4), Redundant, "unreliability(horizon) without repair, horizon");
    }

    [Fact]
    public void A_parameter_that_hardly_matters_keeps_its_digits() => Slope(
        -0.75 * 4 * Math.Pow(Down, 3) * DownByLambda, "COMPONENT: hub\nFAILURE PROBABILITY: 0.25\n" + Redundant.Replace("DOWN: ", "DOWN: hub.down or ", StringComparison.Ordinal), "availability, lambda");

    [Fact]
    public void An_imported_tree_is_read_anew_for_each_value()
    {
        const string Tree = """
            <opsa-mef><define-fault-tree name="t"><define-gate name="top"><and><basic-event name="a"/><basic-event name="b"/></and></define-gate></define-fault-tree>
            <model-data><define-parameter name="p"><float value="0.1"/></define-parameter>
            <define-basic-event name="a"><parameter name="p"/></define-basic-event><define-basic-event name="b"><parameter name="p"/></define-basic-event></model-data></opsa-mef>
            """;
        Slope(0.2, Tree, "unavailability(1), p");
    }

    [Fact]
    public void A_steep_measure_is_followed() => Slope(-200 * Math.Exp(-200), "PARAMETER: rate = 1\n" + Unrepaired("a", "exp(rate)") + "SYSTEM DOWN: a.down", "reliability(200), rate");

    [Fact]
    public void A_parameter_at_the_end_of_its_range_is_changed_one_way()
    {
        Slope(1e5 * Math.Exp(-0.1), "PARAMETER: rate = 0\n" + Unrepaired("a", "exp(rate)") + Unrepaired("b", "exp(1e-6)") + "SYSTEM DOWN: a.down or b.down", "unreliability(1e5), rate");
        Slope(1e5, "PARAMETER: rate = 0\n" + Unrepaired("a", "exp(rate)") + "SYSTEM DOWN: a.down", "unreliability(1e5), rate");
        Slope(2, "PARAMETER: p = 1\nCOMPONENT: a[1..2]\nFAILURE PROBABILITY: p\nSYSTEM DOWN: all(a[1..2].down)", "unavailability, p");
    }

    [Fact]
    public void An_element_of_an_array_is_changed_alone_and_derived_parameters_follow() =>
        Slope(0.5 * 0.05, "PARAMETER: p[i in 1..2] = i / 10, q[i in 1..2] = p[i] / 2\nCOMPONENT: a[i in 1..2]\nFAILURE PROBABILITY: q[i]\nSYSTEM DOWN: all(a[1..2].down)", "unavailability, p[2]");

    [Fact]
    public void A_parameter_that_sizes_an_array_is_refused_with_the_reason()
    {
        var report = Report(Redundant, "sensitivity(unavailability, n)");
        Assert.Equal((ResultStatus.Failed, "ARC0581"), (report.Results[0].Status, report.Diagnostics.Single().Code));
        Assert.Contains("index", report.Results[0].Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("exp(max(rate, 1))", "unreliability(1)")]
    [InlineData("exp(if rate > 1 then 1.1 else 1)", "unreliability(1)")]
    [InlineData("exp(0 * rate)", "mttf")]
    public void A_corner_a_jump_or_an_infinite_measure_has_no_derivative(string time, string measure) =>
        Assert.Equal(ResultStatus.Undefined, One("PARAMETER: rate = 1\n" + Unrepaired("a", time) + "SYSTEM DOWN: a.down", $"sensitivity({measure}, rate)").Status);

    [Fact]
    public void The_ranking_scales_each_derivative_and_puts_those_without_one_last()
    {
        var report = ArcadeModel.FromText(Redundant).WithMeasures("unavailability").RankParameters();
        var rows = report.Measures.Single().Parameters;
        Assert.Empty(report.Diagnostics);
        Assert.Equal(["horizon", "unused", "n"], rows[2..].Select(row => row.Parameter));
        Assert.All(rows[..2], row => Assert.Equal(4 * (1 - Down), row.Scaled.Value!.Value, 4e-6));
        Assert.Equal((0, ResultStatus.Solved, ResultStatus.Undefined), (rows[2].Scaled.Value, rows[2].Scaled.Status, rows[4].Scaled.Status));
    }

    private static void Slope(double expected, string model, string arguments)
    {
        var result = One(model, $"sensitivity({arguments})");
        Assert.Equal((ResultStatus.Solved, true), (result.Status, result.BoundsAreEstimated));
        Assert.Equal(expected, result.Value!.Value, 1e-6 * Math.Abs(expected));
        Assert.InRange(expected, result.Lower!.Value - 1e-11 * Math.Abs(expected), result.Upper!.Value + 1e-11 * Math.Abs(expected));
    }
}
