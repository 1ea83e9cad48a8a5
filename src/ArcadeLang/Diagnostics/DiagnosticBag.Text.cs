namespace ArcadeLang.Diagnostics;

// ARC0001 to ARC0099: characters, brackets, grammar and keys.
internal sealed partial class DiagnosticBag
{
    public void StrayCharacter(TextSpan at) => Error(10, at,
        $"the character '{at.Text}' (U+{(int)at.Text[0]:X4}) has no meaning here",
        $"{at.Text switch
        {
            "%" => "Write a probability as a fraction of 1, such as 0.95.",
            ";" => "Separate the items of a list with commas, and start each entry on a line of its own.",
            "'" => "Put a name in double quotes.",
            _ => "Remove it. A name that holds it must be in double quotes, and a comment starts with #.",
        }}");

    public void UnclosedComment(TextSpan at) => Error(11, at, $"this comment is never closed", $"End it with */.");

    public void UnclosedQuote(TextSpan at) => Error(12, at, $"this quoted name is not closed on its line", $"End it with a double quote.");

    public void UnclosedBracket(TextSpan at, char closing) => Error(13, at,
        $"this '{at.Text}' has no matching '{closing}'", $"Add '{closing}' where it ends.");

    public void UnopenedBracket(TextSpan at) => Error(14, at,
        $"this '{at.Text}' closes nothing", $"Remove it, or add the bracket that opens it.");

    public void Unexpected(TextSpan at, string expected, string remedy) => Error(15, at,
        $"unexpected '{at.Excerpt}'; expected {expected}", $"{remedy}");

    public void ValueEndsEarly(TextSpan last, string expected) => Error(16, last,
        $"expected {expected} after '{last.Excerpt}'", $"Complete the value. It may run over several lines.");

    public void MissingValue(TextSpan key) => Error(17, key,
        $"{key.Excerpt} has no value", $"Write the value after the colon, or remove the entry.");

    public void DecimalComma(TextSpan at) => Error(18, at,
        $"'{at.Excerpt}' looks like a number with a decimal comma; did you mean '{at.Excerpt.Replace(',', '.')}'?",
        $"Write a decimal point, and no separator for thousands. Between the items of a list, put a space after the comma.");

    public void UnknownUnit(TextSpan at, string? suggestion) => Error(19, at,
        $"'{at.Excerpt}' is not a unit{DidYouMean(suggestion)}",
        $"The units are ms, s, min, h, days, weeks, months, years and FIT. To multiply, write *.");

    public void NestedTooDeeply(TextSpan at) => Error(20, at,
        $"this is nested too deeply: the limit is {InputLimits.Nesting:N0} levels",
        $"Write a long chain flat, as 'a or b or c' or as any(...), which have no such limit.");

    public void EmptyName(TextSpan at) => Error(21, at, $"a name cannot be empty", $"Write the name between the quotes.");

    public void TextBeforeFirstKey(TextSpan at) => Error(30, at,
        $"expected a key such as 'COMPONENT:', not '{at.Excerpt}'",
        $"A model is a list of 'KEY: value' entries. Start a title or a remark with #.");

    public void UnknownKey(TextSpan at, string? suggestion, IEnumerable<string> possible) => Error(31, at,
        $"there is no key '{at.Excerpt}'{DidYouMean(suggestion)}", $"The keys that can stand here are {string.Join(", ", possible)}.");

    public void KeyOfOtherTools(TextSpan at, string entry) => Error(31, at, $"there is no key '{at.Excerpt}'", $"A component has distributions of times, as in '{entry}'.");

    public void KeyInWrongBlock(TextSpan at, string key, IEnumerable<string> owners, string? block) => Error(32, at,
        $"{key} belongs in a {string.Join(" or ", owners)} block, {(block is null ? "and none is open" : "not in " + block)}",
        $"Move it below the line that opens its block. Note that COMPONENT opens a block, and COMPONENTS lists members.");

    public void KeyGivenTwice(TextSpan at, string key, TextSpan first) => Error(33, at,
        $"{key} is given twice; it is already on line {first.Line}", $"Remove one of the two, or add the line that opens the next block.");

    public void MissingKey(TextSpan at, string block, string key, string example) => Error(34, at,
        $"{block} needs {key}", $"Add a line such as '{key}: {example}'.");

    public void NoSystemCondition(TextSpan at) => Error(36, at,
        $"the model has no SYSTEM DOWN or SYSTEM UP", $"Say when the system is down, as in 'SYSTEM DOWN: a.down and b.down'.");

    public void SecondSystemCondition(TextSpan at, TextSpan first) => Error(37, at,
        $"a model has one SYSTEM DOWN or SYSTEM UP, and there is already one on line {first.Line}",
        $"Join the two with 'or' or 'and', or name one with CONDITION.");

    public void OneValueExpected(TextSpan at, string key, int found)
    {
        if (!BlameDecimalComma(at)) Error(38, at, $"{key} takes one value, not {found}", $"{(key == "COMPONENT"
            ? "Give each component a block, or declare an array such as pump[1..3]. The members of a unit are listed with COMPONENTS."
            : "Remove the others. Conditions are joined with 'and' or 'or'.")}");
    }

    public void UnknownChoice(TextSpan at, string what, IReadOnlyCollection<string> choices) => Error(39, at,
        $"'{at.Excerpt}' is not {what}{DidYouMean(OtherWords.Meant(at.Excerpt, choices))}", $"Write one of {string.Join(", ", choices)}.");

    /// <summary><c>0,5</c> may well be a list of two. Where such a list is wrong, the comma is the likelier mistake.</summary>
    public bool BlameDecimalComma(TextSpan within)
    {
        var text = within.Source.Text;
        for (var comma = Math.Max(1, within.Start - 1); comma <= within.End && comma + 1 < text.Length; comma++)
        {
            if (text[comma] != ',') continue;
            int start = comma, end = comma + 1;
            while (start > 0 && char.IsAsciiDigit(text[start - 1])) start--;
            while (end < text.Length && char.IsAsciiDigit(text[end])) end++;
            if (start == comma || end == comma + 1 || ContinuesNumber(start - 1, -1) || ContinuesNumber(end, 1)) continue;
            DecimalComma(within with { Start = start, End = end });
            return true;
        }
        return false;

        bool ContinuesNumber(int at, int direction) =>
            at >= 0 && at < text.Length
            && (text[at] is '.' or '_'
                || (direction < 0 && char.IsLetter(text[at]))
                || (text[at] == ',' && char.IsAsciiDigit(text[Math.Clamp(at + direction, 0, text.Length - 1)])));
    }
}
