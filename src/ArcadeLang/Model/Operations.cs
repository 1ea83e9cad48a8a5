namespace ArcadeLang.Model;

internal enum BinaryOperation
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

internal enum UnaryOperation
{
    Negate,
    Sqrt,
    Ln,
}

internal static class Operations
{
    public static double Apply(this BinaryOperation operation, double left, double right) => operation switch
    {
        BinaryOperation.Add => left + right,
        BinaryOperation.Subtract => left - right,
        BinaryOperation.Multiply => left * right,
        BinaryOperation.Divide => left / right,
        BinaryOperation.Power => Math.Pow(left, right),
        BinaryOperation.Min => Math.Min(left, right),
        _ => Math.Max(left, right),
    };

    public static double Apply(this UnaryOperation operation, double operand) => operation switch
    {
        UnaryOperation.Negate => -operand,
        UnaryOperation.Sqrt => Math.Sqrt(operand),
        _ => Math.Log(operand),
    };
}
