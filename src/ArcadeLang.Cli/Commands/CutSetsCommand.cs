using System.CommandLine;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Reports;

namespace ArcadeLang.Cli.Commands;

internal sealed class CutSetsCommand : ReportCommand<MinimalSetReport>
{
    private readonly MomentOptions _moment;
    private readonly Option<bool> _paths = new("--paths") { Description = "Path sets, whose working keeps the system up, in place of cut sets." };

    private readonly Option<double?> _maxOrder = OptionTypes.Number(
        "--max-order", "N", "List only the sets that have at most so many members.", "a whole number of at least 1",
        text => OptionTypes.Real(text) is >= 1 and var order && double.IsInteger(order) ? order : null);

    private readonly Option<double?> _limit = OptionTypes.Number(
        "--limit", "N", "List at most so many sets. All are counted. [default: 20]", "a whole number from 0 to 1000000",
        text => OptionTypes.Real(text) is >= 0 and <= 1e6 and var limit && double.IsInteger(limit) ? limit : null);

    public CutSetsCommand() : base("cutsets", "List the likeliest minimal cut sets, and the single points of failure.")
    {
        Add(_paths);
        Add(_maxOrder);
        Add(_limit);
        _moment = new MomentOptions(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "arcade cutsets examples/cooling.arc",
        "arcade cutsets examples/bridge.arc --paths --time \"1 year\" --without-repair",
        "arcade cutsets examples/database.arc --max-order 2 --limit 100 --format json",
    ];

    protected override MinimalSetReport Compute(ArcadeModel model, ParseResult parsed, AnalysisOptions options, CancellationToken cancellation)
    {
        var query = new MinimalSetQuery { Paths = parsed.GetValue(_paths), Moment = _moment.Read(parsed) };
        query = query with { MaxOrder = (int?)parsed.GetValue(_maxOrder) ?? query.MaxOrder, Limit = (int?)parsed.GetValue(_limit) ?? query.Limit };
        return model.FindMinimalSets(query, options, cancellation);
    }

    protected override (ImmutableArray<Diagnostic> Diagnostics, bool HasModelErrors) OutcomeOf(MinimalSetReport report) => (report.Diagnostics, report.HasModelErrors);

    protected override void Write(TextWriter writer, MinimalSetReport report, bool asJson, ImmutableArray<Diagnostic> allDiagnostics)
    {
        if (asJson) JsonReport.WriteMinimalSets(writer, report with { Diagnostics = allDiagnostics });
        else TextReport.WriteMinimalSets(writer, report);
    }
}
