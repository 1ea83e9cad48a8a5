using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;

namespace ArcadeLang.Reports;

/// <summary>The minimal chain, the automaton of one block, or a chain or a net as it is written, for Graphviz.</summary>
internal sealed class DotExporter() : Exporter("dot")
{
    private const int MostChainStates = 10_000, MostConstructStates = 500, RateDigits = 10;

    protected override bool TakesConstruct => true;

    protected override ExportReport Export(ExportRequest request)
    {
        if (request.Construct is not { } name)
        {
            var chain = NamedChain.Of(request.Model, request.Options, request.Options.MaxStates, request.Budget);
            return chain.States.Length <= MostChainStates ? Of(StateGraphs.Of(chain, RateDigits)) : ExportReport.Failed(ReportDiagnostics.ChainTooLargeToDraw(chain.States.Length, MostChainStates));
        }

        if (request.Model.Nets.Index().FirstOrDefault(net => net.Item.Name == name) is (var index, not null)) return Of(NetGraphs.Of(request.Model, index));
        var constructs = new Constructs(request.Model);
        if (!constructs.Names.Contains(name)) return ExportReport.Refused(ReportDiagnostics.NoSuchConstruct(name, [.. constructs.Names]));
        try
        {
            return Of(StateGraphs.Of(name, constructs.Explore(name, (int)Math.Min(MostConstructStates, request.Options.MaxStates), request.Budget)));
        }
        catch (LimitException limit) when (limit.Limit == Limit.States)
        {
            return ExportReport.Failed(ReportDiagnostics.ConstructTooLargeToDraw(limit.Message));
        }
    }

    private static ExportReport Of(Graph graph) => ExportReport.Of(new ExportedFile(".dot", writer => GraphDot.Write(writer, graph)));
}
