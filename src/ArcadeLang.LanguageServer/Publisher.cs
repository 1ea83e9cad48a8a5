using ArcadeLang.LanguageServer.Documents;
using ArcadeLang.LanguageServer.Features;
using ArcadeLang.LanguageServer.Protocol;

namespace ArcadeLang.LanguageServer;

/// <summary>Checks documents as they change, and those that include them, and sends the client the latest diagnostics.</summary>
internal sealed class Publisher(Connection connection, Workspace workspace)
{
    private readonly Lock _sending = new();

    public void Changed(TextDocument document, string text)
    {
        var revision = workspace.Set(document.Uri, document.Version, text);
        _ = PublishAsync(revision);
        CheckIncluders(except: revision);
    }

    public void Closed(string uri)
    {
        workspace.Close(uri);
        lock (_sending) _ = connection.PublishAsync(uri, null, []);
        CheckIncluders(except: null);
    }

    public void FilesChanged() => CheckIncluders(except: null);

    /// <summary>Any open model with subsystems may include the file that changed, or miss it.</summary>
    private void CheckIncluders(Revision? except)
    {
        foreach (var open in workspace.Open.Where(open => open != except && open.Source.Text.Contains("SUBSYSTEM", StringComparison.OrdinalIgnoreCase)))
        {
            _ = PublishAsync(workspace.Set(open.Uri, open.Version, open.Source.Text));
        }
    }

    private async Task PublishAsync(Revision revision)
    {
        Problem[] problems;
        try
        {
            problems = Problems.Of(await revision.Check.ConfigureAwait(false), workspace);
        }
        catch (Exception error)
        {
            // A defect must not pass for a model without errors. A check that was cancelled is outdated, and is not sent.
            problems = [new(default, 1, "ARC0006", $"internal error ({error.GetType().Name}): {error.Message}", null)];
        }
        lock (_sending)
        {
            if (!revision.Outdated.IsCancellationRequested) _ = connection.PublishAsync(revision.Uri, revision.Version, problems);
        }
    }
}
