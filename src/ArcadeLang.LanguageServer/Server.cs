using System.Text.Json;
using System.Text.Json.Nodes;
using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Features;
using ArcadeLang.LanguageServer.Formatting;
using ArcadeLang.LanguageServer.Protocol;

namespace ArcadeLang.LanguageServer;

/// <summary>The language server: which feature answers which message.</summary>
internal sealed class Server
{
    private readonly Connection _connection;
    private readonly Workspace _workspace = new();
    private readonly Publisher _publisher;
    private readonly TaskCompletionSource _exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _isShutDown, _takesSnippets;

    private Server(Connection connection, QuickAnalysis analysis)
    {
        _connection = connection;
        _publisher = new Publisher(connection, _workspace);
        connection.On<InitializeParams, JsonObject>("initialize", (client, _) => Task.FromResult(Initialize(client)));
        connection.On("shutdown", () => _isShutDown = true);
        connection.On("exit", () => _exit.TrySetResult());
        connection.On<DocumentParams>("textDocument/didOpen", opened => _publisher.Changed(opened.TextDocument, opened.TextDocument.Text ?? ""));
        connection.On<ChangeParams>("textDocument/didChange", Change);
        connection.On<DocumentParams>("textDocument/didClose", closed => _publisher.Closed(closed.TextDocument.Uri));
        connection.On<JsonObject>("workspace/didChangeWatchedFiles", _ => _publisher.FilesChanged());
        AddFeatures(new Navigation(_workspace), new Hovers(analysis), new InlineMeasures(analysis));
    }

    /// <summary>Serves until the client says <c>exit</c> or closes the input. True if it said <c>shutdown</c> first.</summary>
    public static bool Run(Stream input, Stream output, CancellationToken cancellation)
    {
        using var analysis = new QuickAnalysis(TimeSpan.FromSeconds(2));
        using var connection = new Connection(input, output) { CancelLocallyInvokedMethodsWhenConnectionIsClosed = true };
        var server = new Server(connection, analysis);
        connection.StartListening();
        Task.WaitAny([connection.Completion, server._exit.Task], cancellation);
        return server._isShutDown;
    }

    private static TextEdit[] Format(CheckedText snapshot) =>
        snapshot.Result.Model is not null && Formatter.Format(snapshot.Outline) is var text && text != snapshot.Source.Text
            ? [new(snapshot.Lines.RangeOf(new TextSpan(snapshot.Source, 0, snapshot.Source.Text.Length)), text)]
            : [];

    private void AddFeatures(Navigation navigation, Hovers hovers, InlineMeasures inline)
    {
        AtPosition("completion", (snapshot, offset) => new Completion(snapshot, offset).Items(_takesSnippets));
        AtPosition("definition", navigation.Definition);
        AtPosition("documentHighlight", Navigation.Highlights);
        AtPosition("prepareRename", Navigation.PrepareRename);
        OfDocument("documentSymbol", DocumentOutline.Of);
        OfDocument("semanticTokens/full", Highlighting.Of);
        OfDocument("formatting", Format);
        _connection.On<ReferenceParams, FileRange[]?>("textDocument/references", (request, stop) => AnswerAsync(request.TextDocument, snapshot =>
            Task.FromResult(navigation.References(snapshot, snapshot.Lines.OffsetOf(request.Position), request.Context?.IncludeDeclaration ?? true, stop)), stop));
        _connection.On<RenameParams, WorkspaceEdit?>("textDocument/rename", (request, stop) => AnswerAsync(request.TextDocument, snapshot =>
            Task.FromResult(navigation.Rename(snapshot, snapshot.Lines.OffsetOf(request.Position), request.NewName, stop)), stop));
        _connection.On<RangeParams, CodeAction[]?>("textDocument/codeAction", (request, stop) => UntilEditedAsync(request.TextDocument, (snapshot, edited) =>
            Task.FromResult(QuickFixes.Within(snapshot, request.Range, _workspace, edited)), stop));
        _connection.On<PositionParams, Hover?>("textDocument/hover", (request, stop) => UntilEditedAsync(request.TextDocument, (snapshot, edited) =>
            hovers.AtAsync(snapshot, snapshot.Lines.OffsetOf(request.Position), edited), stop));
        _connection.On<RangeParams, InlayHint[]?>("textDocument/inlayHint", (request, stop) => UntilEditedAsync(request.TextDocument, (snapshot, edited) =>
            inline.HintsAsync(snapshot, request.Range, edited), stop));
        _connection.On<DocumentParams, CodeLens[]?>("textDocument/codeLens", (request, stop) => UntilEditedAsync(request.TextDocument, inline.LensesAsync, stop));
    }

    private void AtPosition<T>(string method, Func<CheckedText, int, T> answer) => _connection.On<PositionParams, T?>($"textDocument/{method}", (request, stop) =>
        AnswerAsync(request.TextDocument, snapshot => Task.FromResult(answer(snapshot, snapshot.Lines.OffsetOf(request.Position))), stop));

    private void OfDocument<T>(string method, Func<CheckedText, T> answer) => _connection.On<DocumentParams, T?>($"textDocument/{method}", (request, stop) =>
        AnswerAsync(request.TextDocument, snapshot => Task.FromResult(answer(snapshot)), stop));

    /// <summary>Takes the document as it is now, and answers on another thread, so that no edit has to wait.</summary>
    private Task<T?> AnswerAsync<T>(TextDocument document, Func<CheckedText, Task<T>> answer, CancellationToken cancellation) => _workspace[document.Uri] is { } revision
        ? Task.Run(async () => await revision.CheckedAsync(cancellation).ConfigureAwait(false) is { IsArcade: true } snapshot ? await answer(snapshot).ConfigureAwait(false) : default(T?), cancellation)
        : Task.FromResult<T?>(default);

    /// <summary>For work that is dear, and worthless after an edit.</summary>
    private async Task<T?> UntilEditedAsync<T>(TextDocument document, Func<CheckedText, CancellationToken, Task<T>> answer, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _workspace[document.Uri]?.Outdated ?? default);
        return await AnswerAsync(document, snapshot => answer(snapshot, either.Token), either.Token).ConfigureAwait(false);
    }

    private void Change(ChangeParams edit)
    {
        if (_workspace[edit.TextDocument.Uri] is not { } revision) return;
        _publisher.Changed(edit.TextDocument, edit.ContentChanges.Aggregate(revision.Source.Text, (text, change) => new LineMap(text).Apply(change)));
    }

    private JsonObject Initialize(InitializeParams client)
    {
        _workspace.Folders = [.. (client.WorkspaceFolders?.Select(folder => folder.Uri) ?? [client.RootUri ?? ""]).Select(Workspace.PathOf)];
        _takesSnippets = "textDocument.completion.completionItem.snippetSupport".Split('.').Aggregate(client.Capabilities, (json, name) =>
            json is { ValueKind: JsonValueKind.Object } parent && parent.TryGetProperty(name, out var child) ? child : null)?.ValueKind == JsonValueKind.True;
        return JsonNode.Parse($$"""
            {
              "serverInfo": { "name": "arcade" },
              "capabilities": {
                "textDocumentSync": { "openClose": true, "change": 2 },
                "completionProvider": { "triggerCharacters": ["."] },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "documentFormattingProvider": true,
                "renameProvider": { "prepareProvider": true },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "codeLensProvider": { "resolveProvider": false },
                "inlayHintProvider": true,
                "semanticTokensProvider": { "full": true, "legend": { "tokenTypes": ["{{string.Join("\", \"", Highlighting.Legend)}}"], "tokenModifiers": [] } }
              }
            }
            """)!.AsObject();
    }
}
