using ArcadeLang.Analysis;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics;
using ArcadeLang.Simulation;
using ArcadeLang.Tests.Oracle;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Simulation;

/// <summary>Every run is seeded, so none of these can fail by chance once it has passed.</summary>
public class SimulationTests
{
    private const string Wear = "weibull(shape = 2, scale = 1000)";

    private static readonly AnalysisOptions Coarse = new() { Method = Method.Simulate, Precision = 0.05, FirstWave = 100 };

    private static readonly string FixedRepair = Repairable("u[1..2]", "exp(1e-5)", "det(8)") + Crew("u[1..2]") + "SYSTEM DOWN: all(u[1..2].down)";

    [Fact]
    public void Intervals_hold_the_values_of_random_models()
    {
        Measure[] measures =
        [
            new("U", MeasureKind.Unavailability), new("U(t)", MeasureKind.Unavailability) { Time = 20 }, new("F(t)", MeasureKind.Unreliability) { Time = 20 },
            new("mttf", MeasureKind.Mttf), new("f", MeasureKind.Frequency), new("A", MeasureKind.IntervalAvailability) { Time = 20 },
        ];
        var (intervals, misses) = (0, 0);
        Specimen.ForEach(Family.Mixed, 25, "000Coverage0", (specimen, random) =>
        {
            var results = Analyzer.Analyze(specimen.Model, [.. measures], Coarse with { Precision = 0.3, MostRefinements = 2, Seed = random.Next() }, CancellationToken.None).Results;
            foreach (var (measure, result) in measures.Zip(results))
            {
                var holds = Holds(specimen.Oracle.ValueOf(measure)!.Value, result);
                Assert.True(holds || result.Confidence is not null, $"{result}");
                (intervals, misses) = (intervals + (result.Confidence is null ? 0 : 1), misses + (holds ? 0 : 1));
            }
        });
        Assert.InRange(intervals, 80, 150);
        Assert.InRange(misses, 0, 0.03 * intervals);
    }

    [Fact]
    public void Five_failures_in_a_row_are_found()
    {
        // The birth-death chain of five machines and one crew.
        var weights = Enumerable.Range(0, 6).Select(down => Enumerable.Range(0, down).Aggregate(1.0, (weight, before) => weight * (5 - before) * 1e-7 / 2)).ToArray();
        Finds(weights[5] / weights.Sum(), Repairable("r[1..5]", "exp(1e-7)", "exp(2)") + Crew("r[1..5]") + "SYSTEM DOWN: all(r[1..5].down)", "unavailability");
    }

    [Fact]
    public void A_rare_failure_during_a_fixed_repair_follows_renewal_theory()
    {
        const double Rate = 1e-5, Repair = 8;
        var second = 1 - Math.Exp(-Rate * Repair);
        var mttf = (1 / (2 * Rate) + second / Rate) / second;
        Finds(mttf, FixedRepair, "mttf");
        Finds(mttf * Math.Log(2), FixedRepair, "median_ttf");
        Finds((Repair - second / Rate) / (Repair + (1 - second) / (2 * Rate)), FixedRepair, "unavailability");
        Finds((Math.Exp(Rate * 2) - 1) / (Math.Exp(Rate * Repair) - 1), FixedRepair, "maintainability(2)");
    }

    [Fact]
    public void Rare_failures_of_ageing_parts_are_found()
    {
        var life = 500 * Math.Sqrt(Math.PI);
        var model = Repairable("a[1..3]", Wear, "lognormal(mean = 0.1, cv = 1)") + "SYSTEM DOWN: all(a[1..3].down)";
        var down = 0.1 / (life + 0.1);
        Finds(Math.Pow(down, 3), model, "unavailability", Coarse with { Precision = 0.2 });
        Finds(Math.Pow(1e-4 - 0.5e-8, 3), model, "unreliability(10) without repair");
    }

    [Fact]
    public void A_life_that_ends_before_any_repair_is_played_whole() =>
        Finds(1 / 0.09, Repairable("a[1..9]", "exp(0.01)", "exp(1)") + "SYSTEM DOWN: any(a[1..9].down)", "mttf");

    [Fact]
    public void A_system_that_is_down_from_the_start_has_no_life() =>
        Assert.Equal(0, Simulate(Repairable("a", Wear, "exp(1)") + "SYSTEM DOWN: a.up", "mttf").Upper);

    [Fact]
    public void A_long_life_that_never_comes_back_to_its_start_is_cut_into_cycles()
    {
        // The fuse is gone within hours, and the life is then that of a repairable pair.
        const double Rate = 1e-5;
        Finds((3 * Rate + 1) / (2 * Rate * Rate), Unrepaired("fuse", "exp(1)") + Repairable("a[1..2]", "exp(1e-5)", "exp(1)") + "SYSTEM DOWN: fuse.down and all(a[1..2].down)", "mttf");
    }

    [Fact]
    public void Parts_that_age_fail_together_at_a_steady_hazard_unless_they_do_so_at_once()
    {
        // A Weibull time of shape 1 is exponential, but its age keeps the system from ever being as new.
        const double Rate = 1e-3, Repair = 100;
        var pair = Repairable("a[1..2]", "weibull(shape = 1, scale = 1000)", "exp(100)") + "FAILURE PROBABILITY: 0.5\nSYSTEM DOWN: all(a[1..2].down)";
        Finds(0.75 * (3 * Rate + Repair) / (2 * Rate * Rate), pair, "mttf");
    }

    [Fact]
    public void A_life_of_too_many_events_is_cut_into_cycles_although_one_part_remembers_long()
    {
        // The slow part lives 200 times in a life of the pair, and never keeps the crew from it.
        const double Rate = 1, Repair = 40_000;
        var model = Repairable("a[1..2]", "weibull(shape = 1, scale = 1)", "exp(40000)") + Repairable("slow", "weibull(shape = 1, scale = 100)", "exp(40000)")
            + "RU: crew\nCOMPONENTS: a[1..2], slow\nSTRATEGY: PP\nPRIORITIES: 2, 2, 1\nSYSTEM DOWN: all(a[1..2].down)";
        var result = Simulate(model, "mttf", Coarse with { Precision = 0.2 });
        Assert.True(Holds((3 * Rate + Repair) / (2 * Rate * Rate), result) && result.Method.Contains("steady", StringComparison.Ordinal), $"{result}");
    }

    [Fact]
    public void Long_runs_that_behave_alike_are_simulated_once() =>
        Finds(1.0 / 41, Unrepaired("x[1..6]", "exp(0.02)") + "DESTRUCTIVE FDEP: hub.down\n" + Repairable("hub", "exp(0.01)", "exp(0.4)") + "SYSTEM DOWN: all(x[1..6].down) and hub.down", "unavailability");

    [Fact]
    public void Fixed_times_whose_step_depends_on_the_start_have_no_simulated_long_run() => Assert.Equal(
        "ARC0922",
        Report(Repairable("a[1..2]", "det(8)", "det(2)") + "FAILURE PROBABILITY: 0.3\nSYSTEM DOWN: all(a[1..2].down)", "unavailability").Diagnostics.Single().Code);

    [Fact]
    public void A_spare_that_never_fails_while_inactive_does_not_age() => Finds(1000 * Math.Sqrt(Math.PI), $"""
        {Unrepaired("main", Wear)}COMPONENT: spare
        OPERATIONAL MODES: (inactive, active)
        TIME-TO-FAILURES: never, {Wear}
        SMU: pair
        COMPONENTS: main, spare
        SYSTEM DOWN: pair.down
        """, "mttf");

    // The spare runs for a thousandth of the time, fails once in each mean life of that, and is then down for half an hour.
    [Theory]
    [InlineData("weibull(shape = 2, scale = 1e6)", 886_227)]
    [InlineData("erlang(3, mean = 1e6)", 1e6)]
    public void A_cold_spare_is_not_new_in_the_long_run(string life, double mean)
    {
        var result = Simulate(ColdSpare(life), "unavailability", Coarse with { Precision = 0.2 });
        Assert.True(Holds(1e-3 * 0.5 / mean, result) && result.Upper < 2 * result.Lower, $"{result}");
        Assert.EndsWith("assuming that parts which seldom run are of any age and that the start is forgotten", result.Method, StringComparison.Ordinal);
        Assert.True(result.BoundsAreEstimated);
    }

    [Fact]
    public void A_cold_spare_ages_under_the_load_that_it_usually_has()
    {
        var model = ColdSpare("never, weibull(shape = 2, scale = 1e8), weibull(shape = 2, scale = 1e6)")
            .Replace("(inactive, active)", "(inactive, active), (normal, degraded)\nNORMAL-TO-DEGRADED: main.down", StringComparison.Ordinal);
        Finds(1e-3 * 0.5 / 886_227, model, "unavailability", Coarse with { Precision = 0.2 });
    }

    [Fact]
    public void The_memory_of_a_chain_is_its_longest_stay_away_from_the_start()
    {
        var text = Repairable("van", Wear, "exp(1)") + """
            MARKOV CHAIN: site
            STATES: calm, rough, broken
            TRANSITION: calm -> rough at 1e-9
            TRANSITION: rough -> broken at 1e-7
            TRANSITION: broken -> rough at 1e-8
            TRANSITION: broken -> calm at 1 when van.up
            SYSTEM DOWN: site.broken
            """;
        var model = Checker.Check(new SourceText("site.arc", text), Overrides.None, CancellationToken.None).Model!;
        Assert.Equal(1e7, new Atlas(NetworkBuilder.Build(model, model.Down, default), stopsAtOutput: false, wantsAll: true, Budget.Unlimited).LongestStay, 1e-3);
    }

    [Theory]
    [InlineData("and z.up", true)]
    [InlineData("or z.down", false)]
    public void A_mean_life_that_may_be_endless_says_what_it_assumes(string rest, bool assumes)
    {
        var model = Unrepaired("a[1..24]", Wear) + Unrepaired("z", "exp(1e-15)") + $"SYSTEM DOWN: atleast(12, a[1..24].down) {rest}";
        Assert.Equal(assumes, Simulate(model, "mttf").Method.Contains("assuming that the system is sure to fail", StringComparison.Ordinal));
    }

    [Fact]
    public void An_age_is_kept_from_an_exponential_state_into_another() => Finds(Math.Exp(-500 * 1e-3 - (1 - 0.25)), $"""
        {Unrepaired("cooler", "det(500)")}COMPONENT: a
        OPERATIONAL MODES: (normal, degraded)
        NORMAL-TO-DEGRADED: cooler.down
        TIME-TO-FAILURES: exp(1e-3), {Wear}
        SYSTEM DOWN: a.down
        """, "reliability(1000)");

    // The urgent job takes the crew from 2 to 5 and from 7 to 10, so the other, begun at 1, has had its 4 hours at 11.
    [Theory]
    [InlineData(10.9, 1)]
    [InlineData(11.1, 0)]
    public void A_repair_that_is_pre_empted_keeps_its_age(double time, double down) => Assert.InRange(
        Simulate(Repairable("slow", "det(1)", "det(4)") + Repairable("urgent", "det(2)", "det(3)") + "RU: crew\nCOMPONENTS: slow, urgent\nSTRATEGY: PP\nPRIORITIES: 1, 2\nSYSTEM DOWN: slow.down",
            FormattableString.Invariant($"probability(slow.{(down == 1 ? "down" : "up")}, {time})")).Lower!.Value, 0.95, 1);

    [Fact]
    public void A_transition_forgets_its_time_when_it_is_disabled() => Finds(Math.Exp(1.5) * 2 - 1 - 1, """
        PETRI NET: job
        PLACES: running = 1, paused, done
        TRANSITION: running -> done after det(1.5)
        TRANSITION: running -> paused at 1
        TRANSITION: paused -> running at 1
        SYSTEM DOWN: job.done > 0
        """, "mttf");

    [Fact]
    public void Fixed_times_keep_components_in_step() =>
        Finds(0.2, Repairable("a[1..2]", "det(8)", "det(2)") + "SYSTEM DOWN: all(a[1..2].down)", "unavailability", Coarse with { Method = Method.Auto });

    [Fact]
    public void A_rare_way_into_another_long_run_is_not_overlooked() => Finds(1e-9 / 11, $"""
        {Unrepaired("fuse", "exp(0.2)")}FAILURE MODE PROBABILITIES: 1e-9, 1 - 1e-9
        {Repairable("lamp", "exp(0.1)", "exp(1)")}SYSTEM DOWN: fuse.down.m1 and lamp.down
        """, "unavailability");

    [Fact]
    public void A_hazard_is_a_density_over_survival() =>
        Finds(1e-3 * 2 * (1 - Math.Exp(-0.25)) / (2 - Math.Exp(-0.25)), Unrepaired("a[1..2]", Wear) + "SYSTEM DOWN: all(a[1..2].down)", "hazard(500)");

    [Fact]
    public void Rewards_are_earned_by_time_and_by_event()
    {
        var model = Repairable("a", "weibull(shape = 1, scale = 9)", "det(1)") + "REWARD: cost\nRATE: if a.down then 30 else 0\nIMPULSE: 70 on a.repair\nSYSTEM DOWN: a.down";
        Finds(10, model, "reward(cost)");

        // No repair can end so soon. A simulation cannot know that, and allows for a few.
        var early = Simulate(model, "accumulated(cost, 0.5)", Coarse with { MostRefinements = 2 });
        Assert.True(Holds(30 * (0.5 - 9 * (1 - Math.Exp(-0.5 / 9))), early) && early is { Lower: > 0.35, Upper: < 2 }, $"{early}");
    }

    // A grid that is one link longer than it is wide is its own dual, so with half its links it is crossed half the time.
    [Fact]
    public void A_condition_whose_diagram_does_not_fit_is_simulated() => Finds(0.5, """
        PARAMETER: n = 9
        COMPONENT: along[1..n][1..n]
        FAILURE PROBABILITY: 0.5
        COMPONENT: across[1..n - 1][1..n - 1]
        FAILURE PROBABILITY: 0.5
        NETWORK: grid
        LINK: j in 1..n: s -- v[1][j] by along[1][j]
        LINK: j in 1..n: v[n - 1][j] -- t by along[n][j]
        LINK: i in 2..n - 1: j in 1..n: v[i - 1][j] -- v[i][j] by along[i][j]
        LINK: i in 1..n - 1: j in 1..n - 1: v[i][j] -- v[i][j + 1] by across[i][j]
        TERMINALS: s, t
        SYSTEM DOWN: grid.down
        """, "unavailability(1)", Coarse with { Method = Method.Auto, MaxMemory = 1, Precision = 0.1 });

    [Fact]
    public void The_seed_decides_the_result_and_the_threads_do_not()
    {
        var result = Simulate(FixedRepair, "unavailability", Coarse with { Threads = 1 });
        Assert.Equal(result, Simulate(FixedRepair, "unavailability", Coarse with { Threads = 5 }));
        Assert.NotEqual(result.Value, Simulate(FixedRepair, "unavailability", Coarse with { Seed = 2 }).Value);
    }

    [Fact]
    public void Seeing_no_failure_gives_an_upper_bound()
    {
        var report = Report(FixedRepair, "unreliability(1)", Coarse with { UsesImportanceSampling = false, MostRefinements = 3 });
        Assert.Equal((ResultStatus.Imprecise, 0, "ARC0924"), (report.Results[0].Status, report.Results[0].Lower, report.Diagnostics[0].Code));
        Assert.InRange(report.Results[0].Upper!.Value, 1e-10, 1e-2);
    }

    private static string ColdSpare(string life) => Repairable("main", "weibull(shape = 1, scale = 999)", "exp(1)") + Repairable("spare", $"never, {life}", "exp(1)")
        + "OPERATIONAL MODES: (inactive, active)\nSMU: pair\nCOMPONENTS: main, spare\nSYSTEM DOWN: pair.down";

    private static string Crew(string components) => $"RU: crew\nCOMPONENTS: {components}\nSTRATEGY: FCFS\n";

    private static Result Simulate(string model, string measure, AnalysisOptions? options = null) => Report(model, measure, options ?? Coarse).Results[0];

    private static bool Holds(double expected, Result result) => result.Lower * (1 - 1e-9) <= expected && expected <= result.Upper * (1 + 1e-9);

    private static void Finds(double expected, string model, string measure, AnalysisOptions? options = null)
    {
        var result = Simulate(model, measure, options);
        Assert.True(result is { Status: ResultStatus.Solved, Confidence: 0.99 } && Holds(expected, result), $"Expected {expected:R} but got {result}");
    }
}
