using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>A function of numbers or conditions. <paramref name="Apply"/> gets the arguments written out, at least <paramref name="Fewest"/> of them.</summary>
internal sealed record Function(string Name, string Usage, string Description, int Fewest, int Most, Func<Evaluator, CallNode, List<Value>, Value> Apply)
{
    public bool OnlyUnderSystemUp { get; init; }
}

internal static class Functions
{
    private const int Many = int.MaxValue;

    public static readonly ImmutableArray<Function> All =
    [
        new("any", "any(conditions)", "At least one holds.", 0, Many, Any),
        new("all", "all(conditions)", "Every one holds.", 0, Many, Every),
        new("atleast", "atleast(k, conditions)", "At least k hold.", 1, Many, AtLeast),
        new("count", "count(conditions)", "How many hold.", 0, Many, Count),
        new("pand", "pand(conditions)", "All hold, and began to hold in this order.", 1, Many, (evaluator, call, values) => InOrder(Priority.And, evaluator, call, values)),
        new("por", "por(conditions)", "The first holds, and began to hold before the others.", 1, Many, (evaluator, call, values) => InOrder(Priority.Or, evaluator, call, values)),
        new("series", "series(blocks)", "Every one is up.", 0, Many, Every) { OnlyUnderSystemUp = true },
        new("parallel", "parallel(blocks)", "At least one is up.", 0, Many, Any) { OnlyUnderSystemUp = true },
        new("sqrt", "sqrt(x)", "The square root.", 1, 1, (evaluator, call, values) => evaluator.Apply(call, UnaryOperation.Sqrt, values[0])),
        new("ln", "ln(x)", "The natural logarithm.", 1, 1, (evaluator, call, values) => evaluator.Apply(call, UnaryOperation.Ln, values[0])),
        new("min", "min(numbers)", "The smallest.", 1, Many, (evaluator, call, values) => evaluator.Fold(call, values, _ => BinaryOperation.Min).At(call)),
        new("max", "max(numbers)", "The largest.", 1, Many, (evaluator, call, values) => evaluator.Fold(call, values, _ => BinaryOperation.Max).At(call)),
    ];

    public static Value Call(Evaluator evaluator, CallNode call, Scope scope)
    {
        var report = evaluator.Report;
        if (Find(call.Function.Word) is not { } function)
        {
            if (TimeForms.IsForm(call)) report.ValueExpected(call.Span, "a distribution");
            else report.UnknownFunction(call.Function.Span, "a function", [.. All.Select(known => known.Name)]);
            return default;
        }
        if (function.OnlyUnderSystemUp && !scope.IsSystemUp)
        {
            report.OnlyUnderSystemUp(call.Function.Span);
            return default;
        }
        if (evaluator.Values(call.Arguments, scope) is not { } values) return default;
        if (!call.Arguments.IsEmpty && values.Count >= function.Fewest && values.Count <= function.Most)
        {
            return function.Apply(evaluator, call, values);
        }
        report.WrongArguments(call.Span, function.Name, function.Usage);
        return default;
    }

    public static Value Vote(Evaluator evaluator, VoteNode vote, Scope scope)
    {
        if (evaluator.Conditions(vote.Arguments, scope) is not { } operands) return default;
        if (operands.Count != vote.Total) evaluator.Report.VoteMiscounts(vote.Vote, vote.Total, operands.Count);
        else if (vote.Needed > vote.Total) evaluator.Report.VoteCannotHold(vote.Vote, vote.Needed, operands.Count);
        else return Value.Of(vote, Gates.AtLeast((int)vote.Needed, operands));
        return default;
    }

    private static Function? Find(NameNode? name)
    {
        foreach (var function in All)
        {
            if (name is not null && name.Is(function.Name)) return function;
        }
        return null;
    }

    private static Value Any(Evaluator evaluator, CallNode call, List<Value> values) =>
        evaluator.AsConditions(values) is { } operands ? Value.Of(call, Gates.AtLeast(1, operands)) : default;

    private static Value Every(Evaluator evaluator, CallNode call, List<Value> values) =>
        evaluator.AsConditions(values) is { } operands ? Value.Of(call, Gates.AtLeast(operands.Count, operands)) : default;

    private static Value InOrder(Priority kind, Evaluator evaluator, CallNode call, List<Value> values) =>
        evaluator.AsConditions(values) is [_, ..] operands ? Value.Of(call, Gates.InOrder(kind, operands)) : default;

    private static Value AtLeast(Evaluator evaluator, CallNode call, List<Value> values)
    {
        if (evaluator.AsInteger(values[0], "the k of atleast") is not { } needed || evaluator.AsConditions(values[1..]) is not { } operands) return default;
        if (needed > operands.Count || needed <= 0) evaluator.Report.VoteIsConstant(call.Function.Span, needed, operands.Count);
        return Value.Of(call, Gates.AtLeast(needed, operands));
    }

    private static Value Count(Evaluator evaluator, CallNode call, List<Value> values)
    {
        if (evaluator.AsConditions(values) is not { } operands) return default;
        var open = Gates.Undecided(operands, out var holding);
        if (open.IsEmpty) return Value.Of(call, holding);
        var count = new Quantity.Count(open);
        return Value.Of(call, holding == 0 ? count : new Quantity.Binary(BinaryOperation.Add, count, new Quantity.Number(holding)));
    }
}
