using System.Globalization;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Tests.Reports;

/// <summary>The reports are made up here, so that these snapshots change with the format alone.</summary>
public class ReportTests
{
    private static readonly AnalysisReport Analysis = new()
    {
        Results =
        [
            Solved("availability", Dimension.Probability, 0.99999650217),
            Solved("nines", Dimension.Number, 5.45620123456),
            Solved("downtime", Dimension.TimePerYear, 0.0306409812345),
            Solved("mttf", Dimension.Time, 285961.123456) with { Method = "Gauss-Seidel", BoundsAreEstimated = true },
            Solved("frequency", Dimension.Rate, 3.49712345678e-6),
            Solved("mut", Dimension.Time, double.PositiveInfinity) with { Reason = "the system never fails" },
            Solved("hazard(1)", Dimension.Rate, 1.2345e-5) with { Status = ResultStatus.Imprecise, Lower = 1.233e-5, Upper = 1.236e-5, Reason = "the solver stalled" },
            new() { Measure = "mdt", Dimension = Dimension.Time, Status = ResultStatus.Undefined, Method = "GTH elimination", Reason = "there are no outages" },
            new() { Measure = "probability(\"\u001B[2J\".down)", Dimension = Dimension.Probability, Status = ResultStatus.Failed, Method = "none", Reason = "too many states" },
        ],
        Diagnostics = [new(Severity.Error, "ARC0901", "too many states", "Raise the limit.", new Location("model.arc", 9, 1, 11, "SYSTEM DOWN: a.down"))],
        TimeUnit = "hours",
        HoursPerTimeUnit = 1,
        Chains = 3,
        LargestChain = new(2100, 15120),
        Activities = [new("compose", "4 parts, with symmetry", TimeSpan.FromMilliseconds(1250), 3 << 20)],
    };

    private static readonly CompilationReport Compilation = new()
    {
        Ctmc = new(2100, 15120),
        Peak = new(2730, 20000),
        Steps = [new("disk[1][1..4], crew[1]", new(65, 128), new(5, 8), "4 disks", 6), new("#1, power", new(2730, 20000), null, null, 1)],
        Diagnostics = [],
    };

    [Fact]
    public Task Analysis_as_text() => Verify(Written(writer => TextReport.WriteAnalysis(writer, Analysis, explain: true)));

    [Fact]
    public Task Analysis_as_JSON() => Verify(Written(writer => JsonReport.WriteAnalysis(writer, Analysis with { Results = Analysis.Results[5..] }, explain: true)));

    [Fact]
    public Task Compilation_as_text() => Verify(Written(writer => TextReport.WriteCompilation(writer, Compilation, trace: true)));

    [Fact]
    public Task Compilation_as_JSON() => Verify(Written(writer => JsonReport.WriteCompilation(writer, Compilation, trace: true)));

    [Fact]
    public void A_long_line_is_cut_around_the_caret()
    {
        var lines = Written(writer => TextReport.WriteDiagnostics(
            writer, ArcadeModel.FromText($"COMPONENT: a\nSYSTEM DOWN:\t{string.Concat(Enumerable.Repeat("a.down or ", 50))}oops.down{string.Concat(Enumerable.Repeat(" or a.down", 50))}").Check().Diagnostics)).Split('\n');
        Assert.InRange(lines[1].Length, 100, 140);
        Assert.Equal(lines[1].IndexOf("oops", StringComparison.Ordinal), lines[2].IndexOf("^^^^", StringComparison.Ordinal));
    }

    private static Result Solved(string measure, Dimension dimension, double value) => new()
    {
        Measure = measure,
        Dimension = dimension,
        Status = ResultStatus.Solved,
        Value = value,
        Lower = value * (1 - 1e-12),
        Upper = value * (1 + 1e-12),
        Method = "GTH elimination",
    };

    /// <summary>Writes under a locale with a decimal comma, which must not show.</summary>
    private static string Written(Action<TextWriter> write)
    {
        var (before, comma) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = comma;
        try
        {
            using var writer = new StringWriter(comma);
            write(writer);
            return writer.ToString();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
