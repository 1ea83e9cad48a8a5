using ArcadeLang.Analysis;
using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Tests.Oracle;
using ArcadeLang.Tests.Semantics;
using static ArcadeLang.Tests.Analysis.Solve;

namespace ArcadeLang.Tests.Analysis;

public class BoundsTests
{
    private static readonly Measure[] Measures =
    [
        new("U", MeasureKind.Unavailability), new("U(t)", MeasureKind.Unavailability) { Time = 200 }, new("F(t)", MeasureKind.Unreliability) { Time = 20 },
        new("mttf", MeasureKind.Mttf), new("f", MeasureKind.Frequency), new("A", MeasureKind.IntervalAvailability) { Time = 20 },
    ];

    [Theory]
    [InlineData(Family.Mixed)]
    [InlineData(Family.Symmetric)]
    public void Bounds_enclose_the_value_however_few_states_are_explored(Family family)
    {
        var partial = 0;
        Specimen.ForEach(family, 30, "000000Bounds", (specimen, random) => partial += PartialResults(specimen.Model, specimen.Oracle, random.Next(2, 12)).Count);
        Assert.InRange(partial, 20, 180);
    }

    [Theory]
    [InlineData("STRATEGY: FCFS", "all(m[1..2].down) or atleast(3, m[1..4].down)")]
    [InlineData("STRATEGY: PP\nPRIORITIES: 1, 2, 3, 4", "atleast(2, m[1..4].down)")]
    [InlineData("STRATEGY: FCFS\nCREWS: 2", "m[1].down and m[2].up and any(m[3..4].down)")]
    public void What_happens_outside_is_bounded_in_the_long_run_too(string strategy, string down)
    {
        var model = Front.Check(Repairable("m[i in 1..4]", "exp(0.01 * i)", "erlang(2, 1 + i)") + $"RU: crew\nCOMPONENTS: m[1..4]\n{strategy}\nSYSTEM DOWN: {down}").Model!;
        var oracle = FlatOracle.Of(model, 1000)!;
        foreach (var states in new[] { 3, 8, 16, 24 }) Assert.Contains(PartialResults(model, oracle, states), result => result.Measure == "U");
    }

    [Fact]
    public void Auto_bounds_a_queue_that_does_not_fit_and_says_so()
    {
        // With one repair rate the queue has a product form: k machines are down with weight k! e_k(λ/μ).
        var sums = new double[13];
        sums[0] = 1;
        for (var machine = 1; machine <= 12; machine++)
        {
            for (var down = machine; down > 0; down--) sums[down] += sums[down - 1] * down * 1e-5 * machine / 0.5;
        }

        var result = Report(Queue(12) + "atleast(2, m[1..12].down)", "unavailability", new AnalysisOptions { MaxStates = 5000 }).Results[0];
        Assert.Equal((ResultStatus.Solved, null), (result.Status, result.Confidence));
        Assert.InRange(sums[2..].Sum() / sums.Sum(), result.Lower!.Value, result.Upper!.Value);
        Assert.StartsWith("too large to solve exactly, bounds", result.Method, StringComparison.Ordinal);
    }

    [Fact]
    public void Auto_solves_exactly_the_modules_that_fit()
    {
        var result = Report(Repairable("b", "exp(1)", "exp(3)") + Queue(12) + "b.down and any(m[1..12].down)", "unavailability", new AnalysisOptions { MaxStates = 5000 }).Results[0];
        Assert.Matches("^2 modules over a decision diagram; .*GTH", result.Method);
        Assert.Contains("bounds", result.Method, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Method.Exact, "unavailability", "ARC0901")]
    [InlineData(Method.Bounds, "unavailability without repair", "ARC0921")]
    [InlineData(Method.Bounds, "hazard(10)", "ARC0921")]
    [InlineData(Method.Simulate, "birnbaum(m[1])", "ARC0925")]
    public void What_a_method_cannot_do_is_refused(Method method, string measure, string code)
    {
        var model = Queue(12).Replace("SYSTEM", "COMPONENT: fuse\nDESTRUCTIVE FDEP: atleast(3, m[1..12].down)\nTIME-TO-REPAIR: exp(1)\nSYSTEM", StringComparison.Ordinal) + "fuse.down";
        var report = Report(model, measure, new AnalysisOptions { Method = method, MaxStates = 50 });
        Assert.Equal((ResultStatus.Failed, code), (report.Results[0].Status, Assert.Single(report.Diagnostics).Code));
    }

    [Theory]
    [InlineData(6, 1957, false)]
    [InlineData(12, 100_000, true)]
    public void A_space_is_only_seen_to_exceed_a_limit_if_it_does(int machines, long limit, bool exceeds)
    {
        var model = Front.Check(Queue(machines) + FormattableString.Invariant($"all(m[1..{machines}].down)")).Model!;
        var network = NetworkBuilder.Build(model, model.Down, default);
        var product = new Product(new Group(network, [FatalValues.None], "the queue"), Block.Rigid(network));
        Assert.Equal(exceeds, SizeProbe.Exceeds(product, new ulong[product.Packing.Words], limit, Budget.Unlimited));
    }

    private static string Queue(int machines) =>
        Repairable(FormattableString.Invariant($"m[i in 1..{machines}]"), "exp(1e-5 * i)", "exp(0.5)") + FormattableString.Invariant($"RU: crew\nCOMPONENTS: m[1..{machines}]\nSTRATEGY: FCFS\nSYSTEM DOWN: ");

    private static List<Result> PartialResults(SystemModel model, FlatOracle oracle, int states)
    {
        var results = Analyzer.Analyze(model, [.. Measures], new AnalysisOptions { Method = Method.Bounds, MaxStates = states }, CancellationToken.None).Results;
        foreach (var (measure, result) in Measures.Zip(results).Where(pair => pair.Second.Status != ResultStatus.Failed))
        {
            Assert.InRange(oracle.ValueOf(measure)!.Value, result.Lower!.Value * (1 - 1e-11), result.Upper!.Value * (1 + 1e-11));
        }

        return [.. results.Where(result => result.Method.Contains("likeliest", StringComparison.Ordinal))];
    }
}
