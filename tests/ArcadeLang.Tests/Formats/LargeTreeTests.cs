using ArcadeLang.Analysis;
using ArcadeLang.Tests.Analysis;

namespace ArcadeLang.Tests.Formats;

/// <summary>Trees that only a reduction keeps under a tight limit on states.</summary>
public sealed class LargeTreeTests
{
    private static readonly double ByOne = 1 - Math.Exp(-1);

    [Fact]
    public void Cascaded_pands_are_composed_from_the_inside()
    {
        // Each pand asks that its module fail before the innermost one. So all ten fail, and that one last.
        var text = Each(10, i => $"m{i} and a{i} b{i} c{i}; a{i} lambda=1; b{i} lambda=1; c{i} lambda=1;") + Each(9, i => $"p{i} pand m{i} {(i < 8 ? 'p' : 'm')}{i + 1};");
        Solve.Encloses(Math.Pow(ByOne, 30) / 10, Unreliability($"toplevel p0; {text}"));
    }

    [Fact]
    public void Dependants_under_static_gates_are_modules()
    {
        var text = Each(30, i => $"g{i} or a{i} b{i}; a{i} lambda={i + 1}; b{i} lambda=1;") + $"top and {Each(30, i => $"g{i} ")}; f fdep t {Each(30, i => $"a{i} ")}; t lambda=1;";
        var withoutTrigger = Enumerable.Range(2, 30).Aggregate(1.0, (product, rate) => product * (1 - Math.Exp(-rate)));
        Solve.Encloses(ByOne + (1 - ByOne) * withoutTrigger, Unreliability($"toplevel top; {text}"));
    }

    [Theory]
    [InlineData("t.down or (either and 0 = 1)", "x.down and either", 1)]
    [InlineData("t.down", "x.down.df", 2)]
    [InlineData("t.down and y.up", "x.down", 3)]
    public void A_dependant_keeps_its_FDEP_where_that_is_no_or(string trigger, string down, int kind)
    {
        var model = ArcadeModel.FromText(Solve.Unrepaired("t", "exp(1)") + Solve.Unrepaired("y", "exp(1)") + Solve.Unrepaired("x", "exp(1)")
            + $"DESTRUCTIVE FDEP: {trigger}\nCONDITION: either = x.down or y.down\nSYSTEM DOWN: {down}");
        var byTwo = 1 - Math.Exp(-2);
        model.Gives("unreliability(1)", kind switch { 1 => byTwo, 2 => byTwo / 2, _ => 1 - Math.Exp(-1) * (1 - byTwo / 2) });
    }

    private static string Each(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));

    private static Result Unreliability(string tree) =>
        Trees.Galileo(tree).WithMeasures("unreliability(1)").Analyze(new AnalysisOptions { MaxStates = 2_000, Method = Method.Exact }).Results.Single();
}
