using Antlr4.Runtime;
using static ArcadeLang.Syntax.ArcadeParser;

namespace ArcadeLang.Syntax;

internal sealed partial class TreeBuilder
{
    public DefinitionNode Place(PlaceContext context) =>
        new(Span(context), Reference(context.reference()), Optional(context.expression()) ?? new NumberNode(Span(context), 0));

    public Node Transition(TransitionContext context)
    {
        var firing = context.firing();
        var name = firing.name() is { } written ? Name(written.Start) : null;
        var node = new TransitionNode(Span(firing), name, Optional(firing.takes), Optional(firing.gives), [.. Array.ConvertAll(firing.clause(), Clause)]);
        return InLoops(node, context.name(), context.sum());
    }

    public Node Impulse(ImpulseContext context)
    {
        var amount = Build(context.expression());
        return InLoops(new ImpulseNode(amount.Span.To(Span(context)), amount, Items(context.items())), context.name(), context.sum());
    }

    private Node InLoops(Node body, NameContext[] variables, SumContext[] ends)
    {
        for (var loop = variables.Length - 1; loop >= 0; loop--)
        {
            var variable = Name(variables[loop].Start);
            body = new LoopNode(variable.Span.To(body.Span), variable, Build(ends[2 * loop]), Build(ends[2 * loop + 1]), body);
        }
        return body;
    }

    private Node? Optional(ParserRuleContext? context) => context is null ? null : Build(context);

    private ClauseNode Clause(ClauseContext context) => new(Span(context), Optional(context.expression()), context.Start.Type switch
    {
        AT => ClauseKind.At,
        AFTER => ClauseKind.After,
        IMMEDIATELY => ClauseKind.Immediately,
        WEIGHT => ClauseKind.Weight,
        PRIORITY => ClauseKind.Priority,
        _ => ClauseKind.When,
    });
}
