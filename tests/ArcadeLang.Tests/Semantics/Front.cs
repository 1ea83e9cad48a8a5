using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics;

namespace ArcadeLang.Tests.Semantics;

/// <summary>Runs the front end, and puts what it makes into words.</summary>
internal static class Front
{
    public static CheckResult Check(string text, params string[] settings) => LargeStack.Run(() => Checker.Check(
        new SourceText("model.arc", text), new Overrides([.. settings.Select(setting => new SourceText("<set>", setting))], []), CancellationToken.None));

    public static SystemModel Model(string text, params string[] settings)
    {
        var result = Check(text, settings);
        Assert.True(result.Model is not null, string.Join('\n', result.Diagnostics.Select(diagnostic => $"{diagnostic.Location?.Line}: {diagnostic.Message}")));
        return result.Model;
    }

    public static string[] Codes(string text, Severity severity = Severity.Error) =>
        [.. Check(text).Diagnostics.Where(diagnostic => diagnostic.Severity == severity).Select(diagnostic => diagnostic.Code)];

    /// <summary>Whether a condition on components holds while exactly those in <paramref name="down"/> are down.</summary>
    public static bool Holds(Condition condition, params int[] down) => condition switch
    {
        Condition.Constant constant => constant.Value,
        Condition.ComponentDown component => down.Contains(component.Component),
        Condition.Not not => !Holds(not.Operand, down),
        Condition.Named named => Holds(named.Body, down),
        Condition.AtLeast vote => vote.Operands.Count(operand => Holds(operand, down)) >= vote.Needed,
        Condition.Comparison comparison => comparison.Relation.Holds(ValueOf(comparison.Left, down), ValueOf(comparison.Right, down)),
        _ => throw new ArgumentException("Only components that are down can be evaluated here.", nameof(condition)),
    };

    public static double ValueOf(Quantity quantity, params int[] down) => quantity switch
    {
        Quantity.Number number => number.Value,
        Quantity.Count count => count.Operands.Count(operand => Holds(operand, down)),
        Quantity.Unary unary => unary.Operation.Apply(ValueOf(unary.Operand, down)),
        Quantity.Binary binary => binary.Operation.Apply(ValueOf(binary.Left, down), ValueOf(binary.Right, down)),
        Quantity.Choice choice => ValueOf(Holds(choice.Test, down) ? choice.WhenTrue : choice.WhenFalse, down),
        _ => throw new ArgumentException("Unknown quantity.", nameof(quantity)),
    };

    /// <summary>As in <c>1,0 | 1:2 | end:3</c>: the start vector, then each phase's moves.</summary>
    public static string Describe(PhaseType time) => time.IsNever ? "never" : string.Join(" | ", time.Moves
        .Select(moves => string.Join(' ', moves.Select(move => FormattableString.Invariant($"{(move.Target == PhaseType.End ? "end" : (object)move.Target)}:{move.Rate:G12}"))))
        .Prepend(string.Join(',', time.Start.Select(share => FormattableString.Invariant($"{share:G12}")))));
}
