namespace ArcadeLang.Tests.Oracle.Models;

internal static class RandomConditions
{
    /// <summary>Any condition on the atoms, some of which it may name twice or not at all.</summary>
    public static string Condition(this Random random, IReadOnlyList<string> atoms, int depth = 2)
    {
        if (depth == 0 || random.OneIn(4)) return random.OneIn(8) ? $"(not {random.Pick(atoms)})" : random.Pick(atoms);
        return random.Gate(random.Next(2, 4).Times(_ => random.Condition(atoms, depth - 1)));
    }

    /// <summary>Any gate that reads all the operands.</summary>
    public static string Gate(this Random random, string[] operands) => operands.Length == 1 ? operands[0] : random.Next(14) switch
    {
        0 => $"({operands[0]} and not any({operands[1..].Listed()}))",
        1 => $"({string.Join(" + ", operands.Select(operand => $"{random.Pick(1, 2, 3, -1, 0.5).Text()} * count({operand})"))} {random.Relation()} {random.Next(1, 3)})",
        2 => $"(count({operands[0]}) {random.Relation()} count({operands[1..].Listed()}))",
        3 => $"((if {operands[0]} then 2 else 1) * count({operands[1..].Listed()}) {random.Relation()} {random.Next(1, 3)})",
        4 => $"({random.Pick("min", "max")}(2 * count({operands[0]}), count({operands[1..].Listed()})) {random.Relation()} 1)",
        5 when random.OneIn(2) => $"(count({operands.Listed()}) {random.Relation()} {random.Pick(0, operands.Length)})",
        _ => random.EvenGate(operands.Length)(operands),
    };

    /// <summary>A gate for that many operands, which treats them alike.</summary>
    public static Func<IEnumerable<string>, string> EvenGate(this Random random, int count)
    {
        var needed = random.Next(1, count + 1);
        var form = random.Next(14) switch
        {
            0 => $"(count(@) {random.Relation()} {needed})",
            1 => $"(not atleast({needed}, @))",
            2 => $"((count(@) - 1) ^ 2 {random.Relation()} 1)",
            3 => $"({count} / (1 + count(@)) < {needed})",
            4 or 5 => "any(@)",
            6 or 7 => "all(@)",
            8 => $"{needed}of{count}(@)",
            _ => $"atleast({needed}, @)",
        };
        return operands => form.Replace("@", operands.Listed(), StringComparison.Ordinal);
    }

    private static string Relation(this Random random) => random.Pick(">=", ">=", ">", "=", "!=", "<", "<=");
}
