using ArcadeLang.Reports;

namespace ArcadeLang.Tests.Reports;

public class NetReportTests
{
    private static readonly ArcadeModel Model = ArcadeModel.FromText("""
        MARKOV CHAIN: sky
        STATES: calm, "<storm>"
        TRANSITION: calm -> "<storm>" at 1, clears = "<storm>" -> calm at 3
        DOWN: "<storm>"
        PETRI NET: pool
        PLACES: ok = 2, hit, out
        TRANSITION: 2*ok -> hit immediately when sky.down
        TRANSITION: hit -> out immediately
        TRANSITION: out -> 2*ok immediately when sky.calm
        SYSTEM DOWN: pool.out = 1
        """).WithMeasures("availability");

    [Fact]
    public void States_are_listed_by_name_with_their_long_run_probabilities()
    {
        var lines = Text(Model.Export("states")).Split('\n');
        Assert.Matches(@"^ +1 +up +0\.7500000000 +sky: calm; pool: ok = 2\s*$", lines[1]);
        Assert.Matches(@"^ +2 +down +0\.2500000000 +sky: <storm>; pool: out = 1\s*$", lines[2]);
    }

    [Fact]
    public void A_chain_and_a_net_are_drawn_as_they_are_written()
    {
        string chain = Text(Model.Export("dot", "sky")), net = Text(Model.Export("dot", "pool"));
        Assert.Contains("""n2 [label="<storm>", fillcolor="#fbe3e0", peripheries=2]""", chain, StringComparison.Ordinal);
        Assert.Contains("""n2 -> n1 [label="clears\n3"]""", chain, StringComparison.Ordinal);
        Assert.Contains("""n0 [label="ok\n2 tokens", shape=ellipse]""", net, StringComparison.Ordinal);
        Assert.Contains("""n0 -> n3 [label="2"]""", net, StringComparison.Ordinal);
    }

    [Fact]
    public void The_page_draws_them_and_keeps_their_names_as_text()
    {
        using var page = new StringWriter();
        Model.WriteHtml(page, Model.Analyze());
        Assert.Matches("(?s)<h3>sky</h3>.*<svg.*&lt;storm&gt;.*<h3>pool</h3>.*<svg.*immediately when sky.down", page.ToString());
        Assert.DoesNotContain("<storm>", page.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_export_of_a_faulty_net_blames_the_model_and_not_a_limit()
    {
        var export = ArcadeModel.FromText("PETRI NET: n\nPLACES: a\nTRANSITION: -> a at a - 1\nSYSTEM DOWN: n.a = 1").Export("states");
        Assert.Equal(("ARC0912", false), (export.Diagnostics[0].Code, export.LimitReached));
    }

    private static string Text(ExportReport export) => Capture.Text(export.Files.Single().WriteTo);
}
