using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

/// <summary>A command that makes one report of one model from exact solutions, as text or JSON.</summary>
internal abstract class ReportCommand<TReport> : ArcadeCommand
{
    private readonly ModelOptions _model;
    private readonly EngineOptions _engine;
    private readonly OutputOption _output;

    protected ReportCommand(string name, string description) : base(name, description)
    {
        _model = new ModelOptions(this);
        _output = new OutputOption(this);
        Formats.AddTo(this, Formats.Text, Formats.Json);
        _engine = new EngineOptions(this, EngineWork.ExactResults);
    }

    public sealed override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var format = Formats.Of(parsed);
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
            return ModelOptions.Refuse(invalid, check.Diagnostics, format, terminal);
        }

        var (diagnostics, hasModelErrors) = OutcomeOf(report);
        TextReport.WriteDiagnostics(terminal.Error, diagnostics);
        terminal.Error.Flush();
        _output.Write(parsed, terminal, writer => Write(writer, report, format == Formats.Json, [.. check.Diagnostics, .. diagnostics]));
        if (hasModelErrors) return ExitStatus.BadInput;
        return diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error) ? ExitStatus.NoAnswer : ExitStatus.Done;
    }

    protected virtual ArcadeModel Prepare(ArcadeModel model, ParseResult parsed) => model;

    protected abstract TReport Compute(ArcadeModel model, ParseResult parsed, AnalysisOptions options, CancellationToken cancellation);

    protected abstract (ImmutableArray<Diagnostic> Diagnostics, bool HasModelErrors) OutcomeOf(TReport report);

    protected abstract void Write(TextWriter writer, TReport report, bool asJson, ImmutableArray<Diagnostic> allDiagnostics);
}
