using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>Turns one comparison into gates: thresholds where it is linear in whole numbers, else a formula over counts.</summary>
internal sealed class QuantityLowering(Wiring wiring, ConditionLowering conditions, INetQuestions nets)
{
    private const double LargestWhole = 1 << 28;

    private readonly List<int> _inputs = [];

    public Literal Compare(Condition.Comparison comparison)
    {
        var difference = new LinearSum();
        double bound = 0;
        var isLinear = AddSide(comparison.Left, 1) && AddSide(comparison.Right, -1) && Math.Abs(bound) < LargestWhole && wiring.FitsAGate(difference);
        if (isLinear) return Compare(difference, comparison.Relation, bound);

        var formula = new Formula.Comparison(
            comparison.Relation, ToFormula(comparison.Left), ToFormula(comparison.Right), comparison.Matters is { } matters ? Read(wiring.SignalOf(conditions.Lower(matters))) : null);
        return new Literal(wiring.AddGate(new FormulaGate(formula, _inputs.Count), [.. _inputs]));

        bool AddSide(Quantity side, int sign)
        {
            if (side is not Quantity.Number number) return TryAdd(side, sign, difference);
            bound -= sign * number.Value;
            return true;
        }
    }

    private Literal Compare(LinearSum sum, Relation relation, double bound)
    {
        if (Relation.Equal.Holds(bound, Math.Round(bound))) bound = Math.Round(bound);
        Literal Above(double whole) => wiring.IsPositive(new LinearSum().Add(sum, 1).Add(-(long)whole));
        Literal Below(double whole) => wiring.IsPositive(new LinearSum().Add(sum, -1).Add((long)whole));
        return relation switch
        {
            Relation.Greater => Above(Math.Floor(bound)),
            Relation.GreaterOrEqual => Above(Math.Ceiling(bound) - 1),
            Relation.Less => Below(Math.Ceiling(bound)),
            Relation.LessOrEqual => Below(Math.Floor(bound) + 1),
            Relation.Equal => wiring.AtLeast(2, Compare(sum, Relation.GreaterOrEqual, bound), Compare(sum, Relation.LessOrEqual, bound)),
            _ => wiring.AtLeast(1, Compare(sum, Relation.Greater, bound), Compare(sum, Relation.Less, bound)),
        };
    }

    private static bool IsWhole(double value) => double.IsInteger(value) && Math.Abs(value) < LargestWhole;

    private bool TryAdd(Quantity quantity, double factor, LinearSum sum)
    {
        if (!IsWhole(factor)) return false;
        switch (quantity)
        {
            case Quantity.Number number when IsWhole(number.Value) && IsWhole(factor * number.Value):
                sum.Add((long)(factor * number.Value));
                return true;
            case Quantity.Tokens tokens:
                sum.Add(nets.Tokens(tokens), (long)factor);
                return true;
            case Quantity.Count count:
                foreach (var operand in count.Operands) sum.Add(conditions.Lower(operand), (long)factor);
                return true;
            case Quantity.Choice { WhenTrue: Quantity.Number yes, WhenFalse: Quantity.Number no } choice
                when IsWhole(yes.Value) && IsWhole(factor * (yes.Value - no.Value)):
                sum.Add(conditions.Lower(choice.Test), (long)(factor * (yes.Value - no.Value)));
                return TryAdd(no, factor, sum);
            case Quantity.Unary { Operation: UnaryOperation.Negate } negation:
                return TryAdd(negation.Operand, -factor, sum);
            case Quantity.Binary { Operation: BinaryOperation.Add or BinaryOperation.Subtract } binary:
                return TryAdd(binary.Left, factor, sum) && TryAdd(binary.Right, binary.Operation == BinaryOperation.Add ? factor : -factor, sum);
            case Quantity.Binary { Operation: BinaryOperation.Multiply, Left: Quantity.Number scale } product:
                return TryAdd(product.Right, factor * scale.Value, sum);
            case Quantity.Binary { Operation: BinaryOperation.Multiply, Right: Quantity.Number scale } product:
                return TryAdd(product.Left, factor * scale.Value, sum);
            default:
                return false;
        }
    }

    private Formula ToFormula(Quantity quantity) => quantity switch
    {
        Quantity.Number number => new Formula.Constant(number.Value),
        Quantity.Tokens tokens => Read(nets.Tokens(tokens)),
        Quantity.Unary unary => new Formula.Unary(unary.Operation, ToFormula(unary.Operand)),
        Quantity.Binary binary => new Formula.Binary(binary.Operation, ToFormula(binary.Left), ToFormula(binary.Right)),
        Quantity.Choice choice => new Formula.Choice(Read(wiring.SignalOf(conditions.Lower(choice.Test))), ToFormula(choice.WhenTrue), ToFormula(choice.WhenFalse)),
        Quantity.Count count => Read(wiring.Clamp(count.Operands.Aggregate(new LinearSum(), (sum, operand) => sum.Add(conditions.Lower(operand))), count.Operands.Length)),
        _ => throw new ArgumentOutOfRangeException(nameof(quantity)),
    };

    private Formula.Input Read(int signal)
    {
        if (!_inputs.Contains(signal)) _inputs.Add(signal);
        return new Formula.Input(_inputs.IndexOf(signal));
    }
}
