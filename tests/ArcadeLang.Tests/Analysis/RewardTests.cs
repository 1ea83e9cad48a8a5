using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public class RewardTests
{
    private static readonly string Unit = Repairable("x", "exp(1)", "exp(4)") + "SYSTEM DOWN: x.down\nREWARD: r\n";

    /// <summary>Three machines and two crews: the weights of 0 to 3 down are 1, 3/4, 3/16 and 3/128.</summary>
    private static readonly string Shop = Repairable("m[1..3]", "exp(1)", "exp(4)") + "RU: crew\nCOMPONENTS: m[1..3]\nSTRATEGY: FCFS\nCREWS: 2\nSYSTEM DOWN: all(m[1..3].down)\n";

    [Fact]
    public void A_rate_and_impulses_follow_the_two_state_chain()
    {
        var model = Unit + "RATE: if x.up then 10 else -50\nIMPULSE: -3 on x.repair\nIMPULSE: 2 on x.failure, system.failure";
        static double Earned(double up, double down) => (10 + 4) * up - (50 + 12) * down;
        double downAt = 0.2 * (1 - Math.Exp(-1.5)), downOver = 0.2 * (2 - (1 - Math.Exp(-10)) / 5);
        Earns(Earned(0.8, 0.2), model, "reward(r)");
        Earns(Earned(1 - downAt, downAt), model, "reward(r, 0.3)");
        Earns(Earned(2 - downOver, downOver), model, "accumulated(r, 2)");
        Assert.Equal(0, One(model, "accumulated(r, 0)").Value);
    }

    [Fact]
    public void Crews_are_as_busy_as_the_machine_repair_model_says()
    {
        Earns((96 + 2 * 27) / 251.0 / 2, Shop, "utilisation(crew)");
        Earns(4 * (96 + 2 * 27) / 251.0, Shop, "throughput(m[1..3].repair)");
        Earns(0.2, Shop.Replace("FCFS\nCREWS: 2", "DEDICATED", StringComparison.Ordinal), "utilisation(crew)");
        Earns((96 + 4 * 24 + 9 * 3 - 251) / 251.0, Shop + "REWARD: r\nRATE: count(m[1..3].down)^2 - 1", "reward(r)");
    }

    [Fact]
    public void Being_destroyed_again_earns_a_repair_and_a_failure()
    {
        var model = Unrepaired("t", "exp(1)") + Repairable("x", "never", "exp(4)") + "DESTRUCTIVE FDEP: t.down\nSYSTEM DOWN: x.down";
        Earns(4, model, "throughput(x.repair)");
        Earns(4, model, "throughput(x.failure)");
        Earns(Math.Exp(-1) + 4 * (1 - Math.Exp(-1)), model, "throughput(x.failure, 1)");
        Assert.Equal(0, One(model, "throughput(system.failure)").Value);
    }

    [Fact]
    public void Loops_earn_each_time_round()
    {
        const string Retries = """
            PETRI NET: n
            PLACES: idle = 1, trying
            TRANSITION: tick = idle -> idle at 5
            TRANSITION: slow = idle -> idle after erlang(3, mean = 4)
            TRANSITION: idle -> trying at 2
            TRANSITION: retry = trying -> trying immediately weight 9
            TRANSITION: trying -> idle immediately
            SYSTEM DOWN: n.trying > 0
            """;
        Earns(5, Retries, "throughput(n.tick)");
        Earns(0.25, Retries, "throughput(n.slow)");
        Earns(18, Retries, "throughput(n.retry)");
    }

    [Fact]
    public void Nothing_is_earned_for_reaching_the_first_state() => Assert.Equal(0, One("""
        COMPONENT: x
        FAILURE PROBABILITY: 0.5
        PETRI NET: n
        PLACES: a = 1
        TRANSITION: go = a -> immediately
        REWARD: r
        IMPULSE: 1 on x.failure, n.go, system.failure
        SYSTEM DOWN: x.down
        """, "accumulated(r, 1)").Value);

    [Fact]
    public void Terms_that_cancel_keep_the_digits_of_what_is_left() =>
        Earns(1 / (1 + 1e13), Repairable("x[1..2]", "exp(1e-13)", "exp(1)") + "SYSTEM DOWN: all(x[1..2].down)\nREWARD: r\nRATE: 1 - count(x[1..2].up) / 2", "reward(r)");

    [Fact]
    public void Gains_and_losses_that_nearly_cancel_get_honest_bounds()
    {
        var close = One(Unit + "RATE: if x.up then 1 else -4 + 2^-30", "reward(r)");
        Assert.Equal(ResultStatus.Imprecise, close.Status);
        Assert.InRange(0.2 * Math.Pow(2, -30), close.Lower!.Value, close.Upper!.Value);

        var even = One(Unit + "RATE: if x.up then 1 else -4", "reward(r)");
        Assert.Equal((ResultStatus.Solved, 0), (even.Status, even.Value));
        Assert.True(even.Lower < 0 && even.Upper > 0);
    }

    [Fact]
    public void A_reward_over_many_modules_needs_only_their_chains()
    {
        var model = Repairable("x[i in 1..200]", "exp(i * 1e-4)", "exp(1)") + """
            SYSTEM DOWN: any(x[1..200].down)
            REWARD: r
            RATE: count(x[1..200].up) - (if system.down then 7 else 0)
            IMPULSE: 3 on system.failure
            """;
        double[] up = [.. Enumerable.Range(1, 200).Select(i => 1 / (1 + i * 1e-4))];
        var allUp = up.Aggregate((product, each) => product * each);
        var report = Report(model, "reward(r)");
        Encloses(up.Sum() - 7 * (1 - allUp) + 3 * allUp * 2.01, report.Results[0]);
        Assert.Equal(2, report.LargestChain.States);
    }

    [Fact]
    public void Outages_of_many_modules_are_counted_by_quadrature()
    {
        // Unrepaired parts in series fail once.
        var model = Unrepaired("x[i in 1..700]", "exp(1e-3)") + "SYSTEM DOWN: any(x[1..700].down)\nREWARD: r\nIMPULSE: 1 on system.failure";
        Encloses(1 - Math.Exp(-1.4), One(model, "accumulated(r, 2)"));
    }

    [Fact]
    public void A_rate_that_is_no_number_is_a_fault_of_the_model()
    {
        var report = Report(Unit + "RATE: 1 / count(x.up)", "reward(r)");
        Assert.Equal(("ARC0913", 6, true), (report.Diagnostics[0].Code, report.Diagnostics[0].Location!.Line, report.HasModelErrors));
    }

    private static void Earns(double expected, string model, string measure)
    {
        foreach (var result in new[] { Reductions.All, Reductions.All & ~Reductions.Modules, Reductions.None }.Select(reductions => One(model, measure, reductions)))
        {
            Encloses(Math.Abs(expected), expected > 0 ? result : result with { Value = -result.Value, Lower = -result.Upper, Upper = -result.Lower });
        }
    }
}
