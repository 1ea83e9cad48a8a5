using ArcadeLang.Tests.Cli;

namespace ArcadeLang.Tests.Reports;

public class DrawingTests
{
    private const string Pair = "COMPONENT: a\nTIME-TO-FAILURE: exp(0.01)\nTIME-TO-REPAIR: exp(1)\nCOMPONENT: b\nTIME-TO-FAILURE: exp(0.02)\nTIME-TO-REPAIR: exp(2)\n";
    private const string Crew = Pair + "SYSTEM DOWN: a.down and b.down\nREPAIR UNIT: crew\nCOMPONENTS: a, b\nSTRATEGY: ";
    private const string Third = "\nCOMPONENT: c\nTIME-TO-FAILURE: exp(0.03)\nTIME-TO-REPAIR: exp(3)\n";
    private const string Only = Pair + "SYSTEM DOWN: x.down\nCOMPONENT: x\nTIME-TO-REPAIR: exp(1)\n";
    private const string Spare = Pair + "SYSTEM DOWN: smu.down\nSMU: smu\nCOMPONENTS: a, b\n";

    private static readonly Dictionary<string, (string Block, string Model)> Automata = new()
    {
        ["component"] = ("x", Only + "OPERATIONAL MODES: (normal, degraded)\nNORMAL-TO-DEGRADED: a.down\nTIME-TO-FAILURES: exp(0.01), exp(0.05)\nTIME-TO-DETECT: exp(6)"),
        ["phases"] = ("x", Only + "TIME-TO-FAILURE: erlang(2, 0.1)\nFAILURE MODES: open, shut\nFAILURE MODE PROBABILITIES: 0.75, 0.25\nFAILURE PROBABILITY: 0.2"),
        ["fdep"] = ("x", Only + "TIME-TO-FAILURE: exp(0.01)\nDESTRUCTIVE FDEP: a.down"),
        ["dedicated"] = ("crew", Crew + "DEDICATED"),
        ["fcfs"] = ("crew", Crew + "FCFS"),
        ["pp"] = ("crew", Crew + "PP\nPRIORITIES: 2, 1"),
        ["pnp"] = ("crew", Crew.Replace("a, b", "a, b, c", StringComparison.Ordinal) + "PNP\nPRIORITIES: 3, 2, 1" + Third),
        ["smu"] = ("smu", Spare + "FAILOVER-TIME: exp(60)\nCOVERAGE: 0.9"),
        ["pool"] = ("other", Spare + "SMU: other\nCOMPONENTS: c, b" + Third),
        ["gate"] = ("system", Crew + "FCFS"),
    };

    public static TheoryData<string> Kinds => [.. Automata.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public Task The_automaton_of(string kind)
    {
        var run = Invocation.Of($"compile - --emit dot --of {Automata[kind].Block}", Automata[kind].Model);
        Assert.Equal(0, run.Status);
        return Verify(run.Output).UseTextForParameters(kind);
    }

    [Fact]
    public Task The_chain_of_a_shared_crew() => Verify(Invocation.Of("compile - --emit dot", Crew + "FCFS").Output);

    [Theory]
    [InlineData(3, "(one of 6 alike)")]
    [InlineData(12, "next pump[")]
    public void Equal_machines_in_one_queue_give_the_birth_death_chain_with_names(int machines, string words)
    {
        var dot = Invocation.Of("compile - --emit dot", Queue(machines)).Output;
        for (var down = 0; down < machines; down++)
        {
            Assert.Contains($"n{down + 1} -> n{down + 2} [label=\"{machines - down}\"]", dot, StringComparison.Ordinal);
            Assert.Contains($"n{down + 2} -> n{down + 1} [label=\"50\"]", dot, StringComparison.Ordinal);
        }
        Assert.Contains("n1 [label=\"all up\"]", dot, StringComparison.Ordinal);
        Assert.Contains(words, dot, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--emit dot --of crew", 3, "ARC0502")]
    [InlineData("--emit dot --of pump", 2, "Did you mean 'pump[1]'?")]
    [InlineData("--of crew", 2, "--of needs --emit")]
    [InlineData("--emit dot --trace", 2, "cannot go with")]
    public void What_cannot_be_drawn_is_refused(string options, int status, string words)
    {
        var run = Invocation.Of($"compile - {options}", Queue(12));
        Assert.Equal((status, ""), (run.Status, run.Output));
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    private static string Queue(int machines) =>
        $"COMPONENT: pump[1..{machines}]\nTIME-TO-FAILURE: exp(1)\nTIME-TO-REPAIR: exp(50)\nRU: crew\nCOMPONENTS: pump[1..{machines}]\nSTRATEGY: FCFS\nSYSTEM DOWN: all(pump[1..{machines}].down)";
}
