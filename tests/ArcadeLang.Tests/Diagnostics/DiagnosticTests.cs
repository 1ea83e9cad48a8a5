using System.Text.RegularExpressions;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;
using ArcadeLang.Tests.Semantics;

namespace ArcadeLang.Tests.Diagnostics;

public partial class DiagnosticTests
{
    public static TheoryData<int, string> Errors => Rows(MarkedModels.Errors);
    public static TheoryData<int, string> Warnings => Rows(MarkedModels.Warnings);
    public static TheoryData<string> Harmless => [.. MarkedModels.Harmless];

    [Theory]
    [MemberData(nameof(Errors))]
    public void A_mistake_gives_one_error_at_its_place(int code, string model) => AssertOnly(Severity.Error, code, model);

    [Theory]
    [MemberData(nameof(Warnings))]
    public void What_is_probably_wrong_gives_one_warning_at_its_place(int code, string model) => AssertOnly(Severity.Warning, code, model);

    [Theory]
    [MemberData(nameof(Harmless))]
    public void What_is_harmless_gives_no_warning(string model) => Assert.Empty(Front.Check(MarkedModels.Lines(model)).Diagnostics);

    [Fact]
    public Task The_wording_of_each_code()
    {
        using var text = new StringWriter();
        foreach (var (_, model) in MarkedModels.Errors.Concat(MarkedModels.Warnings).DistinctBy(row => row.Code))
        {
            TextReport.WriteDiagnostics(text, Front.Check(MarkedModels.Unmarked(model)).Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error || !MarkedModels.Errors.Any(row => row.Model == model)));
        }
        return Verify(text.ToString());
    }

    [Fact]
    public void One_run_reports_every_error_in_the_order_of_the_text()
    {
        var result = Front.Check("""
            SYSTEM DOWN: a[1].down or pmup.down or a[9].down
            COMPONENT: pump
            TIME-TO-FAILURE: exp(0.1
            TIME-TO-REPAIR: exp(2 h)
            DESTRUCTIVE FDEP: not pump.down
            COMPONENT: a[i in 1..3]
            FAILURE PROBABILITY: i + 1
            RU: crew
            COMPONENTS: pump
            """);
        Assert.Equal(
            [(1, "ARC0100"), (1, "ARC0105"), (3, "ARC0013"), (4, "ARC0208"), (5, "ARC0330"), (7, "ARC0207"), (8, "ARC0034")],
            result.Diagnostics.Select(diagnostic => (diagnostic.Location!.Line, diagnostic.Code)));
    }

    [Fact]
    public void Every_code_has_a_section_in_the_manual_and_every_section_a_code()
    {
        var inSource = Repository.Sources(Repository.PathOf("src"))
            .SelectMany(file => CodeInSource().Matches(File.ReadAllText(file)))
            .Select(match => "ARC" + match.Groups["number"].Value.PadLeft(4, '0'));
        Assert.Equal(inSource.Distinct().Order(StringComparer.Ordinal), Repository.CodesInTheManual());
    }

    private static void AssertOnly(Severity severity, int code, string model)
    {
        var lines = MarkedModels.Lines(model).Split('\n');
        var line = Array.FindIndex(lines, text => text.Contains('⟦', StringComparison.Ordinal));
        int start = lines[line].IndexOf('⟦', StringComparison.Ordinal), end = lines[line].IndexOf('⟧', StringComparison.Ordinal);
        var found = Assert.Single(Front.Check(MarkedModels.Unmarked(model)).Diagnostics, diagnostic => diagnostic.Severity >= severity);
        Assert.Equal((severity, $"ARC{code:D4}", line + 1, start + 1, end - start - 1), (found.Severity, found.Code, found.Location!.Line, found.Location.Column, found.Location.Length));
    }

    private static TheoryData<int, string> Rows((int Code, string Model)[] rows)
    {
        TheoryData<int, string> data = [];
        foreach (var (code, model) in rows) data.Add(code, model);
        return data;
    }

    [GeneratedRegex("""\b(Error|Warning|Note)\((?<number>\d+),|"ARC(?<number>\d{4})""")]
    private static partial Regex CodeInSource();
}
