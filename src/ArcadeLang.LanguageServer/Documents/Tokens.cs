using Antlr4.Runtime;
using ArcadeLang.Diagnostics;
using ArcadeLang.Syntax;
using static ArcadeLang.Syntax.ArcadeLexer;

namespace ArcadeLang.LanguageServer.Documents;

/// <summary>All tokens of a document but its comments. They are there even where an entry does not parse.</summary>
internal sealed class Tokens(Document document)
{
    private readonly IToken[] _all = document.Preamble.Tokens.Array!;

    public static bool IsKeyword(int type) => type is >= AND and <= SYSTEM;

    /// <summary>A name as it must be written: in quotes, unless it lexes as names joined by dots.</summary>
    public static string Written(string name, bool allowDots)
    {
        var value = EntrySplitter.AsValue(new SourceText("", name));
        var isPlain = value.Tokens.Count % 2 == 1 && (allowDots || value.Tokens.Count == 1)
            && value.Tokens.Index().All(token => token.Item.Type == (token.Index % 2 == 0 ? NAME : DOT))
            && value.Tokens.Sum(token => token.StopIndex + 1 - token.StartIndex) == name.Length;
        return isPlain ? name : $"\"{name}\"";
    }

    public int Type(int index) => index >= 0 && index < _all.Length ? _all[index].Type : TokenConstants.EOF;

    public TextSpan Span(int index) => new(document.Source, _all[index].StartIndex, _all[index].StopIndex + 1);

    public bool IsName(int index) => Type(index) is NAME or QUOTED;

    public bool IsWord(int index) => Type(index) == NAME || (IsKeyword(Type(index)) && char.IsLetter(document.Source.Text[_all[index].StartIndex]));

    public NameNode Name(int index) => TreeBuilder.Name(Span(index), Type(index));

    /// <summary>The last token that starts before an offset; −1 if none does.</summary>
    public int Before(int offset)
    {
        int low = 0, high = _all.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_all[middle].StartIndex < offset) low = middle + 1;
            else high = middle;
        }
        return low - 1;
    }

    /// <summary>The name after the dot that follows a name and its indices.</summary>
    public int? MemberAfter(int name)
    {
        var next = name + 1;
        for (var depth = 0; next < _all.Length && (depth > 0 || Type(next) == OPEN_SQUARE); next++) depth += Nesting(next);
        return Type(next) == DOT && IsName(next + 1) ? next + 1 : null;
    }

    /// <summary>The names of the reference that ends at a dot, without their indices.</summary>
    public List<string> PathBefore(int dot)
    {
        List<string> path = [];
        for (var at = dot; Type(at) == DOT; at--)
        {
            at--;
            for (var depth = 0; at >= 0 && (depth < 0 || Type(at) == CLOSE_SQUARE); at--) depth += Nesting(at);
            if (!IsName(at) && Type(at) != SYSTEM) return [];
            path.Insert(0, Type(at) == SYSTEM ? "system" : Name(at).Text);
        }
        return path;
    }

    /// <summary>1 for a bracket that opens, and −1 for one that closes.</summary>
    public int Nesting(int index) => Type(index) switch { OPEN or OPEN_SQUARE => 1, CLOSE or CLOSE_SQUARE => -1, _ => 0 };
}
