using System.Globalization;
using System.Text.RegularExpressions;
using ArcadeLang.Analysis;
using ArcadeLang.Diagnostics;
using ArcadeLang.Model;
using ArcadeLang.Reports;
using ArcadeLang.Semantics;

namespace ArcadeLang;

public sealed partial class ArcadeModel
{
    /// <summary>Computes the measures for every combination of values of one or two parameters, on all cores. A point that fails does not stop the others.</summary>
    /// <param name="ranges">Each like <c>n = 2, 4, 8</c>, <c>mttr = 1 h..24 h step 1 h</c> or <c>lambda = 1e-5..1e-2 points 7 log</c>.</param>
    /// <param name="options">For each point.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidModelException">The model or a range has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Study Sweep(IEnumerable<string> ranges, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var model = Valid(cancellation).Model;
        ImmutableArray<Axis> axes = [.. ranges.Select(range => ParameterAxis(range, model, cancellation))];
        if (axes.Length is not (1 or 2) || axes.DistinctBy(axis => axis.Name).Count() < axes.Length) throw Invalid(ReportDiagnostics.OneOrTwoParameters());
        if (axes.Aggregate(1L, (count, axis) => count * axis.Values.Length) is > Axis.MostPoints and var all) throw Invalid(ReportDiagnostics.TooManyPoints(all));

        var grid = axes.Aggregate<Axis, ImmutableArray<double>[]>([[]], (prefixes, axis) => [.. prefixes.SelectMany(prefix => axis.Values.Select(prefix.Add))]);
        var measures = MeasureTexts(cancellation);
        var points = Batch.Run(grid, "points", Solve, point => point.Diagnostics, Validated(options), cancellation);
        return new Study([Studied(cancellation)], axes, measures, [.. points]);

        StudyPoint Solve(ImmutableArray<double> values, AnalysisOptions settings)
        {
            var changed = axes.Zip(values).Aggregate(this, (each, pair) => each.WithParameter($"\"{pair.First.Name}\"", new Parameter("", pair.Second, pair.First.TimePower).ToExpression(model.TimeUnit)));
            var (results, diagnostics) = changed.Attempt(measures, settings, cancellation);
            return new StudyPoint(StudyTable.NameOf(axes, values, model.TimeUnit), values, results, diagnostics);
        }
    }

    /// <summary>Computes measures over a grid of times. All times share their chains and solver work.</summary>
    /// <param name="times">A list or a range, as for <see cref="Sweep"/>: <c>0..1 year points 13</c>.</param>
    /// <param name="measures">Each has <c>t</c> for its time, or is a bare name. None stands for reliability and availability.</param>
    /// <param name="options">The precision and limits.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidModelException">The model, the times or a measure has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Study AnalyzeOverTime(string times, IEnumerable<string> measures, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        var unit = Valid(cancellation).Model.TimeUnit;
        var axis = AxisOf("t", times, cancellation);
        if (axis.TimePower is not (0 or 1) || axis.Values.Any(time => time < 0)) throw Invalid(ReportDiagnostics.BadValues(times, "they must be times from 0 on"));
        ImmutableArray<string> patterns = [.. (measures.Any() ? measures : ["reliability", "availability"]).Select(measure => BareMeasure().Replace(measure.Trim(), WithTime))];
        if (patterns.FirstOrDefault(pattern => !TimeArgument().IsMatch(pattern)) is { } untimed) throw Invalid(ReportDiagnostics.MeasureWithoutTime(untimed));

        // One time first, so that a mistake in a measure is reported once.
        At([axis.Values[0]]).Valid(cancellation);
        var report = At(axis.Values).Analyze(options, cancellation);
        var points = axis.Values.Zip(report.Results.Chunk(patterns.Length), (time, results) => new StudyPoint(
            StudyTable.NameOf([axis with { TimePower = 1 }], [time], unit), [time], [.. results],
            [.. report.Diagnostics.Where(diagnostic => results.Any(result => result.Reason == AnalysisDiagnostics.ReasonIn(diagnostic, result.Measure)))]));
        return new Study([Studied(cancellation)], [axis with { TimePower = 1 }], patterns, [.. points]);

        static string WithTime(Match bare) =>
            MeasureForms.All.Any(form => form.Time == Semantics.TimeArgument.None && form.Name.Equals(bare.Groups[1].Value, StringComparison.OrdinalIgnoreCase)) ? bare.Value : bare.Result("$1(t)$2");

        ArcadeModel At(ImmutableArray<double> grid) =>
            WithMeasures(grid.SelectMany(time => patterns.Select(pattern => TimeArgument().Replace(pattern, time.ToString("R", CultureInfo.InvariantCulture)))));
    }

    /// <summary>Computes, for each of some models, the measures of all of them. Times and rates are given in the unit of the first.</summary>
    /// <exception cref="InvalidModelException">A model has errors.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Study Compare(IReadOnlyList<ArcadeModel> models, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfZero(models.Count);
        ImmutableArray<StudiedModel> studied = [.. models.Select(model => model.Studied(cancellation))];
        ImmutableArray<string> measures = [.. models.SelectMany(model => model.MeasureTexts(cancellation)).DistinctBy(MeasureKey.Of)];
        var namesDiffer = studied.DistinctBy(each => Path.GetFileName(each.Source.Name)).Count() == studied.Length;
        var variants = models.Select(model => model.WithThoseOf(measures, cancellation)).ToArray();
        return new Study(studied, [], measures, [.. Batch.Run(variants, "models", Solve, point => point.Diagnostics, Validated(options), cancellation)]);

        StudyPoint Solve(ArcadeModel variant, AnalysisOptions settings)
        {
            var (model, name) = (variant.Valid(cancellation).Model, variant._file.Text!.Name);
            var (results, diagnostics) = variant.Attempt(variant.MeasureTexts(cancellation), settings, cancellation);
            var first = variants[0].Valid(cancellation).Model;
            var otherTimes = model.Measures.Where(measure => first.Measures.Any(same => same.Text == measure.Text && measure.Time * model.TimeUnit.Hours is { } hours
                && same.Time * first.TimeUnit.Hours is { } others && !Relation.Equal.Holds((float)hours, (float)others)));
            return new StudyPoint(
                namesDiffer ? Path.GetFileName(name) : name,
                [],
                [.. measures.Select(measure => results.FirstOrDefault(result => MeasureKey.Of(result.Measure) == MeasureKey.Of(measure)) is { } known
                    ? InUnit(known, model.TimeUnit.Hours / first.TimeUnit.Hours)
                    : Without(measure, ResultStatus.Undefined, "it names something that this model does not have"))],
                [.. diagnostics, .. otherTimes.Select(measure => ReportDiagnostics.DifferentTimes(measure.Text, studied[0].Source.Name, name))]);
        }
    }

    /// <summary>The measures that <see cref="Analyze"/> computes.</summary>
    private static ImmutableArray<Measure> MeasuresOf(SystemModel model) => model.Measures.IsEmpty ? DefaultMeasures : model.Measures;

    private static InvalidModelException Invalid(Diagnostic why) => new([why]);

    private static Result Without(string measure, ResultStatus status, string reason) =>
        new() { Measure = measure, Dimension = Dimension.Number, Status = status, Method = "none", Reason = reason };

    private static Result InUnit(Result result, double length) => (result.Dimension switch { Dimension.Time or Dimension.TimePerYear => length, Dimension.Rate => 1 / length, _ => 1 }) switch
    {
        1 => result,
        var factor => result with { Value = result.Value * factor, Lower = Outwards(result.Lower * factor, -1), Upper = Outwards(result.Upper * factor, 1) },
    };

    private static double? Outwards(double? bound, int direction) => bound is { } known && double.IsFinite(known) ? known + direction * 1e-15 * Math.Abs(known) : bound;

    private StudiedModel Studied(CancellationToken cancellation) => new(Valid(cancellation).Model, _file.Text!, [.. _overrides.Parameters.Select(setting => setting.Text)])
    {
        OtherSources = [.. CheckOnce(cancellation).Included.Concat(_overrides.FurtherFiles.Select(file => file.Text!))],
    };

    private ImmutableArray<string> MeasureTexts(CancellationToken cancellation) => [.. MeasuresOf(Valid(cancellation).Model).Select(measure => measure.Text)];

    private ArcadeModel WithThoseOf(ImmutableArray<string> measures, CancellationToken cancellation) =>
        WithMeasures(measures) is var all && !all.Check(cancellation).HasErrors ? all : WithMeasures(measures.Where(measure => !WithMeasures(measure).Check(cancellation).HasErrors));

    private (ImmutableArray<Result> Results, ImmutableArray<Diagnostic> Diagnostics) Attempt(ImmutableArray<string> measures, AnalysisOptions options, CancellationToken cancellation)
    {
        var diagnostics = Check(cancellation).Diagnostics;
        try
        {
            var report = Analyze(options, cancellation);
            return (report.Results, [.. diagnostics, .. report.Diagnostics]);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            if (failure is not InvalidModelException) diagnostics = diagnostics.Add(ReportDiagnostics.Defect(failure));
            var reason = diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error).Message;
            return ([.. measures.Select(measure => Without(measure, ResultStatus.Failed, reason))], diagnostics);
        }
    }

    private Axis ParameterAxis(string range, SystemModel model, CancellationToken cancellation)
    {
        if (Assignment().Match(range) is not { Success: true } sides) throw Invalid(ReportDiagnostics.BadValues(range, "it must be NAME=VALUES"));
        var name = sides.Groups["name"].Value.Trim();
        string[] names = [.. model.Parameters.Select(parameter => parameter.Name).Where(known => !known.EndsWith(']'))];
        var declared = model.Parameters.FirstOrDefault(parameter => parameter.Name == name && names.Contains(name)) ?? throw Invalid(ReportDiagnostics.NoSuchParameter(name, names));
        var axis = AxisOf(name, sides.Groups["values"].Value, cancellation);
        return axis.TimePower == 0 ? axis with { TimePower = declared.TimePower } : axis;
    }

    private Axis AxisOf(string name, string values, CancellationToken cancellation)
    {
        try
        {
            return Axis.Parse(name, values, list => LargeStack.Run(() => Checker.Constants(Valid(cancellation).Model, new SourceText("<values>", list), cancellation)) switch
            {
                (var numbers, []) => numbers,
                var (_, errors) => throw new InvalidModelException(errors),
            });
        }
        catch (FormatException error)
        {
            throw Invalid(ReportDiagnostics.BadValues(values, error.Message));
        }
    }

    [GeneratedRegex("""^\s*(?:"(?<name>[^"]*)"\s*|(?<name>[^="]+))=(?<values>.*)$""", RegexOptions.Singleline)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^(\w+)(\s+\w+\s+\w+)?$")]
    private static partial Regex BareMeasure();

    [GeneratedRegex(@"(?<=[(,]\s*)t(?=\s*\)[\s\w]*$)")]
    private static partial Regex TimeArgument();
}
