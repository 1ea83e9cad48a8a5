namespace ArcadeLang.Composition;

internal readonly record struct TableSize(long States, long Transitions)
{
    public static TableSize Of(Table table) => new(table.States, table.Transitions);
}

/// <summary>What happened in one step of the composition.</summary>
/// <param name="Number">Counts from 1.</param>
/// <param name="Parts">Names of blocks, and <c>#3</c> for the outcome of step 3.</param>
/// <param name="Composed">The size of the product.</param>
/// <param name="Minimised">Null where minimisation was skipped.</param>
/// <param name="Symmetry">Which parts were not told apart; null where none.</param>
internal sealed record StepRecord(int Number, string Parts, TableSize Composed, TableSize? Minimised, string? Symmetry)
{
    /// <summary>How many equal groups it has served.</summary>
    public int Uses { get; set; } = 1;
}
