using ArcadeLang.Analysis;
using static ArcadeLang.Tests.Formats.Trees;

namespace ArcadeLang.Tests.Formats;

public sealed class GalileoTests
{
    private const string Events = " a lambda=1 dorm=0.5; b lambda=2 dorm=0.5; c lambda=4 dorm=0.5;";

    [Theory]
    [InlineData("t or a b c;", 1 / 7.0)]
    [InlineData("t and a b;", 1 + 1 / 2.0 - 1 / 3.0)]
    [InlineData("t 2of3 a b c;", 1 / 3.0 + 1 / 5.0 + 1 / 6.0 - 2 / 7.0)]
    [InlineData("t vot2 a b c;", 1 / 3.0 + 1 / 5.0 + 1 / 6.0 - 2 / 7.0)]
    [InlineData("t wsp a b;", 1 / 2.0 + 1 / 2.0 * (1 / 2.0) + 1 / 2.0 * 1)]
    [InlineData("t csp a d; d lambda=2;", 1 + 1 / 2.0)]
    [InlineData("t hsp a d; d lambda=2;", 1 + 1 / 2.0 - 1 / 3.0)]
    [InlineData("t wsp a d; d lambda=2 dorm=3;", 1 + 1 / 7.0 * (1 / 2.0))]
    [InlineData("t csp a m; m or d e; d lambda=2; e lambda=3;", 1 + 1 / 5.0)]
    [InlineData("t or x y; x csp a s; y csp b s; s lambda=4;", 1 / 3.0 + 1 / 3.0 * (1 / 6.0) + 2 / 3.0 * (1 / 5.0))]
    [InlineData("t or a f; f fdep b c;", 1.0)]
    [InlineData("t and a b; f fdep c t;", 1 / 5.0 + 1 / 6.0 - 1 / 7.0)]
    [InlineData("t and a b; f fdep a b; g fdep b a;", 1 / 3.0)]
    [InlineData("t or a; f pdep=0.25 b a;", 0.25 / 3 + 0.75)]
    [InlineData("t and a b; s seq a b;", 1 + 1 / 2.0)]
    [InlineData("t or b; s seq a b; f fdep c b;", 1 + 1 / 5.0 * (1 / 6.0))]
    [InlineData("t or d; d lambda=2 phases=3;", 3 / 2.0)]
    [InlineData("t or a d; d prob=0.25;", 0.75)]
    [InlineData("t and d e; d lambda=1 repair=10; e lambda=1 repair=10;", 13 / 2.0)]
    [InlineData("t csp d e; d lambda=1 repair=10; e lambda=1;", 12.0)]
    public void The_mean_time_to_failure_has_its_closed_form(string tree, double expected) => Galileo($"toplevel t; {tree}{Events}").Gives("mttf", expected);

    [Theory]
    [InlineData("t pand a b;", 1 / 3.0)]
    [InlineData("t pand a b c;", 1 / 7.0 * (2 / 6.0))]
    [InlineData("t por a b c;", 1 / 7.0)]
    [InlineData("t pand x y; x or a c; y or b c;", 5 / 7.0)]
    [InlineData("t pand a b; f fdep a b;", 1 / 3.0)]
    [InlineData("t pand b a; f fdep a b;", 2 / 3.0)]
    [InlineData("t pand a b; f fdep c a b;", 5 / 7.0)]
    [InlineData("t pand a b; f fdep c b a;", 1 / 7.0)]
    [InlineData("t or a; m mutex a b;", 1 / 3.0)]
    [InlineData("t and a b; m mutex t c;", 1 - 4 / 7.0 - 1 / 7.0 * (4 / 6.0) - 2 / 7.0 * (4 / 5.0))]
    [InlineData("t and x y; x prob=0.5; y prob=0.25; s seq x y;", 0.125)]
    public void The_chance_of_ever_failing_has_its_closed_form(string tree, double expected) => Galileo($"toplevel t; {tree}{Events}").Gives("unavailability", expected);

    [Theory]
    [InlineData("t pand d e;", 1 / 4.0 * (2 / 7.0) * (5 / 8.0))]
    [InlineData("t or g; g and d n; n lambda=0; f fdep e g;", 2 / 7.0)]
    [InlineData("t or d; m mutex d e;", 1 / 3.0 / (1 + 1 / 3.0 + 2 / 5.0))]
    public void Repairs_undo_failures(string tree, double expected) =>
        Galileo($"toplevel t; {tree} d lambda=1 repair=3; e lambda=2 repair=5;").Gives("unavailability", expected);

    [Fact]
    public void A_dependant_that_a_gate_watches_is_destroyed_again_unseen()
    {
        var model = Galileo("toplevel t; t pand e d; f fdep e d; d lambda=0 repair=3; e lambda=2 repair=5;");

        // e fails first only while d is up: that is 3/5 of the time that e is up.
        model.Gives("unavailability", 2 / 7.0 * (3 / 5.0));
    }

    [Fact]
    public void Names_comments_and_parameters_are_read()
    {
        var model = Galileo("""
            param x; // a comment
            TOPLEVEL "the top"; /* another;
            one */ "the top" OR pump-1 B' 7;
            pump-1 lambda = 2*x; B' lambda=(1+x)/2^2; "7" lambda=1.5E-1;;
            """);
        Assert.Equal(["ARC0721"], model.Codes());
        model.WithParameter("x", "1 + 2").Gives("mttf", 1 / (6 + 1 + 0.15));
        model.WithParameter("x", 3).WithTop("B'").Gives("mttf", 1);
        model.WithParameter("x", 3).Gives("probability(\"the top\" and \"pump-1\".up, 1)", Math.Exp(-6) * (1 - Math.Exp(-1.15)));
        Assert.Equal(["ARC0114"], model.WithParameter("y", 1).Codes());
    }

    [Fact]
    public void What_stands_in_for_a_gate_is_in_no_cut_set_and_no_ranking()
    {
        var model = Galileo($"toplevel t; t wsp a m; m or b; f fdep c m;{Events}");
        model.Gives("cutsets", 2);
        Assert.Equal(["a", "b", "c"], model.RankComponents().Components.Select(component => component.Component).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_tree_is_known_by_its_text_too() => ArcadeModel.FromText("// piped\ntoplevel a;\na lambda=4;").Gives("mttf", 0.25);

    [Theory]
    [InlineData(702, "toplevel t; t or a⟦⟧")]
    [InlineData(702, "toplevel t; t lambda=⟦;⟧")]
    [InlineData(702, "toplevel ⟦\"⟧t; t lambda=1;")]
    [InlineData(703, "toplevel t; t ⟦pand-excl⟧ a a; a lambda=1;")]
    [InlineData(703, "toplevel t; t ⟦2insp4⟧ a; a lambda=1;")]
    [InlineData(703, "toplevel a; a lambda=1 ⟦cov⟧=0.5;")]
    [InlineData(703, "toplevel a; ⟦s⟧ seq a b; a lambda=1 repair=1; b lambda=1;")]
    [InlineData(703, "toplevel t; ⟦t⟧ csp u s; u csp a s; a lambda=1; s lambda=1;")]
    [InlineData(704, "toplevel a; a lambda=1; ⟦a⟧ lambda=2;")]
    [InlineData(705, "toplevel t; t or ⟦pmup⟧; pump lambda=1;")]
    [InlineData(705, "toplevel a; a lambda=⟦x⟧;")]
    [InlineData(706, "toplevel t; t or a a ⟦lambda=1⟧;")]
    [InlineData(706, "toplevel ⟦f⟧; f fdep a a; a lambda=1;")]
    [InlineData(707, "toplevel a; a prob=⟦1.5⟧;")]
    [InlineData(707, "toplevel a; a lambda=⟦-1⟧;")]
    [InlineData(708, "toplevel t; ⟦t⟧ or u; u and t;")]
    [InlineData(709, "⟦⟧a lambda=1;")]
    [InlineData(720, "toplevel t; t ⟦2of3⟧ a a; a lambda=1;")]
    public void A_mistake_gives_one_error_at_its_place(int code, string tree) => HasOnlyTheMarkedError(tree, "tree.dft", code);

    [Theory]
    [InlineData("t wsp a d; d lambda=1;", "ARC0722")]
    [InlineData("t csp a b;", "ARC0723")]
    [InlineData("t lambda=1 prob=0.5;", "ARC0724")]
    [InlineData("t pand a b; f fdep c a b;", "ARC0725")]
    [InlineData("t and x y; x wsp a s; y wsp b s; s lambda=1 dorm=0; f fdep c a b;", "ARC0725")]
    [InlineData("t and x y; x wsp p s; y wsp q s; p or a c; q or b c; s lambda=1 dorm=0;", "ARC0726")]
    [InlineData("t pand a b; f fdep c a; g fdep a b;")]
    [InlineData("t and a b; f fdep c a b;")]
    public void What_the_format_leaves_open_gives_a_warning(string tree, params string[] codes) => Assert.Equal(codes, Galileo($"toplevel t; {tree}{Events}").Codes());

    [Fact]
    public void Gates_nested_too_deeply_are_refused()
    {
        static string Chain(int depth) => $"toplevel g0; {string.Concat(Enumerable.Range(0, depth).Select(level => $"g{level} or g{level + 1};"))} g{depth} lambda=2;";
        Galileo(Chain(2000)).Gives("mttf", 0.5);
        Assert.Equal(["ARC0710"], Galileo(Chain(10_001)).Codes());
    }

    [Fact]
    public void A_long_priority_gate_is_composed_link_by_link()
    {
        var events = Enumerable.Range(0, 30).Select(index => $"e{index}").ToArray();
        var model = Galileo($"toplevel t; t pand {string.Join(' ', events)}; {string.Concat(events.Select(name => $"{name} lambda=1;"))}");
        var result = model.WithMeasures("unavailability").Analyze(new AnalysisOptions { MaxStates = 5000 }).Results[0];
        Analysis.Solve.Encloses(Enumerable.Range(1, 30).Aggregate(1.0, (chance, count) => chance / count), result);
    }
}
