using System.CommandLine;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class ConvertCommand : ArcadeCommand
{
    private readonly ModelOptions _model;
    private readonly OutputOption _output;

    public ConvertCommand() : base("convert", "Write a Galileo or Open-PSA model in the Arcade language.") => (_model, _output) = (new ModelOptions(this), new OutputOption(this));

    public override IReadOnlyList<string> Examples =>
    [
        "arcade convert examples/coolant-loop.dft",
        "arcade convert plant.xml plant-data.xml --top blackout --output plant.arc",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var model = _model.Load(parsed, terminal);
        if (ModelOptions.Check(model, Formats.Text, terminal, cancellation).HasErrors) return ExitStatus.BadInput;
        var conversion = model.ToArcade(cancellation);
        TextReport.WriteDiagnostics(terminal.Error, conversion.Diagnostics);
        if (conversion.Files is not [var file]) return ExitStatus.BadInput;
        _output.Write(parsed, terminal, file.WriteTo);
        return ExitStatus.Done;
    }
}
