using System.CommandLine;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

/// <summary>The file and the parameters of a command that reads one model.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _file = new("FILE") { Description = "The model (.arc, Galileo .dft or Open-PSA .xml), or - for standard input." };
    private readonly Argument<string[]> _furtherFiles = new("MORE") { Description = "Further files of an Open-PSA model." };
    private readonly Option<string> _top = new("--top") { Description = "The top event of a Galileo or Open-PSA model.", HelpName = "GATE" };
    private readonly Option<string[]> _set = Settings();

    public ModelOptions(Command command)
    {
        command.Add(_file);
        _furtherFiles.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => Path.GetExtension(token.Value) is ".arc" or ".dft")) result.AddError($"only an Open-PSA model takes further files, so '{token.Value}' is one too many");
        });
        command.Add(_furtherFiles);
        command.Add(_top);
        command.Add(_set);
    }

    public static Option<string[]> Settings()
    {
        var set = new Option<string[]>("--set") { Description = "Override a PARAMETER. The value may be an expression with units. May be repeated.", HelpName = "NAME=VALUE" };
        set.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => !token.Value.Contains('=', StringComparison.Ordinal))) result.AddError($"--set takes NAME=VALUE, not '{token.Value}'");
        });
        return set;
    }

    public static Option<string[]> Measures() => new("--measure", "-m")
    {
        Description = "What to compute, in place of the model's MEASURE list. May be repeated. [default: availability, nines, downtime, mttf, mut, mdt]",
        HelpName = "MEASURE",
    };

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
        var model = Load(parsed.GetRequiredValue(_file), parsed.GetValue(_set), terminal);
        model = (parsed.GetValue(_furtherFiles) ?? []).Aggregate(model, (joined, further) => joined.WithFile(further));
        return parsed.GetValue(_top) is { } top ? model.WithTop(top) : model;
    }

    public static ArcadeModel Load(string file, string[]? settings, Terminal terminal)
    {
        var model = file == "-" ? ArcadeModel.FromStream(terminal.OpenInput(), "<stdin>") : ArcadeModel.Load(file);
        return (settings ?? []).Select(setting => setting.Split('=', 2)).Aggregate(model, (changed, sides) => changed.WithParameter(sides[0], sides[1]));
    }
}
