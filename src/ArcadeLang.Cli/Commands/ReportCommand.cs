using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

/// <summary>A command that makes one report of one model, as text or JSON.</summary>
internal abstract class ReportCommand<TReport> : ArcadeCommand
{
    private readonly ModelOptions _model;
    private readonly EngineOptions _engine;
    private readonly OutputOption _output;
    private readonly Option<string> _format = Formats.Option(Formats.Text, Formats.Json);

    protected ReportCommand(string name, string description) : base(name, description)
    {
        _model = new ModelOptions(this);
        Add(_format);
        _output = new OutputOption(this);
        _engine = new EngineOptions(this, solves: true);
    }

    public sealed override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var format = parsed.GetRequiredValue(_format);
        var model = Prepare(_model.Load(parsed, terminal), parsed);
        var check = ModelOptions.Check(model, format, terminal, cancellation);
        if (check.HasErrors) return ExitStatus.BadInput;

        TReport report;
        try
        {
            using var progress = ProgressLine.On(terminal);
            report = Compute(model, parsed, _engine.Read(parsed, progress), cancellation);
        }
        catch (InvalidModelException invalid)
        {
            // The model has passed, so it is an option that is wrong.
            TextReport.WriteDiagnostics(terminal.Error, invalid.Diagnostics.Except(check.Diagnostics));
            if (format == Formats.Json) JsonReport.WriteDiagnostics(terminal.Output, invalid.Diagnostics);
            return ExitStatus.BadInput;
        }

        var diagnostics = DiagnosticsOf(report);
        TextReport.WriteDiagnostics(terminal.Error, diagnostics);
        terminal.Error.Flush();
        _output.Write(parsed, terminal, writer => Write(writer, report, format == Formats.Json, [.. check.Diagnostics, .. diagnostics]));
        return diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error) ? ExitStatus.NoAnswer : ExitStatus.Done;
    }

    protected virtual ArcadeModel Prepare(ArcadeModel model, ParseResult parsed) => model;

    protected abstract TReport Compute(ArcadeModel model, ParseResult parsed, AnalysisOptions options, CancellationToken cancellation);

    protected abstract ImmutableArray<Diagnostic> DiagnosticsOf(TReport report);

    protected abstract void Write(TextWriter writer, TReport report, bool asJson, ImmutableArray<Diagnostic> allDiagnostics);
}
