using ArcadeLang.Automata;
using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>The unavailability U, U1 with a component failed for good, and U0 with it never failing; and U1 − U0 and U − U0.</summary>
internal sealed record Worth(Interval Now, Interval IfFailed, Interval IfPerfect, Signed Birnbaum, Signed Reduction);

/// <summary>
/// Importance by its definition. One pass over the decision diagram tells how the system depends on each module. Only
/// the component's own module is then solved with it pinned, and not even that where the module shows just its failure.
/// </summary>
internal sealed class ImportanceSolver(SystemModel model, AnalysisOptions options, Journal journal, Router router, double? time, bool withoutRepair)
{
    /// <summary>What a difference of two chances may cost in precision is made up for by solving each this much better.</summary>
    private const double Finer = 1e-3;
    private const double Finest = 1e-14;

    private readonly Dictionary<int, (Worth Worth, Methods Methods)> _worths = [];
    private readonly Dictionary<(Network, int, bool), (int[][] Valuations, Interval[] Chances, Methods Methods)> _pinned = [];

    // It keeps a failure too, so that a limit is not run into again for every component.
    private readonly Lazy<Baseline> _baseline = new(() => new Baseline(router.NetworkOf(model.Down, withoutRepair), router, time, options.Precision, journal));

    private Baseline Base => _baseline.Value;

    public Answer Solve(MeasureKind kind, int component)
    {
        var worth = WorthOf(component);
        if (kind == MeasureKind.Birnbaum) return Difference(worth.Birnbaum, worth.IfFailed.Upper);
        if (worth.Now.IsZero && (kind != MeasureKind.Raw || worth.IfFailed.IsZero) && (kind != MeasureKind.Rrw || worth.IfPerfect.IsZero))
        {
            return Answer.Undefined("the unavailability is 0");
        }

        switch (kind)
        {
            case MeasureKind.Raw:
                return worth.Now.IsZero ? Answer.Infinite("the system is only down with this component failed for good") : worth.IfFailed / worth.Now;
            case MeasureKind.Rrw:
                return worth.IfPerfect.IsZero ? Answer.Infinite("if this component never fails, the system is never down") : worth.Now / worth.IfPerfect;
            case MeasureKind.FussellVesely:
                return Difference(worth.Reduction / worth.Now, 1);
            default:
                var share = worth.Birnbaum.IsZero ? Interval.Zero : ChanceDown(component) / worth.Now;
                return Difference(worth.Birnbaum * share, (worth.IfFailed * share).Upper);
        }
    }

    private static Signed Less(Odds first, Odds second) => Signed.Difference(first.Yes, second.Yes).Narrower(Signed.Difference(second.No, first.No));

    private static Signed AsSigned(Shift shift) => Signed.Difference(shift.Gain, shift.Loss);

    private static Odds OddsOf(Interval[] chances, int value) => new(chances[value], Interval.Sum(chances.Where((_, other) => other != value)));

    private Answer Difference(Signed value, double operands) => new(value) { Resolution = operands * options.Precision };

    private Odds OddsNow(Indicator indicator) => time is { } at ? indicator.At(at) : indicator.InTheLongRun();

    private Interval ChanceDown(int component) => Base.OddsDown(model.Components[component], () => OddsNow(router.IndicatorOf(new Condition.ComponentDown(component), withoutRepair))).Yes;

    private Worth WorthOf(int component)
    {
        var baseline = Base;
        if (!_worths.TryGetValue(component, out var known))
        {
            var aside = new Journal(journal.Budget);
            _worths[component] = known = (Find(baseline, model.Components[component].Name, aside), aside.Methods);
        }

        journal.Adopt(baseline.Methods);
        journal.Adopt(known.Methods);
        return known.Worth;
    }

    private Worth Find(Baseline baseline, string name, Journal aside)
    {
        var now = baseline.Odds;
        if (!baseline.Positions.TryGetValue(name, out var position)) return new Worth(now.Yes, now.Yes, now.Yes, default, default);
        if (baseline.Find(name) is { } place && ThroughModule(place, now, aside) is { } worth) return worth;

        aside.Applied("the system solved with the component pinned up and down", isEstimate: false);
        Odds Pinned(bool hasFailed) => OddsNow(Apart(aside).IndicatorOf(PinnedComponent.In(baseline.Network, position, hasFailed)));
        Odds failed = Pinned(true), perfect = Pinned(false);
        return new Worth(now.Yes, failed.Yes, perfect.Yes, Less(failed, perfect), Less(now, perfect));
    }

    /// <summary>Null if the module, with the component pinned, can show what it otherwise never does.</summary>
    private Worth? ThroughModule(Baseline.Place place, Odds now, Journal aside)
    {
        aside.Applied(place.FailedValue is null ? "the component's module solved with it pinned up and down" : "one pass for all independent components", isEstimate: false);
        if (PinnedChances(place, true, aside) is not { } failed || PinnedChances(place, false, aside) is not { } perfect) return null;
        if (Base.InfluenceOf(place) is not var (given, shifts)) return new Worth(now.Yes, now.Yes, now.Yes, default, default);

        Interval Unavailability(Interval[] chances) => Interval.Sum(chances.Select((chance, value) => chance * given[value].Yes)).AtMost(1);
        Signed Over(Interval[] chances) => Enumerable.Range(1, chances.Length - 1)
            .Aggregate(default(Signed), (sum, value) => sum + Less(OddsOf(chances, value), OddsOf(perfect, value)) * AsSigned(shifts[value]));
        return new Worth(now.Yes, Unavailability(failed), Unavailability(perfect), Over(failed), Over(place.Chances));
    }

    private Interval[]? PinnedChances(Baseline.Place place, bool hasFailed, Journal aside)
    {
        var chances = new Interval[place.Valuations.Length];
        if (place.FailedValue is { } failed)
        {
            chances[hasFailed ? failed : 1 - failed] = Interval.One;
            return chances;
        }

        if (!_pinned.TryGetValue((place.Kind, place.Position, hasFailed), out var pinned))
        {
            var own = new Journal(journal.Budget);
            var chain = Apart(own).ModuleOf(PinnedComponent.In(place.Kind, place.Position, hasFailed));
            _pinned[(place.Kind, place.Position, hasFailed)] = pinned = (chain.Valuations, time is { } at ? chain.At(at) : chain.InTheLongRun(), own.Methods);
        }

        aside.Adopt(pinned.Methods);
        foreach (var (values, chance) in pinned.Valuations.Zip(pinned.Chances))
        {
            var value = Array.FindIndex(place.Valuations, known => known.AsSpan().SequenceEqual(values));
            if (value >= 0) chances[value] = chance;
            else if (!chance.IsZero) return null;
        }

        return chances;
    }

    /// <summary>A router of its own, so that the chains of each altered model are let go when it is done.</summary>
    private Router Apart(Journal aside) => new(model, options with { Precision = Math.Max(options.Precision * Finer, Math.Min(options.Precision, Finest)) }, aside);
}
