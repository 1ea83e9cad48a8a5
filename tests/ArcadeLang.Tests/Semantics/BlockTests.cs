using ArcadeLang.Model;
using ArcadeLang.Tests.Diagnostics;

namespace ArcadeLang.Tests.Semantics;

public class BlockTests
{
    private const string Hidden = "OPERATIONAL MODES: (accessible, inaccessible); INACCESSIBLE MEANS DOWN: YES; ACCESSIBLE-TO-INACCESSIBLE: ";
    private const string Fdep = "DESTRUCTIVE FDEP: ";

    /// <summary>The rates are listed by the model's index: bit 0 for the first group's unusual mode, bit 1 for the second's.</summary>
    [Theory]
    [InlineData("(inactive, active), (normal, degraded)", "1, 2, 3, 4", new double[] { 3, 1, 4, 2 })]
    [InlineData("(degraded, normal), (active, inactive)", "1, 2, 3, 4", new double[] { 3, 1, 4, 2 })]
    [InlineData("(on, off), (normal, degraded)", "1, 2, 3, 4", new double[] { 1, 3, 2, 4 })]
    [InlineData("(normal, degraded), (off, on)", "1, 2", new double[] { 1, 2, 0, 0 })]
    [InlineData("(on, off), (normal, degraded)", "7", new double[] { 7, 0, 7, 0 })]
    public void Failure_times_go_with_the_states_as_written(string groups, string rates, double[] expected)
    {
        var times = string.Join(", ", rates.Split(", ").Select(rate => $"exp({rate})"));
        var component = Model($"COMPONENT: a; OPERATIONAL MODES: {groups}; TIME-TO-FAILURES: {times}; SYSTEM DOWN: a.down").Components[0];
        Assert.Equal(expected, component.FailureTimes.Select(time => time.IsNever ? 0 : time.Moves[0][0].Rate));
    }

    [Fact]
    public void Failure_modes_have_names_numbers_and_repair_times()
    {
        var model = Model("COMPONENT: a; FAILURE MODES: open, shut; FAILURE MODE PROBABILITIES: 0.25, 0.75; " + Fdep + "b.down; TIME-TO-REPAIRS: exp(1), never, exp(3); "
            + "COMPONENT: b; SYSTEM DOWN: any(a.down.shut, a.down.m1, a.down.df)");
        Assert.Equal([new("open", 0.25), new FailureMode("shut", 0.75)], model.Components[0].FailureModes.ToArray());
        Assert.Equal(["1 | end:1", "never", "1 | end:3"], model.Components[0].RepairTimes.Select(Front.Describe));
        Assert.Equal([1, 0, 2], ((Condition.AtLeast)model.Down).Operands.Select(operand => ((Condition.FailedInMode)operand).Mode));
    }

    [Fact]
    public void Elements_share_their_times_and_each_has_its_own_activity()
    {
        var components = Model("COMPONENT: a[1..3]; OPERATIONAL MODES: (inactive, active); TIME-TO-FAILURE: erlang(2, 1); SYSTEM DOWN: a[1].down").Components;
        Assert.Same(components[0].FailureTimes[0], components[2].FailureTimes[0]);
        Assert.Equal([0, 1, 2], components.Select(component => ((Condition.ComponentActive)((Condition.Not)component.Switches[0].While).Operand).Component));
    }

    [Fact]
    public void A_later_range_may_depend_on_an_earlier_index()
    {
        var model = Model("COMPONENT: a[i in 0..3][j in 1..i]; FAILURE PROBABILITY: (4 * i + j) / 16; RU: crew.of[k in 2..3]; COMPONENTS: a[k][2..k], a[k][1]; "
            + "STRATEGY: PP; PRIORITIES: j in 1..k: -j; CREWS: k - 1; SYSTEM DOWN: a[1][1].down");
        Assert.Equal(["a[1][1]", "a[2][1]", "a[2][2]", "a[3][1]", "a[3][2]", "a[3][3]"], model.Components.Select(component => component.Name));
        Assert.Equal([5, 9, 10, 13, 14, 15], model.Components.Select(component => component.FailedAtStart * 16));
        var unit = model.RepairUnits[1];
        Assert.Equal(("crew.of[3]", RepairStrategy.PreemptivePriority, 2), (unit.Name, unit.Strategy, unit.Crews));
        Assert.Equal([(4, -1), (5, -2), (3, -3)], unit.Components.Zip(unit.Priorities));
    }

    [Fact]
    public void An_SMU_has_primaries_and_spares_and_may_have_a_dotted_name()
    {
        var model = Model("COMPONENT: p; COMPONENT: s[1..3]; SMU: p.smu; COMPONENTS: s[3], p, s[1..2]; PRIMARIES: 2; COVERAGE: 0.5; SYSTEM DOWN: p.smu.down or p.down");
        var unit = model.SpareUnits[0];
        Assert.Equal([3, 0], unit.Primaries.ToArray());
        Assert.Equal([1, 2], unit.Spares.ToArray());
        Assert.Equal((null, 0.5, true), (unit.FailoverTime, unit.Coverage, unit.RecoveryTime.IsNever));
        Assert.Equal([typeof(Condition.SpareUnitDown), typeof(Condition.ComponentDown)], ((Condition.AtLeast)model.Down).Operands.Select(operand => operand.GetType()));
    }

    [Theory]
    [InlineData(Fdep + "b.down", Fdep + "a.down", null)]
    [InlineData(Fdep + "not b.up", Fdep + "count(a.up, c.up) < 2", null)]
    [InlineData(Fdep + "b.down and not c.down", Fdep + "1 - 2 * count(system.up) > 0", null)]
    [InlineData(Hidden + "b.down", Fdep + "a.down.m1", null)]
    [InlineData("OPERATIONAL MODES: (on, off); ON-TO-OFF: b.up", Fdep + "not a.down", null)]
    [InlineData("OPERATIONAL MODES: (accessible, inaccessible); ACCESSIBLE-TO-INACCESSIBLE: b.down", Hidden + "a.down", null)]
    [InlineData(Fdep + "b.up", Fdep + "a.up", "a, b")]
    [InlineData(Fdep + "b.down", Fdep + "count(a.down, c.down) = 1", "a, b")]
    [InlineData(Hidden + "b.down", Fdep + "system.down", "a, b")]
    [InlineData(Hidden + "a.down", "", "a")]
    [InlineData(Fdep + "c.active; SMU: s; COMPONENTS: a, c", "", "a, s")]
    [InlineData(Fdep + "t.down; SMU: s; COMPONENTS: a, c", "SMU: t; COMPONENTS: b, c", "a, s, t")]
    [InlineData(Fdep + "t.down; SMU: s; COMPONENTS: a, c", "SMU: t; COMPONENTS: b", null)]
    public void Only_FDEPs_that_are_monotone_in_each_other_may_loop(string a, string b, string? members)
    {
        var result = Front.Check(MarkedModels.Lines($"SYSTEM DOWN: a.down; COMPONENT: a; {a}; COMPONENT: b; {b}; COMPONENT: c"));
        var errors = result.Diagnostics.Where(diagnostic => diagnostic.Severity == ArcadeLang.Diagnostics.Severity.Error);
        Assert.Equal(members is null ? [] : [("ARC0330", members)], errors.Select(error => (error.Code, error.Message.Split(": ")[^1])));
    }

    [Fact]
    public void Each_name_knows_where_it_is_declared_and_used()
    {
        var symbols = Front.Check(MarkedModels.Lines("PARAMETER: n = 2; COMPONENT: x[i in 1..n]; TIME-TO-FAILURE: exp(i * n); SYSTEM DOWN: x[1].down or; x[n].down")).Symbols;
        Assert.Equal(
            ["i 2: 3", "n 1: 2 3 5", "x 2: 4 5"],
            symbols.All.Select(symbol => $"{symbol.Name} {symbol.Declaration.Line}: {string.Join(' ', symbol.Uses.Select(use => use.Line).Order())}").Order(StringComparer.Ordinal));
        Assert.All(symbols.All, symbol => Assert.All(symbol.Uses, use => Assert.Equal(symbol.Name, use.Text)));
    }

    private static SystemModel Model(string lines) => Front.Model(MarkedModels.Lines(lines));
}
