using System.Globalization;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Syntax;

/// <summary>Undoes what a word processor does to text. One character always becomes one, so that places stay the same.</summary>
internal static class Typography
{
    public static string Plain(string text) => string.Create(text.Length, text, static (plain, text) =>
    {
        for (var i = 0; i < text.Length; i++) plain[i] = Plain(text[i]);
    });

    /// <summary>Also masks the letters of other scripts as <c>_</c>: ANTLR's lexer caches its decisions for ASCII only.</summary>
    public static char[] ForLexer(string text)
    {
        var plain = new char[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            plain[i] = Plain(text[i]);
            if (char.IsAscii(plain[i]) || !IsPartOfName(CharUnicodeInfo.GetUnicodeCategory(text, i))) continue;
            if (char.IsSurrogatePair(text, i)) plain[i++] = '_';
            plain[i] = '_';
        }
        return plain;
    }

    private static bool IsPartOfName(UnicodeCategory category) =>
        category is <= UnicodeCategory.SpacingCombiningMark or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.LetterNumber;

    private static char Plain(char c) => c switch
    {
        (>= ' ' and <= '~') or '\n' or '\r' => c,
        (>= '\u2010' and <= '\u2015') or '\u2212' or '\u00AD' or '\uFE63' => '-',
        (>= '\u201C' and <= '\u201F') or '\u00AB' or '\u00BB' or '\u2033' => '"',
        >= '\u2018' and <= '\u201B' => '\'',
        '\u00B7' or '\u00D7' or '\u22C5' or '\u2219' or '\u2217' => '*',
        '\u00F7' or '\u2215' or '\u2044' => '/',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'),
        '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF' or '\u001A' => ' ',
        _ => SourceText.EndsLine(c) ? '\n' : char.IsWhiteSpace(c) ? ' ' : c,
    };
}
