using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>A block that a list names: its position among those of its kind, and the item that names it.</summary>
internal readonly record struct Member(int Index, Node Source);

internal sealed partial class Evaluator
{
    private readonly HashSet<Node> _skipped = new(ReferenceEqualityComparer.Instance);

    /// <summary>Visits each item with its loops written out. False if any range or any visit failed.</summary>
    public bool ForEach(ImmutableArray<Node>? items, Scope scope, Func<Node, Scope, bool> visit)
    {
        var sound = items is not null;
        foreach (var item in items ?? []) sound &= Unroll(item, scope, visit);
        return sound;
    }

    /// <summary>The values of a list, with loops and ranges of indices written out.</summary>
    public List<Value>? Values(ImmutableArray<Node>? items, Scope scope)
    {
        List<Value> values = [];
        return ForEach(items, scope, (item, inner) => AddValues(item, inner, values)) ? values : null;
    }

    public List<Condition>? Conditions(ImmutableArray<Node> items, Scope scope) => AsConditions(Values(items, scope));

    public List<Condition>? AsConditions(List<Value>? values)
    {
        if (values is null) return null;
        List<Condition> conditions = new(values.Count);
        foreach (var value in values)
        {
            if (AsCondition(value) is { } condition) conditions.Add(condition);
        }
        return conditions.Count == values.Count ? conditions : null;
    }

    /// <summary>The blocks of one kind that a list names, each once.</summary>
    public List<Member>? Members(ImmutableArray<Node>? items, Scope scope, BlockKind kind)
    {
        List<Member> members = [];
        HashSet<int> seen = [];
        return ForEach(items, scope, Add) ? members : null;

        bool Add(Node item, Scope inner)
        {
            if (item is ReferenceNode reference) return Resolve(reference, inner, true, kind.Noun, target => AddTarget(target, reference));
            report.NameExpected(item.Span);
            return false;
        }

        bool AddTarget(Target target, ReferenceNode reference)
        {
            var members = reference.Segments.AsSpan()[(target.Segment + 1)..];
            if (!members.IsEmpty && target.Symbol is BlockSymbol { Owner: Blocks.SubsystemChecker subsystems } holder) subsystems.ReportUnknownPart(holder.First + target.Offset, members);
            else if (!members.IsEmpty) report.NameExpected(reference.Span);
            else if (target.Symbol is BlockSymbol block && ReferenceEquals(block.Block.Kind, kind)) return AddOnce(block, target.Offset, reference);
            else report.WrongKindOfName(reference.Span, target.Symbol.Name, target.Symbol.Noun, kind.Noun);
            return false;
        }

        bool AddOnce(BlockSymbol block, int offset, Node item)
        {
            members.Add(new Member(block.First + offset, item));
            if (seen.Add(block.First + offset)) return true;
            report.ListedTwice(item.Span, block.Elements[offset].Name);
            return false;
        }
    }

    /// <summary>Looks up the names in a part that is not evaluated, so that a slip in it shows whatever the parameters are.</summary>
    public void Skip(Node node, Scope scope)
    {
        if (!_skipped.Add(node)) return;
        if (node is ReferenceNode used) NamesIn(scope).Bind(used, scope);
        if (node is LoopNode loop) Skip(loop.Body, scope.With(NamesIn(scope).DeclareIndex(loop.Variable, scope), 0));
        IEnumerable<Node> parts = node switch
        {
            ReferenceNode reference => reference.Segments.SelectMany(segment => segment.Indices),
            IndexNode index => [index.From, index.To ?? index.From],
            LoopNode range => [range.From, range.To],
            CallNode call when TimeForms.IsForm(call) => call.Arguments.Select(argument => TimeArguments.Named(argument)?.Value ?? argument),
            CallNode call => call.Arguments,
            VoteNode vote => vote.Arguments,
            GroupNode group => group.Items,
            VectorNode vector => vector.Items,
            UnitNode unit => [unit.Operand],
            NotNode not => [not.Operand],
            SignNode sign => [sign.Operand],
            PowerNode power => [power.Base, power.Exponent],
            ChainNode chain => chain.Operands,
            LogicNode logic => logic.Operands,
            ComparisonNode comparison => [comparison.Left, comparison.Right],
            IfNode choice => [choice.Test, choice.WhenTrue, choice.WhenFalse],
            _ => [],
        };
        foreach (var part in parts) Skip(part, scope);
    }

    private bool AddValues(Node item, Scope scope, List<Value> values)
    {
        if (item is ReferenceNode reference) return AddReferences(reference, scope, values);
        values.Add(Evaluate(item, scope));
        return !values[^1].IsError;
    }

    private bool Unroll(Node item, Scope scope, Func<Node, Scope, bool> visit)
    {
        if (item is not LoopNode loop) return visit(item, scope);
        if (Range(loop.From, loop.To, scope) is not var (lower, count)) return false;
        Spend(count, loop.Span);
        if (!Descend(Operator, loop.Span)) return false;
        var index = NamesIn(scope).DeclareIndex(loop.Variable, scope);
        if (count == 0) Skip(loop.Body, scope.With(index, 0));
        var sound = true;
        for (var i = 0; i < count && sound; i++) sound = Unroll(loop.Body, scope.With(index, lower + i), visit);
        _depth -= Operator;
        return sound;
    }

    public (int Lower, int Count)? Range(Node from, Node? to, Scope scope)
    {
        var lower = AsInteger(Evaluate(from, scope), "an index");
        var upper = to is null ? lower : AsInteger(Evaluate(to, scope), "an index");
        if (lower is null || upper is null) return null;
        if (lower <= upper || from is not NumberNode || to is not NumberNode) return (lower.Value, Math.Max(0, upper.Value - lower.Value + 1));
        report.BackwardRange(from.Span.To(to.Span));
        return null;
    }
}
