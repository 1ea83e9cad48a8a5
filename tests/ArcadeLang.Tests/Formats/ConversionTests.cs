using ArcadeLang.Tests.Analysis;
using ArcadeLang.Tests.Cli;
using static ArcadeLang.Tests.Formats.Trees;

namespace ArcadeLang.Tests.Formats;

public sealed class ConversionTests
{
    [Theory]
    [InlineData("coolant-loop.dft")]
    [InlineData("tank.xml")]
    public void An_example_gives_the_same_results_in_the_Arcade_language(string example)
    {
        var run = Invocation.Of($"convert examples/{example}");
        Assert.Equal(0, run.Status);
        var (original, converted) = (ArcadeModel.Load(Repository.PathOf("examples", example)).Analyze(), ArcadeModel.FromText(run.Output).Analyze());
        Assert.Equal(original.Results.Select(result => result.Measure), converted.Results.Select(result => result.Measure));
        foreach (var (before, after) in original.Results.Zip(converted.Results)) Solve.Encloses(before.Value!.Value, after, 1e-10);
    }

    [Fact]
    public void A_small_tree_reads_as_one_would_write_it() => Assert.Equal(
        """
        # Converted from tree.dft.

        SYSTEM DOWN: "system"
        MEASURE: unreliability(1), mttf

        CONDITION: "system" = pumps.down or late
        CONDITION: late = pand(alarm.down, "pump 1".down)

        SMU: pumps
        COMPONENTS: "pump 1", spare

        COMPONENT: alarm
        FAILURE PROBABILITY: 0.01

        COMPONENT: "pump 1"
        TIME-TO-FAILURE: erlang(2, 1e-5)
        TIME-TO-REPAIR: exp(0.5)

        COMPONENT: spare
        OPERATIONAL MODES: (active, inactive)
        TIME-TO-FAILURE: exp(2), never
        DESTRUCTIVE FDEP: alarm.down

        """.ReplaceLineEndings("\n"),
        Galileo("""
            toplevel system; system or pumps late; pumps csp "pump 1" spare; late pand alarm "pump 1"; f fdep alarm spare;
            alarm prob=0.01; "pump 1" lambda=1e-5 phases=2 repair=0.5; spare lambda=2;
            """).Converted());

    [Fact]
    public void Shared_parts_of_a_formula_are_written_once()
    {
        var names = Enumerable.Range(0, 64).Select(index => $"e{index}").ToArray();
        var text = OpenPsa(Gate("top", $"<xor>{Events(string.Join(' ', names))}</xor>") + string.Concat(names.Select(name => Event(name, Values("0.01"))))).Converted()!;
        Assert.InRange(text.Length, 0, 10_000);
        Solve.Encloses((1 - Math.Pow(0.98, 64)) / 2, ArcadeModel.FromText(text).Analyze().Results[0]);
    }

    [Theory]
    [InlineData("toplevel t; t and a b; m mutex t c; a lambda=1; b lambda=1; c lambda=1;", "ARC0730: the mutex 'm'")]
    [InlineData("toplevel t; t and x y; x csp a s; y csp b s; f fdep b a; a lambda=1; b lambda=1; s lambda=1;", "ARC0730: the order")]
    [InlineData("toplevel t; t pand a b; f fdep t a; a lambda=1; b lambda=1;", "ARC0732")]
    [InlineData("<opsa-mef><define-gate name='g'><event name='a'/></define-gate><define-basic-event name='a'><sin><system-mission-time/></sin></define-basic-event></opsa-mef>", "ARC0730: the event 'a'")]
    [InlineData("COMPONENT: a\nSYSTEM DOWN: a.down", "ARC0731")]
    public void What_has_no_form_is_named(string text, string words)
    {
        var run = Invocation.Of("convert -", text);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }
}
