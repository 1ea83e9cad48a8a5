using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Semantics.Blocks;
using ArcadeLang.Syntax;

namespace ArcadeLang.Semantics;

internal enum TimeArgument
{
    None,
    Optional,
    Required,
}

/// <summary>A measure as it is written. A time, if it takes one, is its last argument.</summary>
internal sealed record MeasureForm(string Name, MeasureKind Kind, TimeArgument Time, Units Units, string Description)
{
    /// <summary>The arguments before the time.</summary>
    public ImmutableArray<MeasureArgument> Subjects { get; init; } = [];

    public string Usage
    {
        get
        {
            var subjects = string.Join(", ", Subjects.Select(subject => subject.Name));
            var (untimed, timed) = Subjects.IsEmpty ? (Name, $"{Name}(t)") : ($"{Name}({subjects})", $"{Name}({subjects}, t)");
            return Time switch { TimeArgument.None => untimed, TimeArgument.Required => timed, _ => $"{untimed} or {timed}" };
        }
    }
}

/// <summary><paramref name="Read"/> puts the argument into the measure, or returns null after an error.</summary>
internal sealed record MeasureArgument(string Name, Func<Evaluator, Node, Measure, Measure?> Read);

internal static class MeasureForms
{
    private static readonly MeasureArgument ConditionArgument = new(
        "condition",
        (evaluator, node, measure) => evaluator.AsCondition(evaluator.Evaluate(node, Scope.Empty)) is { } condition ? measure with { Condition = condition } : null);

    public static readonly ImmutableArray<MeasureForm> All =
    [
        new("availability", MeasureKind.Availability, TimeArgument.Optional, Units.Plain, "The chance that the system is up: in the long run, or at t."),
        new("unavailability", MeasureKind.Unavailability, TimeArgument.Optional, Units.Plain, "The chance that the system is down: in the long run, or at t."),
        new("interval_availability", MeasureKind.IntervalAvailability, TimeArgument.Required, Units.Plain, "The mean availability over [0, t]."),
        new("reliability", MeasureKind.Reliability, TimeArgument.Required, Units.Plain, "The chance that the system has not been down by t."),
        new("unreliability", MeasureKind.Unreliability, TimeArgument.Required, Units.Plain, "The chance that the system has been down by t."),
        new("mttf", MeasureKind.Mttf, TimeArgument.None, Units.Time, "The mean time to the first system failure."),
        new("median_ttf", MeasureKind.MedianTtf, TimeArgument.None, Units.Time, "The median time to the first system failure."),
        new("hazard", MeasureKind.Hazard, TimeArgument.Required, Units.Rate, "The rate of the first system failure at t, given none before."),
        new("frequency", MeasureKind.Frequency, TimeArgument.None, Units.Rate, "System failures per unit of time, in the long run."),
        new("mut", MeasureKind.Mut, TimeArgument.None, Units.Time, "The mean up time between outages."),
        new("mdt", MeasureKind.Mdt, TimeArgument.None, Units.Time, "The mean length of an outage."),
        new("mtbf", MeasureKind.Mtbf, TimeArgument.None, Units.Time, "The mean time between system failures: mut + mdt."),
        new("downtime", MeasureKind.Downtime, TimeArgument.None, Units.Time, "The time down per year, in the long run."),
        new("nines", MeasureKind.Nines, TimeArgument.None, Units.Plain, "-log10 of the long-run unavailability."),
        .. StructureMeasures.All,
        new("maintainability", MeasureKind.Maintainability, TimeArgument.Required, Units.Plain, "The chance that an outage ends within t."),
        new("probability", MeasureKind.Probability, TimeArgument.Optional, Units.Plain, "The chance that a condition holds: in the long run, or at t.") { Subjects = [ConditionArgument] },
        new("reward", MeasureKind.Reward, TimeArgument.Optional, Units.Rate, "Earned per unit of time: in the long run, or at t.") { Subjects = [RewardChecker.RewardArgument] },
        new("accumulated", MeasureKind.Accumulated, TimeArgument.Required, Units.Plain, "Earned over [0, t].") { Subjects = [RewardChecker.RewardArgument] },
        new("throughput", MeasureKind.Throughput, TimeArgument.Optional, Units.Rate, "Events per unit of time: in the long run, or at t.") { Subjects = [RewardChecker.EventArgument] },
        new("utilisation", MeasureKind.Utilisation, TimeArgument.Optional, Units.Plain, "The share of a unit's crews that are at work: in the long run, or at t.") { Subjects = [RewardChecker.UnitArgument] },
    ];

    public static Measure? Measure(this Evaluator evaluator, MeasureNode node)
    {
        var report = evaluator.Report;
        if (Find(node, report) is not { } form) return null;
        if (node.Without is { } without && !without.Is("repair") && !without.Is("repairs")) report.UnknownChoice(without.Span, "what a measure can be without", ["repair"]);
        if (node.Without is not null && evaluator.CheckerOf(ChainChecker.Kind).Instances.Count + evaluator.CheckerOf(PetriNetChecker.Kind).Instances.Count > 0) report.NetsAreStillRepaired(node.Span);
        var times = node.Arguments.Length - form.Subjects.Length;
        if (times != (form.Time == TimeArgument.Required ? 1 : 0) && (times != 1 || form.Time == TimeArgument.None))
        {
            report.WrongArguments(node.Span, form.Name, form.Usage);
            return null;
        }
        var time = times == 1 ? evaluator.AsNonNegative(evaluator.Evaluate(node.Arguments[^1], Scope.Empty), Units.Time, "a time") : null;
        var measure = new Measure(node.Span.OneLine, form.Kind) { Time = time, WithoutRepair = node.Without is not null };
        for (var i = 0; i < form.Subjects.Length && measure is not null; i++) measure = form.Subjects[i].Read(evaluator, node.Arguments[i], measure);
        return times == 1 && time is null ? null : measure;
    }

    public static Expectation? Expectation(this Evaluator evaluator, ExpectationNode node)
    {
        var report = evaluator.Report;
        if (Find(node.Measure, report) is not { } form) return null;
        var measure = evaluator.Measure(node.Measure);
        var threshold = evaluator.AsConstant(evaluator.Evaluate(node.Threshold, Scope.Empty), form.Units);
        var tolerance = node.Tolerance is null ? 0 : evaluator.AsNonNegative(evaluator.Evaluate(node.Tolerance, Scope.Empty), Units.Plain, "a tolerance");
        if (node.Tolerance is not null && node.Relation != Relation.Equal) report.ToleranceMisplaced(node.Tolerance.Span);
        else if (node.Tolerance is null && (node.Relation == Relation.NotEqual || (node.Relation == Relation.Equal && threshold is not (null or 0)))) report.ToleranceMissing(node.Span);
        else if (measure is not null && threshold is not null && tolerance is not null) return new(node.Span.OneLine, measure, node.Relation, threshold.Value, tolerance.Value, node.Span.ToLocation());
        return null;
    }

    private static MeasureForm? Find(MeasureNode node, DiagnosticBag report)
    {
        var name = node.Name.Word;
        if (All.FirstOrDefault(form => name?.Is(form.Name) == true) is { } known) return known;
        report.UnknownFunction(node.Name.Span, "a measure", [.. All.Select(form => form.Name)]);
        return null;
    }
}
