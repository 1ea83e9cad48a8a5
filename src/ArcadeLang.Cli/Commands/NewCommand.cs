using System.CommandLine;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class NewCommand : ArcadeCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "The file to create, or - for standard output. [default: model.arc]", DefaultValueFactory = _ => "model.arc" };

    public NewCommand() : base("new", "Write a commented starter model.")
    {
        _file.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var name }] && Path.GetFileName(name).Trim('.') == "") result.AddError($"new takes the name of a file, not '{name}'");
            else if (result.Tokens is [var token] && ModelOptions.HasEnding(token.Value, ".dft", ".xml")) result.AddError($"new writes an Arcade model, and '{token.Value}' would be read in another format");
        });
        Add(_file);
    }

    public override IReadOnlyList<string> Examples => ["arcade new service.arc", "arcade new -"];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (name, model) = (parsed.GetRequiredValue(_file), Resource.Text("starter.arc"));
        if (name == "-")
        {
            terminal.Output.Write(model);
            return ExitStatus.Done;
        }
        var path = Path.HasExtension(name) ? name : name + ".arc";
        if (Path.Exists(path))
        {
            TextReport.WriteDiagnostics(terminal.Error, [CommandDiagnostics.AlreadyExists(path)]);
            return ExitStatus.BadInput;
        }
        OutputFile.Write(path, writer => writer.Write(model));
        terminal.Output.WriteLine($"Wrote {path}. Next: arcade analyze {path}");
        return ExitStatus.Done;
    }
}
