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

    /// <summary>1 where so many operands are not 0. It reads them in order and no further than it must, so one can guard the next.</summary>
    public sealed record Vote(int Needed, Formula[] Operands) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs)
        {
            var missing = Needed;
            for (var i = 0; missing > 0 && missing <= Operands.Length - i; i++) missing -= (int)Operands[i].Evaluate(inputs);
            return missing <= 0 ? 1 : 0;
        }

        public override Fingerprint AddTo(Fingerprint fingerprint) => Operands.Aggregate(fingerprint.Add(6).Add(Needed).Add(Operands.Length), (sum, operand) => operand.AddTo(sum));
    }

    public sealed record Sum(Formula[] Terms) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs)
        {
            var sum = 0.0;
            foreach (var term in Terms) sum += term.Evaluate(inputs);
            return sum;
        }

        public override Fingerprint AddTo(Fingerprint fingerprint) => Terms.Aggregate(fingerprint.Add(7).Add(Terms.Length), (sum, term) => term.AddTo(sum));
    }

    /// <summary>1 where an input has one of some values, which are in ascending order.</summary>
    public sealed record Among(int Position, int[] Values) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs) => Values.AsSpan().BinarySearch(inputs[Position]) >= 0 ? 1 : 0;

        public override Fingerprint AddTo(Fingerprint fingerprint) => fingerprint.Add(8).Add(Position).Add(Values);
    }

    /// <summary>A constant times an input: the usual rate of a transition, in one call.</summary>
    public sealed record Multiple(int Position, double Factor) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs) => inputs[Position] * Factor;

        public override Fingerprint AddTo(Fingerprint fingerprint) => fingerprint.Add(9).Add(Position).Add(Factor);
    }

    /// <summary>1 where the relation holds, else 0. A side that is no number is a fault, except where <paramref name="Matters"/> is 0.</summary>
    public sealed record Comparison(Relation Relation, Formula Left, Formula Right, Formula? Matters = null) : Formula
    {
        public override double Evaluate(ReadOnlySpan<int> inputs)
        {
            double left = Left.Evaluate(inputs), right = Right.Evaluate(inputs);
            if (!double.IsNaN(left) && !double.IsNaN(right)) return Relation.Holds(left, right) ? 1 : 0;
            return Matters?.Evaluate(inputs) == 0 ? 0 : throw new ModelFaultException(
                "ARC0905",
                "in a state that the system can reach, a comparison has a side that is not a number, such as 0/0",
                "Guard the division, root or logarithm with 'and', 'or' or 'if … then … else …'.");
        }

        public override Fingerprint AddTo(Fingerprint fingerprint) =>
            Right.AddTo(Left.AddTo((Matters?.AddTo(fingerprint.Add(10)) ?? fingerprint).Add(5).Add((int)Relation)));
    }
}
