using ArcadeLang.Analysis;
using CsCheck;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public class MinimalSetTests
{
    private const int Count = 5;

    /// <summary>The automata play the instant at time 0 in which a set of components has failed, and say whether the system is then down.</summary>
    [Fact]
    public void Cut_sets_follow_dependencies_and_spares_as_the_automata_do() => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            string Down() => $"c{random.Next(Count)}.down";
            string[] triggers = [.. Enumerable.Range(0, Count).Select(_ => random.Next(5) switch { 0 => Down(), 1 => $"{Down()} and {Down()}", _ => "" })];
            string[] views = ["s.down", "t.down", "c3.active", "c0.up", Down(), Down(), Down(), $"count({Down()}, {Down()}, {Down()}) >= 2"];
            var rest = $"SMU: s\nCOMPONENTS: c0, c3{(random.Next(2) == 0 ? ", c4" : "")}\nSMU: t\nCOMPONENTS: c1, c2, c4\nPRIMARIES: {random.Next(1, 3)}\n"
                + $"SYSTEM DOWN: atleast({random.Next(1, 4)}, {string.Join(", ", random.GetItems(views, 3))})";
            string Model(int failed) => string.Concat(triggers.Select((trigger, i) =>
                $"COMPONENT: c{i}\nFAILURE PROBABILITY: {failed >> i & 1}\n{(trigger == "" ? "" : $"DESTRUCTIVE FDEP: {trigger}\n")}")) + rest;

            int[] cuts = [.. Enumerable.Range(0, 1 << Count).Where(failed => One(Model(failed), "unavailability(0)").Value == 1)];
            var report = ArcadeModel.FromText(Model(0)).FindMinimalSets(new MinimalSetQuery { Limit = 100 });
            Assert.Equal(cuts.Where(set => !cuts.Any(other => other != set && (other & ~set) == 0)), report.Sets.Select(set => set.Members.Sum(name => 1 << (name[1] - '0'))).Order());
            Assert.Equal(cuts.All(set => Enumerable.Range(0, Count).All(i => cuts.Contains(set | 1 << i))), report.IsMonotone);
        },
        seed: "0000000000S5",
        iter: 30,
        threads: 1);

    [Fact]
    public void The_report_ranks_the_sets_and_names_what_is_fatal_or_idle()
    {
        var model = ArcadeModel.FromText("""
            COMPONENT: a
            FAILURE PROBABILITY: 0.01
            COMPONENT: b[i in 1..2]
            FAILURE PROBABILITY: 0.1 * i
            COMPONENT: idle
            SYSTEM DOWN: (a.down or b[1].down) and (a.down or b[2].down or (idle.down and b[2].down))
            """);
        var report = model.FindMinimalSets();
        Assert.Equal(["b[1] b[2]", "a"], Listed(report));
        Encloses(0.02, report.Sets[0].Probability!);
        Assert.Equal(("a", "idle", true, false), (report.SinglePointsOfFailure.Single(), report.Irrelevant.Single(), report.IsMonotone, report.IsCoherent));
        Assert.Equal(["a"], Listed(model.FindMinimalSets(new MinimalSetQuery { MaxOrder = 1 })));
        Assert.Equal(["a b[1]"], Listed(model.FindMinimalSets(new MinimalSetQuery { Paths = true, Limit = 1 })));

        // The products are conditions of the language, and being disjoint their chances add up.
        var chances = model.WithMeasures(report.DisjointProducts!.Value.Select(product => $"probability({product})")).Analyze().Results;
        Assert.Equal(0.01 + 0.99 * 0.02, chances.Sum(chance => chance.Value!.Value), 1e-15);
    }

    [Fact]
    public void The_probability_of_a_set_allows_for_a_common_cause_which_is_a_single_point_of_failure()
    {
        var model = Unrepaired("c[1..2]", "exp(0.1)") + "COMMON CAUSE: flood\nCOMPONENTS: c[1..2]\nBETA: 0.2\nSYSTEM UP: c[1] or c[2]\nMEASURE: reliability(1)";
        var report = ArcadeModel.FromText(model).FindMinimalSets();
        Encloses(1 - Math.Exp(-0.02) * (1 - Math.Pow(1 - Math.Exp(-0.08), 2)), report.Sets.Single().Probability!);
        Assert.Equal(["flood"], report.SinglePointsOfFailure.ToArray());
    }

    [Fact]
    public void No_cut_set_has_two_modes_of_one_component()
    {
        var report = ArcadeModel.FromText("""
            COMPONENT: v[1..2]
            FAILURE PROBABILITY: 0.1
            FAILURE MODES: open, shut
            FAILURE MODE PROBABILITIES: 0.25, 0.75
            SYSTEM DOWN: any(v[1..2].down.open) and any(v[1..2].down.shut)
            """).FindMinimalSets();
        Assert.Equal(["v[1].down.open v[2].down.shut", "v[1].down.shut v[2].down.open"], Listed(report).Order(StringComparer.Ordinal));
        Encloses(0.025 * 0.075, report.Sets[0].Probability!);
    }

    [Fact]
    public void A_chain_is_a_member_like_a_component()
    {
        var report = ArcadeModel.FromText("""
            COMPONENT: a
            FAILURE PROBABILITY: 0.1
            MARKOV CHAIN: unit
            STATES: good, worn, broken
            TRANSITION: good -> worn at 1, worn -> broken at 1, broken -> good at 2
            DOWN: broken
            SYSTEM DOWN: unit.down or (a.down and not unit.good)
            """).FindMinimalSets();
        Assert.Equal(["unit", "a not unit.good"], Listed(report));
        Encloses(0.2, report.Sets[0].Probability!);
        Encloses(0.06, report.Sets[1].Probability!);
    }

    [Fact]
    public void The_measure_refuses_a_condition_that_is_not_monotone_but_not_one_that_only_looks_so()
    {
        const string Parts = "COMPONENT: a\nCOMPONENT: b\nSYSTEM DOWN: ";
        Assert.Equal("ARC0580", Report(Parts + "a.down and b.up", "cutsets").Diagnostics.Single().Code);
        Assert.Equal(2, One(Parts + "a.down or (a.up and b.down)", "cutsets").Value);
    }

    [Fact]
    public void Sets_are_listed_by_size_where_no_chain_can_be_built()
    {
        var model = Repairable("c[i in 1..9]", "exp(i / 100)", "exp(1)") + "RU: r\nCOMPONENTS: c[1..9]\nSTRATEGY: FCFS\nSYSTEM DOWN: all(c[1..8].down) or c[9].down";
        var report = ArcadeModel.FromText(model).FindMinimalSets(options: new AnalysisOptions { MaxStates = 100 });
        Assert.Equal(("c[9]", null, "ARC0901"), (report.Sets[0].Members.Single(), report.Sets[0].Probability, report.Diagnostics.Single().Code));
    }

    private static IEnumerable<string> Listed(MinimalSetReport report) => report.Sets.Select(set => string.Join(' ', set.Members));
}
