using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>Arithmetic on an automaton's inputs.</summary>
internal abstract record Formula
{
    public abstract double Evaluate(ReadOnlySpan<int> inputs);

    public abstract Fingerprint AddTo(Fingerprint fingerprint);

    public sealed record Constant(double Value) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs) => Value;

        public override Fingerprint AddTo(Fingerprint fingerprint) => fingerprint.Add(0).Add(Value);
    }

    public sealed record Input(int Position) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs) => inputs[Position];

        public override Fingerprint AddTo(Fingerprint fingerprint) => fingerprint.Add(1).Add(Position);
    }

    public sealed record Unary(UnaryOperation Operation, Formula Operand) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs) => Operation.Apply(Operand.Evaluate(inputs));

        public override Fingerprint AddTo(Fingerprint fingerprint) => Operand.AddTo(fingerprint.Add(2).Add((int)Operation));
    }

    public sealed record Binary(BinaryOperation Operation, Formula Left, Formula Right) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs) => Operation.Apply(Left.Evaluate(inputs), Right.Evaluate(inputs));

        public override Fingerprint AddTo(Fingerprint fingerprint) => Right.AddTo(Left.AddTo(fingerprint.Add(3).Add((int)Operation)));
    }

    public sealed record Choice(Formula Test, Formula WhenTrue, Formula WhenFalse) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs) => (Test.Evaluate(inputs) != 0 ? WhenTrue : WhenFalse).Evaluate(inputs);

        public override Fingerprint AddTo(Fingerprint fingerprint) => WhenFalse.AddTo(WhenTrue.AddTo(Test.AddTo(fingerprint.Add(4))));
    }

    /// <summary>1 where the relation holds, else 0.</summary>
    public sealed record Comparison(Relation Relation, Formula Left, Formula Right) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs)
        {
            double left = Left.Evaluate(inputs), right = Right.Evaluate(inputs);
            return double.IsNaN(left) || double.IsNaN(right)
                ? throw new ModelFaultException(
                    "ARC0905",
                    "in a state that the system can reach, a comparison has a side that is not a number, such as 0/0",
                    "Guard the division, root or logarithm with 'if … then … else …'.")
                : Relation.Holds(left, right) ? 1 : 0;
        }

        public override Fingerprint AddTo(Fingerprint fingerprint) => Right.AddTo(Left.AddTo(fingerprint.Add(5).Add((int)Relation)));
    }
}
