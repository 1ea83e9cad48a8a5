using ArcadeLang.Model;

namespace ArcadeLang.Semantics;

/// <summary>Builds conditions with their constants folded away.</summary>
internal static class Gates
{
    public static Condition Constant(bool holds) => holds ? Condition.True : Condition.False;

    public static Condition Not(Condition operand) => operand switch
    {
        Condition.Constant constant => Constant(!constant.Value),
        Condition.Not negation => negation.Operand,
        _ => new Condition.Not(operand),
    };

    public static Condition AtLeast(int needed, List<Condition> operands)
    {
        var open = Undecided(operands, out var holding);
        needed -= holding;
        return needed <= 0 ? Condition.True : needed > open.Length ? Condition.False : open.Length == 1 ? open[0] : Guards.Vote(new Condition.AtLeast(needed, open));
    }

    public static Condition InOrder(Priority kind, List<Condition> operands) => operands.Count == 1 ? operands[0] : new Condition.InOrder(kind, [.. operands]);

    /// <summary>The operands that are not constant, and how many of the others hold.</summary>
    public static ImmutableArray<Condition> Undecided(List<Condition> operands, out int holding)
    {
        holding = 0;
        var open = ImmutableArray.CreateBuilder<Condition>(operands.Count);
        foreach (var operand in operands)
        {
            if (operand is not Condition.Constant constant) open.Add(operand);
            else if (constant.Value) holding++;
        }
        return open.DrainToImmutable();
    }
}
