using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using static ArcadeLang.Syntax.GalileoParser;

namespace ArcadeLang.Formats.Galileo;

/// <summary>Reads a dynamic fault tree in the Galileo format.</summary>
internal static class GalileoReader
{
    /// <summary>Null, or not to be used, after an error.</summary>
    public static Tree? Read(SourceText source, TextSpan? chosenTop, Questions questions, DiagnosticBag report, CancellationToken cancellation)
    {
        var text = new GalileoText(source, report);
        if (text.Parse() is not { } statements || Parameters(statements, text, questions, report) is not { } parameters) return null;

        var elements = new Elements(text, parameters, report);
        foreach (var element in statements.OfType<ElementContext>()) elements.Add(element);
        elements.Link();
        var top = TopOf([.. statements.OfType<TopLevelContext>().Select(statement => statement.name())], chosenTop, text, elements, source, report);
        var (nodes, structure) = (elements.Nodes, new Structure(elements.Nodes, report));
        if (top is null || report.HasErrors || !structure.Check(cancellation)) return null;

        var restrictions = new Restrictions(nodes);
        var races = new Races(restrictions, report, cancellation);
        races.Review(nodes);
        var translation = new Translation(nodes, structure);
        var model = translation.Build(top, restrictions, report) with { Parameters = [.. parameters.Select(parameter => new Parameter(parameter.Key, parameter.Value, 0))] };
        var gates = nodes.Where(node => node is { HasOutput: true, Kind: not NodeKind.Event }).ToDictionary(node => node.Name, translation.Failed);
        return new Tree(model, top.Span, gates, "unreliability(1), mttf")
        {
            WithoutArcForm =
            [
                .. restrictions.General.Select(gate => (gate.Span, $"the {gate.Type} '{gate.Name}', which holds back more than plain exponential events,")),
                .. races.OrderedPools.Select(gate => (gate.Span, $"the order in which a trigger and its dependants make '{gate.Name}' and others claim a shared spare")),
            ],
        };
    }

    /// <summary>A file only declares its parameters. Null after an error.</summary>
    private static Dictionary<string, double>? Parameters(StatementContext[] statements, GalileoText text, Questions questions, DiagnosticBag report)
    {
        Dictionary<string, TextSpan> declared = [];
        foreach (var name in statements.OfType<ParameterContext>().Select(statement => statement.name()))
        {
            if (!declared.TryAdd(text.NameOf(name), text.SpanOf(name))) report.DefinedTwice(text.SpanOf(name), text.NameOf(name), declared[text.NameOf(name)]);
        }

        var values = questions.SettingsWithoutDefaults(declared.Keys);
        foreach (var (name, span) in declared.Where(parameter => values?.ContainsKey(parameter.Key) == false)) report.ParameterWithoutValue(span, name);
        return report.HasErrors ? null : values;
    }

    private static Node? TopOf(NameContext[] named, TextSpan? chosen, GalileoText text, Elements elements, SourceText source, DiagnosticBag report)
    {
        foreach (var second in named.Skip(1)) report.DefinedTwice(text.SpanOf(second), "toplevel", text.SpanOf(named[0]));
        if (chosen is null && named.Length == 0)
        {
            report.NoTopEvent(new TextSpan(source, 0, 0), []);
            return null;
        }

        var at = chosen ?? text.SpanOf(named[0]);
        var top = elements.Find(chosen?.Text ?? text.NameOf(named[0]), at);
        if (top is { HasOutput: false }) report.Malformed(at, "the top event", $"a gate or a basic event, not the {top.Type} '{top.Name}'");
        return top;
    }
}
