using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class AnalyzeCommand : ArcadeCommand
{
    private readonly ModelOptions _model;
    private readonly EngineOptions _engine;
    private readonly OutputOption _output;
    private readonly Option<string> _format = Formats.Option(Formats.Text, Formats.Json, Formats.Html);
    private readonly Option<string> _method = OptionTypes.Choice("--method", "How to compute. Both solve Markov chains numerically.", ["auto", "exact"], "bounds", "simulate");
    private readonly Option<bool> _explain = new("--explain") { Description = "Say which reductions and solvers were used, and where time and memory went." };

    private readonly Option<string[]> _measures = new("--measure", "-m")
    {
        Description = "What to compute, in place of the model's MEASURE list. May be repeated. [default: availability, nines, downtime, mttf, mut, mdt]",
        HelpName = "MEASURE",
    };

    public AnalyzeCommand() : base("analyze", "Compute a model's measures, each with its method and bounds.")
    {
        Aliases.Add("analyse");
        Add(_measures);
        _model = new ModelOptions(this);
        Add(_format);
        _output = new OutputOption(this);
        Add(_method);
        Add(_explain);
        _engine = new EngineOptions(this, solves: true);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade analyze examples/database.arc",
        "arcade analyze examples/database.arc --measure mttf --measure \"reliability(5 weeks) without repair\"",
        "arcade analyze examples/database.arc --set clusters=1000 --set \"disk_mttf=2 years\" --format json",
        "arcade analyze examples/database.arc --explain",
    ];

    public override ExitStatus Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var format = parsed.GetRequiredValue(_format);
        var model = _model.Load(parsed, terminal).WithMeasures(parsed.GetValue(_measures) ?? []);
        var check = ModelOptions.Check(model, format, terminal, cancellation);
        if (check.HasErrors) return ExitStatus.BadInput;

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
                case Formats.Html: model.WriteHtml(writer, whole, _engine.Read(parsed, progress), cancellation); break;
                default: TextReport.WriteAnalysis(writer, report, parsed.GetValue(_explain)); break;
            }
        });
        if (report.HasModelErrors) return ExitStatus.BadInput;
        return report.Results.Any(result => result.Status is ResultStatus.Failed or ResultStatus.Imprecise) ? ExitStatus.NoAnswer : ExitStatus.Done;
    }
}
