using System.Diagnostics;
using System.Text.Json;
using System.Threading.Channels;
using StreamJsonRpc;

namespace ArcadeLang.Tests.LanguageServer;

/// <summary>A client of the real <c>arcade lsp</c> process. It knows the protocol as JSON, and none of the server's types.</summary>
internal sealed class Editor : IDisposable
{
    /// <summary>Only keeps a broken server from hanging the tests.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(2);

    private readonly Process _server;
    private readonly JsonRpc _rpc;
    private readonly Channel<JsonElement> _published = Channel.CreateUnbounded<JsonElement>();

    public Editor()
    {
        _server = Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "arcade.dll"), "lsp", "--stdio"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        _rpc = new JsonRpc(new HeaderDelimitedMessageHandler(_server.StandardInput.BaseStream, _server.StandardOutput.BaseStream, new SystemTextJsonFormatter()));
        Action<JsonElement> receive = message => _published.Writer.TryWrite(message);
        _rpc.AddLocalRpcMethod(receive.Method, receive.Target, new JsonRpcMethodAttribute("textDocument/publishDiagnostics") { UseSingleObjectParameterDeserialization = true });
        _rpc.StartListening();
    }

    public static object At(int line, int character) => new { line, character };

    public static object Range(int line, int from, int to) => new { start = At(line, from), end = At(line, to) };

    public Task<JsonElement> Ask(string method, object? parameters = null) => _rpc.InvokeWithParameterObjectAsync<JsonElement>(method, parameters).WaitAsync(Timeout);

    public Task<JsonElement> Ask(string feature, string uri, int line, int character) =>
        Ask($"textDocument/{feature}", new { textDocument = new { uri }, position = At(line, character) });

    public Task Tell(string method, object? parameters = null) => _rpc.NotifyWithParameterObjectAsync(method, parameters);

    public Task Open(string uri, string text) => Tell("textDocument/didOpen", new { textDocument = new { uri, languageId = "arcade", version = 1, text } });

    public Task Edit(string uri, int version, object range, string text) =>
        Tell("textDocument/didChange", new { textDocument = new { uri, version }, contentChanges = new[] { new { range, text } } });

    /// <summary>The next that are published for this version of a document.</summary>
    public async Task<JsonElement[]> Diagnostics(string uri, int version)
    {
        while (true)
        {
            var message = await _published.Reader.ReadAsync().AsTask().WaitAsync(Timeout);
            if (message.GetProperty("uri").GetString() == uri && message.TryGetProperty("version", out var sent) && sent.GetInt32() == version)
            {
                return [.. message.GetProperty("diagnostics").EnumerateArray()];
            }
        }
    }

    public async Task<int> Quit()
    {
        await Ask("shutdown");
        await Tell("exit");
        await _server.WaitForExitAsync().WaitAsync(Timeout);
        return _server.ExitCode;
    }

    public void Dispose()
    {
        _rpc.Dispose();
        _server.Kill();
        _server.Dispose();
    }
}
