using ArcadeLang.Analysis;
using ArcadeLang.Model;
using ArcadeLang.Tests.Analysis;
using ArcadeLang.Tests.Oracle;
using ArcadeLang.Tests.Oracle.Models;

namespace ArcadeLang.Tests.Composition;

/// <summary>Whichever reductions are on, the engine agrees with the flat generator.</summary>
public sealed class ReductionTests
{
    private const int Models = 24;

    /// <summary>A median takes a hundred transient solutions.</summary>
    private const int MostStatesForAMedian = 40;

    /// <summary>The marks are words from the account of the work. Each must turn up for one model in eight, or little was tested.</summary>
    [Theory]
    [InlineData(Family.Mixed, "minimised", "down states absorb", "steps")]
    [InlineData(Family.Symmetric, "symmetry", "minimised")]
    [InlineData(Family.NearlySymmetric, "symmetry", "minimised")]
    [InlineData(Family.Meshed, "symmetry", "decision diagrams")]
    [InlineData(Family.Modular, "in series", "decision diagrams")]
    public void No_reduction_changes_a_measure(Family family, params string[] marks)
    {
        List<string> accounts = [];
        Specimen.ForEach(family, Models, "0000Measures", (specimen, random) => accounts.Add(MeasuresAgree(specimen, random)));
        Assert.All(marks, mark => Assert.InRange(accounts.Count(account => account.Contains(mark, StringComparison.Ordinal)), Models / 8, Models));
    }

    [Theory]
    [InlineData(Family.Mixed)]
    [InlineData(Family.Symmetric)]
    [InlineData(Family.NearlySymmetric)]
    [InlineData(Family.Meshed)]
    [InlineData(Family.Modular)]
    public void The_compiled_chain_is_the_coarsest_lumping(Family family)
    {
        var smaller = 0;
        Specimen.ForEach(family, Models, "00000Lumping", (specimen, random) => smaller += SizesAgree(specimen, random).Peak.States < specimen.Oracle.FlatStates ? 1 : 0);
        Assert.InRange(smaller, Models / 4, Models);
    }

    /// <summary>Small models go the ways of large ones here: steps are given up, and means are had by quadrature over modules.</summary>
    [Fact]
    public void A_tight_limit_on_states_changes_no_measure_that_it_allows()
    {
        var integrated = 0;
        Specimen.ForEach(Family.Modular, Models, "0000000Limit", (specimen, random) => integrated += AgreesWithinALimit(specimen, random));
        Assert.True(integrated >= Models / 8, $"Only {integrated} results came by quadrature.");
    }

    /// <summary>Returns how many results came by quadrature.</summary>
    internal static int AgreesWithinALimit(Specimen specimen, Random random)
    {
        var options = new AnalysisOptions { Method = Method.Exact, MaxStates = random.Next(2, specimen.Oracle.Minimal.States + 3) };
        Measure[] means = [new("mttf", MeasureKind.Mttf), new("interval_availability(3)", MeasureKind.IntervalAvailability) { Time = 3 }];
        ImmutableArray<Measure> measures =
        [
            .. specimen.Model.Measures.Where(measure => measure.Kind != MeasureKind.MedianTtf),
            .. means.Select(mean => mean with { WithoutRepair = random.OneIn(2) }),
        ];
        var results = Analyzer.Analyze(specimen.Model, measures, options, CancellationToken.None).Results;
        foreach (var (measure, result) in measures.Zip(results))
        {
            if (result.Status == ResultStatus.Failed) Assert.Contains("states", result.Reason, StringComparison.Ordinal);
            else Agreement.Check(specimen.Oracle.ValueOf(measure)!.Value, result, $"{options.MaxStates} states, {measure}");
        }
        return results.Count(result => result.Method.Contains("quadrature", StringComparison.Ordinal));
    }

    /// <summary>Returns the account of the work with all reductions on.</summary>
    internal static string MeasuresAgree(Specimen specimen, Random random)
    {
        var measures = specimen.Model.Measures.RemoveAll(measure => measure.Kind == MeasureKind.MedianTtf && specimen.Oracle.FlatStates > MostStatesForAMedian);
        double?[] expected = [.. measures.Select(specimen.Oracle.ValueOf)];
        List<AnalysisReport> reports = [];
        foreach (var reductions in Choices(random))
        {
            reports.Add(Analyzer.Analyze(specimen.Model, measures, new AnalysisOptions { Reductions = reductions }, CancellationToken.None));
            foreach (var (value, result) in expected.Zip(reports[^1].Results).Where(pair => pair.First is not null)) Agreement.Check(value!.Value, result, $"{reductions}");
        }
        return reports[0].Activities.Select(activity => activity.Description).Listed();
    }

    internal static CompilationReport SizesAgree(Specimen specimen, Random random)
    {
        var expected = new ChainSize(specimen.Oracle.Minimal.States, specimen.Oracle.Minimal.Transitions);
        List<CompilationReport> reports = [];
        foreach (var reductions in Choices(random))
        {
            reports.Add(Analyzer.Compile(specimen.Model, new AnalysisOptions { Reductions = reductions }, CancellationToken.None));
            Assert.True(expected == reports[^1].Ctmc, $"With {reductions}, expected {expected} but got {reports[^1].Ctmc}");
        }
        return reports[0];
    }

    private static Reductions[] Choices(Random random) =>
        [Reductions.All, Reductions.None, Reductions.All & ~random.Pick(Solve.EachReduction), Reductions.All & (Reductions)random.Next()];
}
