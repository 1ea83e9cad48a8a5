using System.CommandLine;
using System.CommandLine.Parsing;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

/// <summary>Where a command's output goes.</summary>
internal sealed class OutputOption
{
    public const string Name = "--output";

    private readonly Option<string> _path = new(Name, "-o") { Description = "Write to this file, not to standard output.", HelpName = "FILE" };

    public OutputOption(Command command)
    {
        Validate(_path);
        command.Add(_path);
    }

    /// <summary>Refuses, before any long work, a file that cannot be written or that is a model.</summary>
    public static void Validate(Option<string> option) => option.Validators.Add(result =>
    {
        if (result.Tokens is not [{ Value: var path and not "-" }]) return;
        var command = (CommandResult)result.Parent!;
        var models = command.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Where(token => token.Value != "");
        if (path == "" || Directory.Exists(path)) result.AddError($"{option.Name} takes the name of a file, not '{path}'");
        else if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))) result.AddError($"the folder of '{path}' does not exist");
        else if (models.Any(model => Path.GetFullPath(model.Value) == Path.GetFullPath(path))) result.AddError($"{option.Name} would overwrite the model '{path}'");
        else if (ModelOptions.HasEnding(path, ".dft") || (ModelOptions.HasEnding(path, ".arc") && command.Command is not ConvertCommand))
        {
            result.AddError($"'{path}' is the name of a model, and {option.Name} would put something else there");
        }
    });

    public bool IsFile(ParseResult parsed) => parsed.GetValue(_path) is not (null or "-");

    /// <summary>An <paramref name="extension"/> replaces that of the file.</summary>
    public void Write(ParseResult parsed, Terminal terminal, Action<TextWriter> write, string? extension = null)
    {
        if (!IsFile(parsed)) write(terminal.Output);
        else OutputFile.Write(extension is null ? parsed.GetValue(_path)! : Path.ChangeExtension(parsed.GetValue(_path)!, extension), write);
    }
}
