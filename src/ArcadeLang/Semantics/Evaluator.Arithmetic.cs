using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

internal sealed partial class Evaluator
{
    /// <summary>A longer chain of numbers that depend on the state becomes a balanced tree, so that nobody recurses along it.</summary>
    private const int LongestLeftChain = 8;

    public Value Apply(Node node, UnaryOperation operation, Value operand)
    {
        if ((operand = Numeric(operand)).IsError) return default;
        if (operation == UnaryOperation.Ln && !operand.Units.Fits(Units.Plain))
        {
            report.WrongUnit(operand.Source!.Span, operand.Units.Noun, Units.Plain.Noun);
            return default;
        }
        var units = operation switch
        {
            UnaryOperation.Negate => operand.Units,
            UnaryOperation.Sqrt => operand.Units with { Power = operand.Units.Power / 2 },
            _ => Units.Plain,
        };
        return operand.IsConstant ? Finite(node, operation.Apply(operand.Number), units) : Value.Of(node, new Quantity.Unary(operation, operand.Quantity), units);
    }

    /// <summary>Joins numbers from left to right; <paramref name="operationBefore"/> gives the operation in front of each but the first.</summary>
    public Value Fold(Node node, List<Value> operands, Func<int, BinaryOperation> operationBefore)
    {
        var balance = operands.Exists(static operand => !operand.IsConstant);
        return Join(0, operands.Count);

        Value Join(int from, int to)
        {
            if (balance && to - from > LongestLeftChain)
            {
                var middle = (from + to) / 2;
                return Apply(node, Relative(from, middle), Join(from, middle), Join(middle, to));
            }
            var result = Numeric(operands[from]);
            for (var i = from + 1; i < to; i++) result = Apply(node, Relative(from, i), result, Numeric(operands[i]));
            return result;
        }

        // Within a part that is itself subtracted or divided by, each operation turns into its inverse.
        BinaryOperation Relative(int from, int at) =>
            from == 0 || operationBefore(from) is not (BinaryOperation.Subtract or BinaryOperation.Divide) ? operationBefore(at) : operationBefore(at) switch
            {
                BinaryOperation.Add => BinaryOperation.Subtract,
                BinaryOperation.Subtract => BinaryOperation.Add,
                BinaryOperation.Multiply => BinaryOperation.Divide,
                _ => BinaryOperation.Multiply,
            };
    }

    private Value Chain(ChainNode chain, Scope scope)
    {
        List<Value> operands = new(chain.Operands.Length);
        foreach (var operand in chain.Operands) operands.Add(Evaluate(operand, scope));
        return Fold(chain, operands, i => chain.Operations[i - 1]);
    }

    private Value Apply(Node node, BinaryOperation operation, Value left, Value right)
    {
        if (left.IsError || right.IsError) return default;
        if (operation == BinaryOperation.Divide && right is { IsConstant: true, Number: 0 })
        {
            report.DivisionByZero(right.Source!.Span);
            return default;
        }
        var mayCancel = left.Units.MayCancel || right.Units.MayCancel || left.Units.IsPlain || right.Units.IsPlain;
        var units = operation switch
        {
            BinaryOperation.Multiply => new Units(left.Units.Power + right.Units.Power, mayCancel),
            BinaryOperation.Divide => new Units(left.Units.Power - right.Units.Power, mayCancel),
            BinaryOperation.Power => left.Units with { Power = left.Units.Power * right.Number },
            _ => CommonUnits(node, left, right),
        };
        if (units is null) return default;
        if (!left.IsConstant || !right.IsConstant) return Value.Of(node, new Quantity.Binary(operation, left.Quantity, right.Quantity), units.Value);
        var result = operation.Apply(left.Number, right.Number);
        var underflows = result == 0 && left.Number != 0 && right.Number != 0 && operation is BinaryOperation.Multiply or BinaryOperation.Divide or BinaryOperation.Power;
        return Finite(node, underflows ? double.NaN : result, units.Value);
    }

    private Value Power(PowerNode node, Scope scope)
    {
        Value number = Numeric(Evaluate(node.Base, scope)), exponent = Numeric(Evaluate(node.Exponent, scope));
        if (exponent.Units.Fits(Units.Plain) && !EndsInUnit(node.Exponent)) return Apply(node, BinaryOperation.Power, number, exponent);
        report.UnitInExponent(node.Exponent.Span);
        return default;

        static bool EndsInUnit(Node node) => node is UnitNode || (node is SignNode sign && EndsInUnit(sign.Operand));
    }

    private Value WithUnit(UnitNode node, Scope scope)
    {
        var operand = Numeric(Evaluate(node.Operand, scope));
        if (operand.IsError) return default;
        if (!operand.Units.IsPlain)
        {
            report.WrongUnit(node.Operand.Span, operand.Units.Noun, Units.Plain.Noun);
            return default;
        }
        var isRate = node.Per || node.Unit.IsRate;
        var (above, below) = isRate ? (UnitAt(node.Span).Seconds, node.Unit.Seconds) : (node.Unit.Seconds, UnitAt(node.Span).Seconds);

        // The ratio of a larger unit to a smaller is mostly a whole number, which leaves one rounding.
        var scaled = above >= below
            ? Apply(node, BinaryOperation.Multiply, operand, Value.Of(node, above / below))
            : Apply(node, BinaryOperation.Divide, operand, Value.Of(node, below / above));
        return scaled with { Units = isRate ? Units.Rate : Units.Time };
    }

    private Units? CommonUnits(Node node, Value left, Value right)
    {
        if (left.IsError || right.IsError) return null;
        if (left.Units.Fits(right.Units) && !right.Units.IsPlain) return right.Units;
        if (right.Units.IsPlain) return left.Units;
        report.UnitsDiffer(node.Span, left.Units.Noun, right.Units.Noun);
        return null;
    }

    private Value Finite(Node node, double number, Units units)
    {
        // Adding 0 turns -0 into 0.
        if (number == 0 || double.IsNormal(number)) return Value.Of(node, number + 0.0, units);
        report.NotFinite(node.Span);
        return default;
    }
}
