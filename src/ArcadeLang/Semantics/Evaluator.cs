using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>Ends the check of a model that is past a limit on its size. The diagnostic is already reported.</summary>
internal sealed class ModelTooLargeException : Exception;

/// <summary>
/// Turns expressions into numbers and conditions. Every method reports its own errors, and then returns null or the
/// error value, which its callers pass on in silence.
/// </summary>
internal sealed partial class Evaluator(SymbolTable symbols, Unit timeUnit, DiagnosticBag report, CancellationToken cancellation)
{
    private static readonly Depth Bracket = new(Brackets: 1), Operator = new(Operators: 1);

    private Depth _depth, _deepest;
    private long _expanded;

    public DiagnosticBag Report => report;

    /// <summary>False until all blocks have their positions; until then, only constants can be evaluated.</summary>
    public bool CanReadState { get; set; }

    public required Func<BlockKind, BlockChecker> CheckerOf { get; init; }

    /// <summary>For <c>pool.down</c> and <c>pool.up</c> where the net has a place of that name: what they mean where a number is wanted.</summary>
    public Dictionary<Condition, Quantity> AlsoNumbers { get; } = [];

    public Value Evaluate(Node? node, Scope scope)
    {
        if (node is null) return default;
        Spend(1, node.Span);
        var level = node switch
        {
            GroupNode or CallNode or VoteNode or ReferenceNode { Segments: [{ Indices.Length: > 0 }, ..] } => Bracket,
            NotNode or SignNode or PowerNode or IfNode => Operator,
            _ => default,
        };
        if (!Descend(level, node.Span)) return default;
        var value = node switch
        {
            NumberNode number => Finite(node, number.Value, Units.Plain),
            ReferenceNode reference => Reference(reference, scope),
            GroupNode { Items: [var inner] } => Evaluate(inner, scope).At(node),
            UnitNode unit => WithUnit(unit, scope),
            SignNode { IsMinus: true } sign => Apply(node, UnaryOperation.Negate, Evaluate(sign.Operand, scope)),
            SignNode sign => Numeric(Evaluate(sign.Operand, scope)).At(node),
            PowerNode power => Power(power, scope),
            ChainNode chain => Chain(chain, scope),
            IfNode choice => Choose(choice, scope),
            NotNode not => AsCondition(Evaluate(not.Operand, scope)) is { } operand ? Value.Of(node, Gates.Not(operand)) : default,
            LogicNode logic => Logic(logic, scope),
            ComparisonNode comparison => Compare(comparison, scope),
            CallNode call => Functions.Call(this, call, scope),
            VoteNode vote => Functions.Vote(this, vote, scope),
            _ => NotAValue(node),
        };
        _depth -= level;
        return value;
    }

    public Condition? AsCondition(Value value)
    {
        if (value is { Source: { } source, Term: not Condition }) report.ConditionExpected(source.Span);
        return value.Term as Condition;
    }

    /// <summary>The value, if it is a number, whether constant or not.</summary>
    public Value Numeric(Value value)
    {
        if (value is not { Source: { } source, Term: Condition condition }) return value;
        if (AlsoNumbers.TryGetValue(condition, out var tokens)) return Value.Of(source, tokens);
        report.NumberExpected(source.Span);
        return default;
    }

    /// <summary>A constant in the wanted units. <paramref name="meanForm"/> is the start of a call that would take a mean instead, such as <c>exp(</c>.</summary>
    public double? AsConstant(Value value, Units wanted, string? meanForm = null)
    {
        if (Numeric(value).Source is not { Span: var span }) return null;
        if (!value.IsConstant) report.NotConstant(span);
        else if (value.Units.Fits(wanted)) return InModelUnit(value.Number, span, wanted);
        else if (value.Units.Power == 1 && wanted == Units.Rate) report.TimeForRate(span, meanForm);
        else report.WrongUnit(span, value.Units.Noun, wanted.Noun);
        return null;
    }

    public double? AsNonNegative(Value value, Units wanted, string what, string? meanForm = null) =>
        Require(value, AsConstant(value, wanted, meanForm), static number => number >= 0, what, "positive or 0");

    public double? AsPositive(Value value, Units wanted, string what) =>
        Require(value, AsConstant(value, wanted), static number => number > 0, what, "positive");

    public double? AsProbability(Value value) =>
        Require(value, AsConstant(value, Units.Plain), static number => number is >= 0 and <= 1, "a probability", "between 0 and 1");

    public int? AsInteger(Value value, string what)
    {
        if (AsConstant(value, Units.Plain) is not { } number) return null;
        var whole = Math.Round(number);

        // 0.1 * 30 is meant to be 3.
        if (Math.Abs(whole) < 1e9 && Math.Abs(number - whole) <= 1e-14 * Math.Abs(whole)) return (int)whole;
        report.NotAnInteger(value.Source!.Span, what, number);
        return null;
    }

    public int? AsCount(Value value, string what) => (int?)Require(value, AsInteger(value, what), static number => number >= 1, what, "at least 1");

    /// <summary>Probabilities that sum to 1 but for rounding, which is removed.</summary>
    public ImmutableArray<double>? AsDistribution(List<Value>? values, TextSpan span)
    {
        if (values is null) return null;
        var shares = values.ConvertAll(AsProbability);
        if (shares.Contains(null)) return null;
        var sum = shares.Sum(share => share!.Value);
        if (Math.Abs(sum - 1) <= 1e-9) return [.. shares.Select(share => share!.Value / sum)];
        report.ProbabilitiesDoNotSum(span, sum);
        return null;
    }

    /// <summary>The position in <paramref name="choices"/> of the keyword that is written.</summary>
    public int? Choice(Node? node, string what, params string[] choices)
    {
        if (node is null) return null;
        var found = node is ReferenceNode { Word: { } word } ? Array.FindIndex(choices, word.Is) : -1;
        if (found < 0) report.UnknownChoice(node.Span, what, choices);
        return found < 0 ? null : found;
    }

    /// <summary>Counts work against the limit on a model's expanded size.</summary>
    public void Spend(long items, TextSpan at)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((_expanded += items) <= InputLimits.ExpandedItems) return;
        report.ExpandsTooFar(at);
        throw new ModelTooLargeException();
    }

    private double? Require(Value value, double? number, Func<double, bool> holds, string what, string range)
    {
        if (number is not { } known || holds(known)) return number;
        report.OutOfRange(value.Source!.Span, what, range, known);
        return null;
    }

    /// <summary>Goes deeper, unless that passes the limit. The caller comes back up by subtracting the same from the depth.</summary>
    private bool Descend(Depth levels, TextSpan at)
    {
        var deeper = _depth + levels;
        if (deeper.Largest > InputLimits.Nesting)
        {
            report.NestedTooDeeply(at);
            return false;
        }
        (_depth, _deepest) = (deeper, Depth.Max(_deepest, deeper));
        return true;
    }

    private Value NotAValue(Node node)
    {
        report.ValueExpected(node.Span, node is NeverNode ? "a distribution" : "a list");
        return default;
    }

    private Value Logic(LogicNode logic, Scope scope)
    {
        List<Condition> operands = new(logic.Operands.Length);
        var decisive = Gates.Constant(!logic.IsAnd);
        bool sound = true, decided = false;
        foreach (var node in logic.Operands)
        {
            // In `i > 1 and x[i - 1].down`, the index is only in range where the first operand holds.
            if (decided) Skip(node, scope);
            else if (AsCondition(Evaluate(node, scope)) is { } operand) operands.Add(operand);
            else sound = false;
            decided = operands.Count > 0 && operands[^1] == decisive;
        }
        return sound ? Value.Of(logic, Gates.AtLeast(logic.IsAnd ? operands.Count : 1, operands)) : default;
    }

    private Value Compare(ComparisonNode node, Scope scope)
    {
        Value left = Numeric(Evaluate(node.Left, scope)), right = Numeric(Evaluate(node.Right, scope));
        if (CommonUnits(node, left, right) is null) return default;
        return Value.Of(node, left.IsConstant && right.IsConstant
            ? Gates.Constant(node.Relation.Holds(left.Number, right.Number))
            : new Condition.Comparison(node.Relation, left.Quantity, right.Quantity));
    }

    private Value Choose(IfNode node, Scope scope)
    {
        var test = AsCondition(Evaluate(node.Test, scope));
        if (test is Condition.Constant { Value: var holds })
        {
            Skip(holds ? node.WhenFalse : node.WhenTrue, scope);
            return Evaluate(holds ? node.WhenTrue : node.WhenFalse, scope).At(node);
        }
        Value whenTrue = Numeric(Evaluate(node.WhenTrue, scope)), whenFalse = Numeric(Evaluate(node.WhenFalse, scope));
        return CommonUnits(node, whenTrue, whenFalse) is { } units && test is not null
            ? Value.Of(node, Guards.Choice(test, whenTrue.Quantity, whenFalse.Quantity), units)
            : default;
    }
}
