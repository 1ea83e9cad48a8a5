using System.CommandLine;
using System.CommandLine.Completions;

namespace ArcadeLang.Cli.Commands;

/// <summary>A shell's script only passes on the words typed so far, so it never falls behind the commands.</summary>
internal sealed class CompletionCommand : ArcadeCommand
{
    /// <summary>What the scripts give in the place of a shell.</summary>
    private const string Query = "words";

    private static readonly string[] Shells = ["bash", "zsh", "fish"];

    private readonly Argument<string> _shell = new("SHELL") { Description = $"{OptionTypes.OneOf(Shells)}." };
    private readonly Argument<string[]> _typed = new("WORDS") { Hidden = true };

    public CompletionCommand() : base("completion", "Print the script with which a shell completes commands and options.")
    {
        _shell.CompletionSources.Add(Shells);
        Validators.Add(result =>
        {
            if (result.GetResult(_shell)?.Tokens is not [{ Value: var shell and not Query }]) return;
            if (!Shells.Contains(shell) || result.GetResult(_typed)?.Tokens.Count > 0) result.AddError($"name one shell: {OptionTypes.OneOf(Shells)}");
        });
        Add(_shell);
        Add(_typed);
    }

    public override IReadOnlyList<string> Examples => ["arcade completion bash", "arcade completion fish"];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.GetRequiredValue(_shell) is var shell and not Query)
        {
            terminal.Output.Write(Resource.Text($"completion.{shell}"));
        }
        else if (parsed.GetValue(_typed) is [.. var before, var current])
        {
            foreach (var item in Candidates(parsed.RootCommandResult.Command, before, current).Where(item => item.Label.StartsWith(current, StringComparison.Ordinal)))
            {
                terminal.Output.Write($"{item.Label}{(item.Detail is null ? "" : $"\t{item.Detail}")}\n");
            }
        }
        return ExitStatus.Done;
    }

    /// <summary>Where there are none, the shell completes a file's name.</summary>
    private static IEnumerable<CompletionItem> Candidates(Command root, string[] before, string current)
    {
        var command = root.Subcommands.FirstOrDefault(known => before.FirstOrDefault() == known.Name) ?? root;
        var options = command.Options.Union(root.Options.Where(option => option.Recursive)).Where(option => !option.Hidden).ToList();
        if (before is [.., var last] && options.Find(option => option.Name == last || option.Aliases.Contains(last)) is { Arity.MinimumNumberOfValues: > 0 } awaiting)
        {
            return awaiting.GetCompletions(CompletionContext.Empty);
        }
        return current.StartsWith('-')
            ? options.Select(option => new CompletionItem(option.Name, detail: option.Description))
            : command.Subcommands.Select(known => new CompletionItem(known.Name, detail: known.Description))
                .Concat(command.Arguments.SelectMany(argument => argument.GetCompletions(CompletionContext.Empty)));
    }
}
