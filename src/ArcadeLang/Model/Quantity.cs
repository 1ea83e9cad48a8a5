namespace ArcadeLang.Model;

/// <summary>A number that may depend on the settled state. Parts that do not are already folded to a <see cref="Number"/>.</summary>
internal abstract class Quantity
{
    /// <summary>Whether it divides by, or takes a root or a logarithm of, what depends on the state.</summary>
    public virtual bool MayBeNoNumber => false;

    /// <inheritdoc cref="Condition.Doubtful"/>
    public virtual float Doubtful => 0;

    public sealed class Number(double value) : Quantity
    {
        public double Value => value;
    }

    public sealed class Count(ImmutableArray<Condition> operands) : Quantity
    {
        public ImmutableArray<Condition> Operands => operands;
        public override float Doubtful { get; } = Terms.Above(operands);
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
        public override float Doubtful { get; } = Terms.Above(left.Doubtful + right.Doubtful);

        public override bool MayBeNoNumber { get; } =
            left.MayBeNoNumber || right.MayBeNoNumber || operation == BinaryOperation.Power || (operation == BinaryOperation.Divide && right is not Number);
    }

    public sealed class Unary(UnaryOperation operation, Quantity operand) : Quantity
    {
        public UnaryOperation Operation => operation;
        public Quantity Operand => operand;
        public override float Doubtful { get; } = Terms.Above(operand.Doubtful);
        public override bool MayBeNoNumber { get; } = operand.MayBeNoNumber || operation != UnaryOperation.Negate;
    }

    public sealed class Choice(Condition test, Quantity whenTrue, Quantity whenFalse) : Quantity
    {
        public Condition Test => test;
        public Quantity WhenTrue => whenTrue;
        public Quantity WhenFalse => whenFalse;
        public override float Doubtful { get; } = Terms.Above(test.Doubtful + whenTrue.Doubtful + whenFalse.Doubtful);
        public override bool MayBeNoNumber { get; } = whenTrue.MayBeNoNumber || whenFalse.MayBeNoNumber;
    }
}
