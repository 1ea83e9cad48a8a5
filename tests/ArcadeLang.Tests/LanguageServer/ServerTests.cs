using System.Text.Json;
using StreamJsonRpc;

namespace ArcadeLang.Tests.LanguageServer;

public sealed class ServerTests : IDisposable
{
    /// <summary>The name has a letter of two UTF-16 units. It fails every 999 hours, and takes one to repair.</summary>
    private const string Node = "PARAMETER: life = 999 h\r\nCOMPONENT: 𝒫ümpe\r\nTIME-TO-FAILURE: exp(mean = life)\r\nTIME-TO-REPAIR: exp(1)\r\nSYSTEM DOWN: 𝒫ümpe.down\r\nMEASURE: mttf\r\n";

    private const string Plant = "SUBSYSTEM: node[1..2]\nFILE: \"a node.arc\"\nWITH: life = 99 h\nSYSTEM DOWN: node[1].𝒫ümpe.down and node[2].down\n";

    private readonly Scratch _scratch = new();
    private readonly Editor _editor = new();

    [Fact]
    public async Task An_editor_opens_edits_completes_hovers_and_renames()
    {
        string node = Save("a node.arc", Node), plant = Save("plant.arc", Plant);
        var hello = await _editor.Ask("initialize", new { processId = 1, rootUri = new Uri(_scratch.Folder).AbsoluteUri, capabilities = new { } });
        Assert.True(hello.GetProperty("capabilities").GetProperty("hoverProvider").GetBoolean());
        await _editor.Tell("initialized", new { });
        await _editor.Open(node, Node);
        Assert.Empty(await _editor.Diagnostics(node, 1));

        await _editor.Edit(node, 2, Editor.Range(4, 20, 24), "dwon");
        var slip = Assert.Single(await _editor.Diagnostics(node, 2));
        Assert.Equal(("ARC0116", "4:20-24"), (slip.GetProperty("code").GetString(), Place(slip)));
        var fixes = await _editor.Ask("textDocument/codeAction", new { textDocument = new { uri = node }, range = slip.GetProperty("range"), context = new { } });
        var fix = fixes[0].GetProperty("edit").GetProperty("changes").GetProperty(node)[0];
        await _editor.Edit(node, 3, fix.GetProperty("range"), fix.GetProperty("newText").GetString()!);
        Assert.Empty(await _editor.Diagnostics(node, 3));

        Assert.Equal(["down", "up", "active", "inactive"], (await _editor.Ask("completion", node, 4, 20)).EnumerateArray().Select(item => item.GetProperty("label").GetString()));
        var hover = (await _editor.Ask("hover", node, 4, 15)).GetProperty("contents").GetProperty("value").GetString();
        Assert.Contains("Mean time to failure: 999 hours", hover, StringComparison.Ordinal);
        Assert.Equal(JsonValueKind.Array, (await _editor.Ask("textDocument/inlayHint", new { textDocument = new { uri = node }, range = Editor.Range(5, 0, 99) })).ValueKind);

        // The plant is not open, and is found all the same.
        var changes = (await _editor.Ask("textDocument/rename", new { textDocument = new { uri = node }, position = Editor.At(1, 13), newName = "main pump" })).GetProperty("changes");
        Assert.Equal(["1:11-17", "4:13-19"], changes.GetProperty(node).EnumerateArray().Select(Place));
        Assert.Equal(("3:21-27", "\"main pump\""), (Place(changes.GetProperty(plant)[0]), changes.GetProperty(plant)[0].GetProperty("newText").GetString()));
        var clash = await Assert.ThrowsAsync<RemoteInvocationException>(() =>
            _editor.Ask("textDocument/rename", new { textDocument = new { uri = node }, position = Editor.At(1, 13), newName = "life" }));
        Assert.Contains("'life'", clash.Message, StringComparison.Ordinal);

        await _editor.Open(plant, Plant);
        Assert.Empty(await _editor.Diagnostics(plant, 1));
        var definition = (await _editor.Ask("definition", plant, 3, 24))[0];
        Assert.Equal((node, "1:11-17"), (definition.GetProperty("uri").GetString(), Place(definition)));

        // An edit that is not saved reaches the file that includes it.
        await _editor.Edit(node, 4, Editor.Range(3, 20, 21), "-1");
        var inner = Assert.Single(await _editor.Diagnostics(plant, 1));
        Assert.Equal(("1:6-18", "3:20-22"), (Place(inner), Place(inner.GetProperty("relatedInformation")[0].GetProperty("location"))));

        // Another tool's file has its own diagnostics, and is offered no Arcade.
        var tree = Save("tree.dft", "");
        await _editor.Open(tree, "toplevel top;\ntop and a c;\na lambda=1;\n");
        Assert.Equal("1:10-11", Place(Assert.Single(await _editor.Diagnostics(tree, 1))));
        Assert.NotEqual(JsonValueKind.Array, (await _editor.Ask("completion", tree, 3, 0)).ValueKind);

        Assert.Equal(0, await _editor.Quit());
    }

    public void Dispose()
    {
        _editor.Dispose();
        _scratch.Dispose();
    }

    private static string Place(JsonElement owner)
    {
        JsonElement start = owner.GetProperty("range").GetProperty("start"), end = owner.GetProperty("range").GetProperty("end");
        return $"{start.GetProperty("line")}:{start.GetProperty("character")}-{end.GetProperty("character")}";
    }

    private string Save(string name, string text) => new Uri(_scratch.Write(name, text)).AbsoluteUri;
}
