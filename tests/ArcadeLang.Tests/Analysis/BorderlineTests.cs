using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

/// <summary>Models on the edge of what a double, or a measure's definition, can hold.</summary>
public class BorderlineTests
{
    // In the long run each is down with chance 1/4. The net counts two more such machines.
    private const string Machines = """
        COMPONENT: x[1..3]
        TIME-TO-FAILURE: exp(1)
        TIME-TO-REPAIR: exp(3)
        PETRI NET: n
        PLACES: ok = 2, out
        TRANSITION: ok -> out at ok, out -> ok at 3 * out
        CONDITION: most = count(x[1].down) / count(x[1..2].down) > 0.6
        SYSTEM DOWN: x[3].down

        """;

    [Theory]
    [InlineData("any(x[1..2].down) and count(x[1].down) / count(x[1..2].down) > 0.6", 3.0 / 16)]
    [InlineData("all(x[1..2].up) or most", 12.0 / 16)]
    [InlineData("x[1].down and (x[3].up or not most)", 1.0 / 4 * (1 - 1.0 / 4 * 3 / 4))]
    [InlineData("(if any(x[1..2].down) then count(most, x[3].down) else 0) >= 1", 3.0 / 16 + 4.0 / 16 / 4)]
    [InlineData("(if all(x[1..2].up) then 0 else if most then 2 else 1) = 1", 4.0 / 16)]
    [InlineData("(if all(x[1..2].up) then 0 else if most then count(sqrt(count(x[1].down) - 0.5) > 0) else 0) = 1", 3.0 / 16)]
    [InlineData("n.out > 0 and count(x[1].down) / n.out > 0.6", 6.0 / 16 / 4)]
    [InlineData("x[1].down or n.out = 0 or (n.out - n.ok * n.out) / n.out > 0.5", 1 - 3.0 / 4 * 6 / 16)]
    public void A_guard_keeps_a_comparison_from_zero_over_zero(string condition, double chance) => Encloses(chance, One(Machines, $"probability({condition})"));

    [Theory]
    [InlineData("most")]
    [InlineData("x[1].down or most")]
    [InlineData("x[1].up and most")]
    [InlineData("(if x[1].up then count(most) else 0) > 0")]
    public void A_guard_that_lets_zero_over_zero_through_is_no_excuse(string condition) =>
        Assert.Equal("ARC0905", Assert.Single(ArcadeModel.FromText(Machines).WithMeasures([$"probability({condition})"]).Analyze().Diagnostics).Code);

    [Theory]
    [InlineData("2of3(a[1..3].down)", 2)]
    [InlineData("all(a[1..2].down) or a[3].down", 2)]
    [InlineData("all(a[1..3].down)", 1)]
    public void The_hazard_outlives_the_chance_of_lasting(string down, double hazard) =>
        Encloses(hazard, One(Unrepaired("a[1..3]", "exp(1)") + $"SYSTEM DOWN: {down}", "hazard(1000)"));

    [Fact]
    public void There_is_no_hazard_after_a_certain_failure() =>
        Assert.Equal(ResultStatus.Undefined, One(Unrepaired("a", "det(2)") + "SYSTEM DOWN: a.down", "hazard(3)").Status);

    [Theory]
    [InlineData("FAILURE PROBABILITY: 0.5\nSYSTEM DOWN: 2of3(a[1..3].down)", 0)]
    [InlineData("FAILURE MODE PROBABILITIES: 0.5, 0.5\nSYSTEM DOWN: a[1].down.m1", double.PositiveInfinity)]
    public void A_chance_of_one_half_at_either_end_puts_the_median_there(string rest, double median)
    {
        var result = One(Unrepaired("a[1..3]", "exp(1)") + rest, "median_ttf");
        Assert.Equal((ResultStatus.Solved, median), (result.Status, result.Value));
    }

    [Fact]
    public void A_chance_just_above_one_half_has_a_finite_median()
    {
        var result = One(Unrepaired("a", "exp(1)") + "FAILURE MODE PROBABILITIES: 0.5 + 2^-30, 0.5 - 2^-30\nSYSTEM DOWN: a.down.m1", "median_ttf");
        Assert.InRange(Math.Log((1 << 29) + 1), result.Lower!.Value, result.Upper!.Value);
        Assert.True(double.IsFinite(result.Upper.Value));
    }
}
