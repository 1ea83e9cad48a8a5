namespace ArcadeLang.Model;

/// <summary>A number that may depend on the settled state. Parts that do not are already folded to a <see cref="Number"/>.</summary>
internal abstract class Quantity
{
    public sealed class Number(double value) : Quantity
    {
        public double Value => value;
    }

    public sealed class Count(ImmutableArray<Condition> operands) : Quantity
    {
        public ImmutableArray<Condition> Operands => operands;
    }

    /// <summary>Those in a place of a Petri net.</summary>
    public sealed class Tokens(int net, int place) : Quantity
    {
        public int Net => net;
        public int Place => place;
    }

    public sealed class Binary(BinaryOperation operation, Quantity left, Quantity right) : Quantity
    {
        public BinaryOperation Operation => operation;
        public Quantity Left => left;
        public Quantity Right => right;
    }

    public sealed class Unary(UnaryOperation operation, Quantity operand) : Quantity
    {
        public UnaryOperation Operation => operation;
        public Quantity Operand => operand;
    }

    public sealed class Choice(Condition test, Quantity whenTrue, Quantity whenFalse) : Quantity
    {
        public Condition Test => test;
        public Quantity WhenTrue => whenTrue;
        public Quantity WhenFalse => whenFalse;
    }
}
