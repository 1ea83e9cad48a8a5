using System.Xml.Linq;
using ArcadeLang.Reports;
using ArcadeLang.Tests.Cli;

namespace ArcadeLang.Tests.Reports;

public class UsersTextTests
{
    public const string Name = "<script>=1+1";

    public const string Model = """
        PARAMETER: "=2+2|*x*" = 0.01
        COMPONENT: "<script>=1+1"
        TIME-TO-FAILURE: exp("=2+2|*x*")
        TIME-TO-REPAIR: exp(1)
        COMPONENT: "a\N&lt;"
        OPERATIONAL MODES: (inactive, active)
        TIME-TO-FAILURE: exp(0.02)
        TIME-TO-REPAIR: exp(1)
        RU: "</svg>"
        COMPONENTS: "<script>=1+1", "a\N&lt;"
        STRATEGY: FCFS
        SMU: "' onload='x"
        COMPONENTS: "<script>=1+1", "a\N&lt;"
        SYSTEM DOWN: "<script>=1+1".down and "a\N&lt;".down
        MEASURE: probability("<script>=1+1".down)
        EXPECT: probability("<script>=1+1".down) > 1
        """;

    private const string Measure = $"probability(\"{Name}\".down)";

    [Theory]
    [InlineData("analyze - --format text", Measure)]
    [InlineData("analyze - --format csv", "\n\"probability(\"\"<script>=1+1\"\".down)\",0.0")]
    [InlineData("analyze - --format markdown", "| probability(\"&lt;script&gt;=1+1\".down) |")]
    [InlineData("compile - --emit dot", "[label=\"<script>=1+1 down\\n")]
    [InlineData("compile - --emit dot", "a\\\\N&amp;lt; down")]
    public void A_name_stays_text(string command, string expected) => Assert.Contains(expected, Invocation.Of(command, Model).Output, StringComparison.Ordinal);

    [Fact]
    public void A_name_stays_text_in_a_study()
    {
        var study = ArcadeModel.FromText(Model).Sweep(["\"=2+2|*x*\" = 0.01, 0.02"]);
        Assert.StartsWith("'=2+2|*x*,", Capture.Text(writer => CsvReport.WriteStudy(writer, study)), StringComparison.Ordinal);
        Assert.StartsWith(@"| =2+2\|\*x\* | probability(""&lt;script&gt;=1+1"".down) |", Capture.Text(writer => MarkdownReport.WriteStudy(writer, study)), StringComparison.Ordinal);
        Assert.DoesNotContain("<script", Capture.Text(writer => HtmlReport.WriteStudy(writer, study)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_name_comes_back_from_JSON_JUnit_and_a_golden_file()
    {
        Assert.Equal(Measure, Invocation.Of("analyze - --format json", Model).Json.GetProperty("results")[0].GetProperty("measure").GetString());
        using var scratch = new Scratch();
        ArcadeModel.Test([scratch.Write("m.arc", Model)], update: true);
        Assert.Equal(Measure, Assert.Single(GoldenFile.Read(scratch.PathOf("m.golden.json")).Results).Measure);
        var cases = XDocument.Parse(Capture.Text(ArcadeModel.Test([scratch.Folder]).WriteJUnit)).Descendants("testcase");
        Assert.Equal([$"EXPECT {Measure} > 1", Measure], cases.Select(test => test.Attribute("name")!.Value));
    }
}
