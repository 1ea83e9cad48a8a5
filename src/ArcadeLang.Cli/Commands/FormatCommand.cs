using System.CommandLine;
using ArcadeLang.Diagnostics;
using ArcadeLang.LanguageServer.Formatting;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class FormatCommand : ArcadeCommand
{
    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Models, folders to search for them, or - to read standard input and write standard output.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> _check = new("--check") { Description = "Change nothing: list the files that would change, and exit with 1 if there are any." };

    public FormatCommand() : base("fmt", "Rewrite models in the canonical layout.")
    {
        Add(_paths);
        Add(_check);
    }

    public override IReadOnlyList<string> Examples => ["arcade fmt examples/database.arc", "arcade fmt --check examples"];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var onlyChecks = parsed.GetValue(_check);
        return parsed.GetRequiredValue(_paths).Distinct().Max(path => !Directory.Exists(path) ? Format(path)
            : ModelsIn(path) is [_, ..] models ? models.Max(Format) : Refuse([CommandDiagnostics.NoModels(path)]));

        ExitStatus Format(string path)
        {
            var name = path == "-" ? "<stdin>" : path;
            var file = path == "-" ? FormattedFile.Read(terminal.OpenInput(), name, cancellation) : FormattedFile.Load(path, cancellation);
            if (file.Text is not { } text) return Refuse(file.IsArcade ? file.Errors : [CommandDiagnostics.NotArcade(name)]);
            if (path == "-" && !onlyChecks)
            {
                terminal.Output.Write(text);
            }
            else if (file.Differs)
            {
                if (!onlyChecks) OutputFile.Write(path, writer => writer.Write(text));
                terminal.Output.WriteLine($"{(onlyChecks ? "Would format" : "Formatted")} {string.Concat(name.Select(c => char.IsControl(c) ? '?' : c))}");
            }
            return onlyChecks && file.Differs ? ExitStatus.Differs : ExitStatus.Done;
        }

        ExitStatus Refuse(IEnumerable<Diagnostic> errors)
        {
            TextReport.WriteDiagnostics(terminal.Error, errors);
            return ExitStatus.BadInput;
        }
    }

    private static string[] ModelsIn(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, "*.arc", new EnumerationOptions
        {
            RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
        }).Order(StringComparer.Ordinal),
    ];
}
