using ArcadeLang.Model;

namespace ArcadeLang.Tests.Semantics;

public class LimitTests
{
    [Theory]
    [InlineData("(", "a.down", ")", "")]
    [InlineData("any(a.up, ", "a.down", ")", "")]
    [InlineData("not (a.up or ", "a.down", ")", "")]
    [InlineData("not ", "a.down", "", "")]
    [InlineData("- ", "1", "", " > 0 or a.down")]
    [InlineData("1^", "1", "", " > 2 or a.down")]
    public void A_thousand_levels_work_and_one_more_is_refused(string open, string inner, string close, string after) =>
        AssertLimit(levels => $"COMPONENT: a\nSYSTEM DOWN: {Repeat(open, levels)}{inner}{Repeat(close, levels)}{after}");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Chains_of_definitions_count_as_levels_in_any_order(bool reversed)
    {
        AssertLimit(levels => Chain(levels, "PARAMETER: x1 = 1", i => $"PARAMETER: x{i} = x{i - 1} + 1") + $"\nSYSTEM DOWN: count(a.down) > x{levels}");
        AssertLimit(levels => Chain(levels, "CONDITION: x1 = a.down", i => $"CONDITION: x{i} = (x{i - 1} or a.up)") + $"\nSYSTEM DOWN: x{levels}");

        string Chain(int length, string first, Func<int, string> next)
        {
            var lines = Enumerable.Range(2, length - 1).Select(next).Prepend(first);
            return "COMPONENT: a\n" + string.Join('\n', reversed ? lines.Reverse() : lines);
        }
    }

    [Fact]
    public void Brackets_add_up_through_a_named_condition() => AssertLimit(levels =>
        $"COMPONENT: a\nCONDITION: c = {Repeat("(", 500)}a.down{Repeat(")", 500)}\nSYSTEM DOWN: {Repeat("(", levels - 500)}c{Repeat(")", levels - 500)}");

    [Fact]
    public void A_chain_far_past_the_limit_is_refused_without_exhausting_the_stack() =>
        Assert.Equal(["ARC0020"], Front.Codes("COMPONENT: a\nCONDITION: c[i in 1..20000] = a.down or (i < 20000 and c[i + 1])\nSYSTEM DOWN: c[1]").Distinct());

    [Fact]
    public void Flat_chains_have_no_limit()
    {
        const int Length = 20_000;
        var model = Front.Model($"PARAMETER: x = 1{Repeat("+1", Length - 1)}\nCOMPONENT: a\nSYSTEM DOWN: a.down{Repeat(" or a.down", Length - 1)}");
        Assert.Equal(Length, model.Parameters[0].Value);
        Assert.Equal(Length, Assert.IsType<Condition.AtLeast>(model.Down).Operands.Length);
    }

    [Fact]
    public void A_condition_that_doubles_at_each_level_is_expanded_once() =>
        Assert.Empty(Front.Codes("COMPONENT: a\nDESTRUCTIVE FDEP: c[200]\nCONDITION: c[i in 1..200] = i = 1 and a.down or i > 1 and c[i - 1] and c[i - 1]\nSYSTEM DOWN: c[200]"));

    [Fact]
    public void Searching_very_many_failure_modes_counts_as_expansion() =>
        Assert.Equal(["ARC0113"], Front.Codes("COMPONENT: a[1..5000]\nFAILURE MODE PROBABILITIES: i in 1..5000: 1/5000\nSYSTEM DOWN: any(a[1..5000].down.m5000)"));

    private static void AssertLimit(Func<int, string> model)
    {
        Assert.Empty(Front.Codes(model(1000)));
        Assert.Equal(["ARC0020"], Front.Codes(model(1001)));
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
}
