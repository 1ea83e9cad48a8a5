using ArcadeLang.Analysis;
using ArcadeLang.Model;
using ArcadeLang.Tests.Oracle;
using ArcadeLang.Tests.Oracle.Models;

namespace ArcadeLang.Tests.Composition;

/// <summary>Whichever reductions are on, the engine agrees with the flat generator.</summary>
public sealed class ReductionTests
{
    private const int Models = 40;

    /// <summary>A median takes a hundred transient solutions.</summary>
    private const int MostStatesForAMedian = 40;

    private static readonly Reductions[] Single = [.. Enum.GetValues<Reductions>().Where(reduction => int.IsPow2((int)reduction))];

    /// <summary>The marks are words from the account of the work. Each must turn up for one model in eight, or little was tested.</summary>
    [Theory]
    [InlineData(Family.Mixed, "minimised", "down states absorb", "steps")]
    [InlineData(Family.Symmetric, "symmetry", "minimised")]
    [InlineData(Family.NearlySymmetric, "symmetry", "minimised")]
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
    [InlineData(Family.Modular)]
    public void The_compiled_chain_is_the_coarsest_lumping(Family family)
    {
        var smaller = 0;
        Specimen.ForEach(family, Models, "00000Lumping", (specimen, random) => smaller += SizesAgree(specimen, random).Peak.States < specimen.Oracle.FlatStates ? 1 : 0);
        Assert.InRange(smaller, Models / 4, Models);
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
        [Reductions.All, Reductions.None, Reductions.All & ~random.Pick(Single), Reductions.All & (Reductions)random.Next()];
}
