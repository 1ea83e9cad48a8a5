using System.Globalization;
using ArcadeLang.Diagnostics;
using ArcadeLang.Markov;
using ArcadeLang.Model;

namespace ArcadeLang.Analysis;

/// <summary>Ranks all components by importance, and all parameters by sensitivity.</summary>
internal static class Rankings
{
    /// <summary>A ranking has many results, which often fall short for one reason.</summary>
    private const int MostOfACode = 3;

    private static readonly (string Name, MeasureKind Kind)[] Importances =
        [("birnbaum", MeasureKind.Birnbaum), ("criticality", MeasureKind.Criticality), ("fussell_vesely", MeasureKind.FussellVesely), ("raw", MeasureKind.Raw), ("rrw", MeasureKind.Rrw)];

    /// <summary>The unavailability at a moment that suits the model. In the long run, what is never repaired has simply failed.</summary>
    public static Measure DefaultMoment(SystemModel model, bool withoutRepair)
    {
        var time = WearsOut(model, withoutRepair) ? model.Measures.FirstOrDefault(measure => measure.Time > 0)?.Time : null;
        var moment = new Measure("", MeasureKind.Unavailability) { Time = time, WithoutRepair = withoutRepair };
        return moment with { Text = TextOf("unavailability", null, moment) };
    }

    public static ImmutableArray<string> NotesOn(SystemModel model, Measure moment) => moment.Time is null && WearsOut(model, moment.WithoutRepair)
        ? ["Some components are never repaired, so in the long run they have failed. --time looks at the end of a mission instead."]
        : [];

    /// <summary>The first of the model's measures that has a derivative, or else one that suits the model.</summary>
    public static Measure DefaultMeasure(SystemModel model) => model.Measures.FirstOrDefault(HasDerivative)
        ?? (WearsOut(model, withoutRepair: false) ? new Measure("mttf", MeasureKind.Mttf) : new Measure("unavailability", MeasureKind.Unavailability));

    /// <summary>For availability and reliability, their complement: a percent of a number near 1 says little.</summary>
    public static Measure AsRisk(Measure measure) => measure.Kind switch
    {
        MeasureKind.Availability => measure with { Kind = MeasureKind.Unavailability, Text = "un" + measure.Text },
        MeasureKind.Reliability => measure with { Kind = MeasureKind.Unreliability, Text = "un" + measure.Text },
        _ => measure,
    };

    public static bool HasDerivative(Measure measure) => measure.Kind is not (MeasureKind.CutSets or MeasureKind.PathSets or MeasureKind.Sensitivity);

    public static string TextOf(string name, string? subject, Measure moment)
    {
        var arguments = string.Join(", ", new[] { subject, moment.Time?.ToString("G15", CultureInfo.InvariantCulture) }.OfType<string>());
        return $"{name}{(arguments == "" ? "" : $"({arguments})")}{(moment.WithoutRepair ? " without repair" : "")}";
    }

    public static ImmutableArray<Diagnostic> Thinned(IEnumerable<Diagnostic> diagnostics) =>
        [.. diagnostics.Distinct().GroupBy(diagnostic => diagnostic.Code).SelectMany(alike => alike.Take(MostOfACode))];

    public static ImportanceReport OfComponents(SystemModel model, Measure moment, AnalysisOptions options, CancellationToken cancellation)
    {
        var ranked = model.Components.Index().Where(component => !component.Item.OnlyFollows).ToList();
        var measures = ranked.SelectMany(component =>
            Importances.Select(each => moment with { Text = TextOf(each.Name, component.Item.Name, moment), Kind = each.Kind, Component = component.Index }));
        var report = Analyzer.Analyze(model, [moment, .. measures], options, cancellation);
        var rows = report.Results.Skip(1).Chunk(Importances.Length).Zip(ranked, (row, component) => new ComponentImportance(component.Item.Name, row[0], row[1], row[2], row[3], row[4]));
        return new ImportanceReport
        {
            System = report.Results[0],
            Components = [.. rows.OrderByDescending(row => Rank(row.FussellVesely.Value)).ThenByDescending(row => Rank(row.Birnbaum.Value))],
            Notes = NotesOn(model, moment),
            Diagnostics = Thinned(report.Diagnostics),
        };
    }

    public static SensitivityReport OfParameters(SystemModel model, IEnumerable<Measure> measures, AnalysisOptions options, CancellationToken cancellation)
    {
        var (rankings, diagnostics) = (new List<MeasureSensitivity>(), new List<Diagnostic>());
        foreach (var measure in measures)
        {
            var derivatives = (HasDerivative(measure) ? model.Parameters : []).Select(parameter =>
                new Measure($"sensitivity({measure.Text}, {parameter.Name})", MeasureKind.Sensitivity) { Of = measure, Parameter = parameter, WithoutRepair = measure.WithoutRepair });
            var own = Analyzer.Analyze(model, [measure], options, cancellation);
            var report = own.Results[0].Status == ResultStatus.Failed ? null : Analyzer.Analyze(model, [.. derivatives], options, cancellation);

            // Among all parameters, it is no error that some count things.
            var refusals = report?.Diagnostics.Where(diagnostic => diagnostic.Code == SensitivitySolver.CannotVary).ToList() ?? [];
            diagnostics.AddRange(own.Diagnostics.Concat(report?.Diagnostics ?? []).Except(refusals));
            var rows = (report?.Results ?? [])
                .Select(result => refusals.Exists(refusal => refusal.Message == result.Reason) ? result with { Status = ResultStatus.Undefined } : result)
                .Zip(model.Parameters, (result, parameter) => new ParameterSensitivity(parameter.Name, parameter.Value, result, Scaled(result, parameter, own.Results[0])));
            rankings.Add(new MeasureSensitivity(own.Results[0], [.. rows.OrderByDescending(row => Rank(row.Scaled.Value is { } scaled ? Math.Abs(scaled) : null))]));
        }

        return new SensitivityReport { Measures = [.. rankings], TimeUnit = model.TimeUnit.Name, HoursPerTimeUnit = model.TimeUnit.Hours, Diagnostics = Thinned(diagnostics) };
    }

    /// <summary>Coarse enough that values which differ only by rounding keep the order of the model.</summary>
    public static double Rank(double? value) => value is { } known ? BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(known) + (1L << 21)) & ~((1L << 22) - 1)) : double.NegativeInfinity;

    private static bool WearsOut(SystemModel model, bool withoutRepair) =>
        model.Components.Any(component => component.Formula is not null
            || (component.FailureTimes.Any(time => !time.IsNever) && (withoutRepair || component.RepairTimes.Any(time => time.IsNever))));

    private static Result Scaled(Result derivative, Parameter parameter, Result measure)
    {
        var scaled = derivative with { Measure = $"scaled {derivative.Measure}" };
        if (derivative is not { Value: { } slope, Lower: { } lower, Upper: { } upper } || measure is not { Value: { } value, Lower: { } least, Upper: { } most }) return scaled;
        if (least <= 0 && most >= 0) return scaled with { Status = ResultStatus.Undefined, Value = null, Lower = null, Upper = null, Reason = $"{measure.Measure} is 0" };
        var factor = parameter.Value * Math.Sign(value);
        var bounds = new Signed(lower, upper) * new Signed(factor, factor) / new Interval(Math.Min(Math.Abs(least), Math.Abs(most)), Math.Max(Math.Abs(least), Math.Abs(most)));
        return scaled with { Value = slope * parameter.Value / value + 0.0, Lower = bounds.Lower, Upper = bounds.Upper };
    }
}
