using ArcadeLang.Model;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public class GeneralTimeTests
{
    private const string Down = "SYSTEM DOWN: a.down";
    private const string Wear = "weibull(shape = 2, scale = 1000 h)";

    private static readonly double MeanOfWear = 500 * Math.Sqrt(Math.PI);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(300)]
    [InlineData(5000)]
    public void Unrepaired_Weibull_parts_have_a_closed_form(double time)
    {
        var model = Unrepaired("a[1..2]", Wear) + "SYSTEM DOWN: any(a[1..2].down)";
        var hazard = 2 * Math.Pow(time / 1000, 2);
        Encloses(Math.Exp(-hazard), One(model, FormattableString.Invariant($"reliability({time})")));
        Encloses(4 * time / 1e6, One(model, FormattableString.Invariant($"hazard({time})")));
    }

    [Fact]
    public void The_mean_of_a_parallel_pair_is_an_integral() =>
        Encloses(MeanOfWear * (2 - Math.Sqrt(0.5)), One(Unrepaired("a[1..2]", Wear) + "SYSTEM DOWN: all(a[1..2].down)", "mttf"));

    // From the C library's erfc.
    [Theory]
    [InlineData("unreliability(0.001)", 5.158988845942865e-15)]
    [InlineData("unreliability(1)", 0.08494713398079684)]
    [InlineData("reliability(1e5)", 1.3280164975462377e-20)]
    [InlineData("mttf", 8)]
    public void Both_tails_of_a_lognormal_time_are_precise(string measure, double expected) =>
        Encloses(expected, One(Unrepaired("a", "lognormal(cv = 1.5, mean = 8)") + Down, measure));

    [Theory]
    [InlineData(1e-12)]
    [InlineData(0.5)]
    [InlineData(30)]
    public void A_time_is_found_again_from_its_cumulative_hazard(double hazard) => Assert.All(
        new Law[] { new Law.Weibull(0.7, 3), new Law.Lognormal(8, 1.5) },
        law => Assert.InRange(law.CumulativeHazard(law.TimeAt(hazard)) / hazard, 1 - 1e-8, 1 + 1e-8));

    [Fact]
    public void A_fixed_life_cuts_an_integral_short() =>
        Encloses(10 * (1 - Math.Exp(-0.5)), One(Unrepaired("a", "det(5)") + Unrepaired("b", "exp(0.1)") + "SYSTEM DOWN: a.down or b.down", "mttf"));

    [Fact]
    public void With_a_crew_each_the_long_run_depends_on_the_means_alone()
    {
        var model = Repairable("a[1..2]", Wear, "det(12)") + "TIME-TO-DETECT: lognormal(mean = 3, cv = 2)\nSYSTEM DOWN: all(a[1..2].down)";
        Encloses(Math.Pow(15 / (MeanOfWear + 15), 2), One(model, "unavailability"));
        Encloses(7.5, One(model, "mdt"));
    }

    [Fact]
    public void In_a_series_the_repair_of_a_part_does_not_matter() =>
        Encloses(Math.Exp(-0.25 - 0.5), One(Repairable("a", Wear, "det(12)") + Repairable("b", "exp(1e-3)", "det(1)") + "SYSTEM DOWN: a.down or b.down", "reliability(500)"));

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(1)]
    [InlineData(4)]
    public void A_fit_has_the_mean_and_the_variance_asked(double variation)
    {
        // Both moments show in the chance of outlasting a rare exponential time: 1 − r m + r² E[T²]/2 − ….
        var fitted = Unrepaired("a", FormattableString.Invariant($"fit(mean = 6, cv = {variation})"));
        Encloses(6, One(fitted + Down, "mttf"));
        const double Rate = 1e-7;
        var shortened = One(fitted + Unrepaired("b", "exp(1e-7)") + "SYSTEM DOWN: a.down or b.down", "mttf").Value!.Value;
        Assert.InRange(2 * (6 - shortened) / Rate / (36 * (1 + variation * variation)), 1 - 1e-4, 1 + 1e-4);
    }

    [Fact]
    public void A_fit_of_a_Weibull_time_has_its_moments()
    {
        var byMoments = One(Unrepaired("a", FormattableString.Invariant($"fit(mean = {MeanOfWear:R}, cv = {Math.Sqrt(4 / Math.PI - 1):R})")) + Down, "reliability(700)");
        Encloses(byMoments.Value!.Value, One(Unrepaired("a", $"fit({Wear})") + Down, "reliability(700)"), slack: 1e-11);
    }

    [Theory]
    [InlineData("fit(det(3))", "ARC0800")]
    [InlineData("weibull(2, 1000)", "ARC0213")]
    [InlineData("lognormal(mean = 1, mean = 2)", "ARC0213")]
    public void A_time_that_cannot_be_had_is_an_error(string time, string code) =>
        Assert.Equal(code, Assert.Single(ArcadeModel.FromText(Unrepaired("a", time) + Down).Check().Diagnostics).Code);

    [Fact]
    public void There_is_no_chain_to_compile() =>
        Assert.Equal("ARC0920", Assert.Single(ArcadeModel.FromText(Unrepaired("a", Wear) + Down).Compile().Diagnostics).Code);
}
