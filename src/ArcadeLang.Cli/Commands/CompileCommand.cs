using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class CompileCommand : ArcadeCommand
{
    private readonly ModelOptions _model;
    private readonly EngineOptions _engine;
    private readonly Option<string> _format = Formats.Option(Formats.Text, Formats.Json);
    private readonly Option<bool> _trace = new("--trace") { Description = "Show each composition step, with its size before and after minimisation." };

    public CompileCommand() : base("compile", "Build the minimal Markov chain of the whole system, and report its size.")
    {
        _model = new ModelOptions(this);
        Add(_format);
        Add(_trace);
        _engine = new EngineOptions(this, solves: false);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade compile examples/database.arc --trace",
        "arcade compile examples/database.arc --set clusters=12 --max-states 1e6 --format json",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var format = parsed.GetRequiredValue(_format);
        var model = _model.Load(parsed, terminal);
        var check = ModelOptions.Check(model, format, terminal, cancellation);
        if (check.HasErrors) return ExitStatus.BadInput;

        CompilationReport report;
        using (var progress = ProgressLine.On(terminal)) report = model.Compile(_engine.Read(parsed, progress), cancellation);
        TextReport.WriteDiagnostics(terminal.Error, report.Diagnostics);
        if (format == Formats.Json) JsonReport.WriteCompilation(terminal.Output, report with { Diagnostics = [.. check.Diagnostics, .. report.Diagnostics] }, parsed.GetValue(_trace));
        else TextReport.WriteCompilation(terminal.Output, report, parsed.GetValue(_trace));
        return report.Ctmc is null ? ExitStatus.NoAnswer : ExitStatus.Done;
    }
}
