using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics.Blocks;

/// <summary>Checks the <c>TRANSITION</c> entries of one chain or net.</summary>
internal sealed class TransitionReader(Evaluator evaluator, bool isChain)
{
    private readonly ImmutableArray<Transition>.Builder _transitions = ImmutableArray.CreateBuilder<Transition>();

    public static int? Tokens(Evaluator evaluator, Node node, Scope scope)
    {
        const string What = "a number of tokens";
        var tokens = evaluator.AsInteger(evaluator.Evaluate(node, scope), What);
        if (tokens is not (< 0 or > Net.MostTokens)) return tokens;
        evaluator.Report.OutOfRange(node.Span, What, FormattableString.Invariant($"between 0 and {Net.MostTokens:N0}"), tokens.Value);
        return null;
    }

    /// <summary>The names that some entries give their transitions, even in loops that are empty.</summary>
    public static IEnumerable<NameNode> Names(IEnumerable<Field> fields) => fields.SelectMany(field => field.Items ?? []).Select(item =>
    {
        while (item is LoopNode loop) item = loop.Body;
        return ((TransitionNode)item).Name;
    }).OfType<NameNode>();

    public ImmutableArray<Transition> Read(IEnumerable<Field> fields, Scope scope)
    {
        Dictionary<string, NameNode> names = [];
        foreach (var name in Names(fields).Where(name => !names.TryAdd(name.Text, name)))
        {
            evaluator.Report.DeclaredTwice(name.Span, name.Text, "a transition", names[name.Text].Span);
        }
        foreach (var field in fields) evaluator.ForEach(field.Items, scope, (node, inner) => Add((TransitionNode)node, inner));
        return _transitions.DrainToImmutable();
    }

    private bool Add(TransitionNode node, Scope scope)
    {
        var (takes, gives) = (Side(node.Takes, node, scope), Side(node.Gives, node, scope));
        if (Sorted(node) is not { } clauses) return false;
        var timing = TimingOf(clauses, scope);
        var guard = clauses.TryGetValue(ClauseKind.When, out var test) ? evaluator.AsCondition(evaluator.Evaluate(test.Value, scope)) : Condition.True;
        if (takes is null || gives is null || timing is null || guard is null) return false;
        _transitions.Add(new Transition(node.Name?.Text, takes.Value, gives.Value, timing, guard, node.Span, node.Clauses[0].Span.To(node.Span)));
        return true;
    }

    private Dictionary<ClauseKind, ClauseNode>? Sorted(TransitionNode node)
    {
        if (node.Clauses.FirstOrDefault(clause => clause.Kind <= ClauseKind.Immediately) is not { } timing)
        {
            evaluator.Report.TimingMissing(node.Span);
            return null;
        }
        Dictionary<ClauseKind, ClauseNode> clauses = [];
        foreach (var clause in node.Clauses)
        {
            var fits = clause.Kind == timing.Kind || clause.Kind == ClauseKind.When || (clause.Kind > ClauseKind.Immediately && timing.Kind == ClauseKind.Immediately);
            if (fits && clauses.TryAdd(clause.Kind, clause)) continue;
            evaluator.Report.ClauseConflicts(clause.Span, (fits ? clauses[clause.Kind] : timing).Span);
            return null;
        }
        return clauses;
    }

    private Timing? TimingOf(Dictionary<ClauseKind, ClauseNode> clauses, Scope scope)
    {
        if (clauses.TryGetValue(ClauseKind.After, out var after)) return evaluator.Time(after.Value, scope) is { } time ? new Timing.After(time) : null;
        if (clauses.TryGetValue(ClauseKind.At, out var at)) return Rate(at.Value!, scope) is { } rate ? new Timing.AtRate(rate) : null;
        var weight = clauses.TryGetValue(ClauseKind.Weight, out var weighed) ? Weight(evaluator.Numeric(evaluator.Evaluate(weighed.Value, scope))) : new Quantity.Number(1);
        var priority = clauses.TryGetValue(ClauseKind.Priority, out var ranked) ? evaluator.AsInteger(evaluator.Evaluate(ranked.Value, scope), "a priority") : 1;
        return weight is null || priority is null ? null : new Timing.Immediately(weight, priority.Value);
    }

    private Quantity? Rate(Node node, Scope scope)
    {
        if (node is NeverNode || (node is CallNode call && TimeForms.IsForm(call)))
        {
            evaluator.Report.DistributionForRate(node.Span);
            return null;
        }
        var value = evaluator.Evaluate(node, scope);
        if (!value.IsConstant) return evaluator.AsRate(value);
        return evaluator.AsNonNegative(value, Units.Rate, "a rate") is { } rate ? new Quantity.Number(rate) : null;
    }

    private Quantity? Weight(Value value) =>
        value.IsError || (value.IsConstant && evaluator.AsNonNegative(value, value.Units with { MayCancel = false }, "a weight") is null) ? null : value.Quantity;

    private ImmutableArray<Arc>? Side(Node? side, TransitionNode transition, Scope scope)
    {
        SortedDictionary<int, long> tokens = [];
        if (isChain && side is not ReferenceNode)
        {
            evaluator.Report.StateExpected((side ?? transition).Span);
            return null;
        }
        if (side is not null && !AddArcs(side, scope, tokens)) return null;
        if (tokens.Values.All(count => count <= Net.MostTokens)) return [.. tokens.Where(arc => arc.Value > 0).Select(arc => new Arc(arc.Key, (int)arc.Value))];
        evaluator.Report.OutOfRange(side!.Span, "a number of tokens", FormattableString.Invariant($"between 0 and {Net.MostTokens:N0}"), tokens.Values.Max());
        return null;
    }

    private bool AddArcs(Node node, Scope scope, SortedDictionary<int, long> tokens)
    {
        switch (node)
        {
            case ChainNode sum when sum.Operations.All(operation => operation == BinaryOperation.Add):
                return sum.Operands.Aggregate(true, (sound, term) => AddArcs(term, scope, tokens) && sound);
            case ChainNode { Operations: [.., BinaryOperation.Multiply], Operands: [.. var factors, ReferenceNode place] } product:
                var count = factors is [var only] ? only : new ChainNode(factors[0].Span.To(factors[^1].Span), factors, product.Operations[..^1]);
                return Tokens(evaluator, count, scope) is { } weight && AddPlaces(place, weight, scope, tokens);
            case ReferenceNode place:
                return AddPlaces(place, 1, scope, tokens);
            default:
                evaluator.Report.ArcExpected(node.Span);
                return false;
        }
    }

    private bool AddPlaces(ReferenceNode reference, int weight, Scope scope, SortedDictionary<int, long> tokens) =>
        evaluator.Resolve(reference, scope, allowRanges: !isChain, isChain ? "a state" : "a place", target =>
        {
            if (target.Symbol is PlaceSymbol place && scope.Names![place.Name] == place && target.Segment == reference.Segments.Length - 1)
            {
                tokens[place.First + target.Offset] = tokens.GetValueOrDefault(place.First + target.Offset) + weight;
                return true;
            }
            if (isChain) evaluator.Report.StateExpected(reference.Span);
            else evaluator.Report.ArcExpected(reference.Span);
            return false;
        });
}
