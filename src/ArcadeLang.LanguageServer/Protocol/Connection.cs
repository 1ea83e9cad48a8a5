using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace ArcadeLang.LanguageServer.Protocol;

/// <summary>A request that cannot be met, with the reason for the user.</summary>
internal sealed class RefusalException(string reason) : Exception(reason);

/// <summary>JSON-RPC as the protocol uses it. Handlers start in the order of their messages, each running alone up to its first await.</summary>
internal sealed class Connection(Stream input, Stream output) : JsonRpc(new HeaderDelimitedMessageHandler(output, input, NewFormatter()))
{
    private const int ContentModified = -32801, RequestFailed = -32803;

    public void On(string method, Action handle) => Add(method, handle);

    public void On<TParams>(string method, Action<TParams> handle) => Add(method, handle);

    public void On<TParams, TResult>(string method, Func<TParams, CancellationToken, Task<TResult>> handle) => Add(method, handle);

    public Task PublishAsync(string uri, int? version, Problem[] problems)
    {
        Dictionary<string, object?> values = new() { ["uri"] = uri, ["diagnostics"] = problems };
        if (version is not null) values["version"] = version;
        return NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", values, values.ToDictionary(pair => pair.Key, pair => pair.Value!.GetType()));
    }

    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception) => exception switch
    {
        OperationCanceledException => new() { Code = (JsonRpcErrorCode)ContentModified, Message = "cancelled" },
        RefusalException => new() { Code = (JsonRpcErrorCode)RequestFailed, Message = exception.Message },
        _ => new() { Code = JsonRpcErrorCode.InternalError, Message = $"internal error ({exception.GetType().Name}): {exception.Message}" },
    };

    private void Add(string method, Delegate handle) =>
        AddLocalRpcMethod(handle.Method, handle.Target, new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true });

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Every type that is sent is in MessageJson.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Every type that is sent is in MessageJson.")]
    private static SystemTextJsonFormatter NewFormatter() => new()
    {
        JsonSerializerOptions =
        {
            TypeInfoResolver = MessageJson.Default,
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        },
    };
}
