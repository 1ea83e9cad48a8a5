using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;
using static ArcadeLang.Syntax.ArcadeParser;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>Colours from the front end's own tokens, for editors that have no grammar of the language.</summary>
internal static class Highlighting
{
    /// <summary>The protocol's token types.</summary>
    private enum Colour
    {
        Keyword,
        Property,
        Comment,
        Number,
        Type,
        Function,
        Class,
        Variable,
        Parameter,
        EnumMember,
        String,
    }

    public static IEnumerable<string> Legend => Enum.GetNames<Colour>().Select(System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName);

    public static SemanticTokens Of(CheckedText snapshot)
    {
        List<int> data = [];
        Position previous = default;
        var end = 0;
        foreach (var (span, colour) in Coloured(snapshot).OrderBy(each => each.Span.Start))
        {
            // Not all editors take tokens that overlap, or that run over several lines.
            if (span.Start < end) continue;
            end = span.End;
            var (first, last) = snapshot.Lines.RangeOf(span);
            for (var at = first; at.Line <= last.Line; at = new(at.Line + 1, 0))
            {
                var length = Math.Min(end, snapshot.Lines.OffsetOf(at with { Character = int.MaxValue })) - snapshot.Lines.OffsetOf(at);
                if (length == 0) continue;
                data.AddRange([at.Line - previous.Line, at.Character - (at.Line == previous.Line ? previous.Character : 0), length, (int)colour, 0]);
                previous = at;
            }
        }
        return new([.. data]);
    }

    private static IEnumerable<(TextSpan Span, Colour Colour)> Coloured(CheckedText snapshot)
    {
        var document = snapshot.Outline.Document;
        HashSet<TextSpan> inner = [.. snapshot.Outline.Blocks.SelectMany(block => block.Fields).Select(field => field.Entry.Key)];
        foreach (var comment in document.Comments) yield return (comment, Colour.Comment);
        foreach (var (span, symbol) in snapshot.Names.Occurrences.Where(pair => pair.Key.Source == snapshot.Source))
        {
            yield return (span, symbol switch { BlockSymbol => Colour.Class, IndexSymbol => Colour.Parameter, LabelSymbol => Colour.EnumMember, _ => Colour.Variable });
        }
        foreach (var entry in document.Entries)
        {
            yield return (entry.Key, inner.Contains(entry.Key) ? Colour.Property : Colour.Keyword);
            var tokens = ValueScanner.Scan(entry, new DiagnosticBag()) ?? [.. entry.Tokens];
            for (var i = 0; i < tokens.Count; i++)
            {
                var span = entry.SpanOf(tokens[i]);
                var isWord = char.IsLetter(span.Source.Text[span.Start]);
                Colour? colour = tokens[i].Type switch
                {
                    NUMBER => Colour.Number,
                    UNIT or PER => Colour.Type,
                    VOTE or BARE_VOTE => Colour.Function,
                    QUOTED => Colour.String,
                    UNCLOSED_COMMENT => Colour.Comment,
                    NAME when i + 1 < tokens.Count && tokens[i + 1].Type == OPEN => Colour.Function,
                    NAME when i > 0 && tokens[i - 1].Type == DOT => Colour.EnumMember,
                    NAME when i > 0 && ValueScanner.EndsOperand(tokens[i - 1].Type) => Colour.Keyword,
                    NAME => MeasureForms.All.Any(form => form.Name.Equals(span.Text, StringComparison.OrdinalIgnoreCase)) ? Colour.Function : null,
                    _ => isWord ? Colour.Keyword : null,
                };
                if (colour is not null) yield return (span, colour.Value);
            }
        }
    }
}
