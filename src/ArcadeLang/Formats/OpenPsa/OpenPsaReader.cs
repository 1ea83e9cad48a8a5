using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>Reads the fault trees of the Open-PSA Model Exchange Format.</summary>
internal static class OpenPsaReader
{
    /// <summary>Null, or not to be used, after an error.</summary>
    public static Tree? Read(ImmutableArray<SourceText> sources, TextSpan? chosenTop, Questions questions, DiagnosticBag report, CancellationToken cancellation)
    {
        var catalogue = new Catalogue(report);
        foreach (var root in sources.Select(source => Element.Parse(source, report, cancellation)).OfType<Element>()) catalogue.AddFile(root);
        if (report.HasErrors) return null;

        var settings = questions.Settings(questions.SetsParameters ? ParametersOf(catalogue, new Expressions(catalogue, ImmutableDictionary<string, double>.Empty, new DiagnosticBag())) : []);
        if (settings is null) return null;
        var expressions = new Expressions(catalogue, settings, report);
        var parameters = ParametersOf(catalogue, expressions);
        var formulas = new Formulas(catalogue, report);
        var events = Quantify(catalogue, expressions, formulas, report);
        if (expressions.Deviates is [var deviate, ..]) report.DeviatesAtTheirMean(deviate.Span, expressions.Deviates.Count);

        var gates = catalogue.Events.Select(definition => (definition.Name, Condition: formulas.Of(definition))).Where(gate => gate.Condition is not Condition.ComponentDown).ToDictionary();
        if (report.HasErrors || TopOf(catalogue, formulas, chosenTop, sources[0], report) is not { } top) return null;
        var model = new SystemModel { Components = [.. events.Components], Down = formulas.Of(top), Parameters = parameters };
        return new Tree(model, top.Element.Span, gates, FormattableString.Invariant($"unavailability({BasicEvents.UsualMission})"))
        {
            Labels = catalogue.Events.Where(definition => definition.Element.Label is not null).ToDictionary(definition => definition.Name, definition => definition.Element.Label!),
            WithoutArcForm = events.OnlyFormulas,
        };
    }

    /// <summary>Those that are numbers.</summary>
    private static ImmutableArray<Parameter> ParametersOf(Catalogue catalogue, Expressions expressions) =>
        [.. catalogue.Parameters.Select(definition => expressions.Parameter(definition) is { IsConstant: true } value ? new Parameter(definition.Name, value.At(0), 0) : null).OfType<Parameter>()];

    private static BasicEvents Quantify(Catalogue catalogue, Expressions expressions, Formulas formulas, DiagnosticBag report)
    {
        var events = new BasicEvents(report);
        var commonCauses = new CommonCauses(expressions, events, report);
        foreach (var (group, members) in catalogue.CommonCauses)
        {
            foreach (var (member, condition) in members.Zip(commonCauses.Expand(group, members) ?? [])) formulas.Define(member, condition);
        }

        List<Definition> unquantified = [];
        foreach (var definition in catalogue.Events.Where(definition => definition.Element.Tag == "define-basic-event"))
        {
            if (definition.Element.Children.Count == 0)
            {
                unquantified.Add(definition);
                formulas.Define(definition, events.AddUnquantified(definition.Name, definition.Element));
            }
            else if (expressions.Within(definition.Element, definition.Scope) is { } chance)
            {
                formulas.Define(definition, events.Add(definition.Name, chance));
            }
        }

        if (unquantified is [var first, ..]) report.NoProbability(first.Element.Span, first.Name, unquantified.Count);
        return events;
    }

    private static Definition? TopOf(Catalogue catalogue, Formulas formulas, TextSpan? chosen, SourceText firstFile, DiagnosticBag report)
    {
        var gates = catalogue.Events.FindAll(definition => definition.Kind == Catalogue.Gate);
        if (chosen is { } name)
        {
            if (catalogue.EventNamed(name.Text) is { } named) return named;
            report.Undefined(name, "gate", name.Text, gates.Select(gate => gate.Name));
            return null;
        }

        gates.RemoveAll(formulas.Used.Contains);
        if (gates is [var only]) return only;
        report.NoTopEvent(gates is [_, var second, ..] ? second.Element.Span : new TextSpan(firstFile, 0, 0), gates.ConvertAll(gate => gate.Name));
        return null;
    }
}
