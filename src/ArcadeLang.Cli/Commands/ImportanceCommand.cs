using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class ImportanceCommand : ReportCommand<ImportanceReport>
{
    private readonly MomentOptions _moment;

    public ImportanceCommand() : base("importance", "Rank all components by how much they matter to the unavailability.") => _moment = new MomentOptions(this);

    public override IReadOnlyList<string> Examples =>
    [
        "arcade importance examples/bridge.arc",
        "arcade importance examples/cooling.arc --time \"1 year\" --without-repair --format json",
    ];

    protected override ImportanceReport Compute(ArcadeModel model, ParseResult parsed, AnalysisOptions options, CancellationToken cancellation) =>
        model.RankComponents(_moment.Read(parsed), options, cancellation);

    protected override (ImmutableArray<Diagnostic> Diagnostics, bool HasModelErrors) OutcomeOf(ImportanceReport report) => (report.Diagnostics, report.HasModelErrors);

    protected override void Write(TextWriter writer, ImportanceReport report, bool asJson, ImmutableArray<Diagnostic> allDiagnostics)
    {
        if (asJson) JsonReport.WriteImportance(writer, report with { Diagnostics = allDiagnostics });
        else TextReport.WriteImportance(writer, report);
    }
}
