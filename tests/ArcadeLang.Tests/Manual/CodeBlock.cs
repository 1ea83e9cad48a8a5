using System.Text.RegularExpressions;

namespace ArcadeLang.Tests.Manual;

/// <summary>A fenced block of a page. <paramref name="File"/> is what follows the language on its first line.</summary>
internal sealed partial record CodeBlock(int Line, string Language, string File, string Text)
{
    public static IEnumerable<CodeBlock> In(string page) => Fenced().Matches(page).Select(match => new CodeBlock(
        page.AsSpan(0, match.Index).Count('\n') + 1, match.Groups["language"].Value, match.Groups["file"].Value, match.Groups["text"].Value));

    /// <summary>Each command, with the lines under it where the block shows output.</summary>
    public List<(string Command, string[] Shown)> Commands()
    {
        var text = Text.Replace("\\\n", " ", StringComparison.Ordinal);
        return Language switch
        {
            "sh" => [.. text.Split('\n').Select(line => (line, (string[])["..."]))],
            "console" => [.. ("\n" + text).Split("\n$ ").Skip(1).Select(part => part.Split('\n')).Select(lines => (lines[0], lines[1..]))],
            _ => [],
        };
    }

    [GeneratedRegex(@"^ *```(?<language>\w*) *(?<file>\S*)\n(?<text>.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fenced();
}
