using ArcadeLang.Automata;
using ArcadeLang.Composition;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>From a checked model to results. Limits come back as diagnostics; only cancellation is thrown.</summary>
internal static class Analyzer
{
    /// <summary>Near the end of a double's range no relative precision can be had, and none is asked.</summary>
    private const double Negligible = 1e-270;

    public static AnalysisReport Analyze(SystemModel model, ImmutableArray<Measure> measures, AnalysisOptions options, CancellationToken cancellation)
    {
        var journal = new Journal(BudgetFor(options, cancellation));
        var diagnostics = new List<Diagnostic>();
        ImmutableArray<Result> results = [.. measures.Select(SolverOf(model, options, journal, diagnostics))];
        return new AnalysisReport
        {
            Results = results,
            Diagnostics = [.. diagnostics.Distinct()],
            TimeUnit = model.TimeUnit.Name,
            HoursPerTimeUnit = model.TimeUnit.Hours,
            Chains = journal.Chains,
            LargestChain = journal.LargestChain,
            Activities = journal.Activities(),
        };
    }

    /// <summary>Solves one measure after another, all on the same chains.</summary>
    public static Func<Measure, Result> SolverOf(SystemModel model, AnalysisOptions options, Journal journal, List<Diagnostic> diagnostics)
    {
        var solver = new MeasureSolver(model, options, journal);
        var snapshots = new Dictionary<double, MeasureSolver>();
        return Solve;

        MeasureSolver SolverFor(Measure measure) => Snapshot.MomentOf(measure, model) is not { } time
            ? solver
            : snapshots.GetValueOrDefault(time) ?? (snapshots[time] = new MeasureSolver(Snapshot.At(model, time), options, journal));

        Result Solve(Measure measure)
        {
            journal.Budget.Cancellation.ThrowIfCancellationRequested();
            var refinement = new Refinement(options, journal);
            journal.Refinement = MeasureSolver.NeedsExactSolutions(measure.Kind) ? null : refinement;
            var result = new Result { Measure = measure.Text, Dimension = MeasureSolver.DimensionOf(measure.Kind), Status = ResultStatus.Failed, Method = "none" };
            try
            {
                var answer = refinement.Solve(() => SolverFor(measure).Solve(measure), answer => MeasureSolver.ErrorOf(measure, answer));
                result = result with { Method = journal.Method, BoundsAreEstimated = journal.IsEstimate, Confidence = refinement.IsSimulated ? Refinement.Confidence : null };
                return refinement.IsApproximate ? JudgeApproximate(result, answer, options.ApproximatePrecision, diagnostics) : Judge(result, answer, options.Precision, diagnostics);
            }
            catch (Exception failure) when (Explain(failure) is { } diagnostic)
            {
                diagnostics.Add(diagnostic);
                return result with { Reason = diagnostic.Message };
            }
        }
    }

    public static CompilationReport Compile(SystemModel model, AnalysisOptions options, CancellationToken cancellation)
    {
        var system = new WholeSystem(model, options, BudgetFor(options, cancellation));
        ChainSize? ctmc = null;
        ImmutableArray<Diagnostic> diagnostics = [];
        try
        {
            ctmc = Public(TableSize.Of(system.Compose()));
        }
        catch (Exception failure) when (Explain(failure) is { } diagnostic)
        {
            diagnostics = [diagnostic];
        }

        return new CompilationReport
        {
            Ctmc = ctmc,
            Peak = Public(system.Tabulator.Steps.Select(step => step.Composed).DefaultIfEmpty().MaxBy(size => (size.States, size.Transitions))),
            Steps = [.. system.Tabulator.Steps.Select(step => new CompositionStep(
                step.Parts, Public(step.Composed), step.Minimised is { } size ? Public(size) : null, step.Symmetry, step.Uses))],
            Diagnostics = diagnostics,
        };
    }

    public static Budget BudgetFor(AnalysisOptions options, CancellationToken cancellation) => new(options.MaxStates, options.MaxMemory, options.Progress, cancellation);

    private static ChainSize Public(TableSize size) => new(size.States, size.Transitions);

    public static Diagnostic? Explain(Exception failure) => failure switch
    {
        LimitException limit => AnalysisDiagnostics.LimitReached(limit),
        ModelFaultException fault => AnalysisDiagnostics.Fault(fault),
        OutOfMemoryException => AnalysisDiagnostics.LimitReached(new LimitException(Limit.Memory, "the machine ran out of memory")),
        _ => null,
    };

    public static Result Judge(Result result, Answer answer, double precision, List<Diagnostic> diagnostics)
    {
        if (answer.Value is not { } value) return result with { Status = ResultStatus.Undefined, Reason = answer.Reason };

        result = result with { Status = ResultStatus.Solved, Value = BestGuess(value), Lower = value.Lower, Upper = value.Upper, Reason = answer.Reason };
        precision = answer.Precision ?? precision;
        if (value.RelativeError <= precision) return result;
        if (answer.Borderline is { } border) return result with { Value = border };
        if (value.Magnitude < Negligible) return result with { Value = value.MayBeZero ? 0 : value.Middle, Reason = "it is too small to be had to a relative precision" };
        if (value.MayBeZero && value.Magnitude <= answer.Resolution) return result with { Value = 0, Reason = "it cannot be told from 0" };

        diagnostics.Add(AnalysisDiagnostics.PrecisionNotReached(result.Measure, value.RelativeError, precision));
        return result with { Status = ResultStatus.Imprecise, Reason = AnalysisDiagnostics.ReasonIn(diagnostics[^1], result.Measure) };
    }

    private static Result JudgeApproximate(Result result, Answer answer, double precision, List<Diagnostic> diagnostics)
    {
        result = Judge(result with { IsApproximate = true }, answer with { Resolution = 0 }, precision, []);
        if (result.Status != ResultStatus.Imprecise) return result;
        diagnostics.Add(AnalysisDiagnostics.StoppedShort(result.Measure, answer.Value!.Value.RelativeError, precision, result.Confidence is not null));
        return result with { Reason = AnalysisDiagnostics.ReasonIn(diagnostics[^1], result.Measure) };
    }

    private static double BestGuess(Signed value) => (double.IsInfinity(value.Lower), double.IsInfinity(value.Upper)) switch
    {
        (false, false) => value.Middle,
        (true, false) => value.Upper,
        _ => double.IsNegativeInfinity(value.Lower) ? 0 : value.Lower,
    };
}
