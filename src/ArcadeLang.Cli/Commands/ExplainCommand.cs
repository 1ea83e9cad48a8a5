using System.CommandLine;
using System.CommandLine.Completions;
using System.Text.RegularExpressions;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

/// <summary>Prints from the manual's page on diagnostics, which is built in.</summary>
internal sealed partial class ExplainCommand : ArcadeCommand
{
    private readonly Argument<string> _code = new("CODE") { Description = "Such as ARC0208, or just 208. Without one, all codes are listed.", Arity = ArgumentArity.ZeroOrOne };

    public ExplainCommand() : base("explain", "Say what an error or a warning means, and what to do about it.")
    {
        _code.CompletionSources.Add(_ => Entries().Select(entry => new CompletionItem(entry.Code, detail: entry.Title)));
        Add(_code);
    }

    public override IReadOnlyList<string> Examples => ["arcade explain ARC0208", "arcade explain"];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.GetValue(_code) is not { } asked)
        {
            foreach (var entry in Entries()) terminal.Output.WriteLine($"{entry.Code}  {entry.Title}");
            return ExitStatus.Done;
        }
        var code = "ARC" + (asked.StartsWith("ARC", StringComparison.OrdinalIgnoreCase) ? asked[3..] : asked).TrimEnd(':').PadLeft(4, '0');
        if (Entries().FirstOrDefault(entry => entry.Code == code) is not { } found)
        {
            TextReport.WriteDiagnostics(terminal.Error, [CommandDiagnostics.UnknownCode(asked)]);
            return ExitStatus.BadInput;
        }
        terminal.Output.WriteLine($"{found.Code}: {found.Title}");
        if (found.Text != "") terminal.Output.WriteLine($"\n{found.Text}");
        return ExitStatus.Done;
    }

    private static IEnumerable<Entry> Entries() => Section().Matches(Resource.Text("diagnostics.md")).Select(match => new Entry(
        match.Groups["code"].Value, match.Groups["title"].Value.Replace('\n', ' '), Link().Replace(match.Groups["text"].Value.Trim(), "$1 (spec/$2)")));

    [GeneratedRegex(@"^## (?<code>ARC\d{4})\s+\*\*(?<title>.+?)\*\*(?<text>.*?)(?=^## |\z)", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Section();

    [GeneratedRegex(@"\[([^\]]+)\]\(([\w-]+\.md)[^)]*\)")]
    private static partial Regex Link();

    private sealed record Entry(string Code, string Title, string Text);
}
