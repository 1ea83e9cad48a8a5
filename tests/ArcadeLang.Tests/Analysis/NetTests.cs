using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public class NetTests
{
    private const string Net = "SYSTEM DOWN: n.down\nPETRI NET: n\n";
    private const string Chain = "SYSTEM DOWN: c.down\nMARKOV CHAIN: c\n";

    [Fact]
    public void A_duplex_with_imperfect_coverage_has_its_textbook_mttf()
    {
        const double Lambda = 1e-4, Mu = 0.5, C = 0.99;
        Gives((Lambda * (1 + 2 * C) + Mu) / (2 * Lambda * (Lambda + Mu * (1 - C))), Chain + """
            STATES: two, one, failed
            TRANSITION: two -> one at 2e-4 * 0.99, two -> failed at 2e-4 * 0.01
            TRANSITION: one -> two at 0.5
            TRANSITION: one → failed at 1e-4
            DOWN: failed
            """, "mttf");
    }

    [Theory]
    [InlineData(Net + "PLACES: q\nTRANSITION: -> q at 1 when q < 9\nTRANSITION: q -> at 2\nDOWN: q = 9")]
    [InlineData(Net + "PLACES: q\nTRANSITION: -> q at min(1, 9 - q)\nTRANSITION: q -> after exp(2)\nDOWN: q >= 9")]
    [InlineData(Net + "PLACES: q, free = 27\nTRANSITION: 3*free -> q at 1\nTRANSITION: q -> free + 2*free at 2\nDOWN: free < 3")]
    [InlineData(Chain + "STATES: s[0..9]\nTRANSITION: i in 0..8: s[i] -> s[i + 1] at 1, i in 1..9: s[i] -> s[i - 1] at 2\nDOWN: s[9]")]
    public void A_finite_queue_is_full_with_a_geometric_chance(string queue) => Gives(1.0 / 1023, queue, "unavailability");

    [Theory]
    [InlineData(3.0)]
    [InlineData(1e20)]
    public void A_loop_of_immediate_transitions_is_solved_exactly(double odds)
    {
        // From `test`, `bad` has the chance p = 1/2 · 1/(1 + odds) + 1/2 · odds/(1 + odds) · p.
        Gives(2 + odds, Net + FormattableString.Invariant($"""
            PLACES: ok = 1, test, again, bad
            TRANSITION: ok -> test at 1
            TRANSITION: test -> ok immediately, test -> again immediately, test -> test immediately weight 7
            TRANSITION: again -> test immediately weight {odds}, again -> bad immediately
            DOWN: bad = 1
            """), "mttf");
    }

    // The gambler's ruin: from 2 of n, he wins with chance 2/n, after 2(n − 2) bets in the mean. Short instants have a method of their own.
    [Theory]
    [InlineData(5)]
    [InlineData(29)]
    [InlineData(30)]
    [InlineData(31)]
    [InlineData(100)]
    public void An_instant_may_pass_through_few_markings_or_many(int n)
    {
        var model = Net + FormattableString.Invariant($"""
            PLACES: idle = 1, his, hers
            TRANSITION: idle -> 2*his + {n - 2}*hers at 1
            TRANSITION: loss = his -> hers immediately when hers > 0, win = hers -> his immediately when his > 0
            TRANSITION: {n}*his -> idle at 1, {n}*hers -> idle at 1
            DOWN: his > 0
            REWARD: bets
            IMPULSE: 1 on n.loss, n.win
            """);
        Gives(1.0 / n, model, "unavailability");
        Gives(n - 2, model, "reward(bets)");
    }

    // A round takes two hours, and in it min(geometric, 60) orders arrive.
    [Fact]
    public void A_place_that_is_emptied_at_once_earns_for_each_token() => Gives((1 - Math.Pow(50.0 / 51, 60)) * 50 / 2, Net + """
        PLACES: open = 1, shut, orders
        TRANSITION: open -> shut at 1, shut -> open at 1, shut -> shut + orders at 50 when orders < 60
        TRANSITION: serve = open + orders -> open immediately
        DOWN: shut = 1
        """, "throughput(n.serve)");

    [Fact]
    public void A_loop_that_is_almost_never_left_keeps_its_digits() => Gives(0.25, Net + """
        PLACES: a = 1, b, left, right
        TRANSITION: a -> b immediately, b -> a immediately
        TRANSITION: a -> left immediately weight 1e-30, b -> right immediately weight 3e-30
        DOWN: left = 1
        """, "unavailability(0)");

    [Fact]
    public void The_highest_priority_fires_and_weights_may_depend_on_the_marking() => Gives(0.75, Net + """
        PLACES: a = 1, k = 3, x, y, z
        TRANSITION: a -> z immediately weight 100
        TRANSITION: a -> x immediately priority 2 weight k
        TRANSITION: a -> y immediately priority 2
        DOWN: x = 1
        """, "unavailability");

    [Theory]
    [InlineData("erlang(3, 2)", 8.0 / 27)]
    [InlineData("hyper(0.25, 1, 0.75, 3)", 0.25 / 2 + 0.75 * 3 / 4)]
    public void A_clock_is_forgotten_when_its_transition_is_disabled(string time, double wins)
    {
        // Each round races the clock against a rate of 1, so it wins with its Laplace transform at 1, after (1 − wins) on average.
        var mttf = ((1 - wins) + (1 - wins) / 5) / wins;
        Gives(mttf, Chain + $"STATES: a, b, end\nTRANSITION: a -> end after {time}, a -> b at 1, b -> a at 5\nDOWN: end", "mttf");
        Gives(mttf, Repairable("x", "exp(1)", "exp(5)") + Net + $"PLACES: a = 1\nTRANSITION: a -> after {time} when x.up\nDOWN: a = 0", "mttf");
    }

    [Fact]
    public void A_clock_is_drawn_anew_after_it_fires_and_runs_on_while_others_do() => Gives(3 * (0.5 / 1 + 0.5 / 4), Net + """
        PLACES: a = 3, b = 1, c
        TRANSITION: a -> after hyper(0.5, 1, 0.5, 4)
        TRANSITION: b -> c at 7, c -> b at 9
        DOWN: a = 0
        """, "mttf");

    [Fact]
    public void The_guard_of_a_clock_may_be_part_of_a_loop() => Gives(4, Net + """
        PLACES: a = 1
        TRANSITION: a -> after erlang(2, mean = 4) when system.up and x.up
        DOWN: x.down
        COMPONENT: x
        DESTRUCTIVE FDEP: n.a = 0
        """, "mttf");

    [Fact]
    public void Nobody_sees_a_vanishing_marking() => Gives(10, Unrepaired("x", "exp(0.1)") + """
        DESTRUCTIVE FDEP: n.hit > 0
        PETRI NET: n
        PLACES: ok = 1, hit
        TRANSITION: ok -> hit at 5, hit -> ok immediately
        SYSTEM DOWN: x.down or n.hit > 0
        """, "mttf");

    [Fact]
    public void An_immediate_guard_reads_the_rest_and_its_own_net_through_the_system_condition() => Gives(0.2, Repairable("x", "exp(1)", "exp(4)") + """
        PETRI NET: n
        PLACES: quiet = 1, alarm
        TRANSITION: quiet -> alarm immediately when system.down
        TRANSITION: alarm -> quiet immediately when x.up
        SYSTEM DOWN: x.down or n.alarm > 5
        """, "probability(n.alarm = 1)");

    [Fact]
    public void Nets_count_each_others_tokens() => Gives(1.0 / 3 + 1.0 / 5, """
        PETRI NET: a
        PLACES: p = 3
        TRANSITION: p -> at 0
        PETRI NET: b
        PLACES: q = 2
        TRANSITION: q -> at a.p + 2 * (q - 1)
        SYSTEM DOWN: a.p + b.q <= 3
        """, "mttf");

    [Fact]
    public void A_place_may_be_named_up_or_down()
    {
        const string Pair = Net + "PLACES: up = 2, down\nTRANSITION: up -> down at up, down -> up at 3 * down\nDOWN: up = 0";
        Gives(1.0 / 16, Pair, "unavailability");
        Gives(6.0 / 16, Pair, "probability(n.down = 1)");
        Gives(15.0 / 16, Pair, "probability(n.up)");
    }

    [Fact]
    public void Equal_chains_in_one_storm_are_counted_and_not_told_apart()
    {
        var report = ArcadeModel.FromText("""
            MARKOV CHAIN: sky
            STATES: calm, storm
            TRANSITION: calm -> storm at 1, storm -> calm at 5
            MARKOV CHAIN: line[1..60]
            STATES: whole, broken
            TRANSITION: whole -> broken at if sky.storm then 0.1 else 0.01
            TRANSITION: broken -> whole at 1
            DOWN: broken
            SYSTEM DOWN: all(line[1..60].down)
            """).Compile();
        Assert.Equal(2 * 61, report.Ctmc!.Value.States);
        Assert.InRange(report.Peak.States, 1, 2 * 61);
    }

    [Theory]
    [InlineData("PLACES: a, b, c = 1\nTRANSITION: c -> c + b at 1\nTRANSITION: -> a at 1 when a < 3\nDOWN: a = 2", "ARC0910", 4, "place 'b' grows past 65,535")]
    [InlineData("PLACES: a, b, c\nTRANSITION: -> a at 1, a -> b at 1, b -> c at 1, c -> at 1\nDOWN: c > 3", "ARC0910", 4, "is unbounded")]
    [InlineData("PLACES: s = 1, a, b\nTRANSITION: s -> a at 1\nTRANSITION: go = a -> b immediately, b -> a immediately\nDOWN: s = 0", "ARC0911", 5, "without end: 'go', 'b -> a'")]
    [InlineData("PLACES: a\nTRANSITION: -> a immediately\nDOWN: a = 1", "ARC0911", 4, "fill its place 'a'")]
    [InlineData("PLACES: a = 3, b\nTRANSITION: a -> b at 1\nTRANSITION: b -> a at 1.5 - b\nDOWN: a = 0", "ARC0912", 5, "negative (-0.5) in the marking (a = 1, b = 2)")]
    [InlineData("PLACES: a = 1, b\nTRANSITION: a -> b at 1 / b\nDOWN: a = 0", "ARC0912", 4, "infinite in the marking (a = 1)")]
    public void A_fault_that_only_the_states_show_names_its_cause(string net, string code, int line, string words)
    {
        var report = Report(Net + net, "availability");
        var fault = Assert.Single(report.Diagnostics);
        Assert.Equal((code, line, true, ResultStatus.Failed), (fault.Code, fault.Location!.Line, report.HasModelErrors, report.Results[0].Status));
        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_net_that_only_its_surroundings_keep_in_order_is_no_fault() => Gives(1.0 / 15, """
        PETRI NET: n
        PLACES: q
        TRANSITION: -> q at 1 when gate.open
        TRANSITION: q -> at if q > 3 then -1 else 2
        MARKOV CHAIN: gate
        STATES: open, shut
        TRANSITION: open -> shut immediately when n.q = 3
        TRANSITION: shut -> open immediately when n.q < 3
        SYSTEM DOWN: gate.shut
        """, "unavailability");

    [Fact]
    public void What_grows_only_after_the_first_failure_has_an_mttf() => Encloses(4, One(Net + "PLACES: q\nTRANSITION: -> q at 1\nDOWN: q > 3", "mttf"));

    [Fact]
    public void A_place_holds_as_many_tokens_as_its_net_counts_to() => Gives(100, Net + "PLACES: q\nTRANSITION: -> 1000*q at min(1, 100000 - q)\nDOWN: q = 100000", "mttf");
}
