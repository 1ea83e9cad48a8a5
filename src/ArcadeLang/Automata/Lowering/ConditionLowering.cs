using ArcadeLang.Model;

namespace ArcadeLang.Automata;

/// <summary>
/// Turns conditions into gates. Negations are pushed down to the leaves and nested ands and ors are flattened, so that
/// a fault tree and the equivalent block diagram give the same gates.
/// </summary>
/// <param name="wiring">Where the gates go.</param>
/// <param name="systemDown">What <c>system.down</c> stands for.</param>
/// <param name="leaf">Lowers the conditions that read a block.</param>
/// <param name="nets">Lowers those that read one net alone.</param>
internal sealed class ConditionLowering(Wiring wiring, Condition systemDown, Func<Condition, Literal> leaf, INetQuestions nets)
{
    private readonly Dictionary<(Condition, bool), Literal> _lowered = [];

    public bool HasReadSystem { get; private set; }

    public Literal Lower(Condition condition, bool negate = false)
    {
        switch (condition)
        {
            case Condition.Constant constant: return Literal.Of(constant.Value != negate);
            case Condition.Not not: return Lower(not.Operand, !negate);
            case Condition.SystemDown:
                HasReadSystem = true;
                return Lower(systemDown, negate);
            case Condition.Disconnected network:
                if (!_lowered.TryGetValue((network, false), out var down)) _lowered[(network, false)] = down = MeshLowering.Lower(network, wiring, this);
                return down.NegatedIf(negate);
            case Condition.Named named: return Lower(named.Body, negate);
            case not (Condition.AtLeast or Condition.Comparison or Condition.InState): return leaf(condition).NegatedIf(negate);
        }

        if (_lowered.TryGetValue((condition, negate), out var literal)) return literal;
        if (nets.TryAsk(condition) is { } answer) return _lowered[(condition, negate)] = answer.NegatedIf(negate);
        return _lowered[(condition, negate)] = condition is Condition.AtLeast vote
            ? LowerVote(vote, negate)
            : new QuantityLowering(wiring, this, nets).Compare((Condition.Comparison)condition).NegatedIf(negate);
    }

    private static int Needed(Condition.AtLeast vote, bool negate) => negate ? vote.Operands.Length - vote.Needed + 1 : vote.Needed;

    private Literal LowerVote(Condition.AtLeast vote, bool negate)
    {
        var needed = Needed(vote, negate);
        if (needed != 1 && needed != vote.Operands.Length) return wiring.AtLeast(needed, [.. vote.Operands.Select(operand => Lower(operand, negate))]);

        var isOr = needed == 1;
        var operands = new List<Literal>(vote.Operands.Length);
        Flatten(vote, negate, isOr, operands);
        if (operands.Contains(Literal.Of(isOr))) return Literal.Of(isOr);
        Literal[] distinct = [.. operands.Distinct()];
        return wiring.AtLeast(isOr ? 1 : distinct.Length, distinct);
    }

    // A named condition stays one operand: it may be shared, and flattening a graph can take exponential time.
    private void Flatten(Condition condition, bool negate, bool isOr, List<Literal> operands)
    {
        if (condition is Condition.Not not)
        {
            Flatten(not.Operand, !negate, isOr, operands);
        }
        else if (condition is Condition.AtLeast vote && Needed(vote, negate) == (isOr ? 1 : vote.Operands.Length))
        {
            foreach (var operand in vote.Operands) Flatten(operand, negate, isOr, operands);
        }
        else
        {
            operands.Add(Lower(condition, negate));
        }
    }
}
