using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public class NetworkAndShockTests
{
    private const string Bridge = "NETWORK: n\nLINK: s -- u by b[1], u - t by b[2]\nLINK: s -- v by b[3]\nLINK: v \u2013 t BY b[4]\nTERMINALS: s, t\n";

    [Fact]
    public void The_bridge_has_its_polynomial_and_its_mean_life()
    {
        var model = Unrepaired("b[1..5]", "exp(0.5)") + Bridge + "LINK: u -- v by b[5]\nSYSTEM UP: n";
        var p = Math.Exp(-0.5);
        Gives(2 * p * p + 2 * Math.Pow(p, 3) - 5 * Math.Pow(p, 4) + 2 * Math.Pow(p, 5), model, "reliability(1)");
        Gives(49.0 / 60 / 0.5, model, "mttf");
    }

    [Fact]
    public void A_one_way_link_serves_one_way()
    {
        var model = Repairable("b[1..5]", "exp(1)", "exp(3)") + Bridge + "LINK: u -> v by b[5]\nSYSTEM DOWN: n.down";
        Gives(1 - Math.Pow(1 - 0.75 * 0.75, 2) + Math.Pow(0.75, 3) * 0.25 * 0.25, model, "availability");
    }

    [Fact]
    public void Links_may_be_written_in_loops_and_nodes_may_fail()
    {
        var ring = "COMPONENT: cable[0..5]\nFAILURE PROBABILITY: 0.1\nCOMPONENT: hub\nFAILURE PROBABILITY: 0.2\nNETWORK: ring\n"
            + "LINK: i in 0..4: site[i] -- site[i + 1] by cable[i]\nLINK: site[5] -- site[0] by cable[5], office -- hub, hub -- site[0]\nTERMINALS: office, site[0..5]\nSYSTEM UP: ring";
        Gives(0.8 * (Math.Pow(0.9, 6) + 6 * 0.1 * Math.Pow(0.9, 5)), ring, "availability");
    }

    [Fact]
    public void A_network_may_destroy_what_it_cuts_off() => Gives(
        1 - 0.9 * 0.9,
        "COMPONENT: line\nFAILURE PROBABILITY: 0.1\nCOMPONENT: plant\nFAILURE PROBABILITY: 0.1\nDESTRUCTIVE FDEP: n.down\nNETWORK: n\nLINK: grid -> plant by line\nTERMINALS: grid, plant\nSYSTEM DOWN: plant.down",
        "unavailability");

    [Theory]
    [InlineData("0", 0.0)]
    [InlineData("0.3", 0.3)]
    [InlineData("1", 1.0)]
    public void Two_of_three_with_a_common_cause_has_its_closed_form(string written, double beta)
    {
        var model = Unrepaired("c[1..3]", "exp(0.1)") + $"COMMON CAUSE: shock\nCOMPONENTS: c[1..3]\nBETA: {written}\nSYSTEM UP: 2of3(c[1..3])";
        var alone = Math.Exp(-0.1 * (1 - beta) * 4);
        Gives(Math.Exp(-0.1 * beta * 4) * (3 * alone * alone - 2 * Math.Pow(alone, 3)), model, "reliability(4)");
    }

    [Fact]
    public void Components_that_one_shock_fails_queue_in_the_order_of_their_unit()
    {
        var model = Repairable("a", "exp(1)", "exp(1)") + Repairable("b", "exp(1)", "exp(1)")
            + "COMMON CAUSE: shock\nCOMPONENTS: a, b\nBETA: 1\nRU: r\nCOMPONENTS: b, a\nSTRATEGY: FCFS\nSYSTEM UP: b";

        // Balance, with weight 1 for both up: the queues ba, a, ab and b have weights 4/3, 2/3, 2/3 and 1/3.
        Gives((1 + 2.0 / 3) / 4, model, "availability");
    }

    [Fact]
    public void Many_equal_components_under_one_shock_are_counted_and_not_told_apart()
    {
        var model = Repairable("c[1..40]", "exp(0.01)", "exp(1)") + "COMMON CAUSE: shock\nCOMPONENTS: c[1..40]\nBETA: 0.1\nRU: r\nCOMPONENTS: c[1..40]\nSTRATEGY: FCFS\nSYSTEM UP: atleast(35, c[1..40])";
        Assert.Equal(41, ArcadeModel.FromText(model).Compile(new AnalysisOptions { MaxStates = 100 }).Ctmc?.States);
    }
}
