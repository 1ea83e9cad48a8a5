using System.CommandLine;
using ArcadeLang.LanguageServer;

namespace ArcadeLang.Cli.Commands;

internal sealed class LspCommand : ArcadeCommand
{
    public LspCommand() : base("lsp", "Run the language server over standard input and output. An editor starts it.") =>
        Add(new Option<bool>("--stdio") { Description = "Changes nothing; some editors pass it." });

    public override IReadOnlyList<string> Examples => ["arcade lsp"];

    /// <summary>The protocol asks for status 1 where the client did not shut the server down.</summary>
    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation) =>
        Server.Run(terminal.OpenInput(), terminal.OpenOutput(), cancellation) ? ExitStatus.Done : ExitStatus.Differs;
}
