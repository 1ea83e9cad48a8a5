using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>
/// Turns conditions and numbers into the formulas of one automaton. They read the marking of its own net, if it is one,
/// and after that its inputs: whatever does not mention that net is lowered to a signal.
/// </summary>
internal sealed class FormulaBuilder(NetworkBuilder builder, int? net)
{
    private const int MostTerms = 5_000_000;

    private static readonly Formula Zero = new Formula.Constant(0), One = new Formula.Constant(1);

    private readonly int _firstInput = net is not { } own ? 0 : builder.Model.Nets[own].IsChain ? 1 : builder.Model.Nets[own].Places.Length;
    private readonly Dictionary<int, int> _portOfSignal = [];
    private int _terms;

    public List<int> Signals { get; } = [];
    public List<InputUse> Uses { get; } = [];

    public Formula Of(Condition condition, InputUse use)
    {
        Count();
        if (condition is Condition.Constant constant) return constant.Value ? One : Zero;
        if (!IsInside(condition, use)) return FromOutside(condition, use);
        return condition switch
        {
            Condition.InState state => new Formula.Among(0, [state.State]),
            Condition.Named named => Of(named.Body, use),
            Condition.Not not => new Formula.Choice(Of(not.Operand, use), Zero, One),
            Condition.Comparison comparison => new Formula.Comparison(
                comparison.Relation, Of(comparison.Left, use), Of(comparison.Right, use), comparison.Matters is { } matters ? Of(matters, use) : null),
            Condition.AtLeast { Needed: 1 } any when any.Operands.All(operand => operand is Condition.InState state && state.Net == net) =>
                new Formula.Among(0, [.. any.Operands.Select(operand => ((Condition.InState)operand).State).Distinct().Order()]),
            Condition.AtLeast vote => Vote(vote, use),
            Condition.SystemDown => Of(builder.Model.Down, use),
            _ => throw new ArgumentOutOfRangeException(nameof(condition)),
        };
    }

    public Formula Of(Quantity quantity, InputUse use)
    {
        Count();
        return quantity switch
        {
            Quantity.Number number => new Formula.Constant(number.Value),
            Quantity.Tokens tokens => tokens.Net == net ? new Formula.Input(tokens.Place) : Read(builder.Nets.Tokens(tokens), use),
            Quantity.Unary unary => new Formula.Unary(unary.Operation, Of(unary.Operand, use)),
            Quantity.Binary binary => (binary.Operation, Of(binary.Left, use), Of(binary.Right, use)) switch
            {
                (BinaryOperation.Multiply, Formula.Input input, Formula.Constant factor) => new Formula.Multiple(input.Position, factor.Value),
                (BinaryOperation.Multiply, Formula.Constant factor, Formula.Input input) => new Formula.Multiple(input.Position, factor.Value),
                var (operation, left, right) => new Formula.Binary(operation, left, right),
            },
            Quantity.Choice choice => new Formula.Choice(Of(choice.Test, use), Of(choice.WhenTrue, use), Of(choice.WhenFalse, use)),
            Quantity.Count count => Operands(count.Operands, count.Operands.Length, use) is var terms && terms is [var only] ? only : new Formula.Sum(terms),
            _ => throw new ArgumentOutOfRangeException(nameof(quantity)),
        };
    }

    private Formula FromOutside(Condition condition, InputUse use) =>
        Lowering(use).Lower(condition) is var literal && literal.IsConstant ? (literal.Negated ? One : Zero) : Read(builder.Wiring.SignalOf(literal), use);

    private Formula Vote(Condition.AtLeast vote, InputUse use)
    {
        Condition[] outside = [.. vote.Operands.Where(operand => !IsInside(operand, use))];
        if (outside.Length == vote.Operands.Length) return FromOutside(vote, use);
        if (outside.Length > 1 && vote.Needed == vote.Operands.Length)
        {
            Formula[] all = [FromOutside(new Condition.AtLeast(outside.Length, [.. outside]), use), .. vote.Operands.Except(outside).Select(operand => Of(operand, use))];
            return new Formula.Vote(all.Length, all);
        }

        // A vote takes each operand to count at most once, so a count of several is spelled out as so many thresholds.
        var most = Math.Min(outside.Length, vote.Needed);
        var operands = Operands(vote.Operands, most, use);
        return new Formula.Vote(vote.Needed, most <= 1 ? operands :
            [.. Enumerable.Range(1, most).Select(least => new Formula.Comparison(Relation.GreaterOrEqual, operands[0], new Formula.Constant(least))), .. operands[1..]]);
    }

    /// <summary>Those outside come first, as one count of at most <paramref name="most"/>, so that they stay interchangeable.</summary>
    private Formula[] Operands(ImmutableArray<Condition> operands, int most, InputUse use)
    {
        var sides = operands.ToLookup(operand => IsInside(operand, use));
        var outside = sides[false].Aggregate(new LinearSum(), (sum, operand) => sum.Add(Lowering(use).Lower(operand)));
        Formula[] count = sides[false].Any() ? [Read(builder.Wiring.Clamp(outside, Math.Min(most, sides[false].Count())), use)] : [];
        return [.. count, .. sides[true].Select(operand => Of(operand, use))];
    }

    // Within an instant a net reads its own marking as it changes. A rate may as well hear it back through gates that others share.
    private bool IsInside(Condition condition, InputUse use) => net is { } own && (use == InputUse.Rate && condition is Condition.Named or Condition.SystemDown
        ? builder.Nets.Reads.OnlyNetOf(condition) == own
        : builder.Nets.Reads.Mentions(condition, own));

    private ConditionLowering Lowering(InputUse use) => use == InputUse.Rate ? builder.RateConditions : builder.Conditions;

    private Formula.Input Read(int signal, InputUse use)
    {
        if (_portOfSignal.TryAdd(signal, Signals.Count))
        {
            Signals.Add(signal);
            Uses.Add(use);
        }

        if (use == InputUse.Instant) Uses[_portOfSignal[signal]] = use;
        return new Formula.Input(_firstInput + _portOfSignal[signal]);
    }

    private void Count()
    {
        if (++_terms > MostTerms) throw new LimitException(Limit.Work, "with their named conditions written out, the formulas of one block have more than 5 million terms");
    }
}
