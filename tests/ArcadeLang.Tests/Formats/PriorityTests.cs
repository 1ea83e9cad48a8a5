using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Formats;

/// <summary><c>pand</c> and <c>por</c> in the Arcade language.</summary>
public sealed class PriorityTests
{
    private static readonly string Pair = Unrepaired("a", "exp(1)") + Unrepaired("b", "exp(2)");

    [Theory]
    [InlineData("pand(a.down, b.down)", "", 1 / 3.0)]
    [InlineData("por(b.down, a.down)", "", 2 / 3.0)]
    [InlineData("pand(a.down, a.down or b.down)", "", 1 / 3.0)]
    [InlineData("pand(b.down, a.down)", "DESTRUCTIVE FDEP: a.down", 2 / 3.0)]
    [InlineData("not pand(a.down, b.down)", "DESTRUCTIVE FDEP: a.down", 2 / 3.0)]
    public void The_order_of_failures_counts(string condition, string ofB, double expected) => Gives(expected, $"SYSTEM DOWN: {condition}\n{Pair}{ofB}", "unavailability");

    // Both are down, and a has been for longer: the ages of outages are exponential.
    [Fact]
    public void With_repair_it_is_the_order_of_the_present_outages() =>
        Gives(1 / 4.0 * (2 / 7.0) * (5 / 8.0), $"SYSTEM DOWN: pand(a.down, b.down)\n{Repairable("a", "exp(1)", "exp(3)")}{Repairable("b", "exp(2)", "exp(5)")}", "unavailability");

    [Fact]
    public void Equal_operands_are_not_interchangeable() => Gives(1 / 24.0, $"SYSTEM DOWN: pand(x[1..4].down)\n{Unrepaired("x[1..4]", "exp(1)")}", "unavailability");

    [Fact]
    public void It_may_not_close_a_loop_within_an_instant() =>
        Assert.Contains("pand or por", Assert.Single(ArcadeModel.FromText($"SYSTEM DOWN: a.down\n{Pair}DESTRUCTIVE FDEP: pand(a.down, b.down)").Check().Diagnostics).Message, StringComparison.Ordinal);

    [Fact]
    public void An_FDEP_that_negates_a_watched_dependant_is_refused()
    {
        var report = Report($"SYSTEM DOWN: pand(a.down, c.down)\n{Pair}DESTRUCTIVE FDEP: a.down\nCOMPONENT: c\nDESTRUCTIVE FDEP: a.down and b.up", "mttf");
        Assert.Equal((ResultStatus.Failed, "ARC0717"), (report.Results[0].Status, report.Diagnostics[0].Code));
    }
}
