using ArcadeLang.Model;

namespace ArcadeLang.Reports;

/// <summary>A condition in a few words, for a label. What is deep or long is cut short.</summary>
internal static class ConditionText
{
    private const int Deepest = 4, MostOperands = 3;

    public static string Of(Condition condition, SystemModel model, bool negate = false, int depth = 0) => (condition, negate) switch
    {
        _ when depth > Deepest => "…",
        (Condition.Constant constant, _) => constant.Value != negate ? "always" : "never",
        (Condition.Not not, _) => Of(not.Operand, model, !negate, depth),
        (Condition.ComponentDown down, _) => $"{model.Components[down.Component].Name} {(negate ? "up" : "down")}",
        (Condition.SpareUnitDown down, _) => $"{model.SpareUnits[down.Unit].Name} {(negate ? "up" : "down")}",
        (Condition.Disconnected network, _) => $"{network.Mesh.Name} {(negate ? "up" : "down")}",
        (Condition.ComponentActive active, _) => $"{model.Components[active.Component].Name} {(negate ? "not active" : "active")}",
        (Condition.FailedInMode failed, _) when model.Components[failed.Component] is var component =>
            $"{component.Name} {(negate ? "not " : "")}{(failed.Mode == component.DestroyedMode ? "destroyed" : component.FailureModes[failed.Mode].Name)}",
        (Condition.InState state, _) when model.Nets[state.Net] is var chain => $"{chain.Name} {(negate ? "not " : "")}{chain.Places[state.State].Name}",
        (_, true) => $"not {Of(condition, model, false, depth)}",
        (Condition.SystemDown, _) => "system down",
        (Condition.Named named, _) => named.Name,
        (Condition.AtLeast vote, _) => $"{Digits.Plain(vote.Needed)} of ({List(vote.Operands, model, depth)})",
        (Condition.InOrder gate, _) => $"{(gate.Kind == Priority.And ? "pand" : "por")}({List(gate.Operands, model, depth)})",
        (Condition.Comparison comparison, _) => $"{Of(comparison.Left, model, depth + 1)} {SignOf(comparison.Relation)} {Of(comparison.Right, model, depth + 1)}",
        _ => "a condition",
    };

    /// <summary>The opposite of a condition, as in a block diagram, where a bare name means that it is up.</summary>
    public static string OfBlock(Condition condition, SystemModel model, bool negate) =>
        Of(condition, model, !negate) is var text && text.EndsWith(" up", StringComparison.Ordinal) ? text[..^3] : text;

    private static string Of(Quantity quantity, SystemModel model, int depth) => quantity switch
    {
        Quantity.Number number => Digits.Plain(number.Value),
        Quantity.Tokens tokens when model.Nets[tokens.Net] is var net => $"{net.Name}.{net.Places[tokens.Place].Name}",
        _ when depth > Deepest => "…",
        Quantity.Count count => $"count({List(count.Operands, model, depth)})",
        Quantity.Binary { Operation: BinaryOperation.Min or BinaryOperation.Max } binary =>
            $"{(binary.Operation == BinaryOperation.Min ? "min" : "max")}({Of(binary.Left, model, depth + 1)}, {Of(binary.Right, model, depth + 1)})",
        Quantity.Binary binary => $"({Of(binary.Left, model, depth + 1)} {"+-*/^"[(int)binary.Operation]} {Of(binary.Right, model, depth + 1)})",
        Quantity.Unary unary => $"{unary.Operation switch { UnaryOperation.Sqrt => "sqrt", UnaryOperation.Ln => "ln", _ => "-" }}({Of(unary.Operand, model, depth + 1)})",
        Quantity.Choice choice => $"(if {Of(choice.Test, model, false, depth + 1)} then {Of(choice.WhenTrue, model, depth + 1)} else {Of(choice.WhenFalse, model, depth + 1)})",
        _ => "a number",
    };

    private static string List(ImmutableArray<Condition> operands, SystemModel model, int depth) => operands.Length <= MostOperands
        ? string.Join(", ", operands.Select(operand => Of(operand, model, false, depth + 1)))
        : $"{Of(operands[0], model, false, depth + 1)}, … {Digits.Plain(operands.Length - 1)} more";

    private static string SignOf(Relation relation) => relation switch
    {
        Relation.Equal => "=",
        Relation.NotEqual => "≠",
        Relation.Less => "<",
        Relation.LessOrEqual => "≤",
        Relation.Greater => ">",
        _ => "≥",
    };
}
