using System.Diagnostics;
using System.Text.Json;
using System.Threading.Channels;
using StreamJsonRpc;

namespace ArcadeLang.Benchmarks;

internal sealed class EditorBenchmark() : Benchmark("editor", "From an edit to its diagnostics, through arcade lsp")
{
    private const string Uri = "untitled:model.arc";
    private const int Edits = 41, LinesPerGroup = 20;

    public override void Run(Bench bench)
    {
        Header("Lines", "Median of the edits", "Mean", "Slowest", "Processor time, mean", "arcade check, whole process", "Median over that of 2,000 lines", "Mean over that of 2,000 lines");
        Timing? first = null, firstMean = null;
        foreach (var lines in (int[])[2000, 20000])
        {
            var model = Model(lines / LinesPerGroup);
            var (waits, processor) = EditAsync(bench.ArcadePath, model).GetAwaiter().GetResult();
            var times = waits.Order().Select(seconds => new Timing(seconds, null, "")).ToList();
            var file = Path.GetTempFileName();
            File.WriteAllText(file, model);

            // Garbage is collected in every edit of the long model, and in few of the short one. Only the mean counts that for both.
            var (median, mean) = (times[Edits / 2], new Timing(waits.Average(), null, ""));
            Row($"{model.Count('\n'.Equals):N0}", Seconds(median), Seconds(mean), Seconds(times[^1]), $"{processor.TotalMilliseconds:0} ms", Seconds(bench.Arcade("check", file)),
                Ratio(median, first ??= median), Ratio(mean, firstMean ??= mean));
            File.Delete(file);
        }
    }

    /// <summary>Every block is written out, since arrays would make the lines cheaper.</summary>
    private static string Model(int groups) => string.Concat(Enumerable.Range(1, groups).Select(i => $"""
        PARAMETER: life{i} = {1000 + i} h
        # Group {i}: a pump, its spare, and their crew.
        COMPONENT: pump{i}
        TIME-TO-FAILURE: erlang(2, mean = life{i})
        TIME-TO-REPAIR: exp(mean = 8 h)

        COMPONENT: spare{i}
        OPERATIONAL MODES: (inactive, active)
        TIME-TO-FAILURES: exp(0.1 / life{i}), exp(1 / life{i})
        TIME-TO-REPAIR: exp(mean = 8 h)

        SMU: standby{i}
        COMPONENTS: pump{i}, spare{i}

        REPAIR UNIT: crew{i}
        COMPONENTS: pump{i}, spare{i}
        STRATEGY: FCFS

        CONDITION: lost{i} = pump{i}.down and spare{i}.down
        {(i < groups ? "" : $"SYSTEM DOWN: any({string.Join(", ", Enumerable.Range(1, groups).Select(group => $"lost{group}"))})")}

        """));

    /// <summary>Each edit makes a slip in a name, or takes it back.</summary>
    private static async Task<(List<double> Seconds, TimeSpan Processor)> EditAsync(string arcade, string text)
    {
        using var server = Process.Start(new ProcessStartInfo(arcade, "lsp") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        using var rpc = new JsonRpc(new HeaderDelimitedMessageHandler(server.StandardInput.BaseStream, server.StandardOutput.BaseStream, new SystemTextJsonFormatter()));
        var published = Channel.CreateUnbounded<int>();
        Action<JsonElement> receive = message => published.Writer.TryWrite(message.GetProperty("diagnostics").GetArrayLength());
        rpc.AddLocalRpcMethod(receive.Method, receive.Target, new JsonRpcMethodAttribute("textDocument/publishDiagnostics") { UseSingleObjectParameterDeserialization = true });
        rpc.StartListening();
        await rpc.InvokeWithParameterObjectAsync<JsonElement>("initialize", new { capabilities = new { } });
        await rpc.NotifyWithParameterObjectAsync("textDocument/didOpen", new { textDocument = new { uri = Uri, version = 0, text } });
        await published.Reader.ReadAsync();

        List<double> seconds = [];
        var before = server.TotalProcessorTime;
        for (var version = 1; version <= Edits; version++)
        {
            var slips = version % 2;
            var change = new { range = new { start = new { line = 3, character = 34 }, end = new { line = 3, character = 35 } }, text = slips == 1 ? "k" : "l" };
            var clock = Stopwatch.StartNew();
            await rpc.NotifyWithParameterObjectAsync("textDocument/didChange", new { textDocument = new { uri = Uri, version }, contentChanges = new[] { change } });
            if (await published.Reader.ReadAsync() != slips) throw new InvalidOperationException("The diagnostics do not fit the edit.");
            seconds.Add(clock.Elapsed.TotalSeconds);
        }
        var processor = (server.TotalProcessorTime - before) / Edits;
        await rpc.InvokeAsync("shutdown");
        await rpc.NotifyAsync("exit");
        await server.WaitForExitAsync();
        return (seconds, processor);
    }
}
