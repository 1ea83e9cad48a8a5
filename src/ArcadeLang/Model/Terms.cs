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
        Condition.Comparison comparison => [comparison.Left, comparison.Right],
        Quantity.Count count => count.Operands,
        Quantity.Unary unary => [unary.Operand],
        Quantity.Binary binary => [binary.Left, binary.Right],
        Quantity.Choice choice => [choice.Test, choice.WhenTrue, choice.WhenFalse],
        _ => [],
    };

    /// <summary>The states of a chain that its <c>DOWN</c> entry lists.</summary>
    public static IEnumerable<int> StatesThatSuffice(Condition down, int net) => (((down as Condition.Named)?.Body ?? down) switch
    {
        Condition.AtLeast { Needed: 1 } any => any.Operands,
        var only => [only],
    }).OfType<Condition.InState>().Where(state => state.Net == net).Select(state => state.State);
}
