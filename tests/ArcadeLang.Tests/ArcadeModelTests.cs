using ArcadeLang.Analysis;

namespace ArcadeLang.Tests;

public class ArcadeModelTests
{
    private static readonly ArcadeModel Single = ArcadeModel.FromText("""
        PARAMETER: lambda = 0.01
        COMPONENT: a
        TIME-TO-FAILURE: exp(lambda)
        TIME-TO-REPAIR: exp(1)
        SYSTEM DOWN: a.down
        """);

    public static TheoryData<string> Examples => [.. Repository.Examples().Select(path => Path.GetFileName(path))];

    [Fact]
    public void Without_measures_the_default_report_is_given()
    {
        const double Down = 0.01 / 1.01;
        (string, double)[] expected = [("availability", 1 - Down), ("nines", -Math.Log10(Down)), ("downtime", 8760 * Down), ("mttf", 100), ("mut", 100), ("mdt", 1)];
        var results = Single.Analyze().Results;
        Assert.Equal(expected.Select(row => row.Item1), results.Select(result => result.Measure));
        Assert.All(expected.Zip(results), pair => Assert.Equal(1, pair.Second.Value!.Value / pair.First.Item2, 1e-10));
    }

    [Fact]
    public void An_override_leaves_the_original_as_it_was()
    {
        var model = Single.WithMeasures("mttf");
        Assert.Equal(1, Value(model.WithParameter("lambda", "2 per day")) / 12, 1e-10);
        Assert.Equal(1, Value(model.WithParameter("lambda", 1e-7)) / 1e7, 1e-10);
        Assert.Equal(1, Value(model) / 100, 1e-10);
    }

    [Fact]
    public void A_model_with_errors_is_not_analysed()
    {
        var error = Assert.Throws<InvalidModelException>(() => Single.WithMeasures("mtff").Analyze());
        Assert.StartsWith("<measure>(1,1): error ARC0212", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_not_a_model_file_is_a_diagnostic()
    {
        Assert.Equal("ARC0001", Code(ArcadeModel.Load(Repository.PathOf("no such file.arc"))));
        Assert.Equal("ARC0001", Code(ArcadeModel.Load(Repository.Root)));
        Assert.Equal("ARC0001", Code(ArcadeModel.Load("")));
        Assert.Equal("ARC0002", Code(ArcadeModel.FromBytes(new byte[(32 << 20) + 1])));
        Assert.Equal("ARC0003", Code(ArcadeModel.Load(typeof(ArcadeModel).Assembly.Location)));

        static string Code(ArcadeModel model) => Assert.Single(model.Check().Diagnostics).Code;
    }

    [Fact]
    public void Work_can_be_cancelled_and_begun_again()
    {
        var model = Single.WithMeasures("mttf");
        Assert.ThrowsAny<OperationCanceledException>(() => model.Analyze(null, new CancellationToken(canceled: true)));
        Assert.Equal(1, Value(model) / 100, 1e-10);
    }

    [Fact]
    public void Options_out_of_range_are_refused() => Assert.Throws<ArgumentOutOfRangeException>(() => Single.Analyze(new AnalysisOptions { Precision = double.NaN }));

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_has_no_warnings_and_is_solved(string name)
    {
        var model = ArcadeModel.Load(Repository.PathOf("examples", name));
        Assert.Empty(model.Check().Diagnostics);
        Assert.All(model.Analyze().Results, result => Assert.Equal(ResultStatus.Solved, result.Status));
    }

    [Fact]
    public void The_database_example_gives_the_figures_of_the_paper()
    {
        var model = ArcadeModel.Load(Repository.PathOf("examples", "database.arc"));
        Assert.Equal(0.999997, Math.Round(Value(model.WithMeasures("availability")), 6));
        Assert.Equal(0.402018, Math.Round(Value(model.WithMeasures("reliability(5 weeks) without repair")), 6));
    }

    [Fact]
    public void The_TMR_example_gives_its_closed_form()
    {
        var expected = (3 * Math.Exp(-1) - 2 * Math.Exp(-1.5)) * Math.Exp(-200e-9 * 8760);
        Assert.Equal(1, Value(ArcadeModel.Load(Repository.PathOf("examples", "tmr.arc")).WithMeasures("reliability(1 year) without repair")) / expected, 1e-10);
    }

    private static double Value(ArcadeModel model) => Assert.Single(model.Analyze().Results).Value!.Value;
}
