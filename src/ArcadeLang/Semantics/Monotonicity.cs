using ArcadeLang.Model;

namespace ArcadeLang.Semantics;

internal static class Monotonicity
{
    /// <summary>
    /// The operands of a condition or a number, and whether it rises or falls with each. Where its form does not tell,
    /// an operand is listed both ways.
    /// </summary>
    public static IEnumerable<(object Term, bool Rising)> Operands(object term) => term switch
    {
        Condition.Constant or Quantity.Number => [],
        Condition.Named named => [(named.Body, true)],
        Condition.Not not => [(not.Operand, false)],
        Condition.Disconnected network => network.Outages.Select(outage => ((object)outage, true)),
        Condition.AtLeast vote => vote.Operands.Select(operand => ((object)operand, true)),
        Condition.InOrder gate => BothWays([.. gate.Operands]),
        Condition.Comparison { Relation: Relation.Greater or Relation.GreaterOrEqual } more => [(more.Left, true), (more.Right, false)],
        Condition.Comparison { Relation: Relation.Less or Relation.LessOrEqual } less => [(less.Left, false), (less.Right, true)],
        Condition.Comparison equality => BothWays(equality.Left, equality.Right),
        Quantity.Count count => count.Operands.Select(operand => ((object)operand, true)),
        Quantity.Unary unary => [(unary.Operand, unary.Operation != UnaryOperation.Negate)],
        Quantity.Binary { Operation: BinaryOperation.Add or BinaryOperation.Min or BinaryOperation.Max } sum => [(sum.Left, true), (sum.Right, true)],
        Quantity.Binary { Operation: BinaryOperation.Subtract } difference => [(difference.Left, true), (difference.Right, false)],
        Quantity.Binary { Operation: BinaryOperation.Multiply, Left: Quantity.Number factor } product => [(product.Right, factor.Value >= 0)],
        Quantity.Binary { Operation: BinaryOperation.Multiply or BinaryOperation.Divide, Right: Quantity.Number factor } product => [(product.Left, factor.Value >= 0)],
        Quantity.Binary other => BothWays(other.Left, other.Right),
        Quantity.Choice { WhenTrue: Quantity.Number yes, WhenFalse: Quantity.Number no } choice => [(choice.Test, yes.Value >= no.Value)],
        Quantity.Choice choice => [.. BothWays(choice.Test), (choice.WhenTrue, true), (choice.WhenFalse, true)],
        _ => throw new ArgumentException($"{term.GetType().Name} is a signal of a block, and has no operands.", nameof(term)),
    };

    private static IEnumerable<(object, bool)> BothWays(params object[] terms) => terms.SelectMany(term => new[] { (term, true), (term, false) });
}
