using Antlr4.Runtime;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Syntax;

/// <summary>A key and the tokens of its value, which <see cref="ValueParser"/> reads in the form that the key asks for.</summary>
internal sealed record Entry(TextSpan Key, ArraySegment<IToken> Tokens)
{
    /// <summary>Empty, and at the key's end, if there is no value.</summary>
    public TextSpan Value => Tokens.Count == 0 ? Key with { Start = Key.End } : SpanOf(Tokens[0]).To(SpanOf(Tokens[^1]));

    public TextSpan SpanOf(IToken token) => new(Key.Source, token.StartIndex, token.StopIndex + 1);

    /// <summary>What an entry that does not parse seems to declare: the names that start it and its outermost items.</summary>
    public IEnumerable<NameNode> LeadingNames()
    {
        var depth = 0;
        for (var i = 0; i < Tokens.Count; i++)
        {
            var type = Tokens[i].Type;
            depth += type is ArcadeLexer.OPEN or ArcadeLexer.OPEN_SQUARE ? 1 : type is ArcadeLexer.CLOSE or ArcadeLexer.CLOSE_SQUARE ? -1 : 0;
            var leads = i == 0 || (Tokens[i - 1].Type == ArcadeLexer.COMMA && (depth == 0 || (i + 1 < Tokens.Count && Tokens[i + 1].Type == ArcadeLexer.EQUAL)));
            if (leads && type is ArcadeLexer.NAME or ArcadeLexer.QUOTED) yield return TreeBuilder.Name(SpanOf(Tokens[i]), type);
        }
    }
}

/// <summary>A source, cut into entries and comments. Only white space and the colons of keys lie between them.</summary>
/// <param name="Source">The text.</param>
/// <param name="Preamble">What stands before the first key, with an empty key. A value from a command line is all preamble.</param>
/// <param name="Entries">In order.</param>
/// <param name="Comments">In order; some may lie within an entry.</param>
internal sealed record Document(SourceText Source, Entry Preamble, ImmutableArray<Entry> Entries, ImmutableArray<TextSpan> Comments);
