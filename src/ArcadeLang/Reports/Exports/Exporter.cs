using ArcadeLang.Analysis;
using ArcadeLang.Automata;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>What is to be exported: the whole system, or the block named <paramref name="Construct"/>.</summary>
internal sealed record ExportRequest(SystemModel Model, string? Construct, AnalysisOptions Options, Budget Budget);

/// <summary>One kind of <c>--emit</c>. To add one, derive from this and list it in <see cref="All"/>.</summary>
internal abstract class Exporter(string kind)
{
    public static readonly ImmutableArray<Exporter> All =
    [
        new DotExporter(),
        new StatesExporter(),
        new PrismExporter(),
        new DrnExporter(),
        new JaniExporter(),
        new MatrixMarketExporter(),
    ];

    public string Kind => kind;

    /// <summary>Whether it can export one block alone.</summary>
    protected virtual bool TakesConstruct => false;

    /// <summary>Limits come back as diagnostics.</summary>
    public ExportReport Run(ExportRequest request)
    {
        if (request.Construct is not null && !TakesConstruct) return ExportReport.Refused(ReportDiagnostics.WholeSystemOnly(kind));
        try
        {
            return Export(request);
        }
        catch (Exception failure) when (Analyzer.Explain(failure) is { } diagnostic)
        {
            return AnalysisDiagnostics.IsFault(diagnostic) ? ExportReport.Refused(diagnostic) : ExportReport.Failed(diagnostic);
        }
    }

    /// <summary>Does the work; writing the files that it returns cannot fail for the model's sake.</summary>
    /// <exception cref="LimitException">A limit was reached.</exception>
    /// <exception cref="ModelFaultException">The model cannot be evaluated in some state.</exception>
    protected abstract ExportReport Export(ExportRequest request);
}
