namespace ArcadeLang.Model;

/// <summary>Walks conditions and numbers alike.</summary>
internal static class Terms
{
    /// <summary>None for a constant, for <c>system.down</c>, for what reads a block, and for a priority gate, which has a state of its own as a block has.</summary>
    public static IEnumerable<object> OperandsOf(object term) => term switch
    {
        Condition.Named named => [named.Body],
        Condition.Not not => [not.Operand],
        Condition.Disconnected network => network.Outages,
        Condition.AtLeast vote => vote.Operands,
        Condition.Comparison comparison => comparison.Matters is { } matters ? [comparison.Left, comparison.Right, matters] : [comparison.Left, comparison.Right],
        Quantity.Count count => count.Operands,
        Quantity.Unary unary => [unary.Operand],
        Quantity.Binary binary => [binary.Left, binary.Right],
        Quantity.Choice choice => [choice.Test, choice.WhenTrue, choice.WhenFalse],
        _ => [],
    };

    /// <summary>The <see cref="Condition.Doubtful"/> of a term, given that of its operands.</summary>
    public static float Above(float operands) => operands > 0 ? operands + 1 : 0;

    public static float Above(ImmutableArray<Condition> operands)
    {
        var sum = 0f;
        foreach (var operand in operands) sum += operand.Doubtful;
        return Above(sum);
    }

    /// <summary>The states of a chain that its <c>DOWN</c> entry lists.</summary>
    public static IEnumerable<int> StatesThatSuffice(Condition down, int net) => (((down as Condition.Named)?.Body ?? down) switch
    {
        Condition.AtLeast { Needed: 1 } any => any.Operands,
        var only => [only],
    }).OfType<Condition.InState>().Where(state => state.Net == net).Select(state => state.State);
}
