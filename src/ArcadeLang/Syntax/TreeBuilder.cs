using System.Globalization;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using static ArcadeLang.Syntax.ArcadeParser;

namespace ArcadeLang.Syntax;

/// <summary>Turns ANTLR's parse tree into nodes, without the levels that only serve precedence.</summary>
internal sealed partial class TreeBuilder(SourceText source)
{
    public static ImmutableArray<Node> Each<T>(T[] contexts, Func<T, Node> build) => [.. Array.ConvertAll(contexts, context => build(context))];

    public static NameNode Name(TextSpan span, int tokenType) =>
        tokenType == QUOTED ? new(span, Typography.Plain(span.Text[1..^1]), true) : new(span, Typography.Plain(span.Text), false);

    public ImmutableArray<Node> Items(ItemsContext? items) => items is null ? [] : Each(items.item(), Build);

    public DefinitionNode Definition(DefinitionContext context) => new(Span(context), Reference(context.reference()), Build(context.expression()));

    // In `sensitivity(mttf without repair, x)`, the words say what they would say at the end.
    public MeasureNode Measure(MeasureContext context) => new(
        Span(context),
        Reference(context.reference() ?? context.application().reference()),
        context.reference() is null ? Items(context.application().items()) : [Build(context.application()), .. Items(context.items())],
        context.NAME() is { } word ? Name(word.Symbol) : null);

    public Node Link(LinkContext context)
    {
        var ends = Array.ConvertAll(context.reference(), Reference);
        Node link = new LinkNode(ends[0].Span.To(ends[^1].Span), ends[0], ends[1], context.ARROW() is not null, context.NAME() is { } word ? Name(word.Symbol) : null, ends.ElementAtOrDefault(2));
        var (names, limits) = (context.name(), context.sum());
        for (var i = names.Length - 1; i >= 0; i--) link = new LoopNode(Span(names[i]).To(link.Span), Name(names[i].Start), Build(limits[2 * i]), Build(limits[2 * i + 1]), link);
        return link;
    }

    public ExpectationNode Expectation(ExpectationContext context) =>
        new(Span(context), Measure(context.measure()), RelationOf(context.relation()), Build(context.sum(0)), context.sum(1) is { } tolerance ? Build(tolerance) : null);

    private Node Build(ParserRuleContext context)
    {
        while (context.ChildCount == 1 && context is not ReferenceContext && context.GetChild(0) is ParserRuleContext only) context = only;
        var span = Span(context);
        return context switch
        {
            ReferenceContext reference => Reference(reference),
            PrimaryContext primary => Primary(primary),
            ApplicationContext call => new CallNode(span, Reference(call.reference()), Items(call.items())),
            SumContext or ProductContext => Chain(context),
            DisjunctionContext or ConjunctionContext => new LogicNode(span, context is ConjunctionContext, Operands(context)),
            ComparisonContext comparison => new ComparisonNode(span, RelationOf(comparison.relation()), Build(comparison.sum(0)), Build(comparison.sum(1))),
            NegationContext negation => new NotNode(span, Build(negation.literal())),
            SignedContext signed => new SignNode(span, signed.Start.Type == MINUS, Build(signed.factor())),
            FactorContext power => new PowerNode(span, Build(power.primary()), Build(power.exponent().factor())),
            ConditionalContext choice => new IfNode(span, Build(choice.expression(0)), Build(choice.expression(1)), Build(choice.expression(2))),
            LoopContext loop => new LoopNode(span, Name(loop.name().Start), Build(loop.sum(0)), Build(loop.sum(1)), Build(loop.item())),
            _ => throw new ArgumentException($"No node is defined for the rule {ruleNames[context.RuleIndex]}.", nameof(context)),
        };
    }

    private Node Primary(PrimaryContext context)
    {
        var unit = context.unit();
        var span = unit is null ? Span(context) : Span(context.Start).To(Span((context.CLOSE() ?? context.NUMBER()).Symbol));
        var node = context.Start.Type switch
        {
            NUMBER => new NumberNode(span, Number(span.Text)),
            NEVER => new NeverNode(span),
            OPEN_SQUARE => new VectorNode(span, Items(context.items())),
            _ => (context.VOTE() ?? context.BARE_VOTE()) is { } vote ? Vote(span, Span(vote.Symbol), context.items()) : (Node)new GroupNode(span, Items(context.items())),
        };
        return unit is null ? node : new UnitNode(Span(context), node, Unit.Find(Span(unit.Stop).Text)!, unit.Start.Type == PER);
    }

    private VoteNode Vote(TextSpan span, TextSpan vote, ItemsContext items)
    {
        var counts = Typography.Plain(vote.Text).ToUpperInvariant().Split("OF");
        return new VoteNode(span, vote, Number(counts[0]), Number(counts[1]), Items(items));
    }

    /// <summary>NaN for a number that is too small to tell from 0, which would silently mean "never".</summary>
    private static double Number(string text)
    {
        text = Typography.Plain(text);
        var value = double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
        return value == 0 && text.Split('e', 'E')[0].AsSpan().ContainsAnyInRange('1', '9') ? double.NaN : value;
    }

    private ImmutableArray<Node> Operands(ParserRuleContext context) => Each(context.GetRuleContexts<ParserRuleContext>(), Build);

    private ChainNode Chain(ParserRuleContext context)
    {
        var operations = ImmutableArray.CreateBuilder<BinaryOperation>(context.ChildCount / 2);
        for (var i = 1; i < context.ChildCount; i += 2)
        {
            operations.Add(((ITerminalNode)context.GetChild(i)).Symbol.Type switch
            {
                PLUS => BinaryOperation.Add,
                MINUS => BinaryOperation.Subtract,
                TIMES => BinaryOperation.Multiply,
                _ => BinaryOperation.Divide,
            });
        }
        return new ChainNode(Span(context), Operands(context), operations.MoveToImmutable());
    }

    private ReferenceNode Reference(ReferenceContext context)
    {
        var segments = ImmutableArray.CreateBuilder<SegmentNode>(context.ChildCount / 2 + 1);
        for (var i = 0; i < context.ChildCount; i += 2)
        {
            segments.Add(context.GetChild(i) is SegmentContext segment
                ? new SegmentNode(Span(segment), Name(segment.Start), segment.ChildCount == 1 ? [] : [.. Array.ConvertAll(segment.index(), Index)])
                : new SegmentNode(Span(context.Start), Name(context.Start), []));
        }
        return new ReferenceNode(Span(context), segments.MoveToImmutable());
    }

    private IndexNode Index(IndexContext context) =>
        new(Span(context), context.name() is { } name ? Name(name.Start) : null, Build(context.expression(0)), context.expression(1) is { } to ? Build(to) : null);

    private static Relation RelationOf(RelationContext context) => context.Start.Type switch
    {
        EQUAL => Relation.Equal,
        NOT_EQUAL => Relation.NotEqual,
        LESS => Relation.Less,
        LESS_EQUAL => Relation.LessOrEqual,
        GREATER => Relation.Greater,
        _ => Relation.GreaterOrEqual,
    };

    private NameNode Name(IToken token) => Name(Span(token), token.Type);

    private TextSpan Span(IToken token) => new(source, token.StartIndex, token.StopIndex + 1);

    private TextSpan Span(ParserRuleContext context) => new(source, context.Start.StartIndex, context.Stop.StopIndex + 1);
}
