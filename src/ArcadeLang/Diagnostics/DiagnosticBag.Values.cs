namespace ArcadeLang.Diagnostics;

// ARC0200 to ARC0299: numbers, units, conditions, times and measures.
internal sealed partial class DiagnosticBag
{
    public void NumberExpected(TextSpan at) => Error(200, at,
        $"expected a number, not '{at.Excerpt}'", $"To make a number of a condition, write 'if ... then 1 else 0' or count(...).");

    public void ConditionExpected(TextSpan at) => Error(201, at,
        $"expected a condition, not the number '{at.Excerpt}'", $"Compare it with another, as in 'count(pump[1..3].down) >= 2'.");

    public void ValueExpected(TextSpan at, string found)
    {
        if (!BlameDecimalComma(at)) Error(202, at, $"expected a number or a condition, and '{at.Excerpt}' is {found}", $"Write one number or one condition here.");
    }

    public void NotConstant(TextSpan at) => Error(203, at,
        $"'{at.Excerpt}' depends on the state of the system, and a constant is needed here",
        $"To make a failure rate depend on the state, use OPERATIONAL MODES. To name a condition, use CONDITION.");

    public void DivisionByZero(TextSpan at) => Error(204, at, $"division by zero: '{at.Excerpt}' is 0", $"Change the divisor, or guard it with 'if'.");

    public void NotFinite(TextSpan at) => Error(205, at,
        $"'{at.Excerpt}' is not a finite number that can be represented",
        $"Look for a root or a logarithm of a number that is not positive, or a size outside 1e-308 to 1e308.");

    public void NotAnInteger(TextSpan at, string what, double value) => Error(206, at,
        $"{what} must be a whole number{(Math.Abs(value) < 1e9 ? "" : " within the limit of 9 digits")}, not {value}", $"Correct the value. Note that / does not round.");

    public void OutOfRange(TextSpan at, string what, string range, double value)
    {
        if (!BlameDecimalComma(at)) Error(207, at, $"{what} must be {range}, not {value:G12}", $"Correct the value.");
    }

    public void TimeForRate(TextSpan at, string? function) => Error(208, at,
        $"'{at.Excerpt}' is a time, and a rate belongs here; did you mean '{(function is null ? $"1 / ({at.Excerpt})" : $"{function}mean = {at.Excerpt})")}'?",
        $"Give a mean time with 'mean =', or a rate as in '2 per year'. A unit binds to the number before it: write '(1/2000) per hour'.");

    public void WrongUnit(TextSpan at, string found, string wanted) => Error(209, at,
        $"'{at.Excerpt}' is {found}, and {wanted} belongs here",
        $"Correct the unit. It binds to the number or the parenthesis before it: '1/2 h' is a rate, and '(1/2) h' a time.");

    public void UnitInExponent(TextSpan at) => Error(210, at,
        $"an exponent cannot have a unit", $"Put the power in parentheses, as in '(10^-3) per year', or write '1e-3 per year'.");

    public void UnitsDiffer(TextSpan at, string left, string right) => Error(211, at,
        $"{left} and {right} cannot be added or compared", $"Give both sides the same kind of unit.");

    public void UnknownFunction(TextSpan at, string what, IReadOnlyCollection<string> known) => Error(212, at,
        $"'{at.Excerpt}' is not {what}{DidYouMean(OtherWords.Meant(at.Excerpt, known))}", $"Use one of {string.Join(", ", known)}.");

    public void WrongArguments(TextSpan at, string name, string usage)
    {
        if (!BlameDecimalComma(at)) Error(213, at, $"these are not the arguments of {name}; expected {usage}", $"Write {usage}{(usage.EndsWith("(t)", StringComparison.Ordinal) || usage.EndsWith(" t)", StringComparison.Ordinal) ? ", with a time such as 1 year for t" : "")}.");
    }

    public void VoteMiscounts(TextSpan at, double stated, int found) => Error(214, at,
        $"this vote is over {stated} conditions, and lists {found}", $"Correct the list or the vote. atleast(k, ...) takes a list of any length.");

    public void VoteCannotHold(TextSpan at, double needed, int found) => Error(215, at,
        $"this vote needs {needed} of only {found}", $"Write the number that is needed first: 2of3 is two out of three.");

    public void OnlyUnderSystemUp(TextSpan at) => Error(216, at,
        $"{at.Excerpt}(...) can only be used under SYSTEM UP", $"Use any(...) or all(...), or describe the system with SYSTEM UP.");

    public void TimeExpected(TextSpan at, bool mayBeNumber)
    {
        if (BlameDecimalComma(at)) return;
        var suggestion = mayBeNumber ? $"; did you mean 'exp({at.Excerpt})' or 'exp(mean = {at.Excerpt})'?" : "";
        Error(220, at, $"expected the distribution of a time, not '{at.Excerpt}'{suggestion}", $"Write exp(rate), exp(mean = m), another distribution, or never.");
    }

    public void ProbabilitiesDoNotSum(TextSpan at, double sum)
    {
        if (!BlameDecimalComma(at)) Error(221, at, $"these probabilities sum to {sum:G12}, not to 1", $"Correct them. A share such as 1/3 can be written as a fraction.");
    }

    public void NotASubGenerator(TextSpan at, string why) => Error(222, at,
        $"this is not the matrix of a phase-type time: {why}",
        $"Give one row and one column for each phase. Off the diagonal stand rates; on it, minus the whole rate of leaving the phase.");

    public void TooManyPhases(TextSpan at, int phases) => Error(223, at,
        $"{phases:N0} phases pass the limit of {InputLimits.Phases:N0}", $"Use fewer. Each phase multiplies the number of states.");

    public void ToleranceMisplaced(TextSpan at) => Error(230, at,
        $"'within' goes with '=' only", $"Remove the tolerance, or move it into the threshold.");

    public void ToleranceMissing(TextSpan at) => Error(231, at,
        $"a computed number can only be equal to another within a tolerance", $"Write '= value within 1e-6' (relative), or use <= or >=.");
}
