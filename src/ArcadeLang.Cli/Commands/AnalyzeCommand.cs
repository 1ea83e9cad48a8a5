using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class AnalyzeCommand : ArcadeCommand
{
    private readonly ModelOptions _model;
    private readonly EngineOptions _engine;
    private readonly OutputOption _output;
    private readonly Option<bool> _explain = new("--explain") { Description = "Say which reductions and solvers were used, and where time and memory went." };
    private readonly Option<string[]> _measures = ModelOptions.Measures();

    private readonly Option<string> _times = new("--times")
    {
        Description = "Compute over a grid of times: a list, or a range such as \"0..1 year points 13\". Write t for the time in each --measure.",
        HelpName = "VALUES",
    };

    public AnalyzeCommand() : base("analyze", "Compute a model's measures, each with its method and bounds.")
    {
        Aliases.Add("analyse");
        Add(_measures);
        Add(_times);
        _model = new ModelOptions(this);
        _output = new OutputOption(this);
        Formats.AddTo(this, Formats.OfResults);
        Add(_explain);
        _engine = new EngineOptions(this, EngineWork.AnyResults);
        Validators.Add(result =>
        {
            if (result.GetResult(_explain) is { Implicit: false } && (Formats.Of(result) is not (Formats.Text or Formats.Json) || result.GetResult(_times) is not null))
            {
                result.AddError("--explain goes with --format text or json, and not with --times");
            }
        });
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade analyze examples/database.arc",
        "arcade analyze examples/database.arc --measure mttf --measure \"reliability(5 weeks) without repair\"",
        "arcade analyze examples/database.arc --set clusters=1000 --set \"disk_mttf=2 years\" --format json",
        "arcade analyze examples/tmr.arc --measure downtime --method simulate --precision 0.02 --seed 7",
        "arcade analyze examples/database.arc --explain",
        "arcade analyze examples/database.arc --output report.html",
        "arcade analyze examples/database.arc --times \"0..1 year points 13\" --measure \"reliability(t)\" --format csv",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var format = Formats.Of(parsed);
        var (times, measures) = (parsed.GetValue(_times), parsed.GetValue(_measures) ?? []);
        var model = _model.Load(parsed, terminal).WithMeasures(times is null ? measures : []);
        var check = ModelOptions.Check(model, format, terminal, cancellation);
        if (check.HasErrors) return ExitStatus.BadInput;
        if (times is not null)
        {
            return new StudyOutput(_output, _engine).Run(options => model.AnalyzeOverTime(times, measures, options, cancellation), check.Diagnostics, parsed, terminal, cancellation);
        }

        AnalysisReport report;
        using (var progress = ProgressLine.On(terminal)) report = model.Analyze(_engine.Read(parsed, progress), cancellation);
        TextReport.WriteDiagnostics(terminal.Error, report.Diagnostics);
        terminal.Error.Flush();
        var whole = report with { Diagnostics = [.. check.Diagnostics, .. report.Diagnostics] };
        _output.Write(parsed, terminal, writer =>
        {
            using var progress = ProgressLine.On(terminal);
            switch (format)
            {
                case Formats.Json: JsonReport.WriteAnalysis(writer, whole, parsed.GetValue(_explain)); break;
                case Formats.Csv: CsvReport.WriteAnalysis(writer, whole); break;
                case Formats.Markdown: MarkdownReport.WriteAnalysis(writer, whole); break;
                case Formats.Html: model.WriteHtml(writer, whole, _engine.Read(parsed, progress), cancellation); break;
                default: TextReport.WriteAnalysis(writer, report, parsed.GetValue(_explain)); break;
            }
        });
        if (report.HasModelErrors) return ExitStatus.BadInput;
        return report.Results.Any(result => result.Status is ResultStatus.Failed or ResultStatus.Imprecise) ? ExitStatus.NoAnswer : ExitStatus.Done;
    }
}
