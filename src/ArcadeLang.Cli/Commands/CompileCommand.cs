using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class CompileCommand : ArcadeCommand
{
    private readonly ModelOptions _model;
    private readonly EngineOptions _engine;
    private readonly Option<bool> _trace = new("--trace") { Description = "Show each composition step, with its size before and after minimisation." };
    private readonly Option<string> _emit = OptionTypes.Choice("--emit", "KIND", $"Write the chain itself, as {OptionTypes.OneOf([.. ExportReport.Kinds])}.", [.. ExportReport.Kinds]);
    private readonly Option<string> _of = new("--of") { Description = "With --emit dot: draw the automaton of this block in place of the chain.", HelpName = "BLOCK" };
    private readonly OutputOption _output;

    public CompileCommand() : base("compile", "Build the minimal Markov chain of the whole system, and report its size.")
    {
        _model = new ModelOptions(this);
        Add(_trace);
        Add(_emit);
        Add(_of);
        _output = new OutputOption(this);
        Formats.AddTo(this, Formats.Text, Formats.Json);
        Validators.Add(result =>
        {
            bool Has(Option option) => result.GetResult(option) is { Implicit: false };
            if (Has(_of) && !Has(_emit)) result.AddError("--of needs --emit dot");
            if (Has(_emit) && (result.Given(Formats.Name) is not null || Has(_trace))) result.AddError("--emit cannot go with --format or --trace");
            if (!Has(_emit) && Path.GetExtension(result.Given(OutputOption.Name)) is [_, .. var ending] && (ending == "tra" ? "prism" : ending) is var kind && ExportReport.Kinds.Contains(kind))
            {
                result.AddError($"a .{ending} file needs --emit {kind}");
            }
        });
        _engine = new EngineOptions(this, EngineWork.Chain);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade compile examples/database.arc --trace",
        "arcade compile examples/database.arc --set clusters=12 --max-states 1e6 --format json",
        "arcade compile examples/tmr.arc --emit dot",
        "arcade compile examples/standby.arc --emit dot --of pair",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var format = Formats.Of(parsed);
        var model = _model.Load(parsed, terminal);
        var check = ModelOptions.Check(model, format, terminal, cancellation);
        if (check.HasErrors) return ExitStatus.BadInput;
        if (parsed.GetValue(_emit) is { } kind) return Emit(model, kind, parsed, terminal, cancellation);

        CompilationReport report;
        using (var progress = ProgressLine.On(terminal)) report = model.Compile(_engine.Read(parsed, progress), cancellation);
        TextReport.WriteDiagnostics(terminal.Error, report.Diagnostics);
        _output.Write(parsed, terminal, writer =>
        {
            if (format == Formats.Json) JsonReport.WriteCompilation(writer, report with { Diagnostics = [.. check.Diagnostics, .. report.Diagnostics] }, parsed.GetValue(_trace));
            else TextReport.WriteCompilation(writer, report, parsed.GetValue(_trace));
        });
        return report.HasModelErrors ? ExitStatus.BadInput : report.Ctmc is null ? ExitStatus.NoAnswer : ExitStatus.Done;
    }

    private ExitStatus Emit(ArcadeModel model, string kind, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        ExportReport export;
        using (var progress = ProgressLine.On(terminal)) export = model.Export(kind, parsed.GetValue(_of), _engine.Read(parsed, progress), cancellation);
        TextReport.WriteDiagnostics(terminal.Error, export.Diagnostics);
        if (export.Files.IsEmpty) return export.LimitReached ? ExitStatus.NoAnswer : ExitStatus.BadInput;
        if (export.Files.Length > 1 && !_output.IsFile(parsed))
        {
            TextReport.WriteDiagnostics(terminal.Error, [CommandDiagnostics.Usage($"--emit {kind} writes several files, so it needs --output", "arcade compile")]);
            return ExitStatus.BadInput;
        }
        foreach (var file in export.Files) _output.Write(parsed, terminal, file.WriteTo, export.Files.Length > 1 ? file.Extension : null);
        return ExitStatus.Done;
    }
}
