using ArcadeLang.Composition;
using ArcadeLang.Logic;
using ArcadeLang.Markov;

namespace ArcadeLang.Analysis;

/// <summary>Whether a condition holds, as time goes on: independent chains, and a function of their outputs.</summary>
/// <param name="kinds">One solution for each kind of module.</param>
/// <param name="modules">How many modules there are, copies included.</param>
/// <param name="structure">The condition.</param>
/// <param name="journal">Is told of the method.</param>
internal sealed class Indicator(ModuleSolution[] kinds, int modules, StructureFunction structure, Journal journal)
{
    public bool IsOneChain => modules == 1;
    public ModuleSolution[] Kinds => kinds;
    public StructureFunction Structure => structure;

    /// <summary>The modules, and the variable of <see cref="Structure"/> that stands for each. Null for one chain.</summary>
    public (ModuleSplit Modules, RandomVariable[] Variables)? Split { get; init; }

    /// <summary>For each kind of module, the chance of each valuation: at a time, or in the long run.</summary>
    public Interval[][] Chances(double? time) => Each(kind => time is { } at ? kind.At(at) : kind.InTheLongRun());

    /// <summary>Where set, it makes the indicator that answers for times, in place of these modules.</summary>
    public Func<Indicator>? OverTime { get; init; }

    public bool IsExactOverTime => Array.TrueForAll(kinds, kind => kind.IsExactOverTime);

    /// <summary>Whether no step of any module can end the condition, whatever the others do.</summary>
    public bool HoldsForGood => structure.Changes(
        Array.ConvertAll(kinds, kind => Array.ConvertAll(kind.Valuations, _ => Interval.Exactly(1.0 / kind.Valuations.Length))),
        Array.ConvertAll(kinds, kind => Array.ConvertAll(kind.Changes, change => new Flow(change.From, change.To, Interval.One)))).Fall.IsZero;

    public Odds InTheLongRun() => structure.Evaluate(Chances(null));

    public Odds At(double time) => OverTime?.Invoke().At(time) ?? structure.Evaluate(Chances(time));

    /// <summary>The mean over [0, time]. Means cannot be multiplied, so this is for one chain only.</summary>
    public Odds Over(double time) => structure.Evaluate([Only.Over(time)]);

    /// <summary>How often, per unit of time, the condition begins to hold.</summary>
    public Interval OnsetsInTheLongRun() => structure.Changes(Each(kind => kind.InTheLongRun()), Each(kind => kind.FlowsInTheLongRun())).Rise;

    public Interval OnsetsAt(double time) => structure.Changes(Each(kind => kind.At(time)), Each(kind => kind.FlowsAt(time))).Rise;

    /// <summary>The chance that the condition, once it has begun, ends within some time. For one chain only.</summary>
    public Interval EndsWithin(double time) => Only.StayEndsWithin(Array.FindIndex(Only.Valuations, values => values[0] == 1), time);

    private ModuleSolution Only => IsOneChain ? kinds[0] : throw new InvalidOperationException("This needs the whole system as one chain.");

    private T[] Each<T>(Converter<ModuleSolution, T> solve)
    {
        journal.Budget.Cancellation.ThrowIfCancellationRequested();
        var values = Array.ConvertAll(kinds, solve);
        if (!IsOneChain) journal.Joined(modules, "over a decision diagram");
        return values;
    }
}
