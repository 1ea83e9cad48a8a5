using ArcadeLang.Automata;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>A reward as gains less losses, since the solvers take nothing negative.</summary>
internal sealed class Account
{
    private readonly List<RateTerm> _terms = [];

    /// <param name="reward">What to take apart.</param>
    /// <param name="byTerms">Whether a rate that is a sum becomes its terms, which may then be solved apart.</param>
    public Account(Reward reward, bool byTerms)
    {
        if (byTerms) Add(1, reward.Rate);
        else _terms.Add(new RateTerm(1, reward.Rate));
        (Gains, Losses) = (Side(1), Side(-1));

        Earnings Side(int sign) => new(
            [.. _terms.Select(term => term with { Factor = sign * term.Factor }).Where(term => term.Factor > 0 ? term.Quantity is not Quantity.Number { Value: <= 0 } : term.Factor < 0 && MayBeNegative(term.Quantity))],
            [.. reward.Impulses.Select(impulse => impulse with { Amount = sign * impulse.Amount }).Where(impulse => impulse.Amount > 0)],
            reward.Source);
    }

    public Earnings Gains { get; }
    public Earnings Losses { get; }

    private static bool MayBeNegative(Quantity quantity) => quantity switch
    {
        Quantity.Number number => number.Value < 0,
        Quantity.Count or Quantity.Tokens or Quantity.Unary { Operation: UnaryOperation.Sqrt } => false,
        Quantity.Binary { Operation: BinaryOperation.Max } larger => MayBeNegative(larger.Left) && MayBeNegative(larger.Right),
        Quantity.Binary { Operation: not BinaryOperation.Subtract } binary => MayBeNegative(binary.Left) || MayBeNegative(binary.Right),
        Quantity.Choice choice => MayBeNegative(choice.WhenTrue) || MayBeNegative(choice.WhenFalse),
        _ => true,
    };

    private void Add(double factor, Quantity quantity)
    {
        switch (quantity)
        {
            case Quantity.Number number:
                _terms.Add(new RateTerm(factor * number.Value, new Quantity.Number(1)));
                break;
            case Quantity.Count count:
                foreach (var operand in count.Operands) AddWhile(factor, operand);
                break;
            case Quantity.Choice { WhenTrue: Quantity.Number yes, WhenFalse: Quantity.Number no } choice:
                AddWhile(factor * yes.Value, choice.Test);
                AddWhile(factor * no.Value, new Condition.Not(choice.Test));
                break;
            case Quantity.Unary { Operation: UnaryOperation.Negate } negation:
                Add(-factor, negation.Operand);
                break;
            case Quantity.Binary { Operation: BinaryOperation.Add or BinaryOperation.Subtract } sum:
                Add(factor, sum.Left);
                Add(sum.Operation == BinaryOperation.Add ? factor : -factor, sum.Right);
                break;
            case Quantity.Binary { Operation: BinaryOperation.Multiply, Left: Quantity.Number scale } product:
                Add(factor * scale.Value, product.Right);
                break;
            case Quantity.Binary { Operation: BinaryOperation.Multiply or BinaryOperation.Divide, Right: Quantity.Number scale } product:
                Add(product.Operation.Apply(factor, scale.Value), product.Left);
                break;
            default:
                _terms.Add(new RateTerm(factor, quantity));
                break;
        }
    }

    private void AddWhile(double factor, Condition condition) => _terms.Add(new RateTerm(factor, new Quantity.Count([condition])));
}
