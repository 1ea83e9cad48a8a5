using ArcadeLang.Model;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

/// <summary>A way to write the distribution of a time. <paramref name="Build"/> returns null after an error.</summary>
internal sealed record TimeForm(string Name, string Usage, string Description, Func<TimeArguments, PhaseType?> Build);

/// <summary>A time, and where it is written.</summary>
internal readonly record struct WrittenTime(PhaseType Time, Node Source);

internal static class TimeForms
{
    public static readonly ImmutableArray<TimeForm> All =
    [
        new("exp", "exp(rate) or exp(mean = m)", "Exponential.", Exponential),
        new("erlang", "erlang(k, rate) or erlang(k, mean = m)", "k equal phases in series.", Erlang),
        new("hypo", "hypo(r1, r2, ...)", "Phases in series.", Hypoexponential),
        new("hyper", "hyper(p1, r1, p2, r2, ...)", "Rate ri with probability pi.", Hyperexponential),
        new("cox", "cox(r1, a1, r2, a2, ..., rk)", "After phase i, go on with probability ai.", Coxian),
        new("ph", "ph([start vector], [[sub-generator]])", "Any phase-type distribution.", SubGenerator.Read),
        new("weibull", "weibull(shape = b, scale = s)", "Wears out if the shape is above 1. Not Markov.", GeneralTimes.Weibull),
        new("lognormal", "lognormal(mean = m, cv = c)", "Skewed, with a long tail. Not Markov.", GeneralTimes.Lognormal),
        new("det", "det(t)", "A fixed time. Not Markov.", GeneralTimes.Fixed),
        new("fit", "fit(mean = m, cv = c) or fit(time)", "A phase-type time with the same first two moments.", GeneralTimes.Fit),
    ];

    public static bool IsForm(CallNode call) => call.Function.Word is { } name && All.Any(form => name.Is(form.Name));

    /// <summary>Null after an error, and for a null node.</summary>
    public static PhaseType? Time(this Evaluator evaluator, Node? node, Scope scope)
    {
        var report = evaluator.Report;
        switch (node)
        {
            case null:
                return null;
            case NeverNode:
                return PhaseType.Never;
            case GroupNode { Items: [var inner] }:
                return evaluator.Time(inner, scope);
            case IfNode choice:
                var test = evaluator.AsCondition(evaluator.Evaluate(choice.Test, scope));
                if (test is not (null or Condition.Constant)) report.NotConstant(choice.Test.Span);
                if (test is not Condition.Constant { Value: var holds }) return null;
                evaluator.Skip(holds ? choice.WhenFalse : choice.WhenTrue, scope);
                return evaluator.Time(holds ? choice.WhenTrue : choice.WhenFalse, scope);
            case CallNode call:
                var name = call.Function.Word;
                if (All.FirstOrDefault(form => name?.Is(form.Name) == true) is { } known) return known.Build(new TimeArguments(evaluator, known, call, scope));
                report.UnknownFunction(call.Function.Span, "a distribution", [.. All.Select(form => form.Name)]);
                return null;
            default:
                report.TimeExpected(node.Span, node is NumberNode or UnitNode or ChainNode or ReferenceNode);
                return null;
        }
    }

    public static List<WrittenTime>? Times(this Evaluator evaluator, ImmutableArray<Node>? items, Scope scope)
    {
        List<WrittenTime> times = [];
        return evaluator.ForEach(items, scope, Add) ? times : null;

        bool Add(Node item, Scope inner)
        {
            if (evaluator.Time(item, inner) is not { } time) return false;
            times.Add(new WrittenTime(time, item));
            return true;
        }
    }

    private static PhaseType? Exponential(TimeArguments arguments) =>
        arguments.Nodes is not [var only] ? arguments.Misfit()
        : arguments.RateOrMean(only, 1, "exp(") is { } rate ? PhaseType.Exponential(rate)
        : null;

    private static PhaseType? Erlang(TimeArguments arguments)
    {
        if (arguments.Nodes is not [var first, var second] || TimeArguments.Named(first) is not null) return arguments.Misfit();
        var phases = arguments.Evaluator.AsCount(arguments.Evaluate(first), "the number of phases");
        if (arguments.RateOrMean(second, phases ?? 1, $"erlang({first.Span.Excerpt}, ") is not { } rate || phases is not { } count) return null;
        return rate == 0 ? PhaseType.Never : arguments.AllowsPhases(count) ? Series([.. Enumerable.Repeat(rate, count)], _ => 1) : null;
    }

    private static PhaseType? Hypoexponential(TimeArguments arguments) =>
        arguments.List() is not { } values ? null
        : values.Count == 0 ? arguments.Misfit()
        : Rates(arguments, values) is { } rates ? Series(rates, _ => 1)
        : null;

    private static PhaseType? Hyperexponential(TimeArguments arguments)
    {
        if (arguments.List() is not { } values) return null;
        if (values.Count == 0 || values.Count % 2 != 0) return arguments.Misfit();
        var start = arguments.Evaluator.AsDistribution(Alternate(values, 0), arguments.Span);
        return Rates(arguments, Alternate(values, 1)) is { } rates && start is not null
            ? new PhaseType(start.Value, [.. rates.Select(rate => ImmutableArray.Create(new PhaseMove(PhaseType.End, rate)))])
            : null;
    }

    private static PhaseType? Coxian(TimeArguments arguments)
    {
        if (arguments.List() is not { } values) return null;
        if (values.Count % 2 == 0) return arguments.Misfit();
        var onward = Alternate(values, 1).ConvertAll(arguments.Evaluator.AsProbability);
        return Rates(arguments, Alternate(values, 0)) is { } rates && !onward.Contains(null) ? Series(rates, phase => onward[phase]!.Value) : null;
    }

    private static List<Value> Alternate(List<Value> values, int first) => [.. values.Where((_, position) => position % 2 == first)];

    private static List<double>? Rates(TimeArguments arguments, List<Value> values)
    {
        var rates = values.ConvertAll(value => arguments.Evaluator.AsPositive(value, Units.Rate, "the rate of a phase"));
        return !rates.Contains(null) && arguments.AllowsPhases(rates.Count) ? rates.ConvertAll(rate => rate!.Value) : null;
    }

    public static PhaseType Series(List<double> rates, Func<int, double> chanceToGoOn)
    {
        var start = new double[rates.Count];
        start[0] = 1;
        return new PhaseType([.. start], [.. rates.Select(Moves)]);

        ImmutableArray<PhaseMove> Moves(double rate, int phase)
        {
            var onward = phase == rates.Count - 1 ? 0 : chanceToGoOn(phase);
            PhaseMove next = new(phase + 1, rate * onward), end = new(PhaseType.End, rate * (1 - onward));
            return next.Rate == 0 ? [end] : end.Rate == 0 ? [next] : [next, end];
        }
    }
}
