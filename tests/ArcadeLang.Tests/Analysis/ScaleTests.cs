using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

/// <summary>Models that only a reduction makes small. The state limit shows that it took place.</summary>
public sealed class ScaleTests
{
    private static readonly AnalysisOptions FewStates = new() { MaxStates = 1000, Method = Method.Exact };

    private static readonly string Farm =
        Repairable("s[1..200]", "exp(0.001)", "exp(0.5)") + "RU: crew\nCOMPONENTS: s[1..200]\nSTRATEGY: FCFS\nSYSTEM DOWN: atleast(3, s[1..200].down)";

    [Fact]
    public void Twins_in_a_queue_are_counted()
    {
        var weights = new List<double> { 1 };
        for (var down = 0; down < 200; down++) weights.Add(weights[^1] * (200 - down) * 0.001 / 0.5);
        Encloses(weights.Skip(3).Sum() / weights.Sum(), Report(Farm, "unavailability", FewStates).Results[0]);
    }

    [Fact]
    public void Without_symmetry_the_limit_names_the_part_that_grew()
    {
        var report = Report(Farm, "unavailability", FewStates with { Reductions = Reductions.All & ~Reductions.Symmetry });
        Assert.Equal(ResultStatus.Failed, report.Results[0].Status);
        Assert.True(report.Diagnostics is [{ Code: "ARC0901" }]);
        Assert.Contains("s[1]", report.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Twins_that_may_start_failed_are_drawn_as_a_multiset() => Encloses(
        1 - Math.Pow(0.99, 100) - 100 * 0.01 * Math.Pow(0.99, 99),
        Report(
            "COMPONENT: s[1..100]\nFAILURE PROBABILITY: 0.01\nTIME-TO-REPAIR: exp(1)\nRU: crew\nCOMPONENTS: s[1..100]\nSTRATEGY: FCFS\nSYSTEM DOWN: atleast(2, s[1..100].down)",
            "unavailability(0)",
            FewStates).Results[0]);

    [Fact]
    public void Groups_that_share_one_crew_are_interchangeable()
    {
        // With equal rates every set of k failed disks is as likely as any other, and 2^k C(4, k) of them break no mirror.
        double weight = 1, total = 0, safe = 0;
        for (var down = 0; down <= 8; weight *= (8 - down++) * 0.02)
        {
            total += weight;
            safe += down > 4 ? 0 : weight * Math.Pow(2, down) * MathNet.Numerics.SpecialFunctions.Binomial(4, down) / MathNet.Numerics.SpecialFunctions.Binomial(8, down);
        }

        var model = Repairable("d[1..4][1..2]", "exp(0.02)", "exp(1)") + "RU: crew\nCOMPONENTS: d[1..4][1..2]\nSTRATEGY: FCFS\nSYSTEM DOWN: any(i in 1..4: all(d[i][1..2].down))";
        Encloses(safe / total, Report(model, "availability", FewStates).Results[0]);
    }

    [Fact]
    public void Components_that_each_read_all_the_others_are_interchangeable()
    {
        var weights = new List<double> { 1 };
        for (var down = 0; down < 30; down++) weights.Add(weights[^1] * (30 - down) * (down == 0 ? 0.001 : 0.002) / (0.25 * (down + 1)));
        var model = "COMPONENT: s[i in 1..30]\nOPERATIONAL MODES: (normal, degraded)\nNORMAL-TO-DEGRADED: any(s[1..i - 1].down, s[i + 1..30].down)\n"
            + "TIME-TO-FAILURES: exp(0.001), exp(0.002)\nTIME-TO-REPAIR: exp(0.25)\nSYSTEM DOWN: atleast(6, s[1..30].down)";
        Encloses(weights.Skip(6).Sum() / weights.Sum(), Report(model, "unavailability", FewStates).Results[0]);
    }

    [Fact]
    public void Thousands_of_modules_in_series()
    {
        var model = Repairable("d[1..3000][1..2]", "exp(0.001)", "exp(1)") + "SYSTEM DOWN: any(i in 1..3000: all(d[i][1..2].down))";
        var down = Math.Pow(0.001 / 1.001, 2);
        var report = Report(model, "frequency", FewStates);
        Encloses(3000 * 2 * down * Math.Exp(2999 * MathNet.Numerics.SpecialFunctions.Log1p(-down)), report.Results[0]);
        Assert.Equal(1, report.Chains);
    }

    [Fact]
    public void The_mean_life_of_many_different_parts_is_an_integral()
    {
        var result = Report(Unrepaired("p[i in 1..700]", "exp(i * 1e-9)") + "SYSTEM DOWN: any(p[1..700].down)", "mttf").Results[0];
        Encloses(1 / (350 * 701 * 1e-9), result);
        Assert.True(result.BoundsAreEstimated);
    }

    [Fact]
    public void The_last_of_many_to_fail() => Encloses(
        Enumerable.Range(1, 700).Sum(left => 1 / (0.01 * left)),
        Report(Unrepaired("p[1..700]", "exp(0.01)") + "SYSTEM DOWN: all(p[1..700].down)", "mttf", FewStates with { MaxStates = 10 }).Results[0]);

    [Fact]
    public void The_mean_availability_of_many_modules_is_an_integral() => Encloses(
        (1 - Math.Exp(-350 * 701 * 1e-6 * 10)) / (350 * 701 * 1e-6 * 10),
        Report(Unrepaired("p[i in 1..700]", "exp(i * 1e-6)") + "SYSTEM DOWN: any(p[1..700].down)", "interval_availability(10)").Results[0]);

    [Fact]
    public void Down_states_are_not_explored_for_the_first_failure() => Encloses(
        1 / (0.001 * 15 * 31),
        Report(
            Repairable("m[i in 1..30]", "exp(0.001 * i)", "exp(1)") + "RU: crew\nCOMPONENTS: m[1..30]\nSTRATEGY: FCFS\nSYSTEM DOWN: any(m[1..30].down)",
            "mttf",
            FewStates).Results[0]);

    [Fact]
    public void What_the_measure_cannot_see_is_not_built() => Encloses(
        1.0 / 11,
        Report(
            Repairable("m[i in 1..30]", "exp(0.001 * i)", "exp(1)") + Repairable("lamp", "exp(0.1)", "exp(1)")
                + "RU: crew\nCOMPONENTS: m[1..30]\nSTRATEGY: FCFS\nSYSTEM DOWN: lamp.down or any(m[1..30].down)",
            "probability(lamp.down)",
            FewStates with { Reductions = Reductions.Slicing }).Results[0]);

    [Fact]
    public void A_group_whose_fatal_output_is_also_read_by_an_SMU_still_fails_the_system() => Gives(
        1 / (0.01 + 0.02 + 0.04),
        Repairable("a", "exp(0.01)", "exp(1)") + Repairable("b", "exp(0.02)", "exp(1)") + Repairable("c", "exp(0.04)", "exp(1)")
            + "COMPONENT: spare\nOPERATIONAL MODES: (inactive, active)\nTIME-TO-FAILURES: exp(0.1), exp(0.2)\nSMU: pair\nCOMPONENTS: a, spare\n"
            + "RU: one\nCOMPONENTS: a, b\nSTRATEGY: FCFS\nSYSTEM DOWN: a.down or b.down or c.down or (spare.down and b.down and c.down)",
        "mttf");
}
