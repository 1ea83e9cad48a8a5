using ArcadeLang.Diagnostics;
using ArcadeLang.Logic;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>How likely basic events hold at some moment, alone and together; for path sets, how likely they do not.</summary>
internal sealed class EventChances
{
    private readonly SystemModel _model;
    private readonly Measure _moment;
    private readonly bool _paths;
    private readonly double _precision;
    private readonly Journal _journal;
    private readonly List<Diagnostic> _diagnostics;
    private readonly Router _router;
    private readonly Baseline _baseline;

    public EventChances(SystemModel model, Measure moment, bool paths, AnalysisOptions options, Journal journal, List<Diagnostic> diagnostics)
    {
        (_model, _moment, _paths, _precision, _journal, _diagnostics) = (model, moment, paths, options.Precision, journal, diagnostics);
        _router = new Router(model, options, journal);
        _baseline = new Baseline(_router.NetworkOf(model.Down, moment.WithoutRepair), _router, moment.Time, options.Precision, journal);
        OfSystem = Judged(Rankings.TextOf(paths ? "availability" : "unavailability", null, moment), paths ? _baseline.Odds.No : _baseline.Odds.Yes);
    }

    public Result OfSystem { get; }

    /// <summary>Whether it is known to be independent of every other event.</summary>
    public bool IsIndependent(BasicEvent happening) => PlaceOf(happening) is { FailedValue: not null, IsAlone: true };

    public Interval Of(BasicEvent happening)
    {
        var odds = happening.Holds is Condition.ComponentDown down ? _baseline.OddsDown(_model.Components[down.Component], () => Solve(down)) : Solve(happening.Holds);
        return _paths ? odds.No : odds.Yes;
    }

    public Result OfAll(BasicEvent[] events)
    {
        _journal.BeginResult();
        _journal.Adopt(_baseline.Methods);
        var byIndependence = events.ToLookup(IsIndependent);
        ImmutableArray<Condition> tied = [.. byIndependence[false].Select(happening => _paths ? new Condition.Not(happening.Holds) : happening.Holds)];
        var chance = byIndependence[true].Aggregate(tied.IsEmpty ? Interval.One : Solve(new Condition.AtLeast(tied.Length, tied)).Yes, (product, happening) => product * Of(happening));
        return Judged(Rankings.TextOf("probability", events.Length == 0 ? "always" : string.Join(" and ", events.Select(happening => happening.Text(!_paths))), _moment), chance);
    }

    private Baseline.Place? PlaceOf(BasicEvent happening) =>
        happening.Holds is Condition.ComponentDown down && _model.Components[down.Component] is { InaccessibleMeansDown: false } component ? _baseline.Find(component.Name) : null;

    private Odds Solve(Condition condition)
    {
        var indicator = _router.IndicatorOf(condition, _moment.WithoutRepair);
        return _moment.Time is { } time ? indicator.At(time) : indicator.InTheLongRun();
    }

    private Result Judged(string measure, Interval chance) => Analyzer.Judge(
        new Result { Measure = measure, Dimension = Dimension.Probability, Status = ResultStatus.Failed, Method = _journal.Method, BoundsAreEstimated = _journal.IsEstimate },
        chance,
        _precision,
        _diagnostics);
}
