using ArcadeLang.Diagnostics;
using ArcadeLang.Syntax;

namespace ArcadeLang.LanguageServer.Documents;

/// <summary>An open document between two edits. Its check starts at once, on another thread.</summary>
internal sealed class Revision : IDisposable
{
    private readonly CancellationTokenSource _outdated = new();
    private readonly Func<string, SourceFile> _read;

    public Revision(string uri, int? version, string text, Func<string, SourceFile> read)
    {
        (Uri, Version, Source, _read, Outdated) = (uri, version, new SourceText(Workspace.PathOf(uri), text), read, _outdated.Token);
        Check = CheckAsync(Outdated);
    }

    public string Uri { get; }
    public int? Version { get; }
    public SourceText Source { get; }
    public Task<CheckedText> Check { get; }
    public CancellationToken Outdated { get; }

    /// <summary>A request is answered for the text that it was made on, even if the user has typed on.</summary>
    public async Task<CheckedText> CheckedAsync(CancellationToken cancellation)
    {
        try
        {
            return await Check.WaitAsync(cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return await CheckAsync(cancellation).ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        _outdated.Cancel();
        _outdated.Dispose();
    }

    private Task<CheckedText> CheckAsync(CancellationToken cancellation) => Task.Run(() => new CheckedText(Source, _read, cancellation), cancellation);
}
