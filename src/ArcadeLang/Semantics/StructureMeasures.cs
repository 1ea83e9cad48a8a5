using ArcadeLang.Model;
using ArcadeLang.Semantics.Blocks;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>The measures that say why a system fails, and what to improve.</summary>
internal static class StructureMeasures
{
    private static readonly MeasureArgument ComponentArgument = new("component", ReadComponent);

    public static readonly ImmutableArray<MeasureForm> All =
    [
        new("cutsets", MeasureKind.CutSets, TimeArgument.None, Units.Plain, "The number of minimal sets of components whose failure brings the system down."),
        new("pathsets", MeasureKind.PathSets, TimeArgument.None, Units.Plain, "The number of minimal sets of components that keep the system up."),
        Importance("birnbaum", MeasureKind.Birnbaum, "The unavailability with a component failed for good, less that with it never failing."),
        Importance("criticality", MeasureKind.Criticality, "birnbaum times the chance that the component is down, over the unavailability."),
        Importance("fussell_vesely", MeasureKind.FussellVesely, "The share of the unavailability that goes if a component never fails."),
        Importance("raw", MeasureKind.Raw, "Risk achievement worth: the factor by which the unavailability grows with a component failed for good."),
        Importance("rrw", MeasureKind.Rrw, "Risk reduction worth: the factor by which the unavailability shrinks if a component never fails."),
        new("sensitivity", MeasureKind.Sensitivity, TimeArgument.None, Units.Plain, "The derivative of a measure by a parameter.")
        {
            Subjects = [new("measure", ReadMeasure), new("parameter", ReadParameter)],
        },
    ];

    private static MeasureForm Importance(string name, MeasureKind kind, string description) =>
        new(name, kind, TimeArgument.Optional, Units.Plain, description) { Subjects = [ComponentArgument] };

    private static Measure? ReadComponent(Evaluator evaluator, Node node, Measure measure)
    {
        var members = evaluator.Members([node], Scope.Empty, ComponentChecker.Kind);
        if (members is { Count: not 1 }) evaluator.Report.RangeOutsideList(node.Span);
        return members is [var only] ? measure with { Component = only.Index } : null;
    }

    private static Measure? ReadMeasure(Evaluator evaluator, Node node, Measure measure)
    {
        var written = node switch
        {
            ReferenceNode name => new MeasureNode(node.Span, name, [], null),
            CallNode call => new MeasureNode(node.Span, call.Function, call.Arguments, null),
            _ => null,
        };
        var inner = written is null ? null : evaluator.Measure(written);
        if (written is not null && inner?.Kind is not (MeasureKind.Sensitivity or MeasureKind.CutSets or MeasureKind.PathSets))
        {
            return inner is null ? null : measure with { Of = inner with { WithoutRepair = measure.WithoutRepair } };
        }

        evaluator.Report.NotDifferentiable(node.Span);
        return null;
    }

    private static Measure? ReadParameter(Evaluator evaluator, Node node, Measure measure) =>
        evaluator.ParameterNamedBy(node) is { } parameter ? measure with { Parameter = parameter } : null;
}
