using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang;

public sealed partial class ArcadeModel
{
    /// <summary>Counts the minimal cut sets or path sets, lists the likeliest, and says what else the structure shows.</summary>
    /// <exception cref="InvalidModelException">The model, or the time in the query, has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public MinimalSetReport FindMinimalSets(MinimalSetQuery? query = null, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        query ??= new MinimalSetQuery();
        if (query.Limit < 0 || query.MaxOrder < 0) throw new ArgumentOutOfRangeException(nameof(query), "The limit and the order must not be negative.");
        var (model, place, moment) = At(query.Moment, cancellation);
        var settings = Validated(options);
        var report = LargeStack.Run(() => MinimalSetFinder.Find(model, query, moment, settings, cancellation));
        return report with { Diagnostics = Placed(report.Diagnostics, place) };
    }

    /// <summary>Computes five measures of importance for every component.</summary>
    /// <exception cref="InvalidModelException">The model, or the time, has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ImportanceReport RankComponents(Moment? moment = null, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var (model, place, measure) = At(moment ?? new Moment(), cancellation);
        var settings = Validated(options);
        var report = LargeStack.Run(() => Rankings.OfComponents(model, measure, settings, cancellation));
        return report with { Diagnostics = Placed(report.Diagnostics, place) };
    }

    /// <summary>Differentiates by every parameter: the measures given to <see cref="WithMeasures"/>, or else the model's first.</summary>
    /// <exception cref="InvalidModelException">The model has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public SensitivityReport RankParameters(AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var (model, place) = Valid(cancellation);
        var settings = Validated(options);
        var report = LargeStack.Run(() => Rankings.OfParameters(model, _overrides.Measures.IsEmpty ? [Rankings.DefaultMeasure(model)] : model.Measures, settings, cancellation));
        return report with { Diagnostics = Placed(report.Diagnostics, place) };
    }

    private (SystemModel Model, Location? SystemEntry, Measure Moment) At(Moment moment, CancellationToken cancellation)
    {
        var (model, place) = (moment.Time is null ? this : WithMeasures($"unavailability({moment.Time}){(moment.WithoutRepair ? " without repair" : "")}")).Valid(cancellation);
        if (moment.Time is null) return (model, place, Rankings.DefaultMoment(model, moment.WithoutRepair));
        return model.Measures is [{ Time: not null } only] ? (model, place, only) : throw new InvalidModelException([AnalysisDiagnostics.NotATime(moment.Time)]);
    }
}
