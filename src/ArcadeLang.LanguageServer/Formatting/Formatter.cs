using System.Text;
using ArcadeLang.Diagnostics;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;
using static ArcadeLang.Syntax.ArcadeParser;

namespace ArcadeLang.LanguageServer.Formatting;

/// <summary>
/// Lays out a model without errors. It changes white space and the spelling of keys, and nothing else. It neither joins nor
/// breaks lines: a key is a key by being first on its line, and the author knows best where a long condition breaks.
/// </summary>
internal sealed class Formatter
{
    private const int Indent = 2;

    private readonly SourceText _source;
    private readonly List<Piece> _pieces = [];

    private Formatter(Outline outline)
    {
        _source = outline.Document.Source;
        var fields = outline.Blocks.SelectMany(block => block.Fields.Prepend(block.Header).Select(field => (Field: field, Block: (Block?)block)))
            .Concat(outline.Globals.Select(field => (Field: field, Block: (Block?)null)))
            .OrderBy(placed => placed.Field.Entry.Key.Start);
        Block? previous = null;
        foreach (var (field, block) in fields)
        {
            _pieces.Add(new Piece(field.Entry.Key, SpellingOf(field) + ":") { OpensParagraph = block != previous });
            AddValue(field.Entry);
            previous = block;
        }
        _pieces.AddRange(outline.Document.Comments.Select(comment => new Piece(comment, comment.Text.TrimEnd()) { IsComment = true }));
        _pieces.Sort((a, b) => a.Span.Start.CompareTo(b.Span.Start));
    }

    public static string Format(Outline outline)
    {
        var formatter = new Formatter(outline);
        formatter.AttachComments();
        var text = formatter.Write();
        return Meaning(outline.Document).SequenceEqual(Meaning(EntrySplitter.Split(new SourceText("", text))))
            ? text
            : throw new InvalidOperationException("the new layout would change the model");
    }

    private static IEnumerable<string> Meaning(Document document) =>
        document.Entries.SelectMany(entry => entry.Tokens.Select(token => entry.SpanOf(token).Text).Prepend(""))
            .Concat(document.Comments.Select(comment => comment.Text.TrimEnd()));

    /// <summary>One time to failure or to repair reads better in the singular.</summary>
    private static string SpellingOf(Field field) =>
        field.Key.Name.StartsWith("TIME-TO-", StringComparison.Ordinal) && field.Items is [not LoopNode] ? field.Key.Name.TrimEnd('S') : field.Key.Name;

    private void AddValue(Entry entry)
    {
        var tokens = ValueScanner.Scan(entry, new DiagnosticBag())!;

        // What stands in an open bracket is indented once more than the line on which that opened.
        Stack<int> levels = [];
        var level = 1;
        for (var i = 0; i < tokens.Count; i++)
        {
            var span = entry.SpanOf(tokens[i]);
            var inner = tokens[i].Type is CLOSE or CLOSE_SQUARE ? levels.Pop() : levels.TryPeek(out var around) ? around + 1 : 1;
            if (i > 0 && span.Line != entry.SpanOf(tokens[i - 1]).Line) level = inner;
            _pieces.Add(new Piece(span, span.Text) { Level = inner, FollowsSpace = Spacing.StandsBefore(entry, tokens, i) });
            if (tokens[i].Type is OPEN or OPEN_SQUARE) levels.Push(level);
        }
    }

    /// <summary>A comment on a line of its own belongs to what follows it: it is indented alike, and a blank line goes above both.</summary>
    private void AttachComments()
    {
        for (var i = _pieces.Count - 1; i > 0; i--)
        {
            var (before, piece) = (_pieces[i - 1], _pieces[i]);
            if (!before.IsComment) continue;
            before.Level = piece.Level;
            var lines = LinesBefore(i);
            if (lines == 0 || (lines == 1 && (i == 1 || LinesBefore(i - 1) > 0))) (before.OpensParagraph, piece.OpensParagraph) = (piece.OpensParagraph, false);
        }
    }

    private int LinesBefore(int index) => _source.LineAt(_pieces[index].Span.Start) - _source.LineAt(_pieces[index - 1].Span.End - 1);

    private string Write()
    {
        var lineEnd = _source.Text.IndexOf('\n', StringComparison.Ordinal) is > 0 and var first && _source.Text[first - 1] == '\r' ? "\r\n" : "\n";
        var text = new StringBuilder(_source.Text.Length).Append(_pieces[0].Text);
        for (var i = 1; i < _pieces.Count; i++)
        {
            var piece = _pieces[i];
            var lines = LinesBefore(i);
            if (lines > 0) text.Append(lineEnd).Append(lines > 1 || piece.OpensParagraph ? lineEnd : "").Append(' ', Indent * piece.Level);
            else if (piece.IsComment) text.Append(piece.Text.EndsWith("*/", StringComparison.Ordinal) ? " " : "  ");
            else if (piece.FollowsSpace || _pieces[i - 1].IsComment) text.Append(' ');
            text.Append(piece.Text);
        }
        return text.Append(lineEnd).ToString();
    }

    /// <summary>A key with its colon, a token, or a comment.</summary>
    private sealed record Piece(TextSpan Span, string Text)
    {
        public bool IsComment { get; init; }
        public bool FollowsSpace { get; init; }
        public bool OpensParagraph { get; set; }

        /// <summary>How far it is indented if it is first on its line.</summary>
        public int Level { get; set; }
    }
}
