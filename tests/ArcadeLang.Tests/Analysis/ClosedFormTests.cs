using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public sealed class ClosedFormTests
{
    private const double Lambda = 0.02, Mu = 0.5, Both = Lambda + Mu;

    private static readonly string Single = Repairable("c", "exp(0.02)", "exp(0.5)") + "SYSTEM DOWN: c.down";
    private static readonly string Pair = Repairable("c[1..2]", "exp(0.02)", "exp(0.5)") + "SYSTEM DOWN: all(c[1..2].down)\n";

    public static TheoryData<string, double> OfOneComponent => new()
    {
        { "availability", Mu / Both },
        { "unavailability", Lambda / Both },
        { "unavailability(3)", Lambda / Both * (1 - Math.Exp(-3 * Both)) },
        { "availability(0)", 1 },
        { "interval_availability(3)", Mu / Both + Lambda / (3 * Both * Both) * (1 - Math.Exp(-3 * Both)) },
        { "reliability(30)", Math.Exp(-30 * Lambda) },
        { "reliability(20000)", Math.Exp(-20000 * Lambda) },
        { "unreliability(30)", 1 - Math.Exp(-30 * Lambda) },
        { "mttf", 1 / Lambda },
        { "median_ttf", Math.Log(2) / Lambda },
        { "hazard(7)", Lambda },
        { "frequency", Lambda * Mu / Both },
        { "mut", 1 / Lambda },
        { "mdt", 1 / Mu },
        { "mtbf", 1 / Lambda + 1 / Mu },
        { "downtime", 8760 * Lambda / Both },
        { "nines", -Math.Log10(Lambda / Both) },
        { "maintainability(3)", 1 - Math.Exp(-3 * Mu) },
        { "probability(c.up)", Mu / Both },
        { "unavailability(30) without repair", 1 - Math.Exp(-30 * Lambda) },
    };

    public static TheoryData<string, double> OfTwoInParallel => new()
    {
        { "unavailability", Math.Pow(Lambda / Both, 2) },
        { "frequency", 2 * Mu * Math.Pow(Lambda / Both, 2) },
        { "mdt", 1 / (2 * Mu) },
        { "maintainability(1)", 1 - Math.Exp(-2 * Mu) },
        { "mttf", (3 * Lambda + Mu) / (2 * Lambda * Lambda) },
        { "mttf without repair", 1.5 / Lambda },
        { "median_ttf without repair", -Math.Log(1 - Math.Sqrt(0.5)) / Lambda },
        { "hazard(50) without repair", 2 * Lambda * (1 - Math.Exp(-1)) / (2 - Math.Exp(-1)) },
    };

    [Theory]
    [MemberData(nameof(OfOneComponent))]
    public void One_repairable_component(string measure, double expected) => Gives(expected, Single, measure);

    [Theory]
    [MemberData(nameof(OfTwoInParallel))]
    public void Two_in_parallel(string measure, double expected) => Gives(expected, Pair, measure);

    [Fact]
    public void One_crew_for_two() => Gives(
        2 * Lambda * Lambda / (Mu * Mu + 2 * Lambda * Mu + 2 * Lambda * Lambda),
        Pair + "RU: crew\nCOMPONENTS: c[1..2]\nSTRATEGY: FCFS",
        "unavailability");

    [Theory]
    [InlineData("erlang(3, 0.5)", 6)]
    [InlineData("hypo(1, 0.25)", 5)]
    [InlineData("hyper(0.25, 1, 0.75, 0.125)", 6.25)]
    [InlineData("cox(1, 0.5, 0.1)", 6)]
    [InlineData("ph([0, 1], [[-1, 0], [2, -4]])", 0.75)]
    public void Only_the_means_count_in_the_long_run(string time, double mean)
    {
        Gives(mean / (50 + mean), Repairable("c", "exp(0.02)", time) + "SYSTEM DOWN: c.down", "unavailability");
        Gives(2 / (2 + mean), Repairable("c", time, "exp(0.5)") + "SYSTEM DOWN: c.down", "unavailability");
    }

    [Fact]
    public void Detection_adds_to_the_down_time() => Gives(2 + 4, "COMPONENT: c\nTIME-TO-FAILURE: exp(0.02)\nTIME-TO-DETECT: exp(0.25)\nTIME-TO-REPAIR: exp(0.5)\nSYSTEM DOWN: c.down", "mdt");

    [Fact]
    public void A_cold_spare_with_an_imperfect_switch() => Gives(
        Math.Exp(-1) * (1 + 0.9),
        Unrepaired("main", "exp(0.001)") + "COMPONENT: spare\nOPERATIONAL MODES: (inactive, active)\nTIME-TO-FAILURES: never, exp(0.001)\n"
            + "SMU: pair\nCOMPONENTS: main, spare\nCOVERAGE: 0.9\nSYSTEM DOWN: pair.down",
        "reliability(1000)");

    [Fact]
    public void A_tiny_unavailability_keeps_its_digits() =>
        Gives(Math.Pow(1e-7 / (2 + 1e-7), 5), Repairable("c[1..5]", "exp(1e-7)", "exp(2)") + "SYSTEM DOWN: all(c[1..5].down)", "unavailability");

    [Fact]
    public void A_tiny_availability_keeps_its_digits() =>
        Gives(Math.Pow(1e-7 / (2 + 1e-7), 5), Repairable("c[1..5]", "exp(2)", "exp(1e-7)") + "SYSTEM DOWN: any(c[1..5].down)", "availability");

    [Fact]
    public void Weighted_capacity_is_compared_without_rounding_errors() => Gives(
        1 - Math.Pow(0.5, 4),
        "COMPONENT: c[1..4]\nFAILURE PROBABILITY: 0.5\nSYSTEM DOWN: 0.1 * count(c[1..4].up) <= 0.3",
        "unavailability");

    [Fact]
    public void The_database_of_the_paper()
    {
        var model = ArcadeModel.Load(Repository.PathOf("examples/database.arc"));
        var results = model.WithMeasures("availability", "reliability(5 weeks) without repair").Analyze().Results;
        Assert.Equal(0.999997, results[0].Value!.Value, 6);
        Assert.Equal(0.402018, results[1].Value!.Value, 6);

        var compiled = model.Compile();
        Assert.Equal(new ChainSize(2100, 15120), compiled.Ctmc);
        Assert.InRange(compiled.Peak.States, 2100, 6521);
    }

    [Fact]
    public void What_never_comes_is_infinite_and_what_has_no_meaning_is_undefined()
    {
        var model = Unrepaired("c", "never") + "SYSTEM DOWN: c.down";
        Assert.All((string[])["mttf", "median_ttf", "mut", "mtbf", "nines"], measure => Assert.Equal(double.PositiveInfinity, One(model, measure).Value));
        Assert.All((string[])["mdt", "maintainability(1)"], measure => Assert.True(One(model, measure) is { Status: ResultStatus.Undefined, Value: null, Reason: not null }));
    }
}
