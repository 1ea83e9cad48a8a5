using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Tests.Analysis;
using ArcadeLang.Tests.Cli;
using static ArcadeLang.Tests.Formats.Trees;

namespace ArcadeLang.Tests.Formats;

public sealed class OpenPsaTests
{
    private const string At = "unavailability(100)";

    private static readonly string Three = Event("a", Values("0.1")) + Event("b", Values("0.2")) + Event("c", Values("0.3"));

    public static TheoryData<string, double> Laws => new()
    {
        { Of("exponential", "1e-3 t"), 1 - Math.Exp(-0.1) },
        { Of("exponential", "1e-15 10"), 1e-14 },
        { Of("GLM", "0.1 0.01 0.04 t"), 0.2 - 0.1 * Math.Exp(-5) },
        { Of("Weibull", "200 2 0 t"), 1 - Math.Exp(-0.25) },
        { Of("Weibull", "200 2 60 t"), 1 - Math.Exp(-0.04) },
        { Of("periodic-test", "1e-3 30 20 t"), 1 - Math.Exp(-0.02) },
        { Of("periodic-test", "1e-3 40 20 t"), 1 - Math.Exp(-0.04) },
        { Of("periodic-test", "0.01 0.03 500 60 t"), 1 - Math.Exp(-1) - (1 - Math.Exp(-0.6)) * 1.5 * (Math.Exp(-0.4) - Math.Exp(-1.2)) },
        { Of("periodic-test", "0.01 0 7 3 t"), 1 - Math.Exp(-1) },
        { Of("periodic-test", "0.01 0.02 5 30 10 0.1 2 1 0 0 t"), 1 - Math.Pow(0.9, 4) * Math.Exp(-0.94 - 0.12) },
        { Of("periodic-test", "0.01 0.02 5 30 9 0.1 2 0 0 0 t"), 1 },
        { $"<div>{Of("sub", "7 2 1")}{Of("pow", "2 3")}</div>", 0.5 },
        { $"<ite>{Of("gt", "t 50")}{Values("0.25 0.75")}</ite>", 0.25 },
        { $"<switch><case>{Of("lt", "2 1")}{Values("0.1")}</case>{Values("0.3")}</switch>", 0.3 },
        { Of("uniform-deviate", "0.1 0.3"), 0.2 },
        { Of("lognormal-deviate", "0.01 3 0.95"), 0.01 },
        { Of("lognormal-deviate", "-3 1"), Math.Exp(-2.5) },
        { Of("gamma-deviate", "2 0.1"), 0.2 },
        { Of("beta-deviate", "1 3"), 0.25 },
        { $"<histogram>{Values("0")}{Of("bin", "0.2 1")}{Of("bin", "0.4 3")}</histogram>", 0.25 },
    };

    [Theory]
    [InlineData("and", "a b", 0.02)]
    [InlineData("or", "a b", 0.28)]
    [InlineData("nand", "a b", 0.98)]
    [InlineData("nor", "a b", 0.72)]
    [InlineData("not", "a", 0.9)]
    [InlineData("xor", "a b c", (1 - 0.8 * 0.6 * 0.4) / 2)]
    [InlineData("iff", "a b", 0.74)]
    [InlineData("imply", "a b", 0.92)]
    [InlineData("atleast min='2'", "a b c", 0.098)]
    [InlineData("cardinality min='1' max='1'", "a b c", 0.398)]
    [InlineData("and", "a on", 0.1)]
    [InlineData("or", "a unset", 0.1)]
    public void Each_formula_has_its_probability(string connective, string events, double expected) => OpenPsa(
        Gate("top", $"<{connective}>{Events(events)}</{connective.Split(' ')[0]}>") + Three
        + "<define-house-event name='on'><constant value='true'/></define-house-event><define-house-event name='unset'/>").Gives(At, expected);

    [Theory]
    [MemberData(nameof(Laws))]
    public void Each_expression_has_its_value(string expression, double expected) => Solve.Encloses(expected, Alone(expression).One(At));

    // Of three members with Q = 0.1, the chances of failing alone, with one given other, and with both.
    [Theory]
    [InlineData("beta-factor", "0.2", 0.08, 0, 0.02)]
    [InlineData("MGL", "0.2 0.25", 0.08, 0.0075, 0.005)]
    [InlineData("alpha-factor", "0.6 0.3 0.1", 0.04, 0.02, 0.02)]
    [InlineData("phi-factor", "0.6 0.3 0.1", 0.06, 0.03, 0.01)]
    public void Common_causes_are_written_out(string model, string factors, double one, double two, double three) => OpenPsa(
        Gate("top", $"<or>{Events("a b")}</or>")
        + $"<define-CCF-group name='g' model='{model}'><members><basic-event name='a'/><basic-event name='b'/><basic-event name='c'/></members>{Of("distribution", "0.1")}"
        + $"<factors>{string.Concat(factors.Split(' ').Select(factor => Of("factor", factor)))}</factors></define-CCF-group>")
        .Gives(At, 1 - Math.Pow(1 - one, 2) * Math.Pow(1 - two, 3) * (1 - three));

    [Fact]
    public void A_private_name_hides_a_public_one_and_has_a_path() => OpenPsa(
        $"<define-fault-tree name='f'>{Gate("top", $"<and>{Events("a f.inner.g")}</and>")}"
        + $"<define-component name='inner' role='private'>{Gate("g", Events("a"))}{Event("a", Values("0.5"))}</define-component></define-fault-tree><model-data>{Three}</model-data>").Gives(At, 0.05);

    [Fact]
    public void Parameters_follow_a_setting()
    {
        var model = OpenPsa(
            Gate("top", Events("a")) + Event("a", Of("exponential", "rate t"))
            + $"<define-parameter name='rate'>{Of("div", "1 life")}</define-parameter><define-parameter name='life'>{Values("50")}</define-parameter>");
        model.Gives("mttf", 50);
        model.WithParameter("life", "2 * 1 day").Gives("mttf", 48);
        Assert.Equal(1, model.One("sensitivity(mttf, life)").Value!.Value, 1e-6);
    }

    [Fact]
    public void A_formula_of_time_serves_only_measures_of_one_moment()
    {
        var report = Alone(Of("periodic-test", "1e-3 30 20 t")).WithMeasures("availability(10)", "unavailability(55)", "unreliability(55)", "unavailability").Analyze();
        Solve.Encloses(Math.Exp(-0.01), report.Results[0]);
        Solve.Encloses(1 - Math.Exp(-0.005), report.Results[1]);
        Assert.All(report.Results[2..], result => Assert.Contains("only a formula of time", result.Reason, StringComparison.Ordinal));
        Assert.Equal("ARC0715", Alone(Of("mul", "0.1 t")).WithMeasures(At).Analyze().Diagnostics[0].Code);
    }

    [Fact]
    public void A_formula_of_time_serves_cut_sets_importance_and_sensitivity()
    {
        var model = OpenPsa(
            Gate("top", $"<and>{Events("a tested")}</and>") + Three + Event("tested", Of("periodic-test", "rate 30 20 t")) + $"<define-parameter name='rate'>{Values("1e-3")}</define-parameter>");
        model.Gives("cutsets", 1);
        model.Gives("birnbaum(a, 100)", 1 - Math.Exp(-0.02));
        Assert.Equal(0.1 * 20 * Math.Exp(-0.02), model.One($"sensitivity({At}, rate)").Value!.Value, 2e-6);
    }

    [Fact]
    public void Deviates_are_said_in_a_note() =>
        Assert.Equal((Severity.Note, "ARC0711"), Alone(Of("normal-deviate", "0.1 0.01")).Check().Diagnostics.Select(found => (found.Severity, found.Code)).Single());

    [Fact]
    public void Several_files_make_one_model_and_the_top_can_be_chosen()
    {
        using var scratch = new Scratch();
        var gates = scratch.Write("gates.xml", $"<opsa-mef>{Gate("both", $"<and>{Events("a b")}</and>")}{Gate("either", $"<or>{Events("a b")}</or>")}</opsa-mef>");
        var data = scratch.Write("data.xml", $"<!DOCTYPE opsa-mef><opsa-mef><model-data>{Three}</model-data></opsa-mef>");
        var (undecided, chosen) = (Invocation.Of($"check \"{gates}\" \"{data}\""), Invocation.Of($"analyze \"{gates}\" \"{data}\" --top either --format json"));
        Assert.Contains("ARC0709: 2 gates could be the top event: both, either", undecided.Error, StringComparison.Ordinal);
        Assert.Equal(0.28, chosen.Json.GetProperty("results")[0].GetProperty("value").GetDouble(), 1e-14);
    }

    [Fact]
    public void No_entity_is_expanded_or_fetched()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("entity.xml", Values("0.5"));
        string[][] codes = [.. new[] { $"SYSTEM \"{new Uri(file)}\"", $"\"{Values("0.5")}\"" }.Select(entity =>
            ArcadeModel.FromText($"<!DOCTYPE opsa-mef [<!ENTITY p {entity}>]><opsa-mef>{Gate("top", Events("a"))}{Event("a", "&p;")}</opsa-mef>", "tree.xml").Codes())];
        Assert.All(codes, found => Assert.Equal(["ARC0702"], found));
    }

    [Theory]
    [InlineData(703, "<⟦define-event-tree⟧ name='e'/>")]
    [InlineData(703, "<⟦define-substitution⟧/>")]
    [InlineData(703, "<define-basic-event name='b'><⟦extern-function⟧ name='f'/></define-basic-event>")]
    [InlineData(704, "<⟦define-house-event⟧ name='a'/>")]
    [InlineData(705, "<define-gate name='g'><⟦gate⟧ name='a'/></define-gate>")]
    [InlineData(706, "<define-gate name='g'><⟦atleast⟧ min='2'><event name='a'/></atleast></define-gate>")]
    [InlineData(706, "<define-basic-event name='b'><⟦float⟧ value='0,5'/></define-basic-event>")]
    [InlineData(706, "<define-basic-event name='b'><⟦exponential⟧><float value='-1'/><system-mission-time/></exponential></define-basic-event>")]
    [InlineData(707, "<define-basic-event name='b'><⟦float⟧ value='2'/></define-basic-event>")]
    [InlineData(708, "<⟦define-gate⟧ name='g'><not><gate name='g'/></not></define-gate>")]
    [InlineData(708, "<⟦define-parameter⟧ name='p'><parameter name='p'/></define-parameter>")]
    public void A_mistake_gives_one_error_at_its_place(int code, string contents) =>
        HasOnlyTheMarkedError($"<opsa-mef>{Gate("top", Events("a"))}{Event("a", Values("0.5"))}{contents}</opsa-mef>", "tree.xml", code);

    [Fact]
    public void Nesting_past_the_limits_is_refused()
    {
        Assert.Equal(["ARC0710"], OpenPsa(Gate("top", string.Concat(Enumerable.Repeat("<not>", 2000)))).Codes());
        Assert.Equal(["ARC0710"], OpenPsa(string.Concat(Enumerable.Range(0, 10_100).Select(level => Gate($"g{level}", Events($"g{level + 1}")))) + Event("g10100", Values("0"))).Codes());
    }

    private static ArcadeModel Alone(string expression) => OpenPsa(Gate("top", Events("a")) + Event("a", expression));
}
