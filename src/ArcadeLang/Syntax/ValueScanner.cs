using Antlr4.Runtime;
using ArcadeLang.Diagnostics;
using static ArcadeLang.Syntax.ArcadeParser;

namespace ArcadeLang.Syntax;

/// <summary>Readies the tokens of one value for the parser, and reports the mistakes that show without it.</summary>
internal static class ValueScanner
{
    /// <summary>Keywords only straight after an operand, where no name can stand.</summary>
    private static readonly Dictionary<string, int> InfixWords = new(StringComparer.OrdinalIgnoreCase)
    {
        ["per"] = PER,
        ["without"] = WITHOUT,
        ["within"] = WITHIN,
        ["weight"] = WEIGHT,
        ["priority"] = PRIORITY,
        ["on"] = ON,
    };

    public static bool EndsOperand(int type) => type is NAME or QUOTED or NUMBER or UNIT or CLOSE or CLOSE_SQUARE or NEVER;

    /// <summary>Copies of the entry's tokens, with the keywords marked that depend on their place; null after an error.</summary>
    public static List<IToken>? Scan(Entry entry, DiagnosticBag report)
    {
        if (!(CheckTokens(entry, report) && MatchBrackets(entry, report) is { } holdsComma)) return null;
        List<IToken> tokens = new(entry.Tokens.Count);
        for (var i = 0; i < entry.Tokens.Count; i++)
        {
            var token = entry.Tokens[i];
            var type = token.Type switch
            {
                NAME when EndsOperand(Before(1)) || Before(1) is PER or IMMEDIATELY => TypeOfWord(entry.SpanOf(token).Text, Before(1)),
                VOTE when Before(1) == OPEN && Before(2) is not (NAME or VOTE) && (holdsComma[i - 1] || entry.Tokens[i + 1].Type != OPEN) => BARE_VOTE,
                _ => token.Type,
            };
            tokens.Add(new CommonToken(type) { StartIndex = token.StartIndex, StopIndex = token.StopIndex });
        }
        return tokens;

        int Before(int steps) => tokens.Count < steps ? TokenConstants.EOF : tokens[^steps].Type;
    }

    private static int TypeOfWord(string word, int previous) =>
        previous is NUMBER or CLOSE or PER && Unit.Find(word) is { } unit && !(unit.IsRate && previous == PER) ? UNIT : InfixWords.GetValueOrDefault(word, NAME);

    private static bool CheckTokens(Entry entry, DiagnosticBag report)
    {
        var tokens = entry.Tokens;
        for (var i = 0; i < tokens.Count; i++)
        {
            var span = entry.SpanOf(tokens[i]);
            switch (tokens[i].Type)
            {
                case STRAY:
                    report.StrayCharacter(span);
                    return false;
                case UNCLOSED_COMMENT:
                    report.UnclosedComment(span with { End = span.Start + 2 });
                    return false;
                case UNCLOSED_QUOTE:
                    report.UnclosedQuote(span);
                    return false;
                case QUOTED when span.End - span.Start == 2:
                    report.EmptyName(span);
                    return false;
                case NUMBER when i >= 2 && tokens[i - 2].Type == NUMBER && tokens[i - 1].Type == COMMA && tokens[i - 2].StopIndex + 2 == span.Start
                    && span.Text is ['0', >= '0' and <= '9', ..]:
                    report.DecimalComma(entry.SpanOf(tokens[i - 2]).To(span));
                    return false;
            }
        }
        return true;
    }

    /// <summary>For each opening bracket, whether it holds a list; null after an error.</summary>
    private static bool[]? MatchBrackets(Entry entry, DiagnosticBag report)
    {
        var tokens = entry.Tokens;
        var holdsComma = new bool[tokens.Count];
        Stack<int> open = [];
        for (var i = 0; i < tokens.Count; i++)
        {
            var type = tokens[i].Type;
            if (type == COMMA && open.Count > 0) holdsComma[open.Peek()] = true;
            if (type is OPEN or OPEN_SQUARE) open.Push(i);
            if (open.Count > InputLimits.Nesting)
            {
                report.NestedTooDeeply(entry.SpanOf(tokens[i]));
                return null;
            }
            if (type is not (CLOSE or CLOSE_SQUARE)) continue;
            if (open.Count == 0)
            {
                report.UnopenedBracket(entry.SpanOf(tokens[i]));
                return null;
            }
            if (tokens[open.Peek()].Type == OPEN != (type == CLOSE)) break;
            open.Pop();
        }
        if (open.Count == 0) return holdsComma;
        report.UnclosedBracket(entry.SpanOf(tokens[open.Peek()]), tokens[open.Peek()].Type == OPEN ? ')' : ']');
        return null;
    }
}
