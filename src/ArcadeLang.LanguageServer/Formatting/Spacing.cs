using Antlr4.Runtime;
using ArcadeLang.Syntax;
using static ArcadeLang.Syntax.ArcadeParser;

namespace ArcadeLang.LanguageServer.Formatting;

/// <summary>Which tokens of a value have a space between them.</summary>
internal static class Spacing
{
    /// <param name="entry">The value.</param>
    /// <param name="tokens">Its tokens, as <see cref="ValueScanner"/> marks them.</param>
    /// <param name="index">Of the token that the space would stand before.</param>
    public static bool StandsBefore(Entry entry, List<IToken> tokens, int index) => (Type(tokens, index - 1), Type(tokens, index)) switch
    {
        (TokenConstants.EOF, _) => true,
        (OPEN or OPEN_SQUARE or DOT or RANGE or POWER, _) => false,
        (_, CLOSE or CLOSE_SQUARE or COMMA or COLON or DOT or RANGE or POWER) => false,
        (NAME or QUOTED or VOTE or CLOSE_SQUARE, OPEN or OPEN_SQUARE) => false,
        (NOT, _) => char.IsLetter(entry.SpanOf(tokens[index - 1]).Text[0]),
        (MINUS, MINUS) when IsLink(entry, tokens, index) => false,
        (MINUS, _) when IsLink(entry, tokens, index - 1) => true,
        (PLUS or MINUS, _) => ValueScanner.EndsOperand(Type(tokens, index - 2)),
        (NUMBER, DIVIDE) => !IsFraction(tokens, index),
        (DIVIDE, NUMBER) => !IsFraction(tokens, index - 1),
        _ => true,
    };

    private static int Type(List<IToken> tokens, int index) => index >= 0 && index < tokens.Count ? tokens[index].Type : TokenConstants.EOF;

    /// <summary><c>1/2000</c> reads as one number, unless a power or a unit takes one of its two.</summary>
    private static bool IsFraction(List<IToken> tokens, int slash) =>
        Type(tokens, slash - 1) == NUMBER && Type(tokens, slash + 1) == NUMBER && Type(tokens, slash - 2) != POWER && Type(tokens, slash + 2) is not (POWER or UNIT or PER);

    /// <summary>Whether this is the second dash of <c>a -- b</c>.</summary>
    private static bool IsLink(Entry entry, List<IToken> tokens, int index) =>
        Type(tokens, index - 1) == MINUS && Type(tokens, index) == MINUS && Semantics.Key.Identity(entry.Key.Text) == "LINK";
}
