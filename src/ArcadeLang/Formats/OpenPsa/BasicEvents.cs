using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Formats.OpenPsa;

/// <summary>Makes a component of each basic event: one with an automaton where its law has one, and else one that is only a formula.</summary>
internal sealed class BasicEvents(DiagnosticBag report)
{
    /// <summary>The mission time at which formulas are checked, and that is taken where none is asked for.</summary>
    public const double UsualMission = 8760;

    public List<Component> Components { get; } = [];
    public List<(TextSpan At, string What)> OnlyFormulas { get; } = [];

    public Condition AddUnquantified(string name, Element definition) => AddFormula(name, definition, "has no probability", null);

    public Condition Add(string name, Expression chance)
    {
        if (!IsProbability(chance, $"the probability of '{name}'")) return Condition.False;
        var component = new Component { Name = name };
        if (chance.IsConstant) return Add(component with { FailedAtStart = chance.At(0) });

        var isLaw = chance.Arguments is [.., { IsMissionTime: true }] && chance.Arguments.SkipLast(1).All(argument => argument.IsConstant);
        double[] numbers = isLaw ? [.. chance.Arguments.SkipLast(1).Select(argument => argument.At(0))] : [];
        return (chance.Source.Tag, Array.TrueForAll(numbers, double.IsFinite) ? numbers : []) switch
        {
            ("exponential", [var rate]) => Add(component with { FailureTimes = [PhaseType.Exponential(rate)] }),
            ("GLM", [var atStart, var failure, var repair]) =>
                Add(component with { FailedAtStart = atStart, FailureTimes = [PhaseType.Exponential(failure)], RepairTimes = [PhaseType.Exponential(repair)] }),
            ("Weibull", [var scale, var shape, 0]) when new Law.Weibull(shape, scale) is var law && double.IsNormal(law.Mean) => Add(component with { FailureTimes = [PhaseType.Of(law)] }),
            _ => AddFormula(name, chance.Source, $"is only a formula of time ({chance.Source.Tag})", chance.At),
        };
    }

    public Condition AddFormula(string name, Element source, string description, Func<double, double>? chanceAt)
    {
        OnlyFormulas.Add((source.Span, $"the event '{name}', which {description},"));
        return Add(new Component { Name = name, Formula = new TimeFormula(description, chanceAt) });
    }

    public Condition Add(Component component)
    {
        Components.Add(component);
        return new Condition.ComponentDown(Components.Count - 1);
    }

    /// <summary>A function of time is only tried for having a value: whether that is a probability shows at the times asked.</summary>
    public bool IsProbability(Expression chance, string what)
    {
        var value = chance.At(UsualMission);
        if (value is >= 0 and <= 1 || (!chance.IsConstant && (double.IsFinite(value) || double.IsFinite(chance.At(0))))) return true;
        if (double.IsFinite(value)) report.OutOfRange(chance.Source.Span, what, value, "from 0 to 1");
        else if (Expressions.Culprit(chance, UsualMission) is var culprit) report.Malformed(culprit.Span, culprit.ToString(), $"{Operators.Find(culprit.Tag)?.Arguments}, for a finite result");
        return false;
    }
}
