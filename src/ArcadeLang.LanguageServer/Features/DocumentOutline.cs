using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Protocol;
using ArcadeLang.Semantics;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Features;

/// <summary>The blocks of a document with their entries, and what stands outside blocks.</summary>
internal static class DocumentOutline
{
    public static DocumentSymbol[] Of(CheckedText snapshot)
    {
        return [.. snapshot.Outline.Blocks.Select(OfBlock).Concat(snapshot.Outline.Globals.SelectMany(OfGlobal)).OrderBy(symbol => (symbol.Range.Start.Line, symbol.Range.Start.Character))];

        DocumentSymbol OfBlock(Block block)
        {
            var name = block.Header.Entry.Tokens.Count > 0 ? block.Header.Entry.Value : block.Header.Entry.Key;
            return Symbol(name, block.Kind.Header.Name, SymbolKind.Class, CheckedText.Extent(block)) with { Children = [.. block.Fields.Select(field => OfField(field, SymbolKind.Property))] };
        }

        IEnumerable<DocumentSymbol> OfGlobal(Field field) => field is { Key.Form: ValueForm.Definitions, Items: { } items }
            ? items.Cast<DefinitionNode>().Select(definition =>
                Symbol(definition.Target.Span, definition.Value.Span.Excerpt, field.Key == Vocabulary.Parameter ? SymbolKind.Constant : SymbolKind.Boolean, definition.Span))
            : [OfField(field, SymbolKind.Key)];

        DocumentSymbol OfField(Field field, SymbolKind kind) => Symbol(field.Entry.Key, field.Entry.Value.Excerpt, kind, CheckedText.Extent(field));

        DocumentSymbol Symbol(TextSpan name, string detail, SymbolKind kind, TextSpan whole) =>
            new(name.Excerpt, detail, kind, snapshot.Lines.RangeOf(whole), snapshot.Lines.RangeOf(name), []);
    }
}
