using System.CommandLine;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class CheckCommand : ArcadeCommand
{
    private readonly ModelOptions _model;

    public CheckCommand() : base("check", "Report every error and warning in a model, without solving it.")
    {
        _model = new ModelOptions(this);
        Formats.AddTo(this, Formats.Text, Formats.Json);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade check examples/database.arc",
        "arcade check examples/database.arc --set clusters=100 --format json",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var report = ModelOptions.Check(_model.Load(parsed, terminal), Formats.Text, terminal, cancellation);
        if (Formats.Of(parsed) == Formats.Json) JsonReport.WriteDiagnostics(terminal.Output, report.Diagnostics);
        else TextReport.WriteCheck(terminal.Output, report);
        return report.HasErrors ? ExitStatus.BadInput : ExitStatus.Done;
    }
}
