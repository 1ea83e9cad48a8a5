using System.CommandLine;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

/// <summary>The file and the parameters of a command that reads one model.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _file = new("FILE") { Description = "The model, or - for standard input." };

    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Override a PARAMETER. The value may be an expression with units. May be repeated.",
        HelpName = "NAME=VALUE",
    };

    public ModelOptions(Command command)
    {
        _set.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => !token.Value.Contains('=', StringComparison.Ordinal))) result.AddError($"--set takes NAME=VALUE, not '{token.Value}'");
        });
        command.Add(_file);
        command.Add(_set);
    }

    /// <summary>Checks a model and shows what is wrong with it, before any long work starts.</summary>
    public static CheckReport Check(ArcadeModel model, string format, Terminal terminal, CancellationToken cancellation)
    {
        var report = model.Check(cancellation);
        TextReport.WriteDiagnostics(terminal.Error, report.Diagnostics);
        terminal.Error.Flush();
        if (report.HasErrors && format == Formats.Json) JsonReport.WriteDiagnostics(terminal.Output, report.Diagnostics);
        return report;
    }

    public ArcadeModel Load(ParseResult parsed, Terminal terminal)
    {
        var file = parsed.GetRequiredValue(_file);
        var model = file == "-" ? ArcadeModel.FromStream(terminal.OpenInput(), "<stdin>") : ArcadeModel.Load(file);
        return (parsed.GetValue(_set) ?? []).Select(setting => setting.Split('=', 2)).Aggregate(model, (changed, sides) => changed.WithParameter(sides[0], sides[1]));
    }
}
