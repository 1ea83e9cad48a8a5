namespace ArcadeLang.Tests.Cli;

public class StructureCommandTests
{
    [Theory]
    [InlineData("cutsets", "examples/cooling.arc")]
    [InlineData("pathsets", "examples/bridge.arc --paths --limit 3")]
    [InlineData("importance", "examples/common-cause.arc")]
    public Task The_text_of(string name, string arguments)
    {
        var run = Invocation.Of($"{(name == "pathsets" ? "cutsets" : name)} {arguments}");
        Assert.Equal((0, ""), (run.Status, run.Error));
        return Verify(run.Output).UseTextForParameters(name);
    }

    [Fact]
    public void Cut_sets_as_JSON_keep_every_digit_of_a_count()
    {
        var json = Invocation.Of("cutsets - --format json --limit 2", "COMPONENT: c[1..70][j in 1..2]\nFAILURE PROBABILITY: j / 4\nSYSTEM DOWN: all(i in 1..70: any(c[i][1..2].down))").Json;
        Assert.Equal("1180591620717411303424", json.GetProperty("count").GetRawText());
        Assert.Equal([1, 0.5], json.GetProperty("sets").EnumerateArray().Select(set => Math.Round(set.GetProperty("probability").GetProperty("value").GetDouble() / Math.Pow(0.5, 70), 9)));
        Assert.True(json.GetProperty("coherent").GetBoolean());
    }

    [Fact]
    public void An_infinite_worth_is_never_a_number()
    {
        const string Model = "COMPONENT: a\nFAILURE PROBABILITY: 0.1\nSYSTEM DOWN: a.down";
        Assert.Equal("inf", Invocation.Of("importance - --format json", Model).Json.GetProperty("components")[0].GetProperty("rrw").GetProperty("value").GetString());
        Assert.Contains("infinite", Invocation.Of("importance -", Model).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Sensitivity_ranks_the_parameters_of_each_measure()
    {
        const string Model = "PARAMETER: p = 0.1, q = 0.2, n = 3\nCOMPONENT: a\nFAILURE PROBABILITY: p\nCOMPONENT: b[1..n]\nFAILURE PROBABILITY: q\nSYSTEM DOWN: a.down and all(b[1..n].down)";
        var run = Invocation.Of("sensitivity - --measure unavailability --format json", Model);
        var rows = run.Json.GetProperty("results")[0].GetProperty("parameters").EnumerateArray().ToArray();
        Assert.Equal(0, run.Status);
        Assert.Equal(["q", "p", "n"], rows.Select(row => row.GetProperty("parameter").GetString()));
        Assert.Equal(3, rows[0].GetProperty("scaled").GetProperty("value").GetDouble(), 3e-6);
        Assert.Matches(@"q +0\.2 +0\.0120000 +3\.00000 ", Invocation.Of("sensitivity -", Model).Output);
    }

    [Theory]
    [InlineData("importance examples/bridge.arc --time \"5 per year\"")]
    [InlineData("importance examples/bridge.arc --time \"1), mttf, reliability(2\"")]
    [InlineData("cutsets examples/bridge.arc --max-order 0")]
    [InlineData("cutsets examples/bridge.arc --limit many")]
    [InlineData("sensitivity examples/bridge.arc --measure mtf")]
    public void A_bad_option_is_refused(string commandLine) =>
        Assert.Equal((2, "", true), Invocation.Of(commandLine) is var run ? (run.Status, run.Output, run.Error.Contains("error ARC", StringComparison.Ordinal)) : default);

    [Fact]
    public void The_page_has_the_network_the_cut_sets_and_both_charts_and_keeps_names_as_text()
    {
        var model = "PARAMETER: p = 0.1\nCOMPONENT: \"<i>\"\nFAILURE PROBABILITY: p\nNETWORK: n\nLINK: \"<u>\" -> t by \"<i>\"\nTERMINALS: \"<u>\", t\nSYSTEM UP: n\nMEASURE: availability";
        var page = Invocation.Of("analyze - --format html", model).Output;
        Assert.All(["The network n", "1 minimal cut set", "Fussell-Vesely importance", "What moves unavailability", "&lt;u&gt;"], part => Assert.Contains(part, page, StringComparison.Ordinal));
        Assert.DoesNotMatch("<[iu]>", page);
    }
}
