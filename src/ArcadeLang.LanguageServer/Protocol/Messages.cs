using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

// The parts of the Language Server Protocol 3.17 that are used, under its own names for their fields.
namespace ArcadeLang.LanguageServer.Protocol;

/// <summary>Both count from 0, and characters are UTF-16 code units.</summary>
internal readonly record struct Position(int Line, int Character);

internal readonly record struct TextRange(Position Start, Position End);

internal sealed record FileRange(string Uri, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

internal sealed record WorkspaceEdit(Dictionary<string, TextEdit[]> Changes);

internal sealed record Markdown(string Value, string Kind = "markdown");

internal sealed record TextDocument(string Uri, int? Version = null, string? Text = null);

internal sealed record TextChange(string Text, TextRange? Range = null);

internal sealed record WorkspaceFolder(string Uri);

internal sealed record InitializeParams(string? RootUri = null, WorkspaceFolder[]? WorkspaceFolders = null, JsonElement? Capabilities = null);

internal sealed record DocumentParams(TextDocument TextDocument);

internal sealed record ChangeParams(TextDocument TextDocument, TextChange[] ContentChanges);

internal sealed record PositionParams(TextDocument TextDocument, Position Position);

internal sealed record RangeParams(TextDocument TextDocument, TextRange Range);

internal sealed record ReferenceContext(bool IncludeDeclaration);

internal sealed record ReferenceParams(TextDocument TextDocument, Position Position, ReferenceContext? Context = null);

internal sealed record RenameParams(TextDocument TextDocument, Position Position, string NewName);

internal sealed record RelatedInformation(FileRange Location, string Message);

/// <summary>The severity is 1 for an error, and 2 for a warning.</summary>
internal sealed record Problem(TextRange Range, int Severity, string Code, string Message, RelatedInformation[]? RelatedInformation, string Source = "arcade");

internal sealed record CodeAction(string Title, Problem[] Diagnostics, WorkspaceEdit Edit, string Kind = "quickfix");

internal enum CompletionKind
{
    Function = 3,
    Field = 5,
    Variable = 6,
    Class = 7,
    Property = 10,
    Unit = 11,
    Keyword = 14,
    EnumMember = 20,
    Constant = 21,
}

internal sealed record CompletionItem(string Label, CompletionKind Kind, string? Detail = null, string? Documentation = null)
{
    public TextEdit? TextEdit { get; init; }
    public string? SortText { get; init; }

    /// <summary>2 for a snippet.</summary>
    public int? InsertTextFormat { get; init; }
}

internal sealed record Hover(Markdown Contents, TextRange Range);

internal enum SymbolKind
{
    Class = 5,
    Property = 7,
    Constant = 14,
    Boolean = 17,
    Key = 20,
}

internal sealed record DocumentSymbol(string Name, string Detail, SymbolKind Kind, TextRange Range, TextRange SelectionRange, DocumentSymbol[] Children);

internal sealed record DocumentHighlight(TextRange Range);

internal sealed record InlayHint(Position Position, string Label, string Tooltip, bool PaddingLeft = true);

internal sealed record LensCommand(string Title, string Command = "");

internal sealed record CodeLens(TextRange Range, LensCommand Command);

internal sealed record SemanticTokens(int[] Data);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(InitializeParams))]
[JsonSerializable(typeof(DocumentParams))]
[JsonSerializable(typeof(ChangeParams))]
[JsonSerializable(typeof(PositionParams))]
[JsonSerializable(typeof(RangeParams))]
[JsonSerializable(typeof(ReferenceParams))]
[JsonSerializable(typeof(RenameParams))]
[JsonSerializable(typeof(Problem[]))]
[JsonSerializable(typeof(CodeAction[]))]
[JsonSerializable(typeof(CompletionItem[]))]
[JsonSerializable(typeof(Hover))]
[JsonSerializable(typeof(FileRange[]))]
[JsonSerializable(typeof(DocumentSymbol[]))]
[JsonSerializable(typeof(DocumentHighlight[]))]
[JsonSerializable(typeof(InlayHint[]))]
[JsonSerializable(typeof(CodeLens[]))]
[JsonSerializable(typeof(SemanticTokens))]
[JsonSerializable(typeof(JsonObject))]
[JsonSerializable(typeof(object))]
[JsonSerializable(typeof(StreamJsonRpc.RequestId))]
internal sealed partial class MessageJson : JsonSerializerContext;
