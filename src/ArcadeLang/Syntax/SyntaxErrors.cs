using Antlr4.Runtime;
using Antlr4.Runtime.Misc;
using ArcadeLang.Diagnostics;
using static ArcadeLang.Syntax.ArcadeParser;

namespace ArcadeLang.Syntax;

/// <summary>Puts the parser's errors into the user's words.</summary>
internal static class SyntaxErrors
{
    public static void Report(DiagnosticBag report, Entry entry, ValueForm form, List<IToken> tokens, RecognitionException error)
    {
        var index = Math.Min(error.OffendingToken.TokenIndex, tokens.Count);
        var previous = index == 0 ? TokenConstants.EOF : tokens[index - 1].Type;
        var expected = Expected(error.GetExpectedTokens(), previous);
        if (form == ValueForm.Definitions && previous == COMMA && index < tokens.Count && report.BlameDecimalComma(entry.SpanOf(tokens[index]))) return;
        if (index == tokens.Count)
        {
            report.ValueEndsEarly(entry.SpanOf(tokens[^1]), expected);
            return;
        }
        var span = entry.SpanOf(tokens[index]);
        var startsLine = index > 0 && entry.SpanOf(tokens[index - 1]).Line < span.Line;
        if (tokens[index].Type == NAME && previous is NUMBER or PER && !startsLine && tokens[index - 1].StopIndex + 1 < span.Start)
        {
            report.UnknownUnit(span, Spelling.Nearest(span.Text, Unit.Spellings));
            return;
        }
        report.Unexpected(span, expected, previous == NUMBER && span.Text is ['o', 'o', >= '0' and <= '9', ..]
            ? "Write a vote as 2of3(...)."
            : Remedy(tokens[index].Type, previous, startsLine, form));
    }

    private static string Expected(IntervalSet possible, int previous) =>
        previous == PER ? "a unit of time"
        : previous == DOT ? "a name"
        : previous == WITHOUT ? "'repair'"
        : possible.Contains(MINUS) && possible.Contains(ARROW) && !possible.Contains(PLUS) ? "'--' or '->'"
        : possible.Contains(ARROW) ? "'->'"
        : possible.Contains(ON) ? "'on'"
        : possible.Contains(THEN) ? "'then'"
        : possible.Contains(ELSE) ? "'else'"
        : possible.Contains(RANGE) && possible.Count == 1 ? "'..'"
        : possible.Contains(COLON) && possible.Count == 1 ? "':'"
        : possible.Contains(OPEN) && possible.Count == 1 ? "'('"
        : possible.Contains(EQUAL) && !possible.Contains(COMMA) ? (possible.Contains(LESS) ? "a comparison" : "'='")
        : ValueScanner.EndsOperand(previous) ? "an operator, a comma or the end of the value"
        : possible.Contains(NAME) && !possible.Contains(NUMBER) ? "a name"
        : "a value";

    private static string Remedy(int type, int previous, bool startsLine, ValueForm form) => type switch
    {
        NAME or SYSTEM when startsLine => "If this starts an entry, put a colon after the key. If it continues the one above, add the missing operator or comma.",
        COLON when form is not (ValueForm.Transitions or ValueForm.Links) => "Start each entry on a line of its own. A key is letters, spaces, - and _. An argument is named with =, and a range is written 1..5.",
        DOT when previous == NUMBER => "A decimal point has a digit after it, and a number has only one.",
        NAME when previous == NUMBER => "A name cannot start with a digit unless it is in double quotes. To multiply, write *.",
        IF when !ValueScanner.EndsOperand(previous) => "Put 'if ... then ... else ...' in parentheses.",
        >= AND and <= SYSTEM when !ValueScanner.EndsOperand(previous) => "Add what is missing before it. To use a keyword as a name, put it in double quotes.",
        >= EQUAL and <= GREATER_EQUAL when form == ValueForm.List => "Comparisons do not chain: join two with 'and'.",
        _ => form switch
        {
            ValueForm.Links => "Write a link as 'a -- b', 'a -> b' or 'a -- b by cable'.",
            ValueForm.Definitions => "Write 'name = value', with commas between several.",
            ValueForm.Places => "Write 'healthy = 3, faulty': each place, with its tokens at the start if it has any.",
            ValueForm.Transitions => "Write 'a -> b at RATE', 'a + 2*b -> c after TIME' or 'name = a -> b immediately weight 2 when CONDITION'.",
            ValueForm.Impulse => "Write '500 on pump.repair, system.failure'.",
            ValueForm.Measures => "Write measures such as 'availability, reliability(1 year) without repair'.",
            ValueForm.Expectations => "Write 'availability >= 0.999' or 'mttf = 5000 h within 1e-6'.",
            _ => "Add the missing operator or comma. A unit follows a number or a parenthesis, and a name with spaces is in double quotes.",
        },
    };
}
