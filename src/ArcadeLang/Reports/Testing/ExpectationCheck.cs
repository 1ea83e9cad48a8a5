using ArcadeLang.Analysis;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>An <c>EXPECT</c> entry passes if every value within the result's bounds meets it, and fails if none does.</summary>
internal static class ExpectationCheck
{
    public static Check Of(Expectation expectation, Result result, ResultText text)
    {
        var name = $"EXPECT {expectation.Text}";
        if (result.Value is not { } value)
        {
            return new(name, result.Status == ResultStatus.Undefined ? TestOutcome.Failed : TestOutcome.Undecided, $"{text.Value(result)}: {result.Reason}") { Place = expectation.Location };
        }

        var outcome = Decide(expectation, result.Lower ?? value, result.Upper ?? value);
        var detail = outcome switch
        {
            TestOutcome.Passed => "",
            TestOutcome.Failed => $"it is {text.Value(result)}, within {ResultText.Bounds(result)}",
            _ => $"the bounds {ResultText.Bounds(result)} allow both answers",
        };
        return new(name, outcome, detail) { Place = expectation.Location, IsRough = ResultText.IsRough(result) };
    }

    public static TestOutcome Decide(Expectation expectation, double lower, double upper)
    {
        var (threshold, slack) = (expectation.Threshold, expectation.Tolerance * Math.Abs(expectation.Threshold));
        var (always, never) = expectation.Relation switch
        {
            _ when lower == upper && slack == 0 => (expectation.Relation.Holds(lower, threshold), !expectation.Relation.Holds(lower, threshold)),
            Relation.Less => (upper < threshold, lower >= threshold),
            Relation.LessOrEqual => (upper <= threshold, lower > threshold),
            Relation.Greater => (lower > threshold, upper <= threshold),
            Relation.GreaterOrEqual => (lower >= threshold, upper < threshold),
            _ => (lower >= threshold - slack && upper <= threshold + slack, upper < threshold - slack || lower > threshold + slack),
        };
        return always ? TestOutcome.Passed : never ? TestOutcome.Failed : TestOutcome.Undecided;
    }
}
