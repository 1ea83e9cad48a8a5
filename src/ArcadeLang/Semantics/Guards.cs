using ArcadeLang.Model;

namespace ArcadeLang.Semantics;

/// <summary>
/// Tells each comparison that may meet 0/0 when it <see cref="Condition.Comparison.Matters"/>. Gates are all evaluated in
/// every state, so without this <c>n = 0 or k / n > 0.5</c> would fail where n is 0.
/// </summary>
internal static class Guards
{
    /// <summary>Guarding copies a term, which with shared names could take exponential time. A larger one stays unguarded.</summary>
    private const float LargestCopied = 5_000;

    public static Quantity.Choice Choice(Condition test, Quantity whenTrue, Quantity whenFalse) => new(
        test,
        IsCopied(whenTrue.Doubtful) ? Under(test, whenTrue) : whenTrue,
        IsCopied(whenFalse.Doubtful) ? Under(Gates.Not(test), whenFalse) : whenFalse);

    /// <summary>Only operands that read the same blocks guard each other, so that independent ones stay independent.</summary>
    public static Condition.AtLeast Vote(Condition.AtLeast vote)
    {
        var isOr = vote.Needed == 1;
        if (!IsCopied(vote.Doubtful) || !(isOr || vote.Needed == vote.Operands.Length)) return vote;
        var readers = vote.Operands.Where(operand => operand.Doubtful == 0)
            .SelectMany(operand => BlocksOf(operand).Select(block => (Block: block, Operand: operand))).ToLookup(read => read.Block, read => read.Operand);
        return new Condition.AtLeast(vote.Needed, [.. vote.Operands.Select(Guarded)]);

        Condition Guarded(Condition operand)
        {
            if (operand.Doubtful == 0) return operand;
            List<Condition> guards = [.. BlocksOf(operand).Append(default).SelectMany(block => readers[block]).Distinct()];
            return guards.Count == 0 ? operand : Under(isOr ? Gates.Not(Gates.AtLeast(1, guards)) : Gates.AtLeast(guards.Count, guards), operand);
        }
    }

    private static bool IsCopied(float doubtful) => doubtful is > 0 and <= LargestCopied;

    private static Condition Under(Condition guard, Condition condition) => condition.Doubtful == 0 ? condition : condition switch
    {
        Condition.Named named => new Condition.Named(named.Name, Under(guard, named.Body)),
        Condition.Not not => new Condition.Not(Under(guard, not.Operand)),
        Condition.AtLeast vote => new Condition.AtLeast(vote.Needed, [.. vote.Operands.Select(operand => Under(guard, operand))]),
        Condition.Comparison comparison => new Condition.Comparison(
            comparison.Relation,
            Under(guard, comparison.Left),
            Under(guard, comparison.Right),
            comparison.Matters is { } inner ? new Condition.AtLeast(2, [guard, Under(guard, inner)]) : guard),
        _ => condition,
    };

    private static Quantity Under(Condition guard, Quantity quantity) => quantity.Doubtful == 0 ? quantity : quantity switch
    {
        Quantity.Count count => new Quantity.Count([.. count.Operands.Select(operand => Under(guard, operand))]),
        Quantity.Unary unary => new Quantity.Unary(unary.Operation, Under(guard, unary.Operand)),
        Quantity.Binary binary => new Quantity.Binary(binary.Operation, Under(guard, binary.Left), Under(guard, binary.Right)),
        Quantity.Choice choice => new Quantity.Choice(Under(guard, choice.Test), Under(guard, choice.WhenTrue), Under(guard, choice.WhenFalse)),
        _ => quantity,
    };

    /// <summary>Each as a kind and a position. <c>system.down</c> may read any block, and is the default.</summary>
    private static IEnumerable<(string? Kind, int Position)> BlocksOf(Condition condition)
    {
        HashSet<object> seen = [condition];
        Stack<object> pending = new([condition]);
        while (pending.TryPop(out var term))
        {
            foreach (var operand in Terms.OperandsOf(term).Where(seen.Add)) pending.Push(operand);
            if (BlockOf(term) is { } block) yield return block;
        }
    }

    private static (string? Kind, int Position)? BlockOf(object term) => term switch
    {
        Condition.ComponentDown down => (nameof(Component), down.Component),
        Condition.FailedInMode failed => (nameof(Component), failed.Component),
        Condition.ComponentActive active => (nameof(Component), active.Component),
        Condition.SpareUnitDown spares => (nameof(SpareUnit), spares.Unit),
        Condition.InState state => (nameof(Net), state.Net),
        Quantity.Tokens tokens => (nameof(Net), tokens.Net),
        Condition.SystemDown => (null, 0),
        _ => null,
    };
}
