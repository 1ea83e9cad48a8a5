using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class SensitivityCommand : ReportCommand<SensitivityReport>
{
    private readonly Option<string[]> _measures = ModelOptions.Measures("the model's first");

    public SensitivityCommand() : base("sensitivity", "Rank all parameters by how much a measure changes with them.") => Add(_measures);

    public override IReadOnlyList<string> Examples =>
    [
        "arcade sensitivity examples/common-cause.arc",
        "arcade sensitivity examples/database.arc --measure mttf --measure \"unreliability(5 weeks)\"",
    ];

    protected override ArcadeModel Prepare(ArcadeModel model, ParseResult parsed) => model.WithMeasures(parsed.GetValue(_measures) ?? []);

    protected override SensitivityReport Compute(ArcadeModel model, ParseResult parsed, AnalysisOptions options, CancellationToken cancellation) =>
        model.RankParameters(options, cancellation);

    protected override (ImmutableArray<Diagnostic> Diagnostics, bool HasModelErrors) OutcomeOf(SensitivityReport report) => (report.Diagnostics, report.HasModelErrors);

    protected override void Write(TextWriter writer, SensitivityReport report, bool asJson, ImmutableArray<Diagnostic> allDiagnostics)
    {
        if (asJson) JsonReport.WriteSensitivity(writer, report with { Diagnostics = allDiagnostics });
        else TextReport.WriteSensitivity(writer, report);
    }
}
