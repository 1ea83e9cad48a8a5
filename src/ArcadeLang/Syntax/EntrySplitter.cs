using Antlr4.Runtime;
using ArcadeLang.Diagnostics;
using static ArcadeLang.Syntax.ArcadeLexer;

namespace ArcadeLang.Syntax;

/// <summary>Finds the keys in a source: words that are first on their line and followed by a colon.</summary>
internal sealed class EntrySplitter
{
    private readonly SourceText _source;
    private readonly IToken[] _tokens;
    private readonly ImmutableArray<TextSpan>.Builder _comments = ImmutableArray.CreateBuilder<TextSpan>();

    private EntrySplitter(SourceText source)
    {
        _source = source;
        var text = Typography.ForLexer(source.Text);
        var lexer = new ArcadeLexer(new AntlrInputStream(text, text.Length), TextWriter.Null, TextWriter.Null);
        List<IToken> tokens = [];
        for (var token = lexer.NextToken(); token.Type != TokenConstants.EOF; token = lexer.NextToken())
        {
            if (token.Type == COMMENT) _comments.Add(SpanOf(token));
            else tokens.Add(token);
        }
        _tokens = [.. tokens];
    }

    public static Document Split(SourceText source) => new EntrySplitter(source).Split();

    /// <summary>A source that is one value and has no key.</summary>
    public static Entry AsValue(SourceText source) => new(new TextSpan(source, 0, 0), new EntrySplitter(source)._tokens);

    private Document Split()
    {
        List<Entry> entries = [];
        var key = new TextSpan(_source, 0, 0);
        var valueStart = 0;
        for (int i = 0, line = -1; i < _tokens.Length; i++)
        {
            var previousLine = line;
            line = _source.LineAt(_tokens[i].StartIndex);
            if (line == previousLine) continue;
            var length = KeyLength(i, line);
            if (length == 0) continue;
            entries.Add(new Entry(key, new ArraySegment<IToken>(_tokens, valueStart, i - valueStart)));
            key = SpanOf(_tokens[i]).To(SpanOf(_tokens[i + length - 1]));
            valueStart = i + length + (TypeAt(i + length) == COLON ? 1 : 0);
            i = valueStart - 1;
        }
        entries.Add(new Entry(key, new ArraySegment<IToken>(_tokens, valueStart, _tokens.Length - valueStart)));
        return new Document(_source, entries[0], [.. entries[1..]], _comments.ToImmutable());
    }

    /// <summary>The number of tokens in the key that starts here; 0 if none does.</summary>
    private int KeyLength(int first, int line)
    {
        if (!IsWord(first) || TypeAt(first - 1) == RANGE) return 0;
        var end = first;
        while ((IsWord(end) || TypeAt(end) == MINUS) && _source.LineAt(_tokens[end].StartIndex) == line) end++;
        if (TypeAt(end) == COLON && _source.LineAt(_tokens[end].StartIndex) == line) return end - first;

        // SYSTEM DOWN and SYSTEM UP need no colon. As one word, they could also be a name in an unfinished value.
        if (TypeAt(first) != SYSTEM)
        {
            var startsEntry = first == 0 || ValueScanner.EndsOperand(TypeAt(first - 1));
            return startsEntry && (IsWord(first, "system_down") || IsWord(first, "system_up")) ? 1 : 0;
        }
        var last = first + (TypeAt(first + 1) == MINUS ? 2 : 1);
        return last < end && (IsWord(last, "down") || IsWord(last, "up")) ? last - first + 1 : 0;
    }

    private int TypeAt(int index) => index >= 0 && index < _tokens.Length ? _tokens[index].Type : TokenConstants.EOF;

    private bool IsWord(int index) => TypeAt(index) == NAME || (TypeAt(index) is >= AND and <= SYSTEM && char.IsLetter(_source.Text[_tokens[index].StartIndex]));

    private bool IsWord(int index, string word) => SpanOf(_tokens[index]).Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private TextSpan SpanOf(IToken token) => new(_source, token.StartIndex, token.StopIndex + 1);
}
