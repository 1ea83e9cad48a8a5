using ArcadeLang.Model;

namespace ArcadeLang.Tests.Semantics;

public class ExpressionTests
{
    private const string Rest = "\nCOMPONENT: a\nSYSTEM DOWN: a.down";

    [Theory]
    [InlineData("1/2000", 0.0005)]
    [InlineData("2^3^2", 512)]
    [InlineData("-2^2", -4)]
    [InlineData("2^-2", 0.25)]
    [InlineData("10 - 4 - 3", 3)]
    [InlineData("1 + 12 / 2 / 3 * 5", 11)]
    [InlineData("max(1, min(7, 5), i in 1..3: i) + sqrt(9) + ln(1)", 8)]
    [InlineData("if 1 > 2 or not 3 = 3 then 1 / 0 else .5E+1", 5)]
    [InlineData("30 s", 1 / 120.0)]
    [InlineData("min(5 min, 1 h)", 1 / 12.0)]
    [InlineData("(1 + 2) days + 5 WEEKS", 72 + 840)]
    [InlineData("2 per year", 2 / 8760.0)]
    [InlineData("100 FIT", 1e-7)]
    [InlineData("1/2 h", 0.5)]
    [InlineData("(10^-3) per day", 1e-3 / 24)]
    [InlineData("3 × 2·10^−1", 0.6)]
    public void A_number_has_its_value(string expression, double expected) =>
        Assert.Equal(1, Front.Model($"PARAMETER: x = {expression}{Rest}").Parameters[0].Value / expected, 1e-15);

    [Fact]
    public void Units_become_the_time_unit_and_plain_numbers_stay()
    {
        var model = Front.Model("TIME UNIT: Days\nPARAMETER: t = 12 h, r = 1 per h, f = 1e9 FIT, plain = 7\nMEASURE: reliability(2 weeks)" + Rest);
        Assert.Equal([new("t", 0.5, 1), new("r", 24, -1), new("f", 24, -1), new Parameter("plain", 7, 0)], model.Parameters.ToArray());
        Assert.Equal((new TimeUnit("days", 24), 14), (model.TimeUnit, model.Measures[0].Time));
    }

    [Fact]
    public void A_plain_rate_times_a_time_is_a_probability() =>
        Assert.Equal(0.375, Front.Model("PARAMETER: lambda = 1/1024\nCOMPONENT: a\nFAILURE PROBABILITY: lambda * 768 h / 2\nSYSTEM DOWN: a.down").Components[0].FailedAtStart);

    [Fact]
    public void Derived_parameters_follow_the_last_override()
    {
        var model = Front.Model("PARAMETER: twice = 2 * n, n = 1 / 0, m = 3" + Rest, "n=1", "n = m * 2 days");
        Assert.Equal([288, 144, 3], model.Parameters.Select(parameter => parameter.Value));
    }

    [Fact]
    public void An_override_of_no_parameter_is_an_error_that_suggests_one()
    {
        var error = Assert.Single(Front.Check("PARAMETER: clusters = 6" + Rest, "cluster=7").Diagnostics);
        Assert.Equal(("ARC0114", "<set>"), (error.Code, error.Location!.File));
        Assert.Contains("'clusters'", error.Message, StringComparison.Ordinal);
    }

    /// <summary>Character k of the table says whether the system is down while the components of the bits of k are.</summary>
    [Theory]
    [InlineData("DOWN: x[1].down or x[2].down and not x[3].down", "01110101")]
    [InlineData("DOWN: x[1].down ∨ x[2].down ∧ ¬x[3].down", "01110101")]
    [InlineData(@"DOWN: x[1].down \/ x[2].down /\ x[3].up", "01110101")]
    [InlineData("DOWN: x[1].down || x[2].down & !x[3].DOWN", "01110101")]
    [InlineData("DOWN: 2of3(x[1..3].down)", "00010111")]
    [InlineData("DOWN (2of3 x[1].down, x[2..3].down,)", "00010111")]
    [InlineData("DOWN: (2of3 (x[1].down or x[1].down), x[2].down, x[3].down)", "00010111")]
    [InlineData("DOWN: (2of2(x[1..2].down) or x[3].down)", "00011111")]
    [InlineData("DOWN: any(2of2(x[1..2].down), x[3].down)", "00011111")]
    [InlineData("DOWN: atleast(3, 1 < 2, i in 1..3: x[i].down)", "00010111")]
    [InlineData("DOWN: not count(x[1..3].down, 1 = 1) != 2", "01101000")]
    [InlineData("DOWN: any(i in 1..3: i > 1 and x[i - 1].down and x[i].down)", "00010011")]
    [InlineData("DOWN: any(i in 1..3: j in i + 1..3: x[i].down and x[j].down)", "00010111")]
    [InlineData("DOWN: (if x[1].down then 2 else 0) + count(x[2..3].down) >= 3", "00010101")]
    [InlineData("UP: series(x[1], parallel(x[2..3]))", "01010111")]
    [InlineData("UP: x[1] and not x[2].down", "01110111")]
    [InlineData("DOWN: upto[3]\nCONDITION: upto[i in 1..3] = x[i].down and (i = 1 or upto[i - 1])", "00000001")]
    public void A_condition_has_its_truth_table(string system, string table)
    {
        var down = Front.Model($"COMPONENT: x[1..3]\nSYSTEM {system}").Down;
        Assert.Equal(table, string.Concat(Enumerable.Range(0, 8).Select(bits => Front.Holds(down, [.. Enumerable.Range(0, 3).Where(i => (bits >> i & 1) == 1)]) ? '1' : '0')));
    }

    [Fact]
    public void A_long_sum_over_the_state_keeps_its_signs()
    {
        var signs = Enumerable.Range(1, 100).Select(i => i % 3 == 0 || i % 7 == 0 ? -1 : 1).ToList();
        var sum = string.Concat(signs.Select((sign, i) => $" {(sign < 0 ? '-' : '+')} {i} * count(a.down)"));
        var comparison = Assert.IsType<Condition.Comparison>(Front.Model($"COMPONENT: a\nSYSTEM DOWN: 0{sum} > 0").Down);
        Assert.Equal(signs.Select((sign, i) => sign * i).Sum(), Front.ValueOf(comparison.Left, 0));
    }

    [Theory]
    [InlineData("never", "never")]
    [InlineData("exp(0)", "never")]
    [InlineData("Exp(Mean = 4)", "1 | end:0.25")]
    [InlineData("erlang(2, 3)", "1,0 | 1:3 | end:3")]
    [InlineData("erlang(2, mean = 30 min)", "1,0 | 1:4 | end:4")]
    [InlineData("hypo(i in 1..2: i, 5)", "1,0,0 | 1:1 | 2:2 | end:5")]
    [InlineData("hyper(0.25, 2, 0.75, 3)", "0.25,0.75 | end:2 | end:3")]
    [InlineData("cox(4, 0.25, 2, 1, 7)", "1,0,0 | 1:1 end:3 | 2:2 | end:7")]
    [InlineData("ph([0.5, 0.5, 0], [[-0.3, 0.1, 0.2], [1, -3, 0], [0, 0, -1]])", "0.5,0.5,0 | 1:0.1 2:0.2 | 0:1 end:2 | end:1")]
    [InlineData("if 1 > 2 then exp(mean = 1) else never", "never")]
    public void A_time_has_its_phases(string time, string expected) =>
        Assert.Equal(expected, Front.Describe(Front.Model($"COMPONENT: a\nTIME-TO-FAILURE: {time}\nSYSTEM DOWN: a.down").Components[0].FailureTimes[0]));

    [Fact]
    public void Measures_and_expectations_are_read()
    {
        var model = Front.Model("MEASURE: MTTF without repair, probability(a.up,\n 1 day)\nEXPECT: mttf = 2 days within 1e-6, availability(5) >= 0.99" + Rest);
        Assert.Equal(
            [("MTTF without repair", MeasureKind.Mttf, null, true), ("probability(a.up, 1 day)", MeasureKind.Probability, (double?)24, false)],
            model.Measures.Select(measure => (measure.Text, measure.Kind, measure.Time, measure.WithoutRepair)));
        Assert.Equal(
            [(MeasureKind.Mttf, Relation.Equal, 48, 1e-6), (MeasureKind.Availability, Relation.GreaterOrEqual, 0.99, 0)],
            model.Expectations.Select(expected => (expected.Measure.Kind, expected.Relation, expected.Threshold, expected.Tolerance)));
    }
}
